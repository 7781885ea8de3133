package org.penfit.api;

import java.io.Serializable;

/**
 * Refits on parts of the data. Clusters stay whole, and whatever is estimated from data is
 * estimated again. The framework implements it, and a {@link Task} may capture it.
 */
public interface Resampling extends Serializable {
  /** Returns the number of independent units that have an event. */
  long unitsWithEvents();

  /**
   * Refits without one of several folds, which are balanced over events and sampling groups. Every
   * fold of one split takes the same seed.
   */
  HeldOutLoss fold(int fold, int folds, long seed);

  /** Computes the path on a balanced half of the units. */
  Tuning halfSample(long seed);

  /**
   * Repeats the whole analysis, selection included, on units drawn with replacement within their
   * sampling groups.
   */
  Replicate bootstrap(long seed);

  /** The loss, on one fold, of the fits made without it. */
  interface HeldOutLoss extends Serializable {
    /**
     * Returns the loss for each candidate of the whole data; NaN where the fold's path ended
     * earlier. The losses of all folds add up to the criterion.
     */
    double[] losses();

    /** Returns the fold's share of the events; the shares of all folds add up to 1. */
    double share();

    /** Returns how many of the fold's fits did not converge. */
    int notConverged();
  }

  /** The result of one bootstrap sample. */
  interface Replicate extends Serializable {
    /** Returns the coefficients, in the columns and on the scale of the whole data's problem. */
    double[] coefficients();

    /** Returns whether the fit converged to finite coefficients. */
    boolean converged();
  }
}
