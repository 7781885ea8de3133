package org.penfit.api;

/** How a model's coefficients are read. */
public enum EffectScale {
  /** A larger linear predictor means a larger response. */
  COEFFICIENT,
  /** The exponential of a coefficient is a ratio of hazards. */
  HAZARD_RATIO,
  /** A coefficient is a difference of hazards. */
  HAZARD_DIFFERENCE,
  /** The exponential of a coefficient is a ratio of survival times. */
  TIME_RATIO
}
