package org.example.trial;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penfit.Analysis;
import org.penfit.Coefficient;
import org.penfit.Fit;
import org.penfit.Penfit;
import org.penfit.api.Column;
import org.penfit.api.Table;

/** Four ways to use the library. */
public final class Main {
  private Main() {}

  /** Runs them all; the argument is an analysis file. */
  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    if (arguments.length != 1) {
      System.err.println("Give the path of an analysis file, such as examples/pbc.yaml.");
      System.exit(2);
    }
    Path file = Path.of(arguments[0]);
    Penfit penfit = Penfit.create();
    print("arrays", fromArrays(penfit));
    print("file", fromFile(penfit, file));
    print("own bic", withOwnSelector(file));
    atTheSameTime(penfit, file);
  }

  private static Fit fromArrays(Penfit penfit) {
    Table table =
        Table.of(
            Column.ofNumbers("months", 9, 13, 18, 23, 31, 34, 5, 8, 12, 16, 27, 30),
            Column.ofNumbers("died", 1, 0, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1),
            Column.ofNumbers("dose", 2, 3, 1, 2, 4, 3, 0, 1, 2, 0, 1, 3));
    return penfit.analysis("Surv(months, died) ~ dose").penalty("none").fit(table);
  }

  private static Fit fromFile(Penfit penfit, Path file) {
    return penfit.analysis(file).fit();
  }

  private static Fit withOwnSelector(Path file) {
    Penfit penfit = Penfit.builder().module(new HouseRules()).build();
    return penfit.analysis(file).selector("bic").fit();
  }

  private static void atTheSameTime(Penfit penfit, Path file)
      throws InterruptedException, ExecutionException {
    Analysis analysis = penfit.analysis(file).threads(1);
    Table table = analysis.readData();
    List<String> penalties = List.of("lasso", "mcp", "scad");
    ExecutorService pool = Executors.newFixedThreadPool(penalties.size());
    try {
      Stream<Callable<Fit>> fits =
          penalties.stream().map(penalty -> () -> analysis.penalty(penalty).fit(table));
      List<Future<Fit>> results = pool.invokeAll(fits.toList());
      for (int i = 0; i < results.size(); i++) {
        print(penalties.get(i), results.get(i).get());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static void print(String label, Fit fit) {
    String selected =
        fit.coefficients().stream()
            .filter(Coefficient::isSelected)
            .map(each -> String.format(Locale.ROOT, "%s %.4f", each.term(), each.estimate()))
            .collect(Collectors.joining(", "));
    System.out.println(label + ": " + selected);
    fit.warnings().forEach(warning -> System.err.println(label + ": " + warning.message()));
  }
}
