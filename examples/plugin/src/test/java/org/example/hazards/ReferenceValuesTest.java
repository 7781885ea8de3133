package org.example.hazards;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.penfit.api.Column;
import org.penfit.api.Design;
import org.penfit.api.DesignMatrix;
import org.penfit.api.Evaluation;

class ReferenceValuesTest {
  /** The expected values are those of timereg::aalen; see aalen.R. */
  @Test
  void agreesWithTimereg() throws IOException {
    List<String[]> data = rows("veteran.csv");
    List<String[]> expected = rows("aalen.csv");
    List<Column> columns =
        IntStream.range(0, expected.size())
            .mapToObj(j -> Column.ofNumbers(expected.get(j)[0], numbers(data, j + 2)))
            .toList();
    Root root = Root.of(numbers(data, 0), numbers(data, 1), columns);
    for (int j = 0; j < columns.size(); j++) {
      assertEquals(1, root.beta().get(j) / numbers(expected, 1)[j], 1e-9);
      assertEquals(1, Math.sqrt(root.covariance().get(j, j)) / numbers(expected, 2)[j], 1e-9);
    }
  }

  /**
   * In closed form: x̄ is 2/3 up to the two events at time 2, and then one row is left. So b = 1/3
   * − 2/3, A = 2 (1/9 + 4/9 + 1/9) and V = 1/9 + 4/9.
   */
  @Test
  void tiedEventsShareARiskSet() {
    Root root =
        Root.of(
            new double[] {2, 5, 2},
            new double[] {1, 0, 1},
            List.of(Column.ofNumbers("x", 1, 1, 0)));
    assertEquals(-1.0 / 4, root.beta().get(0), 1e-14);
    assertEquals(5.0 / 16, root.covariance().get(0), 1e-14);
  }

  /** U is linear, so its root is A⁻¹U(0), with the covariance A⁻¹VA⁻¹. */
  private record Root(DMatrixRMaj beta, DMatrixRMaj covariance) {
    static Root of(double[] time, double[] status, List<Column> columns) {
      boolean[] events = new boolean[time.length];
      for (int row = 0; row < events.length; row++) {
        events[row] = status[row] == 1;
      }
      Design design = Design.of(time, events, DesignMatrix.of(time.length, columns));
      int[] all = IntStream.range(0, columns.size()).toArray();
      Evaluation atZero = new AdditiveHazards().bind(design).at(new double[all.length]);
      DMatrixRMaj inverse = atZero.slope().orElseThrow().block(all).copy();
      CommonOps_DDRM.invert(inverse);
      return new Root(
          CommonOps_DDRM.mult(inverse, new DMatrixRMaj(atZero.value(all)), null),
          CommonOps_DDRM.mult(
              inverse, CommonOps_DDRM.mult(atZero.variance(all), inverse, null), null));
    }
  }

  private static List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources", file)).stream()
        .filter(line -> !line.startsWith("#"))
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  private static double[] numbers(List<String[]> rows, int column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row[column])).toArray();
  }
}
