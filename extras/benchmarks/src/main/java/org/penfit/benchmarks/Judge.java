package org.penfit.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.penfit.api.Column;
import org.penfit.api.Table;

/**
 * Computes the grid and the violation of a Cox path from Breslow's score, in plain loops that share
 * nothing with either contestant.
 */
final class Judge {
  private final double[][] x;
  private final double[] deviations;
  private final double[] time;
  private final double[] status;
  private final double[] start;
  private final List<int[][]> strata = new ArrayList<>();

  Judge(Table table) {
    x =
        table.columns().stream()
            .filter(column -> column.name().startsWith("x"))
            .map(Column::numbers)
            .toArray(double[][]::new);
    deviations = Arrays.stream(x).mapToDouble(new StandardDeviation(false)::evaluate).toArray();
    time = table.column("time").numbers();
    status = table.column("status").numbers();
    start = table.find("start").map(Column::numbers).orElse(new double[time.length]);
    double[] centre = table.find("centre").map(Column::numbers).orElse(new double[time.length]);
    IntStream.range(0, time.length)
        .boxed()
        .collect(Collectors.groupingBy(row -> centre[row]))
        .values()
        .forEach(rows -> strata.add(new int[][] {descending(rows, time), descending(rows, start)}));
  }

  private static int[] descending(List<Integer> rows, double[] by) {
    return rows.stream()
        .sorted(Comparator.comparingDouble(row -> -by[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  int columns() {
    return x.length;
  }

  double[] grid(double ratio) {
    double upper = Arrays.stream(score(new double[x.length])).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, 100).mapToDouble(i -> upper * Math.pow(ratio, i / 99.0)).toArray();
  }

  /** The largest departure from the conditions of the lasso, or of SCAD with a = 3.7. */
  double violation(double[] beta, double lambda, boolean scad) {
    double[] score = score(beta);
    double worst = 0;
    for (int j = 0; j < beta.length; j++) {
      double size = Math.abs(beta[j]) * deviations[j];
      double pull = scad && size > lambda ? Math.max(0, 3.7 * lambda - size) / 2.7 : lambda;
      worst =
          Math.max(
              worst,
              size == 0
                  ? Math.abs(score[j]) - pull
                  : Math.abs(score[j] - Math.copySign(pull, beta[j])));
    }
    return worst;
  }

  /** U/n for standardized columns. The simulated times have no ties. */
  private double[] score(double[] beta) {
    double[] risk = new double[time.length];
    for (int j = 0; j < beta.length; j++) {
      for (int row = 0; beta[j] != 0 && row < risk.length; row++) {
        risk[row] += beta[j] * x[j][row];
      }
    }
    Arrays.setAll(risk, row -> Math.exp(risk[row]));
    double[] residuals = status.clone();
    strata.forEach(orders -> compensate(orders[0], orders[1], risk, residuals));
    double[] score = new double[x.length];
    for (int j = 0; j < score.length; j++) {
      for (int row = 0; row < risk.length; row++) {
        score[j] += x[j][row] * residuals[row];
      }
      score[j] /= deviations[j] * risk.length;
    }
    return score;
  }

  /** Takes each row's risk times its cumulative hazard off its residual. */
  private void compensate(int[] byStop, int[] byStart, double[] risk, double[] residuals) {
    double[] jumps = new double[byStop.length];
    double atRisk = 0;
    int left = 0;
    for (int i = 0; i < byStop.length; i++) {
      atRisk += risk[byStop[i]];
      while (start[byStart[left]] >= time[byStop[i]]) {
        atRisk -= risk[byStart[left++]];
      }
      jumps[i] = status[byStop[i]] / atRisk;
    }
    double cumulative = 0;
    int entering = byStart.length - 1;
    for (int i = byStop.length - 1; i >= 0; i--) {
      for (; entering >= 0 && start[byStart[entering]] < time[byStop[i]]; entering--) {
        residuals[byStart[entering]] += risk[byStart[entering]] * cumulative;
      }
      cumulative += jumps[i];
      residuals[byStop[i]] -= risk[byStop[i]] * cumulative;
    }
  }
}
