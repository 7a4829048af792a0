package io.github.solrged.lucene.search;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.pipeline.AnytimeSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The pairs that one slice did not decide, and the division of work among them.
 *
 * <p>They are ranked by how near they look. The one at rank r may have done k / (k + r) of the work
 * that the first may. So the likely hits, whose paths lower the ceiling for all, get the most, but
 * a pair that looks near and is hard can never hold up the others.
 */
final class Contenders {
  /** Beyond so many, the least promising are dropped, to be started again later. */
  static final int MAX_OPEN = 2048;

  private final Distances distances;
  private final TopKHeap heap;
  private final int topK;
  private final boolean approximate;
  private final List<Contender> open = new ArrayList<>();

  /** The work that the first in rank may have done. */
  private double level;

  Contenders(Distances distances, TopKHeap heap, int topK, boolean approximate) {
    this.distances = distances;
    this.heap = heap;
    this.topK = topK;
    this.approximate = approximate;
  }

  synchronized void add(Contender contender) {
    open.add(contender);
  }

  List<Contender> open() {
    open.removeIf(Contender::isDecided);
    return open;
  }

  /** Gives turns to those that are due one if all together may have done about so much work. */
  void shareOut(long work) throws IOException {
    int favoured = Math.min(topK, Math.max(1, open().size()));
    level =
        Math.max(
            level, (double) work / favoured / (1 + Math.log1p((double) open.size() / favoured)));
    giveTurns();
  }

  /** Doubles what each may have done, and gives turns to those that are then due one. */
  void redouble() throws IOException {
    level = Math.max(2 * level, AnytimeSearch.SHORT_SLICE);
    giveTurns();
  }

  /** Whether more turns could decide any, or in an approximate search improve any. */
  boolean canProgress() {
    return !open().stream().allMatch(this::isStuck);
  }

  /** Fails for the nearest-looking pair that is too large, if there is one. */
  void requireNoneTooLarge() {
    for (Contender contender : open()) {
      PairTooLargeException obstacle = contender.search.obstacle();
      if (obstacle != null) {
        throw distances.limits.translatePair(new PairFailure(contender.doc, obstacle));
      }
    }
  }

  /** Moves the pairs beyond the limit to the list, but for those that would lose much by it. */
  void postponeSurplus(BoundedDocs postponed) {
    if (open().size() <= MAX_OPEN) {
      return;
    }
    rank();
    List<Contender> surplus = open.subList(MAX_OPEN, open.size());
    surplus.removeIf(
        contender -> {
          boolean cheap = !heap.contains(contender.doc) && !contender.search.pair.hasBranched();
          if (cheap) {
            postponed.add(contender.doc, contender.lowerBound());
            contender.abandon();
          }
          return cheap;
        });
  }

  private boolean isStuck(Contender contender) {
    AnytimeSearch search = contender.search;
    return search.obstacle() != null && (!approximate || search.isStale());
  }

  private void giveTurns() throws IOException {
    rank();
    List<Contender> due = new ArrayList<>();
    int rank = 0;
    for (Contender contender : open) {
      if (!isStuck(contender)
          && contender.allow((long) (level * topK / ((double) topK + rank++)))) {
        due.add(contender);
      }
    }
    distances.workers.run(
        DocQueue.of(due.size(), place -> place),
        (worker, places, count, backlog) -> {
          for (int at = 0; at < count; at++) {
            due.get(places[at]).takeTurn(backlog);
          }
        });
  }

  private void rank() {
    open()
        .sort(Comparator.comparingDouble(Contender::remoteness).thenComparingInt(each -> each.doc));
  }
}
