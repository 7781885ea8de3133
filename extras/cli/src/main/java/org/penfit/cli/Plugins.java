package org.penfit.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.penfit.Penfit;
import org.penfit.api.InvalidInputException;
import picocli.CommandLine.Option;

/** Finds the plugin jars of a run. */
final class Plugins {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description =
          "A jar of components; repeatable. The jars in the folder PENFIT_PLUGINS are added too.")
  private List<Path> jars = new ArrayList<>();

  Penfit penfit(PrintWriter err) {
    Penfit.Builder builder = Penfit.builder().progress(Terminal.progress(err));
    jars.forEach(builder::plugin);
    String folder = System.getenv("PENFIT_PLUGINS");
    if (folder != null && !folder.isBlank()) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        files
            .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
            .sorted()
            .forEach(builder::plugin);
      } catch (IOException e) {
        throw new InvalidInputException(
            "PENFIT_PLUGINS names " + folder + ", which is not a folder that can be read.", e);
      }
    }
    return builder.build();
  }
}
