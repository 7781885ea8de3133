package org.penfit.spark.internal.risk;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A total of risk or of hazard, with the mean of some covariates under it. The total is held as its
 * logarithm, so that it cannot overflow.
 */
record Mass(double log, double[] mean) implements Serializable {
  Mass plus(Mass other) {
    if (other.log == Double.NEGATIVE_INFINITY) {
      return this;
    }
    double sum = logOfSum(log, other.log);
    double mine = Math.exp(log - sum);
    double theirs = Math.exp(other.log - sum);
    double[] joint = new double[mean.length];
    Arrays.setAll(joint, j -> (mine * mean[j] + theirs * other.mean[j]) / (mine + theirs));
    return new Mass(sum, joint);
  }

  static double logOfSum(double logA, double logB) {
    return Math.max(logA, logB) + Math.log1p(Math.exp(-Math.abs(logA - logB)));
  }
}
