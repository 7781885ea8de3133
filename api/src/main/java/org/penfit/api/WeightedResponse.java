package org.penfit.api;

/**
 * What a linear model's prediction error, Σ w (y − η)² / Σ w, is computed from.
 *
 * @param response y for each row of the design, less any offset
 * @param weights w for each row: the inverse of its chance of being seen whole, or 0 if it was not
 */
public record WeightedResponse(double[] response, double[] weights) {}
