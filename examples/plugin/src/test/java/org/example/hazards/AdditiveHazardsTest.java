package org.example.hazards;

import org.penfit.api.ModelProvider;
import org.penfit.testkit.ModelContract;

class AdditiveHazardsTest extends ModelContract {
  @Override
  protected ModelProvider provider() {
    return new AdditiveHazards();
  }
}
