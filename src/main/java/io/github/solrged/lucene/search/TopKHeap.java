package io.github.solrged.lucene.search;

import io.github.solrged.lucene.search.Neighbours.Hit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * The k documents with the least upper bounds so far, earlier documents winning ties. The last of
 * them is the threshold that all threads share.
 */
final class TopKHeap {
  private record Entry(int doc, long cost, boolean exact) {}

  private final int size;
  private final TreeSet<Entry> ranked =
      new TreeSet<>(Comparator.comparingLong(Entry::cost).thenComparingInt(Entry::doc));
  private final Map<Integer, Entry> byDoc = new HashMap<>();
  private volatile Entry last;

  TopKHeap(int size, long tau) {
    this.size = size;
    last = new Entry(Integer.MAX_VALUE, tau, false);
  }

  /** No document further away than this can be among the nearest. It only ever shrinks. */
  long threshold() {
    return last.cost();
  }

  /** As {@link #threshold}, for one document, which may lose a tie. It can be -1. */
  long thresholdFor(int doc) {
    Entry bar = last;
    return doc > bar.doc() ? bar.cost() - 1 : bar.cost();
  }

  synchronized boolean isFull() {
    return ranked.size() == size;
  }

  synchronized void offer(int doc, long cost, boolean exact) {
    if (cost > thresholdFor(doc)) {
      return;
    }
    Entry entry = new Entry(doc, cost, exact);
    Entry old = byDoc.put(doc, entry);
    if (old != null) {
      ranked.remove(old);
    }
    ranked.add(entry);
    if (ranked.size() > size) {
      Entry dropped = ranked.last();
      ranked.remove(dropped);
      byDoc.remove(dropped.doc());
    }
    if (ranked.size() == size) {
      last = ranked.last();
    }
  }

  /** Those whose distance is exact and no greater than the frontier, nearest first. */
  synchronized List<Hit> provedWithin(long frontier) {
    return ranked.stream()
        .filter(entry -> entry.exact() && entry.cost() <= frontier)
        .map(entry -> new Hit(entry.doc(), entry.cost()))
        .toList();
  }
}
