package org.penfit.api;

import java.io.Serializable;

/**
 * The cumulative hazard of a row whose linear predictor is zero, as a step function.
 *
 * @param times the event times, ascending
 * @param logCumulativeHazard the logarithm of the cumulative hazard from each time on
 */
public record BaselineHazard(double[] times, double[] logCumulativeHazard)
    implements Serializable {}
