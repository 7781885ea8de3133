package org.penfit.api;

/** Fits that do not depend on λ, each computed when first asked for. */
public interface Pilot {
  /** Returns the fit with every penalized coefficient at zero. */
  double[] emptyModel();

  /**
   * Returns β̃, the unpenalized fit. A column that earlier ones determine has 0.
   *
   * @throws InvalidInputException if there are too many columns for it to exist
   */
  double[] unpenalized();

  /** Returns the sandwich standard errors of β̃; infinite for a column that others determine. */
  double[] standardErrors();
}
