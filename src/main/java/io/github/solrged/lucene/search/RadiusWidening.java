package io.github.solrged.lucene.search;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Operation;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.lucene.bounds.BoundScreen;
import io.github.solrged.lucene.encoding.GraphEncoding;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k nearest documents by widening a radius until it meets the shrinking k-th distance.
 *
 * <p>Each round takes the index's new candidates within the radius, bounds them from below, and
 * solves those that stay within it, best first. A document whose bound is past the radius waits
 * until the radius reaches it. So little is touched that a threshold search at the k-th distance
 * would not touch, and no pair is solved twice.
 */
final class RadiusWidening {
  /** Among so few documents, bounding all is quicker than asking the index round after round. */
  private static final int FEW_DOCUMENTS = 512;

  /** After this many rounds it is worth a pass over the index to learn when none is left. */
  private static final int ROUNDS_BEFORE_COUNTING = 10;

  /** How many upper bounds are tried for each place, to get a first threshold. */
  private static final int SEEDS_A_PLACE = 3;

  private final Distances distances;
  private final int topK;
  private final TopKHeap heap;
  private final FixedBitSet seen;
  private final LongList ready = new LongList();
  private final LongList waiting = new LongList();
  private final Set<Integer> settled = ConcurrentHashMap.newKeySet();
  private @Nullable FixedBitSet unseen;
  private long screenedRadius = -1;
  private boolean complete;

  RadiusWidening(Distances distances, int topK, long tau) {
    this.distances = distances;
    this.topK = topK;
    heap = new TopKHeap(topK, tau);
    seen = new FixedBitSet(distances.searcher.getIndexReader().maxDoc());
  }

  void run(@Nullable Query filter) throws IOException {
    int documents = distances.searcher.getIndexReader().numDocs();
    distances.stats.searched(SearchStats.INDEX_STAGE, documents, 0, 0);
    long step = typicalCost(distances.measure.costs());
    long radius = Math.min(step, heap.threshold());
    for (int round = 0; !complete; round++) {
      if (unseen == null && (filter != null || round == ROUNDS_BEFORE_COUNTING)) {
        unseen = documentsWithGraphs(filter);
        unseen.andNot(seen);
      }
      screen(takeWithin(radius), radius);
      boolean exhausted = unseen != null && unseen.scanIsEmpty() && waiting.size() == 0;
      // With fewer than k in reach the radius must grow anyway, and nothing bounds a solve yet.
      if (exhausted || radius >= heap.threshold() || ready.size() >= topK || heap.isFull()) {
        solveReady();
        complete = exhausted || radius >= heap.threshold();
      }
      radius = Math.min(radius + step * Math.max(1, radius / step / 4), heap.threshold());
    }
    distances.stats.searched(SearchStats.INDEX_STAGE, 0, documents - seen.cardinality(), 0);
    distances.stats.searched(GedStages.BM, 0, waiting.size(), 0);
  }

  /** The nearest documents, or after a cut those that are proved to be among them. */
  Neighbours result() {
    long frontier = complete ? Neighbours.COMPLETE : screenedRadius;
    for (int at = 0; at < ready.size(); at++) {
      if (!settled.contains(BoundedDocs.doc(ready.get(at)))) {
        frontier = Math.min(frontier, BoundedDocs.bound(ready.get(at)));
      }
    }
    return new Neighbours(heap.provedWithin(frontier), frontier);
  }

  private FixedBitSet documentsWithGraphs(@Nullable Query filter) throws IOException {
    BooleanQuery.Builder both = new BooleanQuery.Builder();
    both.add(GraphEncoding.exists(distances.measure.field()), Occur.FILTER);
    if (filter != null) {
      both.add(filter, Occur.FILTER);
    }
    Candidates.Source source = Candidates.matching(distances.searcher, both.build());
    return Candidates.gatherAlone(distances.searcher, distances.limits, source);
  }

