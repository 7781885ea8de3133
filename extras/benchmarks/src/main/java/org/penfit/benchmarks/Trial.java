package org.penfit.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penfit.Analysis;
import org.penfit.Fit;
import org.penfit.Penfit;
import org.penfit.api.Table;

/**
 * Times one work in a JVM of its own. It prints the seconds of the first fit on two threads, the
 * median seconds of later ones on one and on two, the path's length and its worst violation.
 */
public final class Trial {
  private static final double WARM_UP_SECONDS = 3;
  private static final double MEASURED_SECONDS = 1.5;

  private Trial() {}

  public static void main(String[] arguments) {
    Work work = Work.named(arguments[0]);
    Table table = work.data().get();
    Optional<Judge> judge = work.ratio() > 0 ? Optional.of(new Judge(table)) : Optional.empty();
    Analysis base = work.analysis().apply(Penfit.create().analysis());
    Analysis analysis = judge.map(each -> base.lambda(each.grid(work.ratio()))).orElse(base);
    Fit first = analysis.threads(2).fit(table);
    if (!first.converged()) {
      throw new IllegalStateException(work.name() + " did not converge.");
    }
    boolean repeated = work.heap().isEmpty();
    if (repeated) {
      median(analysis.threads(2), table, 0, WARM_UP_SECONDS - first.fitSeconds());
    }
    int fewest = first.fitSeconds() > 5 ? 1 : 3;
    double two =
        repeated ? median(analysis.threads(2), table, fewest, MEASURED_SECONDS) : Double.NaN;
    double one =
        repeated && !work.name().startsWith("rows-")
            ? median(analysis.threads(1), table, fewest, MEASURED_SECONDS)
            : Double.NaN;
    double violation =
        first.path().stream()
            .mapToDouble(
                point ->
                    judge
                        .map(
                            each -> {
                              Map<String, Double> nonZero = point.nonZero();
                              return each.violation(
                                  IntStream.rangeClosed(1, each.columns())
                                      .mapToDouble(j -> nonZero.getOrDefault("x" + j, 0.0))
                                      .toArray(),
                                  point.lambda(),
                                  work.name().startsWith("scad"));
                            })
                        .orElse(Double.NaN))
            .max()
            .orElseThrow();
    System.out.println(
        first.fitSeconds() + " " + one + " " + two + " " + first.path().size() + " " + violation);
  }

  private static double median(Analysis analysis, Table table, int fewest, double seconds) {
    List<Double> times = new ArrayList<>();
    for (double spent = 0;
        times.size() < fewest || spent < seconds;
        spent += times.get(times.size() - 1)) {
      times.add(analysis.fit(table).fitSeconds());
    }
    return times.stream().sorted().skip(times.size() / 2).findFirst().orElse(Double.NaN);
  }
}
