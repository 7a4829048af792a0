package io.github.solrged.lucene.search;

import io.github.solrged.lucene.search.Neighbours.Estimate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * The k documents with the cheapest edit paths so far. The last of them sets the ceiling that all
 * threads share: the greatest distance that is still of interest.
 */
final class TopKHeap {
  private static final int ENTRY_BYTES = 160;

  private final int size;
  private final boolean earlierDocsWinTies;
  private final TreeSet<Estimate> ranked =
      new TreeSet<>(Comparator.comparingLong(Estimate::distance).thenComparingInt(Estimate::doc));
  private final Map<Integer, Estimate> byDoc = new HashMap<>();
  private volatile Bar bar;
  private int charged;

  /** To get in, a document up to {@code doc} may cost so much, and a later one must cost less. */
  private record Bar(int doc, long cost) {}

  TopKHeap(int size, long tau, boolean earlierDocsWinTies) {
    this.size = size;
    this.earlierDocsWinTies = earlierDocsWinTies;
    bar = new Bar(Integer.MAX_VALUE, tau);
  }

  /** The ceiling for any document. It only ever falls, and can be -1. */
  long ceiling() {
    return ceilingFor(0);
  }

  /** The ceiling for one document, which may lose a tie. */
  long ceilingFor(int doc) {
    Bar now = bar;
    return doc > now.doc() ? now.cost() - 1 : now.cost();
  }

  /** The last distance, or tau until there are k. No document that was dropped is nearer. */
  long threshold() {
    return bar.cost();
  }

  synchronized boolean contains(int doc) {
    return byDoc.containsKey(doc);
  }

  /** Takes a document, or a cheaper path for one that is here. */
  synchronized void offer(Estimate estimate) {
    if (estimate.distance() > ceilingFor(estimate.doc())) {
      return;
    }
    put(estimate);
    if (ranked.size() > size) {
      Estimate dropped = ranked.last();
      ranked.remove(dropped);
      byDoc.remove(dropped.doc());
    }
    if (ranked.size() == size) {
      Estimate last = ranked.last();
      bar = new Bar(earlierDocsWinTies ? last.doc() : -1, last.distance());
    }
  }

  /** Records a better lower bound, if the document is here. */
  synchronized void prove(int doc, long lowerBound) {
    Estimate old = byDoc.get(doc);
    if (old != null && lowerBound > old.lowerBound()) {
      assert lowerBound <= old.distance();
      put(new Estimate(doc, lowerBound, old.distance(), old.mapping()));
    }
  }

  /** The bytes that it has grown by since the last call, for a query of so many vertices. */
  synchronized long takeGrowth(int queryVertices) {
    int added = ranked.size() - charged;
    charged = ranked.size();
    return added * (ENTRY_BYTES + (long) Integer.BYTES * queryVertices);
  }

  /** Cheapest first. */
  synchronized List<Estimate> estimates() {
    return List.copyOf(ranked);
  }

  private void put(Estimate estimate) {
    Estimate old = byDoc.put(estimate.doc(), estimate);
    if (old != null) {
      ranked.remove(old);
    }
    ranked.add(estimate);
  }
}
