package org.penfit.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.penfit.api.ProgressListener;
import org.penfit.api.Warning;

/**
 * What depends on whether a person is watching. Java cannot tell for standard error; the launcher
 * says.
 */
final class Terminal {
  private static final int BAR_WIDTH = 78;

  private Terminal() {}

  /** UTF-8, except on a console that has an encoding of its own. */
  static PrintWriter writer(FileDescriptor stream) {
    String own =
        System.getProperty("os.name", "").startsWith("Windows")
            ? System.getProperty(
                stream == FileDescriptor.out ? "sun.stdout.encoding" : "sun.stderr.encoding")
            : null;
    Charset charset =
        own != null && Charset.isSupported(own) ? Charset.forName(own) : StandardCharsets.UTF_8;
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), charset)));
  }

  /** Users' text must not be able to steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  static void warn(PrintWriter err, List<Warning> warnings) {
    warnings.forEach(
        warning ->
            err.println("warning [" + warning.code() + "]: " + printable(warning.message())));
  }

  /** A bar for the outermost batch of tasks, on a terminal only. */
  static ProgressListener progress(PrintWriter err) {
    if (!Boolean.getBoolean("penfit.terminal")) {
      return ProgressListener.silent();
    }
    AtomicBoolean showing = new AtomicBoolean();
    return (label, total) ->
        showing.compareAndSet(false, true) ? new Bar(label, total, err, showing) : () -> {};
  }

  private static final class Bar implements ProgressListener.Progress {
    private final ProgressBar bar;
    private final PrintWriter err;
    private final AtomicBoolean showing;

    Bar(String label, int total, PrintWriter err, AtomicBoolean showing) {
      this.err = err;
      this.showing = showing;
      bar =
          new ProgressBarBuilder()
              .setTaskName(label)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(
                  new DelegatingProgressBarConsumer(
                      text -> err.append('\r').append(text).flush(), BAR_WIDTH))
              .build();
    }

    @Override
    public void step() {
      bar.step();
    }

    @Override
    public void close() {
      bar.close();
      err.append('\r').append(" ".repeat(BAR_WIDTH)).append('\r').flush();
      showing.set(false);
    }
  }
}
