package org.penfit.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** A penalty p(t) on the size t of a coefficient, given by its derivative q. */
public interface Penalty {
  /** Returns q(t) for t ≥ 0, any ridge part included. At 0 it is q(0+), which may be infinite. */
  double derivative(double magnitude, double lambda);

  /** Returns p(t), which lets a solver search along its steps. */
  default OptionalDouble value(double magnitude, double lambda) {
    return OptionalDouble.empty();
  }

  /** Returns r, where q(t) has the ridge part r t. */
  default double ridge(double lambda) {
    return 0;
  }

  /** Returns whether λ is the penalty's threshold, on the scale of a coefficient. */
  default boolean thresholdsAtLambda() {
    return false;
  }

  /** Returns the factor on λ of a column, as a function of the size of its pilot estimate. */
  default Optional<DoubleUnaryOperator> pilotWeight() {
    return Optional.empty();
  }

  /** Returns false only if there is no penalty, and so nothing to tune. */
  default boolean hasLambda() {
    return true;
  }

  /** Returns what solvers may rely on. The default suits every penalty that has a derivative. */
  default Set<Capability> capabilities() {
    return Double.isFinite(derivative(0, 1))
        ? Set.of(Capability.DERIVATIVE, Capability.FINITE_AT_ZERO)
        : Set.of(Capability.DERIVATIVE);
  }
}
