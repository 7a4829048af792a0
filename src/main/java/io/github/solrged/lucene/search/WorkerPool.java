package io.github.solrged.lucene.search;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** Spreads jobs over the searcher's threads, and keeps their workers from one job to the next. */
final class WorkerPool<W extends Worker> {
  /** Waking the pool takes tens of microseconds, so a short queue is first tried alone. */
  private static final int SHORT_QUEUE = 2048;

  private static final long ALONE_NANOS = 250_000;

  /** The pool's threads are handed back this often, so that long searches take turns at them. */
  private static final long SHIFT_NANOS = 500_000_000;

  private final IndexSearcher searcher;
  private final SearchLimits limits;
  private final SearchStats stats;
  private final Supplier<W> factory;
  private final Deque<W> idle = new ArrayDeque<>();

  WorkerPool(IndexSearcher searcher, SearchLimits limits, SearchStats stats, Supplier<W> factory) {
    this.searcher = searcher;
    this.limits = limits;
    this.stats = stats;
    this.factory = factory;
  }

  /** Runs the job on every document. No thread is still at it when this returns or throws. */
  void run(DocQueue docs, Job<W> job) throws IOException {
    int threads = limits.threads();
    Schedule<W> schedule = new Schedule<>(docs, job, limits, stats);
    try {
      if (docs.remaining() > 0 && docs.remaining() <= SHORT_QUEUE) {
        schedule.startShift(ALONE_NANOS);
        work(schedule);
      }
      while (schedule.hasWork()) {
        schedule.startShift(SHIFT_NANOS);
        Callable<Boolean> task = () -> work(schedule);
        searcher.getTaskExecutor().invokeAll(Collections.nCopies(threads, task));
      }
    } catch (RuntimeException failure) {
      throw translate(failure);
    }
  }

  /** Has the calling thread do one thing with a worker. */
  <T> @Nullable T alone(Errand<W, T> errand) throws IOException {
    W worker = borrow();
    try {
      return errand.run(worker);
    } catch (RuntimeException failure) {
      throw translate(failure);
    } finally {
      worker.rest();
      giveBack(worker);
    }
  }

  interface Errand<W, T> {
    @Nullable T run(W worker) throws IOException;
  }

  private RuntimeException translate(RuntimeException failure) {
    return failure instanceof PairFailure pair
        ? limits.translatePair(pair)
        : limits.translate(failure);
  }

  private boolean work(Schedule<W> schedule) throws IOException {
    W worker = borrow();
    schedule.work(worker);
    // A worker that an exception interrupted is not reused: its findings may be half made.
    giveBack(worker);
    return true;
  }

  private W borrow() {
    W worker;
    synchronized (idle) {
      worker = idle.pollFirst();
    }
    return worker == null ? factory.get() : worker;
  }

  private void giveBack(W worker) {
    synchronized (idle) {
      idle.addFirst(worker);
    }
  }
}