  /** The new candidates, and the waiting ones that the radius has reached. */
  private FixedBitSet takeWithin(long radius) throws IOException {
    long start = System.nanoTime();
    FixedBitSet docs;
    if (unseen != null && unseen.cardinality() <= FEW_DOCUMENTS) {
      docs = unseen.clone();
    } else {
      Candidates.Source source = distances.candidatesWithin(radius);
      docs = Candidates.gather(distances.searcher, distances.limits, source);
      docs.andNot(seen);
    }
    if (unseen != null) {
      docs.and(unseen);
      unseen.andNot(docs);
    }
    seen.or(docs);
    waiting.removeIf(
        packed -> {
          boolean reached = BoundedDocs.bound(packed) <= radius;
          if (reached) {
            docs.set(BoundedDocs.doc(packed));
          }
          return reached;
        });
    distances.stats.searched(SearchStats.INDEX_STAGE, 0, 0, System.nanoTime() - start);
    return docs;
  }

  private void screen(FixedBitSet docs, long radius) throws IOException {
    distances.workers.run(
        DocQueue.of(docs),
        new Job<>() {
          @Override
          public void process(GedWorker worker, int[] chunk, int count, Backlog<GedWorker> unused)
              throws IOException {
            BoundScreen bounds = worker.screen();
            long threshold = heap.threshold();
            long start = System.nanoTime();
            for (int at = 0; at < count; at++) {
              long bound = bounds.lowerBound(worker.graphs.at(chunk[at]), radius);
              if (bound > threshold) {
                worker.stats.decided(GedStages.BM, false);
              } else {
                (bound <= radius ? worker.near : worker.far)
                    .add(BoundedDocs.pack(chunk[at], bound));
              }
            }
            worker.stats.spent(GedStages.BM, System.nanoTime() - start);
          }

          @Override
          public void publish(GedWorker worker) {
            ready.drain(worker.near);
            waiting.drain(worker.far);
          }
        });
    screenedRadius = radius;
  }

  private void solveReady() throws IOException {
    ready.sort();
    if (!heap.isFull() && ready.size() > topK) {
      int seeds = (int) Math.min(ready.size(), (long) SEEDS_A_PLACE * topK);
      distances.workers.run(DocQueue.of(seeds, place -> place), this::seed);
    }
    distances.workers.run(DocQueue.of(ready.size(), place -> place), this::solve);
    ready.clear();
    settled.clear();
  }

  /** The queue holds places in {@link #ready}, here and in {@link #solve}. */
  private void seed(GedWorker worker, int[] places, int count, Job.Backlog<GedWorker> unused)
      throws IOException {
    long start = System.nanoTime();
    for (int at = 0; at < count; at++) {
      int doc = BoundedDocs.doc(ready.get(places[at]));
      heap.offer(doc, worker.pipeline().upperBound(worker.graphs.at(doc).packed()), false);
    }
    worker.stats.spent(GedStages.UPPER_BOUND, System.nanoTime() - start);
  }

  private void solve(GedWorker worker, int[] places, int count, Job.Backlog<GedWorker> backlog)
      throws IOException {
    for (int at = 0; at < count; at++) {
      long packed = ready.get(places[at]);
      int doc = BoundedDocs.doc(packed);
      if (BoundedDocs.bound(packed) > heap.thresholdFor(doc)) {
        worker.stats.decided(GedStages.BM, false);
        continue;
      }
      distances.decide(
          worker,
          doc,
          Goal.DISTANCE,
          () -> Math.max(0, heap.thresholdFor(doc)),
          backlog,
          this::solved);
    }
  }

  private void solved(GedWorker unused, int doc, boolean matches, long distance) {
    if (matches) {
      heap.offer(doc, distance, true);
    }
    settled.add(doc);
  }

  /** The mean floor of the six operations: 1 for unit costs, and never 0. */
  private static long typicalCost(CostModel costs) {
    long mean =
        Arrays.stream(Operation.values()).mapToLong(costs::cheapest).sum()
            / Operation.values().length;
    return mean > 0 ? mean : CostModel.ONE;
  }
}
