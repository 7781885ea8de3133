package org.penfit.testkit;

import java.util.OptionalDouble;
import java.util.Set;
import org.penfit.api.Capability;
import org.penfit.api.Penalty;

/** The penalties that other components are tried with. */
enum TrialPenalty implements Penalty {
  LASSO {
    @Override
    public double derivative(double t, double lambda) {
      return lambda;
    }

    @Override
    public OptionalDouble value(double t, double lambda) {
      return OptionalDouble.of(lambda * t);
    }
  },
  /** q(t) = λ / (1 + t): concave, and without a value. */
  CONCAVE {
    @Override
    public double derivative(double t, double lambda) {
      return lambda / (1 + t);
    }
  },
  L0 {
    @Override
    public double derivative(double t, double lambda) {
      return t == 0 ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public OptionalDouble value(double t, double lambda) {
      return OptionalDouble.of(t == 0 ? 0 : lambda * lambda / 2);
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of(Capability.COUNTING);
    }
  }
}
