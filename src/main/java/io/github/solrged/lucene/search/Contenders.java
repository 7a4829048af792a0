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

  /**
   * What the first in rank may have done is raised from this, by this factor, until work is due.
   */
  private static final double FIRST_LEVEL = AnytimeSearch.SHORT_SLICE / 2.0;

  private static final double LEVEL_STEP = 1.4;

  private final Distances distances;
  private final TopKHeap heap;
  private final int topK;
  private final boolean approximate;
  private final List<Contender> open = new ArrayList<>();
  private long spent;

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

  /** The work of all the turns so far. */
  long spent() {
    return spent;
  }

  /** Gives turns that add up to about so much work, or to less where pairs are decided early. */
  void shareOut(long work) throws IOException {
    if (work <= 0) {
      return;
    }
    rank();
    List<Contender> able = open.stream().filter(contender -> !isStuck(contender)).toList();
    List<Contender> due = new ArrayList<>();
    long allowed = 0;
    for (double level = FIRST_LEVEL; allowed < work && !able.isEmpty(); level *= LEVEL_STEP) {
      due.clear();
      allowed = 0;
      for (int rank = 0; rank < able.size(); rank++) {
        Contender contender = able.get(rank);
        long allowance = (long) (level * topK / ((double) topK + rank));
        if (contender.allow(allowance)) {
          due.add(contender);
          allowed += Math.max(0, allowance - contender.search.spent());
        }
      }
    }
    long before = spentBy(due);
    distances.workers.run(
        DocQueue.of(due.size(), place -> place),
        (worker, places, count, backlog) -> {
          for (int at = 0; at < count; at++) {
            due.get(places[at]).takeTurn(backlog);
          }
        });
    spent += spentBy(due) - before;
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

  private static long spentBy(List<Contender> contenders) {
    return contenders.stream().mapToLong(contender -> contender.search.spent()).sum();
  }

  private void rank() {
    open()
        .sort(Comparator.comparingDouble(Contender::remoteness).thenComparingInt(each -> each.doc));
  }
}
