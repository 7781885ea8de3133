package org.penfit.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Numerical assertions whose messages give the numbers. NaN fails every one. */
final class Checks {
  /** The relative error allowed where only the order of operations differs. */
  static final double ROUNDING = 1e-9;

  private static final int THREADS = 4;

  private Checks() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every plugin.
  static void require(boolean holds, String format, Object... values) {
    if (!holds) {
      throw new AssertionError(String.format(Locale.ROOT, format, values));
    }
  }

  static int[] all(int count) {
    return IntStream.range(0, count).toArray();
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** The tolerance is a share of the largest element expected, so units do not matter. */
  static void agree(String name, double[] actual, String source, double[] expected, double share) {
    require(
        actual.length == expected.length,
        "%s has %d elements, not %d",
        name,
        actual.length,
        expected.length);
    double allowed = share * largest(expected);
    for (int j = 0; j < actual.length; j++) {
      require(
          Math.abs(actual[j] - expected[j]) <= allowed,
          "%s[%d] is %.10g, against %.10g from %s",
          name,
          j,
          actual[j],
          expected[j],
          source);
    }
  }

  static void agree(
      String name, DMatrixRMaj actual, String source, DMatrixRMaj expected, double share) {
    hasShape(name, actual, expected.numRows, expected.numCols);
    double allowed = share * CommonOps_DDRM.elementMaxAbs(expected);
    for (int i = 0; i < actual.numRows; i++) {
      for (int j = 0; j < actual.numCols; j++) {
        require(
            Math.abs(actual.get(i, j) - expected.get(i, j)) <= allowed,
            "%s[%d, %d] is %.10g, against %.10g from %s",
            name,
            i,
            j,
            actual.get(i, j),
            expected.get(i, j),
            source);
      }
    }
  }

  private static void hasShape(String name, DMatrixRMaj matrix, int rows, int columns) {
    require(
        matrix.numRows == rows && matrix.numCols == columns,
        "%s is %d by %d, not %d by %d",
        name,
        matrix.numRows,
        matrix.numCols,
        rows,
        columns);
  }

  static void isCovariance(String name, DMatrixRMaj matrix, int size) {
    hasShape(name, matrix, size, size);
    if (size == 0) {
      return;
    }
    agree(name, matrix, "its transpose", CommonOps_DDRM.transpose(matrix, null), ROUNDING);
    var eigen = DecompositionFactory_DDRM.eig(size, false, true);
    require(eigen.decompose(matrix.copy()), "%s has no eigenvalues: %s", name, matrix);
    for (int k = 0; k < size; k++) {
      double value = eigen.getEigenvalue(k).real;
      require(
          value >= -ROUNDING * CommonOps_DDRM.elementMaxAbs(matrix),
          "%s has the negative eigenvalue %.10g",
          name,
          value);
    }
  }

  static double[] elements(DMatrixRMaj matrix) {
    return Arrays.copyOf(matrix.data, matrix.getNumElements());
  }

  static double[] joined(Stream<double[]> parts) {
    return parts.flatMapToDouble(Arrays::stream).toArray();
  }

  /** Each case must give, bit for bit, what it gave alone, while other threads run other cases. */
  static void sameOnThreads(int cases, int rounds, IntFunction<double[]> compute) {
    List<double[]> alone = IntStream.range(0, cases).mapToObj(compute).toList();
    List<Callable<Boolean>> workers = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      int first = thread;
      workers.add(
          () -> {
            for (int turn = first; turn < first + rounds; turn++) {
              identical(compute.apply(turn % cases), alone.get(turn % cases));
            }
            return true;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Boolean> worker : pool.invokeAll(workers)) {
        worker.get();
      }
    } catch (ExecutionException e) {
      throw new AssertionError("on " + THREADS + " threads, " + e.getCause(), e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("the test was interrupted", e);
    } finally {
      pool.shutdownNow();
    }
  }

  static void identical(double[] now, double[] before) {
    require(now.length == before.length, "%d numbers became %d", before.length, now.length);
    for (int k = 0; k < now.length; k++) {
      require(Double.compare(now[k], before[k]) == 0, "%s became %s", before[k], now[k]);
    }
  }
}
