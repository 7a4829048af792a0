package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.AnytimeSearch;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Outcome;
import io.github.solrged.distance.pipeline.PairSearch;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.search.Neighbours.Estimate;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A document that may be among the nearest, while it is in the solver. It looks only for paths that
 * would improve the heap, and puts each there at once. It works in turns, and stops when it has
 * used its allowance.
 */
final class Contender implements Job.Slices<GedWorker> {
  final int doc;
  final AnytimeSearch search;

  private final Distances distances;
  private final TopKHeap heap;
  private final Solving solving;
  private final PairSearch pair;

  /** The slices that wait for the next turn. */
  private final AtomicInteger parked = new AtomicInteger();

  private volatile long allowance;
  private volatile boolean decided;

  Contender(Distances distances, TopKHeap heap, int doc, PackedGraph graph, long firstSliceWork) {
    this.distances = distances;
    this.heap = heap;
    this.doc = doc;
    solving =
        new Solving(
            doc, graph, Goal.DISTANCE, () -> heap.ceilingFor(doc), distances.memory, this::finish);
    pair = solving.search;
    pair.whenBetter(
        (mapping, cost) -> heap.offer(new Estimate(doc, pair.lowerBound(), cost, mapping)));
    search = new AnytimeSearch(pair, firstSliceWork, firstSliceWork == 0);
  }

  /** Works the first slice. */
  void begin(GedWorker worker, long lowerBound) {
    pair.raiseLowerBound(lowerBound);
    parked.set(slice(worker));
  }

  boolean isDecided() {
    return decided;
  }

  long lowerBound() {
    return pair.lowerBound();
  }

  /** How far it is likely to be, on no particular scale. */
  double remoteness() {
    return (double) Math.min(pair.leastCost(), 2 * heap.threshold()) + (double) lowerBound();
  }

  /** Sets how much work it may have done in all, and returns whether that allows a slice. */
  boolean allow(long work) {
    allowance = work;
    return isDue();
  }

  /** Queues its slices, which work until the allowance is used. */
  void takeTurn(Job.Backlog<GedWorker> backlog) {
    backlog.defer(this, parked.getAndSet(0));
  }

  /** Gives up its place in memory, and all that it has found but its lower bound. */
  void abandon() {
    solving.release();
  }

  @Override
  public int advance(GedWorker worker, Job.Backlog<GedWorker> backlog) {
    if (isDue()) {
      return slice(worker);
    }
    parked.incrementAndGet();
    return 0;
  }

  /** One that the ceiling has passed needs only a moment, to be wound up. */
  private boolean isDue() {
    return !pair.isOpen() || search.spent() + search.nextSliceWork() / 2 <= allowance;
  }

  private int slice(GedWorker worker) {
    try {
      return solving.work(worker, pipeline -> pipeline.advance(search));
    } finally {
      if (pair.bestCost() != Long.MAX_VALUE) {
        heap.prove(doc, pair.lowerBound());
      }
    }
  }

  private void finish(GedWorker worker, Outcome outcome, long nanos) {
    decided = true;
    boolean exact = pair.lowerBound() == pair.bestCost();
    worker.stats.decided(GedStages.of(outcome.stage()), exact && heap.contains(doc));
    worker.stats.spent(GedStages.of(outcome.stage()), nanos);
    if (exact) {
      worker.keep(distances.learnExact(doc, pair.bestCost(), pair.bestMapping()));
    }
  }
}
