package org.penfit.estimating.internal.risk;

/**
 * Who is at risk when: a matrix of rows by event times that is never built. Both products take
 * linear time and only add, since subtracting a leaver's large risk would cancel everyone else's.
 */
interface Incidence {
  /** Overwrites {@code byTime} with the totals of {@code byRow} over the rows at risk. */
  void sumOverRows(double[] byRow, double[] byTime);

  /**
   * Overwrites {@code byRow}, at the rows that are ever at risk, with the totals of {@code byTime}
   * over their times at risk. Spoils {@code byTime}.
   */
  void sumOverTimes(double[] byTime, double[] byRow);
}
