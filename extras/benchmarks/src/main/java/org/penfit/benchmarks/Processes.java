package org.penfit.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Runs other programs. */
final class Processes {
  private Processes() {}

  /**
   * Returns the output, or nothing if the program is absent or fails; then its errors may be shown.
   */
  static Optional<String> run(List<String> command, boolean showErrors) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      boolean succeeded = process.onExit().join().exitValue() == 0;
      if (!succeeded && showErrors) {
        System.err.print(output);
      }
      return succeeded ? Optional.of(output) : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** The median seconds of five whole runs, or NaN if one fails. */
  static double seconds(List<String> command) {
    double[] seconds = new double[5];
    for (int i = 0; i < seconds.length; i++) {
      long started = System.nanoTime();
      if (run(command, true).isEmpty()) {
        return Double.NaN;
      }
      seconds[i] = (System.nanoTime() - started) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[2];
  }
}
