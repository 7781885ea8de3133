package org.penfit.spark;

import com.google.auto.service.AutoService;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.Penalty;
import org.penfit.api.PenaltyProvider;

/** A plugin whose penalty is not serializable: the lasso at twice the λ. */
@AutoService(PenaltyProvider.class)
public final class DoubledLassoProvider implements PenaltyProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("doubled-lasso", "The lasso at twice the lambda.");
  }

  @Override
  public Penalty create(Options options) {
    return (magnitude, lambda) -> 2 * lambda;
  }
}
