package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.AnytimeSearch;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.lucene.bounds.BoundScreen;
import io.github.solrged.lucene.search.Neighbours.Estimate;
import io.github.solrged.lucene.search.Neighbours.Hit;
import io.github.solrged.lucene.search.PairMemo.Known;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the k nearest documents: good ones early, then the proof that none is nearer.
 *
 * <p>It works in rounds, each about twice as long as the last. A round bounds the next documents
 * that {@link UnseenDocs} hands out, gives the most promising of all that have been bounded one
 * slice in the solver, and shares some more work among the {@link Contenders} that are left open.
 * Every path that is found lowers the ceiling in the {@link TopKHeap} at once. The ceiling soon
 * stops falling, and the rest is the work of a threshold search just below the k-th distance.
 */
final class BestFirstSearch {
  /** A round bounds so many documents for each that it solves, which takes about as long. */
  private static final int BOUNDED_A_SOLVE = 8;

  /** In so many first rounds, a document gets only a glance, which looks for a greedy path. */
  private static final int GLANCING_ROUNDS = 2;

  /** Beyond so many open pairs, the least promising are dropped, to be started again later. */
  private static final int MAX_OPEN = 2048;

  private static final int LARGEST_FIRST_BATCH = 256;
  private static final int LARGEST_BATCH = 1 << 16;

  /** While fresh documents wait, open pairs get this share of the work that first slices have. */
  private static final double OPEN_SHARE = 0.5;

  /** A first slice may be as long as this share of all the first slices before it. */
  private static final double FIRST_SLICE_SHARE = 0.01;

  private static final long WORK_A_BOUND = 1000;

  private final Distances distances;
  private final int topK;
  private final boolean approximate;
  private final int maxOpen;
  private final TopKHeap heap;
  private final Contenders contenders;
  private final AtomicLong firstSliceWork = new AtomicLong();

  /** Bounded, and waiting for their first slices. */
  private final BoundedDocs waiting = new BoundedDocs();

  private final BoundedDocs postponed = new BoundedDocs();
  private BoundedDocs batch = new BoundedDocs();
  private int mostWaiting;

  /** Every document that is yet to be bounded is further away than this. */
  private long covered = -1;

  private boolean complete;

  /**
   * With {@code approximate}, a pair that is too large to decide is no failure. The search then
   * ends with a result that is not complete.
   */
  BestFirstSearch(Distances distances, int topK, long tau, boolean approximate) {
    this(distances, topK, tau, approximate, MAX_OPEN);
  }

  BestFirstSearch(Distances distances, int topK, long tau, boolean approximate, int maxOpen) {
    this.distances = distances;
    this.topK = topK;
    this.approximate = approximate;
    this.maxOpen = maxOpen;
    heap = new TopKHeap(topK, tau, distances.limits.earlierDocsWinTies());
    contenders = new Contenders(distances, heap, topK, approximate);
  }

  /** Searches among the documents that match the filter, or all. Call it once. */
  void run(@Nullable Query filter) throws IOException {
    int documents = distances.searcher.getIndexReader().numDocs();
    distances.stats.searched(SearchStats.INDEX_STAGE, documents, 0, 0);
    UnseenDocs unseen = new UnseenDocs(distances, filter);
    int size = Math.min(topK, LARGEST_FIRST_BATCH);
    int rounds = 0;
    while (hasFreshDocuments() || contenders.canProgress()) {
      if (hasFreshDocuments()) {
        bound(unseen, size);
        int wereOpen = contenders.open().size();
        begin(waiting.removeBest(size), ++rounds <= GLANCING_ROUNDS);
        boolean crowded = contenders.open().size() - wereOpen > maxOpen;
        size = crowded ? size : Math.min(2 * size, LARGEST_BATCH);
        contenders.postponeBeyond(maxOpen, postponed);
        if (rounds == GLANCING_ROUNDS) {
          // What has had only a glance is more promising than anything that comes after it.
          contenders.giveShortSlices();
          waiting.drain(postponed);
        }
        contenders.catchUpTo((long) (OPEN_SHARE * (double) firstSliceWork.get()));
      } else {
        contenders.shareOut(
            Math.max(AnytimeSearch.SHORT_SLICE, contenders.spent() + firstSliceWork.get()));
      }
      if (waiting.size() == 0 && postponed.size() > 0) {
        resumePostponed();
      }
    }
    if (!approximate) {
      contenders.requireNoneTooLarge();
    }
    complete = contenders.open().isEmpty();
    distances.stats.searched(SearchStats.INDEX_STAGE, 0, documents - unseen.handedOut(), 0);
  }

