package io.github.solrged.lucene.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Operation;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.lucene.bounds.SketchScreen;
import io.github.solrged.lucene.encoding.GraphEncoding;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the documents that a nearest search has yet to look at, the most promising first, from
 * the index alone.
 *
 * <p>It widens a radius, and hands out the ring of documents whose sketches come within it. So it
 * seldom hands out one that a filter at the final ceiling would not have had to look at. The first
 * rings each read the sketches. For the wide ones they are read once, and each document's bound is
 * noted.
 */
final class UnseenDocs {
  /** Among so few documents, bounding all is quicker than asking the index. */
  private static final int FEW_DOCUMENTS = 64;

  /** After so many rings, the radius jumps to the ceiling. */
  private static final int MAX_RINGS = 32;

  /** Once one document in this many has been handed out, rings are dear to read one by one. */
  private static final int WIDE_RINGS = 1024;

  private static final int MAX_LEVEL = Byte.MAX_VALUE;

  private final Distances distances;
  private final int maxDoc;
  private final long step;
  private final FixedBitSet seen;
  private final @Nullable FixedBitSet allowed;
  private final int total;
  private int handedOut;

  /**
   * The documents within {@link #radius} that are still to be handed out, from {@link #next} on.
   */
  private @Nullable FixedBitSet ring;

  private int next;
  private int rings;
  private long radius = -1;
  private long covered = -1;

  /**
   * The documents that were within the ceiling when the levels were noted, less those since taken.
   */
  private @Nullable FixedBitSet surveyed;

  /** For each of those, its bound in steps, rounded down. */
  private byte[] levels = {};

  UnseenDocs(Distances distances, @Nullable Query filter) throws IOException {
    this.distances = distances;
    maxDoc = distances.searcher.getIndexReader().maxDoc();
    distances.memory.grow(5L * maxDoc / Byte.SIZE, distances.limits::checkpoint);
    step = typicalCost(distances.measure.costs());
    seen = new FixedBitSet(maxDoc);
    allowed = filter == null ? null : withGraphs(filter);
    total = allowed == null ? distances.searcher.getIndexReader().numDocs() : allowed.cardinality();
  }

  /** Every document that has not been handed out is further away than this. */
  long covered() {
    return handedOut == total ? Neighbours.COMPLETE : covered;
  }

  int handedOut() {
    return handedOut;
  }

  /** About so many more documents, or fewer if no more can be within the ceiling. */
  FixedBitSet take(int wanted, long ceiling) throws IOException {
    FixedBitSet docs = new FixedBitSet(maxDoc);
    long enough = (long) handedOut + wanted;
    while (handedOut < enough && covered() < ceiling) {
      takeInOrder(ring == null ? widen(wanted, ceiling) : ring, docs, enough);
    }
    return docs;
  }

  private FixedBitSet widen(int wanted, long ceiling) throws IOException {
    boolean few = total - handedOut <= Math.max(wanted, FEW_DOCUMENTS);
    long wider = radius < 0 ? 0 : radius + step * Math.max(1, radius / step / 8);
    radius = few || rings++ >= MAX_RINGS ? ceiling : Math.min(wider, ceiling);
    boolean wide =
        handedOut > maxDoc / WIDE_RINGS && radius < ceiling && ceiling < Pipeline.NO_LIMIT;
    if (surveyed == null && wide && distances.memory.tryGrow(maxDoc + maxDoc / Byte.SIZE)) {
      surveyed = survey(ceiling);
    }
    FixedBitSet docs;
    if (surveyed != null) {
      docs = takeUpTo(surveyed, radius / step);
    } else if (allowed != null && total - handedOut <= FEW_DOCUMENTS) {
      docs = allowed.clone();
    } else {
      docs =
          Candidates.gather(
              distances.searcher, distances.limits, distances.candidatesWithin(radius));
    }
    docs.andNot(seen);
    if (allowed != null) {
      docs.and(allowed);
    }
    ring = docs;
    next = 0;
    return docs;
  }

  private FixedBitSet survey(long ceiling) throws IOException {
    levels = new byte[maxDoc];
    SketchScreen screen = distances.sketches();
    return Candidates.gather(
        distances.searcher,
        distances.limits,
        leaf -> {
          SketchScreen.Listener noting =
              (doc, bound) -> levels[leaf.docBase + doc] = (byte) Math.min(MAX_LEVEL, bound / step);
          return screen
              .candidates(leaf.reader(), distances.measure.field(), ceiling, noting)
              .iterator();
        });
  }

  private FixedBitSet takeUpTo(FixedBitSet from, long level) {
    FixedBitSet docs = new FixedBitSet(maxDoc);
    long[] words = from.getBits();
    for (int word = 0; word < words.length; word++) {
      long taken = 0;
      for (long left = words[word]; left != 0; left &= left - 1) {
        long within =
            (levels[word * Long.SIZE + Long.numberOfTrailingZeros(left)] - level - 1) >> 63;
        taken |= Long.lowestOneBit(left) & within;
      }
      words[word] &= ~taken;
      docs.getBits()[word] = taken;
    }
    return docs;
  }

  private void takeInOrder(FixedBitSet from, FixedBitSet docs, long enough) {
    for (; (next = Candidates.next(from, next, maxDoc)) != NO_MORE_DOCS; next++) {
      if (handedOut == enough) {
        return;
      }
      assert !seen.get(next);
      seen.set(next);
      docs.set(next);
      handedOut++;
    }
    ring = null;
    covered = radius;
  }

  private FixedBitSet withGraphs(Query filter) throws IOException {
    Query both =
        new BooleanQuery.Builder()
            .add(GraphEncoding.exists(distances.measure.field()), Occur.FILTER)
            .add(filter, Occur.FILTER)
            .build();
    Candidates.Source source = Candidates.matching(distances.searcher, both);
    return Candidates.gatherAlone(distances.searcher, distances.limits, source);
  }

  /** The mean floor of the six operations: 1 for unit costs, and never 0. */
  private static long typicalCost(CostModel costs) {
    long mean =
        Arrays.stream(Operation.values()).mapToLong(costs::cheapest).sum()
            / Operation.values().length;
    return mean > 0 ? mean : CostModel.ONE;
  }
}
