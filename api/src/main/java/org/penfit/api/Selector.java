package org.penfit.api;

/** Chooses among the fits along a path. */
public interface Selector {
  /** Returns the choice. */
  Selection select(Tuning tuning);

  /**
   * Refuses, before the path is computed, data that this selector cannot work with.
   *
   * @throws InvalidInputException naming the cause and an alternative
   */
  default void check(EstimatingFunction function, Resampling resampling) {}
}
