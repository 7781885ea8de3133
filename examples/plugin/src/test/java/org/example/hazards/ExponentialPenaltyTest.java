package org.example.hazards;

import org.penfit.api.PenaltyProvider;
import org.penfit.testkit.PenaltyContract;

class ExponentialPenaltyTest extends PenaltyContract {
  @Override
  protected PenaltyProvider provider() {
    return new ExponentialPenalty();
  }
}
