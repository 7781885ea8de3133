package org.penfit.api;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/**
 * An estimating function at one β. Everything is asked for chosen columns, since p may be 100,000.
 * Safe to share between threads; callers do not change what it returns.
 */
public interface Evaluation {
  /** Returns the chosen elements of U. */
  double[] value(int[] columns);

  /** Returns the chosen block of V, the estimated variance of U. */
  DMatrixRMaj variance(int[] columns);

  /** Returns A = −∂U/∂β. Where there is none, the framework estimates it from values of U. */
  default Optional<Slope> slope() {
    return Optional.empty();
  }

  /** Returns ℓ, whose gradient is U; negative infinity where it cannot be computed. */
  default OptionalDouble logLikelihood() {
    return OptionalDouble.empty();
  }

  /** Returns the intercept of a linear model that has no column for it. */
  default OptionalDouble intercept() {
    return OptionalDouble.empty();
  }

  /** Returns the baseline of a proportional hazards model by stratum code; 0 without strata. */
  default Map<Integer, BaselineHazard> baselineHazards() {
    return Map.of();
  }
}
