package org.penfit.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * U(β), a sum over the data whose root is the unpenalized estimate, and which decreases in β as a
 * score does. Immutable, and safe to share between threads.
 */
public interface EstimatingFunction {
  /** Returns p, the number of coefficients. */
  int dimension();

  /** Returns n, which multiplies the penalty: usually the number of rows. */
  double sampleSize();

  /** Returns m, the size that information criteria charge by: usually the number of events. */
  double effectiveSize();

  /** Does the work that everything at one β shares. */
  Evaluation at(double[] beta);

  /** Returns whether V equals the slope by construction, so that the design effect is 1. */
  default boolean varianceEqualsSlope() {
    return false;
  }

  /**
   * Returns the unit of U for a standardized column: the spread of the response where U is a sum of
   * residuals, else 1. Tolerances follow it, so a response in tiny or huge units is fitted as well.
   * Scale U so that A/n is near 1 or below: a concave penalty compares λ with both U/n and β.
   */
  default double scoreUnit() {
    return 1;
  }

  /** Returns the bound that ℓ approaches as the fit becomes perfect; a path ends near it. */
  default OptionalDouble saturatedLogLikelihood() {
    return OptionalDouble.empty();
  }

  /** Returns what the weighted mean squared error of a linear model is computed from. */
  default Optional<WeightedResponse> weightedResponse() {
    return Optional.empty();
  }

  /** Returns what binding to the data warned of. */
  default List<Warning> warnings() {
    return List.of();
  }

  /** Returns tables for the output. */
  default List<Detail> details() {
    return List.of();
  }
}
