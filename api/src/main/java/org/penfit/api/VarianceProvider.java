package org.penfit.api;

/** Provides a {@link VarianceEstimator}. */
public interface VarianceProvider extends Provider<VarianceEstimator> {}
