package org.penfit.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.penfit.Analysis;
import org.penfit.Penfit;
import org.penfit.api.Table;
import org.penfit.studies.Study;

/**
 * Reading a large file keeps one processor busy for seconds. Another meanwhile fits made-up data,
 * so that the hot loops are compiled by the time the real fit starts. No result depends on it.
 */
final class WarmUp {
  private static final long BYTES_READ_PER_MILLISECOND = 70_000;
  private static final long SHORTEST_MILLISECONDS = 400;
  private static final long LONGEST_MILLISECONDS = 4000;

  private WarmUp() {}

  static void whileReading(long bytes, Penfit penfit, Analysis analysis) {
    long milliseconds = Math.min(LONGEST_MILLISECONDS, bytes / BYTES_READ_PER_MILLISECOND);
    if (milliseconds < SHORTEST_MILLISECONDS
        || Runtime.getRuntime().availableProcessors() < 2
        || analysis.get("threads").filter("1"::equals).isPresent()) {
      return;
    }
    Thread fitting = new Thread(() -> fitUntilInterrupted(penfit), "penfit-warm-up");
    fitting.setDaemon(true);
    fitting.setUncaughtExceptionHandler((thread, interrupted) -> {});
    fitting.start();
    CompletableFuture.delayedExecutor(milliseconds, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(fitting::interrupt);
  }

  private static void fitUntilInterrupted(Penfit penfit) {
    Table table = Study.scenario(penfit, "cox:n=20000,p=100").simulate(1);
    while (!Thread.currentThread().isInterrupted()) {
      penfit.analysis("Surv(time, status) ~ .").threads(1).fit(table);
    }
  }
}
