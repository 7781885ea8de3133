package org.penfit.estimating.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.penfit.api.Column;
import org.penfit.api.Design;
import org.penfit.api.DesignMatrix;
import org.penfit.api.Model;
import org.penfit.api.ModelProvider;
import org.penfit.api.Options;

/** Seeded designs for the brute-force twins. */
public final class Designs {
  public static final int[] ALL = {0, 1, 2};

  private Designs() {}

  /** Three normal columns, and whole times from 1 to {@code distinctTimes}. */
  public static Design survival(Random random, int rows, int distinctTimes) {
    boolean[] events = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      events[row] = row == 0 || random.nextInt(5) < 2;
    }
    List<Column> columns =
        Arrays.stream(ALL)
            .mapToObj(
                j -> {
                  double[] values =
                      DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
                  double mean = Arrays.stream(values).average().orElseThrow();
                  return Column.ofNumbers(
                      "x" + j, Arrays.stream(values).map(value -> value - mean).toArray());
                })
            .toList();
    return Design.of(
        random.ints(rows, 1, distinctTimes + 1).asDoubleStream().toArray(),
        events,
        DesignMatrix.of(rows, columns));
  }

  public static double[] entryTimes(Random random, Design design) {
    return Arrays.stream(design.response()).map(stop -> random.nextInt((int) stop)).toArray();
  }

  public static boolean atRisk(Design design, int row, double time) {
    return design.response()[row] >= time
        && design.start().map(start -> start[row] < time).orElse(true);
  }

  public static double[] row(Design design, int row) {
    return Arrays.stream(ALL).mapToDouble(j -> design.matrix().column(j)[row]).toArray();
  }

  public static Model model(ModelProvider provider, Map<String, String> options) {
    return provider.create(Options.of(provider.descriptor(), options));
  }

  /** Adds weight · vvᵀ to a 3 by 3 matrix stored by rows. */
  public static void addOuter(double[] matrix, double weight, double[] vector) {
    Arrays.setAll(matrix, k -> matrix[k] + weight * vector[k / 3] * vector[k % 3]);
  }
}
