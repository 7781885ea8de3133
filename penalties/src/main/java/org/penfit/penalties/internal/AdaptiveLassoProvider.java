package org.penfit.penalties.internal;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.penfit.api.Descriptor;
import org.penfit.api.Option;
import org.penfit.api.Options;
import org.penfit.api.Penalty;
import org.penfit.api.PenaltyProvider;

/** q(t) = λ / |β̃|^γ. */
@AutoService(PenaltyProvider.class)
public final class AdaptiveLassoProvider implements PenaltyProvider {
  private static final Option<Double> GAMMA =
      Option.number("gamma", "The power of the pilot estimate.").withDefault(1.0).above(0);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "adaptive-lasso", "The lasso, weighted by the inverse of an unpenalized estimate.", GAMMA);
  }

  @Override
  public Penalty create(Options options) {
    double gamma = options.get(GAMMA);
    return new LassoProvider.Lasso(Optional.of(pilot -> Math.pow(pilot, -gamma)));
  }
}
