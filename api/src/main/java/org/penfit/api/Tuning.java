package org.penfit.api;

import java.util.List;

/** What a {@link Selector} sees. The framework implements it. */
public interface Tuning {
  /** Returns the estimating function; its dimension counts parametric columns only. */
  EstimatingFunction function();

  /** Returns the names of the columns. A fold lacks those that are constant in it. */
  List<String> names();

  /** Returns the fits, by descending λ within each setting of the penalty's options. */
  List<Candidate> candidates();

  /**
   * Returns φ = tr(A⁻¹V)/p · m/(m − p) at β̃: at least 1 with a likelihood, and 1 where V = A.
   *
   * @throws InvalidInputException if p ≥ m and V ≠ A
   */
  double designEffect();

  /** Returns the means to refit on parts of the data. */
  Resampling resampling();

  /** Returns the seed of the analysis. */
  long seed();
}
