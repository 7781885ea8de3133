package org.penfit.estimating.internal.risk;

import java.util.Arrays;

/**
 * Without delayed entry: row {@code rows[i]} is at risk from time {@code first[i]} to the end of
 * its stratum, so both products are running sums.
 */
record NestedIncidence(int[] rows, int[] first, int[] stratumBounds) implements Incidence {
  @Override
  public void sumOverRows(double[] byRow, double[] byTime) {
    Arrays.fill(byTime, 0);
    for (int i = 0; i < rows.length; i++) {
      byTime[first[i]] += byRow[rows[i]];
    }
    for (int stratum = 1; stratum < stratumBounds.length; stratum++) {
      double sum = 0;
      for (int k = stratumBounds[stratum - 1]; k < stratumBounds[stratum]; k++) {
        sum += byTime[k];
        byTime[k] = sum;
      }
    }
  }

  @Override
  public void sumOverTimes(double[] byTime, double[] byRow) {
    for (int stratum = 1; stratum < stratumBounds.length; stratum++) {
      double sum = 0;
      for (int k = stratumBounds[stratum] - 1; k >= stratumBounds[stratum - 1]; k--) {
        sum += byTime[k];
        byTime[k] = sum;
      }
    }
    for (int i = 0; i < rows.length; i++) {
      byRow[rows[i]] = byTime[first[i]];
    }
  }
}
