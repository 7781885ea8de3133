package org.penfit.api;

/** One fit along a path, with what criteria are made of. The framework implements it. */
public interface Candidate {
  /** Returns the problem solved. */
  Problem problem();

  /** Returns the solution. */
  Solution solution();

  /** Returns k, the number of non-zero coefficients, or df if the penalty has a ridge part. */
  double size();

  /** Returns df = tr[(A + nΣ)⁻¹A] on the non-zero coefficients and any smooth terms. */
  double degreesOfFreedom();

  /** Returns D: −2ℓ, or UᵀA⁻¹U over all columns where there is no likelihood. */
  double deviance();

  /** Returns L/n: −ℓ/n, or the weighted mean squared error. Needs {@link Capability#LOSS}. */
  double loss();
}
