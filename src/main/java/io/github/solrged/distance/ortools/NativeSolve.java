package io.github.solrged.distance.ortools;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One call of a native solver. Native code cannot run the checkpoint, and the checkpoint belongs to
 * the caller's thread, so the call gets a thread of its own while the caller waits and polls. That
 * thread frees the native memory as it ends, whether or not anyone still waits for it.
 */
abstract class NativeSolve<T> {
  private static final long POLL_MILLIS = 5;
  private static final int ITEMS_A_POLL = 1024;

  private boolean freed;

  /** Builds the solver's model, on the caller's thread. */
  abstract void load(Runnable checkpoint);

  /** Solves, and copies the answer out of native memory. */
  abstract T solve();

  /** Makes {@link #solve} return soon, from another thread. */
  abstract void stop();

  abstract void free();

  /** Runs the checkpoint now and then in a loop over rows or variables. */
  static void poll(int item, Runnable checkpoint) {
    if (item % ITEMS_A_POLL == 0) {
      checkpoint.run();
    }
  }

  final T run(Runnable checkpoint) {
    FutureTask<T> task = new FutureTask<>(this::solveAndFree);
    boolean started = false;
    try {
      load(checkpoint);
      start(task, "solr-ged-ortools");
      started = true;
      return await(task, checkpoint);
    } finally {
      if (!started) {
        free();
      } else if (!task.isDone()) {
        start(this::stopUntilFreed, "solr-ged-ortools-stop");
      }
    }
  }

  private static void start(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  private T await(FutureTask<T> task, Runnable checkpoint) {
    while (true) {
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        checkpoint.run();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted while OR-Tools was solving");
      } catch (ExecutionException e) {
        throw new IllegalStateException("OR-Tools failed: " + e.getCause(), e);
      }
    }
  }

  private T solveAndFree() {
    try {
      return solve();
    } finally {
      synchronized (this) {
        freed = true;
      }
      free();
    }
  }

  /** A solver that has yet to begin may forget a request to stop, so it is asked again. */
  private synchronized void stopUntilFreed() {
    try {
      while (!freed) {
        stop();
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
