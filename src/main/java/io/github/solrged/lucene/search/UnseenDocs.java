package io.github.solrged.lucene.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Operation;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.lucene.encoding.GraphEncoding;
import io.github.solrged.lucene.features.FeatureDistance;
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
 * <p>It widens a radius, and hands out the ring of documents whose sketches come within it. That
 * leaves the least to prove. But sketches say little of which far documents are the nearest. So in
 * a hurry, or where pairs are hard, the radius jumps to the ceiling, and that last ring is handed
 * out in order of {@link FeatureDistance}.
 */
final class UnseenDocs {
  /** Among so few documents, bounding all is quicker than asking the index. */
  private static final int FEW_DOCUMENTS = 64;

  /** After so many rings, the radius jumps to the ceiling. */
  private static final int MAX_RINGS = 32;

  // For each document of the index. Ranking takes about 20.
  private static final int WORK_BEFORE_JUMPING = 1000;
  private static final int WORK_BEFORE_JUMPING_IN_A_HURRY = 2;

  /** Once a ring has one document in this many, the next goes half way to the ceiling. */
  private static final int LARGE_RING = 256;

  private static final int NEAR_STEPS = 8;

  /** Ranking reads the whole index, which pays if the last ring has one document in this many. */
  private static final int WORTH_RANKING = 16;

  /** Likewise for reading the sketches again, for a request for one document in this many. */
  private static final int WORTH_NARROWING = 64;

  private final Distances distances;
  private final boolean hurried;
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
  private boolean jumped;
  private byte @Nullable [] guesses;

  /** Of the ring, once there are guesses. */
  private final int[] docsByGuess = new int[FeatureDistance.FAR + 1];

  UnseenDocs(Distances distances, @Nullable Query filter, boolean hurried) throws IOException {
    this.distances = distances;
    this.hurried = hurried;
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

  /**
   * Gives up on narrow rings once the search has done so much work that ranking is cheap beside it.
   * In a hurry that is the sooner, the further off the ceiling is.
   */
  void jumpIfDue(long work, long ceiling) throws IOException {
    double steps = ((double) ceiling - (double) covered()) / (double) step;
    double haste = Math.max(1, Math.pow(steps / NEAR_STEPS, 3));
    double due = hurried ? WORK_BEFORE_JUMPING_IN_A_HURRY / haste : WORK_BEFORE_JUMPING;
    if (jumped || steps <= 2 || (double) work <= due * maxDoc) {
      return;
    }
    jumped = true;
    int size = openRing(ceiling).cardinality();
    boolean worthIt = size > Math.max(FEW_DOCUMENTS, maxDoc / WORTH_RANKING);
    if (worthIt && distances.memory.tryGrow(maxDoc)) {
      FeatureDistance features = new FeatureDistance(distances.measure.field(), distances.query);
      byte[] made = new byte[maxDoc];
      // This gathers nothing, but visits the segments in parallel.
      Candidates.gather(
          distances.searcher,
          distances.limits,
          leaf -> {
            features.guess(leaf, made, distances.limits::checkpoint);
            return null;
          });
      guesses = made;
      countGuesses();
    }
  }

  /** How far a document with this lower bound is likely to be, on no particular scale. */
  float remoteness(int doc, long bound) {
    int guess = guesses == null ? 0 : Byte.toUnsignedInt(guesses[doc]);
    return (float) bound + (float) step * guess / FeatureDistance.PER_EDIT;
  }

  /** About so many more documents, or fewer if no more can be within the ceiling. */
  FixedBitSet take(int wanted, long ceiling) throws IOException {
    FixedBitSet docs = new FixedBitSet(maxDoc);
    long enough = (long) handedOut + wanted;
    if (ring != null && ceiling < radius && wanted > maxDoc / WORTH_NARROWING) {
      openRing(ceiling);
    }
    while (handedOut < enough && covered() < ceiling) {
      FixedBitSet from = ring == null ? widen(wanted, ceiling) : ring;
      if (guesses == null) {
        takeInOrder(from, docs, enough);
      } else {
        takeByGuess(from, guesses, docs, enough);
      }
    }
    return docs;
  }

  private FixedBitSet widen(int wanted, long ceiling) throws IOException {
    boolean few = total - handedOut <= Math.max(wanted, FEW_DOCUMENTS);
    long wider = radius < 0 ? 0 : radius + step * Math.max(1, radius / step / 4);
    if (handedOut > maxDoc / LARGE_RING && ceiling < Pipeline.NO_LIMIT) {
      wider = Math.max(wider, radius + (ceiling - radius) / 2);
    }
    return openRing(few || rings++ >= MAX_RINGS ? ceiling : Math.min(wider, ceiling));
  }

  private FixedBitSet openRing(long within) throws IOException {
    FixedBitSet docs =
        allowed != null && total - handedOut <= FEW_DOCUMENTS
            ? allowed.clone()
            : Candidates.gather(
                distances.searcher, distances.limits, distances.candidatesWithin(within));
    docs.andNot(seen);
    if (allowed != null) {
      docs.and(allowed);
    }
    radius = within;
    ring = docs;
    next = 0;
    countGuesses();
    return docs;
  }

  private void countGuesses() {
    if (guesses != null && ring != null) {
      Arrays.fill(docsByGuess, 0);
      for (int doc = -1; (doc = Candidates.next(ring, doc + 1, maxDoc)) != NO_MORE_DOCS; ) {
        docsByGuess[Byte.toUnsignedInt(guesses[doc])]++;
      }
    }
  }

  private void takeByGuess(FixedBitSet from, byte[] by, FixedBitSet docs, long enough) {
    long wanted = enough - handedOut;
    int last = 0;
    for (; last < docsByGuess.length && docsByGuess[last] <= wanted; last++) {
      wanted -= docsByGuess[last];
    }
    for (int doc = -1; (doc = Candidates.next(from, doc + 1, maxDoc)) != NO_MORE_DOCS; ) {
      int guess = Byte.toUnsignedInt(by[doc]);
      if (guess < last || (guess == last && wanted-- > 0)) {
        docsByGuess[guess]--;
        from.clear(doc);
        handOut(doc, docs);
      }
    }
    if (last == docsByGuess.length) {
      closeRing();
    }
  }

  private void takeInOrder(FixedBitSet from, FixedBitSet docs, long enough) {
    for (; (next = Candidates.next(from, next, maxDoc)) != NO_MORE_DOCS; next++) {
      if (handedOut == enough) {
        return;
      }
      handOut(next, docs);
    }
    closeRing();
  }

  private void closeRing() {
    ring = null;
    covered = radius;
  }

  private void handOut(int doc, FixedBitSet docs) {
    assert !seen.get(doc);
    seen.set(doc);
    docs.set(doc);
    handedOut++;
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
