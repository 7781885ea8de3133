package org.penfit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Reports, and simulated tables to make them from. */
final class Pages {
  static final String SCRIPT = "<script>alert(1)</script>";
  static final String LONG_NAME =
      "Baseline serum concentration of high-sensitivity C-reactive protein at the first visit (mg"
          + " per litre)";
  static final String EVERY_COLUMN = "Surv(time, status) ~ .";

  private Pages() {}

  /** Runs fit with these arguments, and returns the file of its report. */
  static Path write(Path folder, Object... arguments) {
    Path page = folder.resolve("report.html");
    Run.of(Stream.concat(Stream.of("fit", "--report", page), Arrays.stream(arguments)).toArray())
        .succeeded();
    return page;
  }

  static Document of(Path folder, Object... arguments) throws IOException {
    return Jsoup.parse(write(folder, arguments));
  }

  /** Normal columns, of which the first three raise the hazard. */
  static Path table(Path folder, List<String> names, int rows) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    lines.add(
        names.stream()
            .map(name -> '"' + name.replace("\"", "\"\"") + '"')
            .collect(Collectors.joining(",", "time,status,", "")));
    for (int row = 0; row < rows; row++) {
      double[] x = DoubleStream.generate(random::nextGaussian).limit(names.size()).toArray();
      double time = random.nextExponential() / Math.exp(x[0] + x[1] + x[2]);
      lines.add(
          time
              + ","
              + (row % 5 == 0 ? 0 : 1)
              + Arrays.stream(x)
                  .mapToObj(value -> "," + (float) value)
                  .collect(Collectors.joining()));
    }
    return Files.write(folder.resolve("table.csv"), lines);
  }
}
