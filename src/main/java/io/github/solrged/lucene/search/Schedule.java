package io.github.solrged.lucene.search;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.ThreadInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * The order of one job's work: chunks of fresh documents first, then the hard pairs' slices in
 * turn. So easy pairs are decided first, and the last hard pair gets every thread.
 */
final class Schedule<W extends Worker> implements Job.Backlog<W> {
  /** Past this many waiting slices, fresh documents wait instead. It bounds the memory. */
  private static final int LONGEST_BACKLOG = 512;

  private static final int FIRST_CHUNK = 4;

  /** Chunks grow or shrink to take about this long, which hides the lock and the clock. */
  private static final long CHUNK_NANOS = 200_000;

  private final DocQueue docs;
  private final Job<W> job;
  private final SearchLimits limits;
  private final SearchStats stats;
  private final Thread caller = Thread.currentThread();
  private final Deque<Job.Slices<W>> backlog = new ArrayDeque<>(0);
  private long shiftEnd;
  private boolean shiftOver;
  private int present;
  private int busy;
  private boolean failed;

  /** Either a slice, or the number of documents in the worker's chunk. */
  private record Piece<W>(Job.@Nullable Slices<W> slices, int count) {}

  Schedule(DocQueue docs, Job<W> job, SearchLimits limits, SearchStats stats) {
    this.docs = docs;
    this.job = job;
    this.limits = limits;
    this.stats = stats;
  }

  synchronized void startShift(long nanos) {
    shiftEnd = System.nanoTime() + nanos;
    shiftOver = false;
  }

  synchronized boolean hasWork() {
    return !failed && (docs.remaining() > 0 || !backlog.isEmpty());
  }

  @Override
  public boolean isPressing() {
    return hasWork();
  }

  @Override
  public synchronized void defer(Job.Slices<W> pair, int slices) {
    for (int slice = 0; slice < slices; slice++) {
      backlog.addLast(pair);
    }
    notifyAll();
  }

  /** Works until nothing is left, another thread fails, or the shift is over. */
  void work(W worker) throws IOException {
    arrive(1);
    try {
      int wanted = FIRST_CHUNK;
      long now = System.nanoTime();
      for (Piece<W> piece; (piece = take(worker, wanted, now)) != null; ) {
        long start = now;
        perform(worker, piece);
        now = System.nanoTime();
        wanted =
            now - start < CHUNK_NANOS
                ? Math.min(2 * wanted, Worker.LARGEST_CHUNK)
                : Math.max(wanted / 2, 1);
      }
    } finally {
      worker.rest();
      arrive(-1);
    }
  }

  private synchronized void arrive(int workers) {
    present += workers;
    notifyAll();
  }

  private synchronized @Nullable Piece<W> take(W worker, int wanted, long now) {
    boolean isCaller = Thread.currentThread().equals(caller);
    // The caller ends a shift, as only it can start the next, and works on until the others go.
    shiftOver |= isCaller && now - shiftEnd > 0;
    while (!failed && !(shiftOver && (!isCaller || present == 1))) {
      if (docs.remaining() > 0 && backlog.size() < LONGEST_BACKLOG) {
        // Chunks shrink towards the end, so that the threads finish together.
        int count = Math.max(1, Math.min(wanted, docs.remaining() / (2 * present)));
        worker.chunk = ArrayUtil.growNoCopy(worker.chunk, count);
        docs.take(worker.chunk, count);
        busy++;
        return new Piece<>(null, count);
      }
      if (!backlog.isEmpty()) {
        busy++;
        return new Piece<>(backlog.removeFirst(), 0);
      }
      if (busy == 0) {
        break;
      }
      // The busy threads may be waiting for this one's memory.
      worker.rest();
      try {
        wait();
      } catch (InterruptedException e) {
        failed = true;
        throw new ThreadInterruptedException(e);
      }
    }
    return null;
  }

  private void perform(W worker, Piece<W> piece) throws IOException {
    boolean completed = false;
    try {
      limits.checkpoint();
      Job.Slices<W> slices = piece.slices();
      if (slices == null) {
        job.process(worker, worker.chunk, piece.count(), this);
      } else {
        defer(slices, slices.advance(worker, this));
      }
      completed = true;
    } catch (IllegalArgumentException e) {
      throw piece.slices() == null && worker.graphs.doc() >= 0
          ? new PairFailure(worker.graphs.doc(), e)
          : e;
    } finally {
      finish(worker, completed);
    }
  }

  private synchronized void finish(W worker, boolean completed) {
    busy--;
    failed |= !completed;
    notifyAll();
    job.publish(worker);
    stats.drain(worker.stats);
  }
}
