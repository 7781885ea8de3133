package org.penfit.cli;

import org.penfit.Analysis;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.penfit.Penfit;
import org.penfit.studies.Study;
import org.penfit.api.Table;
import java.util.concurrent.TimeUnit;
/**
 * Reading a large file keeps one processor busy for seconds. Another meanwhile fits made-up data, so
 * that the hot loops are compiled by the time the real fit starts. No result depends on it.
 */
final class WarmUp {
  private static final long BYTES_READ_PER_MILLISECOND = 70_000;
  private static final long SHORTEST_MILLISECONDS = 400;
  private static final long LONGEST_MILLISECONDS = 4000;

  private WarmUp() {}

  static void whileReading(long bytes, Penfit penfit, Analysis analysis) {
    long milliseconds = Math.min(LONGEST_MILLISECONDS, bytes / BYTES_READ_PER_MILLISECOND);
    if (milliseconds < SHORTEST_MILLISECONDS || Runtime.getRuntime().availableProcessors() < 2 || analysis.get("threads").filter("1"::equals).isPresent()) { return; }
    var scheduler = Executors.newScheduledThreadPool(2, work -> {
      Thread thread = new Thread(work, "penfit-warm-up");
      thread.setDaemon(true);
      return thread;
    });
    Future<?> fitting = scheduler.submit(() -> fitUntilInterrupted(penfit));
    Future<?> unused = scheduler.schedule(() -> fitting.cancel(true), milliseconds, TimeUnit.MILLISECONDS);
    scheduler.shutdown();
  }

  private static void fitUntilInterrupted(Penfit penfit) {
    Table table = Study.scenario(penfit, "cox:n=20000,p=100").simulate(1);
    while (!Thread.currentThread().isInterrupted()) {
      penfit.analysis("Surv(time, status) ~ .").threads(1).fit(table);
    }
  }
}
