package org.penfit.studies.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.penfit.studies.StudyResult.Figure;

/** Summaries with their Monte Carlo errors: by formula for a mean, else by the bootstrap. */
final class Figures {
  /** The median absolute deviation of the standard normal law. */
  private static final double NORMAL_MAD = 0.6744897501960817;

  private static final int RESAMPLES = 200;

  private Figures() {}

  static Figure mean(DoubleStream values) {
    double[] x = known(values);
    return new Figure(
        StatUtils.mean(x), x.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(x) / x.length));
  }

  static <T> Figure rate(List<T> items, Predicate<T> test) {
    return mean(items.stream().mapToDouble(item -> test.test(item) ? 1 : 0));
  }

  static Figure median(DoubleStream values) {
    return resampled(values, Figures::medianOf);
  }

  static Figure mad(DoubleStream values) {
    return resampled(values, Figures::madOf);
  }

  static Figure deviationByMad(DoubleStream values) {
    return resampled(values, x -> madOf(x) / NORMAL_MAD);
  }

  static Figure deviation(DoubleStream values) {
    return resampled(values, x -> x.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(x)));
  }

  private static double medianOf(double[] x) {
    return StatUtils.percentile(x, 50);
  }

  private static double madOf(double[] x) {
    double median = medianOf(x);
    return medianOf(Arrays.stream(x).map(value -> Math.abs(value - median)).toArray());
  }

  private static double[] known(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).toArray();
  }

  private static Figure resampled(DoubleStream values, ToDoubleFunction<double[]> statistic) {
    double[] x = known(values);
    if (x.length < 2) {
      return new Figure(statistic.applyAsDouble(x), Double.NaN);
    }
    Random random = new Random(0);
    double[] resample = new double[x.length];
    double[] repeats = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      Arrays.setAll(resample, unused -> x[random.nextInt(x.length)]);
      repeats[r] = statistic.applyAsDouble(resample);
    }
    return new Figure(statistic.applyAsDouble(x), Math.sqrt(StatUtils.variance(repeats)));
  }
}
