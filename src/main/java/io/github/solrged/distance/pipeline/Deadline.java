package io.github.solrged.distance.pipeline;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * A checkpoint that ends {@link Pipeline#bound} when the time is up. One serves one thread, and can
 * be set again for each pair.
 */
public final class Deadline implements Runnable {
  /** Unwinds the solver. */
  static final class Passed extends RuntimeException {
    private Passed() {
      super("the time allowed has passed", null, false, false);
    }
  }

  private final Runnable otherChecks;
  private long start;
  private long nanos = Long.MAX_VALUE;

  /** No limit yet. {@code otherChecks} is run at each checkpoint too. */
  public Deadline(Runnable otherChecks) {
    this.otherChecks = otherChecks;
  }

  void set(Duration fromNow) {
    start = System.nanoTime();
    nanos = TimeUnit.NANOSECONDS.convert(fromNow);
  }

  void clear() {
    nanos = Long.MAX_VALUE;
  }

  @Override
  public void run() {
    otherChecks.run();
    if (nanos != Long.MAX_VALUE && System.nanoTime() - start >= nanos) {
      throw new Passed();
    }
  }
}
