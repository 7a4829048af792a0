package io.github.solrged.cli.load;

import io.github.solrged.cli.client.Terminal;
import java.io.PrintWriter;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on one line of the terminal, and the messages that scroll above it. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int MEGABYTE = 1 << 20;

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;
  private boolean drawn;
  private boolean closed;

  /** With no bytes to count, there is no bar. */
  Progress(PrintWriter err, long totalBytes) {
    this.err = err;
    boolean large = totalBytes >= 10L * MEGABYTE;
    bar =
        totalBytes == 0
            ? null
            : new ProgressBarBuilder()
                .setTaskName("Loading")
                .setInitialMax(totalBytes)
                .setUnit(large ? " MB" : " KB", large ? MEGABYTE : 1024)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
  }

  void advance(long bytes) {
    if (bar != null) {
      bar.stepBy(bytes);
    }
  }

  void showLoaded(long graphs) {
    if (bar != null) {
      bar.setExtraMessage(String.format(Locale.ROOT, "%,d", graphs));
    }
  }

  synchronized void print(String message) {
    erase();
    err.println(Terminal.safeLines(message));
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
    synchronized (this) {
      closed = true;
      erase();
    }
  }

  private synchronized void draw(String line) {
    if (!closed) {
      err.print("\r" + line);
      err.flush();
      drawn = true;
    }
  }

  private void erase() {
    if (drawn) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
      drawn = false;
    }
  }
}
