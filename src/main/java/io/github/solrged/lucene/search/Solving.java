package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Outcome;
import io.github.solrged.distance.pipeline.PairSearch;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.memory.MemoryShare;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One pair in the solver. Between its slices, the request is charged for its open nodes. Its whole
 * time is put down to the stage that decides it.
 */
final class Solving implements Job.Slices<GedWorker> {
  /** Hears the outcome, on the thread that reached it. */
  interface Finish {
    void accept(GedWorker worker, Outcome outcome, long nanos);
  }

  final PairSearch search;

  private final AtomicReference<@Nullable Outcome> outcome = new AtomicReference<>();
  private final AtomicLong nanos = new AtomicLong();
  private final AtomicLong charged = new AtomicLong();
  private final int doc;
  private final MemoryShare memory;
  private final Finish finish;

  Solving(
      int doc, PackedGraph graph, Goal goal, LongSupplier tau, MemoryShare memory, Finish finish) {
    this.doc = doc;
    this.memory = memory;
    this.finish = finish;
    search = new PairSearch(graph, goal, tau, outcome::set);
  }

  void start(GedWorker worker, Job.Backlog<GedWorker> backlog) {
    int slices = advance(worker, backlog);
    if (slices > 0) {
      backlog.defer(this, slices);
    }
  }

  @Override
  public int advance(GedWorker worker, Job.Backlog<GedWorker> backlog) {
    return work(worker, pipeline -> pipeline.advance(search));
  }

  /** Works one slice in the given way, and returns how many more to queue. */
  int work(GedWorker worker, ToIntFunction<Pipeline> slice) {
    long start = System.nanoTime();
    int slices;
    try {
      slices = slice.applyAsInt(worker.pipeline());
    } catch (IllegalArgumentException e) {
      throw new PairFailure(doc, e);
    }
    long total = nanos.addAndGet(System.nanoTime() - start);
    Outcome reached = outcome.getAndSet(null);
    if (reached != null) {
      release();
      finish.accept(worker, reached, total);
    } else if (slices > 0) {
      // The search cannot end meanwhile, as the slices that are returned are not yet queued.
      long more = Math.max(0, search.bytes() - charged.get());
      worker.keep(more);
      charged.addAndGet(more);
    }
    return slices;
  }

  /** Gives back the memory, once no more slices will run. */
  void release() {
    long bytes = charged.getAndSet(0);
    if (bytes > 0) {
      memory.shrink(bytes);
    }
  }
}
