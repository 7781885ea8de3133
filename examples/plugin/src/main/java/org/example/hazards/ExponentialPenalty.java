package org.example.hazards;

import java.util.OptionalDouble;
import org.penfit.api.Descriptor;
import org.penfit.api.Option;
import org.penfit.api.Options;
import org.penfit.api.Penalty;
import org.penfit.api.PenaltyProvider;

/** A penalty that starts as the lasso and fades: q(t) = λ exp(−t / (γλ)). */
public final class ExponentialPenalty implements PenaltyProvider {
  private static final Option<Double> GAMMA =
      Option.number("gamma", "The larger, the closer to the lasso.").withDefault(2.0).above(0);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("exponential", "Starts as the lasso and fades exponentially.", GAMMA);
  }

  @Override
  public Penalty create(Options options) {
    return new Fading(options.get(GAMMA));
  }

  private record Fading(double gamma) implements Penalty {
    @Override
    public double derivative(double t, double lambda) {
      return lambda * Math.exp(-t / (gamma * lambda));
    }

    @Override
    public OptionalDouble value(double t, double lambda) {
      return OptionalDouble.of(-gamma * lambda * lambda * Math.expm1(-t / (gamma * lambda)));
    }
  }
}
