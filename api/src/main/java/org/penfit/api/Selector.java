package org.penfit.api;

import java.util.OptionalDouble;

/** Chooses among the fits along a path. */
public interface Selector {
  /** Returns the choice. */
  Selection select(Tuning tuning);

  /**
   * Returns the criterion of one fit, if it can be computed alone. The framework asks for it once
   * the chosen fit is fully converged, so that the numbers reported agree with each other.
   */
  default OptionalDouble criterion(Tuning tuning, Candidate candidate) {
    return OptionalDouble.empty();
  }

  /**
   * Refuses, before the path is computed, data that this selector cannot work with.
   *
   * @throws InvalidInputException naming the cause and an alternative
   */
  default void check(EstimatingFunction function, Resampling resampling) {}
}
