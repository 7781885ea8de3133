package org.penfit.api;

/** Estimates the uncertainty of the chosen fit. */
public interface VarianceEstimator {
  /** Returns the covariance of the solution, on the scale that is penalized. */
  Covariance estimate(Problem problem, Solution solution, Resampling resampling, long seed);
}