  /** What has been found and proved, whether or not the search was cut short. */
  Neighbours result() {
    List<Estimate> best = heap.estimates();
    long outside = covered >= heap.ceiling() ? Neighbours.COMPLETE : Math.max(0, covered);
    for (BoundedDocs docs : List.of(waiting, postponed, batch)) {
      outside = Math.min(outside, docs.leastBound());
    }
    for (Contender contender : contenders.open()) {
      if (!heap.contains(contender.doc)) {
        outside = Math.min(outside, contender.lowerBound());
      }
    }
    long undecided = outside;
    for (Estimate estimate : best) {
      undecided = estimate.isExact() ? undecided : Math.min(undecided, estimate.lowerBound());
    }
    // An early stop can come when all but the winding up is done, and must still show.
    long frontier = complete ? Neighbours.COMPLETE : Math.min(undecided, Pipeline.NO_LIMIT);
    List<Hit> hits =
        best.stream()
            .filter(estimate -> estimate.isExact() && estimate.distance() <= frontier)
            .map(estimate -> new Hit(estimate.doc(), estimate.distance()))
            .toList();
    long dropped = heap.threshold() == Pipeline.NO_LIMIT ? Neighbours.COMPLETE : heap.threshold();
    return new Neighbours(hits, frontier, best, Math.min(outside, dropped));
  }

  private boolean hasFreshDocuments() {
    return waiting.size() > 0 || covered < heap.ceiling();
  }

  private void resumePostponed() {
    int room = maxOpen - contenders.able().size();
    if (2 * room > maxOpen) {
      waiting.drain(postponed.removeBest(room));
    }
  }

  /** Applies LS and BM to the next documents. */
  private void bound(UnseenDocs unseen, int size) throws IOException {
    if (covered < heap.ceiling()) {
      long start = System.nanoTime();
      int maxDoc = distances.searcher.getIndexReader().maxDoc();
      // Where pairs are hard, bounds are cheap beside them, and more are worth having to choose
      // from.
      long affordable = firstSliceWork.get() / WORK_A_BOUND / 4 - unseen.handedOut();
      int wanted = (int) Math.min(maxDoc, Math.max((long) BOUNDED_A_SOLVE * size, affordable));
      FixedBitSet docs = unseen.take(wanted, heap.ceiling());
      distances.stats.searched(SearchStats.INDEX_STAGE, 0, 0, System.nanoTime() - start);
      distances.workers.run(DocQueue.of(docs), new Bounding());
      covered = unseen.covered();
    }
    distances.stats.searched(GedStages.BM, 0, waiting.removeAbove(heap.ceiling()), 0);
    int listed = waiting.size() + postponed.size();
    long growth = (long) BoundedDocs.BYTES_A_DOC * Math.max(0, listed - mostWaiting);
    mostWaiting = Math.max(mostWaiting, listed);
    growth += heap.takeGrowth(distances.query.vertexCount());
    distances.memory.grow(growth, distances.limits::checkpoint);
  }

  /** Gives each document its first slice. A glance only looks for a path. */
  private void begin(BoundedDocs docs, boolean glance) throws IOException {
    batch = docs;
    long share = (long) (FIRST_SLICE_SHARE * (double) firstSliceWork.get());
    long work =
        glance
            ? 0
            : Math.max(AnytimeSearch.SHORT_SLICE, Math.min(share, Pipeline.FIRST_SLICE_WORK));
    distances.workers.run(
        DocQueue.of(docs.size(), index -> index),
        (worker, positions, count, backlog) -> {
          for (int at = 0; at < count; at++) {
            begin(worker, positions[at], work);
          }
        });
  }

  private void begin(GedWorker worker, int index, long work) throws IOException {
    int doc = batch.doc(index);
    long bound = batch.bound(index);
    Known known = distances.known(doc);
    if (bound > heap.ceilingFor(doc)) {
      worker.stats.decided(GedStages.BM, false);
    } else if (known.isExact() || known.lower > heap.ceilingFor(doc)) {
      worker.stats.reusedOne();
      if (known.isExact()) {
        heap.offer(new Estimate(doc, known.lower, known.upper, known.mapping));
      }
    } else {
      Contender contender =
          new Contender(distances, heap, doc, worker.graphs.at(doc).packed(), work);
      try {
        contender.begin(worker, Math.max(bound, known.lower));
      } finally {
        if (!contender.isDecided()) {
          contenders.add(contender);
        }
        batch.strike(index);
      }
      firstSliceWork.addAndGet(contender.search.spent());
    }
    batch.strike(index);
  }

  private final class Bounding implements Job<GedWorker> {
    @Override
    public void process(GedWorker worker, int[] docs, int count, Backlog<GedWorker> unused)
        throws IOException {
      BoundScreen bounds = worker.screen();
      long ceiling = heap.ceiling();
      long start = System.nanoTime();
      for (int at = 0; at < count; at++) {
        long bound = bounds.lowerBound(worker.graphs.at(docs[at]), ceiling);
        if (bound > ceiling) {
          worker.stats.decided(GedStages.BM, false);
        } else {
          worker.bounded.add(docs[at], bound);
        }
      }
      worker.stats.spent(GedStages.BM, System.nanoTime() - start);
    }

    @Override
    public void publish(GedWorker worker) {
      waiting.drain(worker.bounded);
    }
  }
}
