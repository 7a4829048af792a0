package io.github.solrged.lucene.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Operation;
import io.github.solrged.lucene.encoding.GraphEncoding;
import io.github.solrged.lucene.features.FeatureDistance;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the documents that a nearest search has yet to look at, the most promising first, from
 * the index alone.
 *
 * <p>At first it widens a radius, and hands out the ring of documents whose sketches come within
 * it. That is enough for a query with close neighbours. For any other, sketches say too little, so
 * it is worth ranking all documents by {@link FeatureDistance}. In the end it hands out whatever
 * the sketches leave within the ceiling, so no document depends on that guess to be found.
 */
final class UnseenDocs {
  /** Among so few documents, bounding all is quicker than asking the index. */
  private static final int FEW_DOCUMENTS = 64;

  /** After so many rings, the radius jumps to the ceiling. */
  private static final int MAX_RINGS = 32;

  /** The ranking hands out one document in this many. The true neighbours are seldom further on. */
  private static final int RANKED_SHARE = 5;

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
  private byte @Nullable [] guesses;
  private @Nullable FixedBitSet ranked;
  private final int[] docsByGuess = new int[FeatureDistance.FAR + 1];
  private int guessed;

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

  /** Whether {@link #rank} could still save work. */
  boolean couldRank(long ceiling) {
    return guesses == null && ceiling - covered > 2 * step && handedOut < total / RANKED_SHARE / 2;
  }

  /** From now on, goes by the documents' features. It stays with the rings if memory is short. */
  void rank() throws IOException {
    if (!distances.memory.tryGrow(maxDoc)) {
      return;
    }
    String field = distances.measure.field();
    FeatureDistance features = new FeatureDistance(field, distances.query);
    byte[] made = new byte[maxDoc];
    FixedBitSet docs =
        Candidates.gather(
            distances.searcher,
            distances.limits,
            leaf -> {
              features.guess(leaf, made, distances.limits::checkpoint);
              return DocValues.getBinary(leaf.reader(), field);
            });
    keepUnseen(docs);
    for (int doc = -1; (doc = Candidates.next(docs, doc + 1, maxDoc)) != NO_MORE_DOCS; ) {
      docsByGuess[Byte.toUnsignedInt(made[doc])]++;
    }
    guesses = made;
    ranked = docs;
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
    if (ranked != null && guesses != null) {
      takeByGuess(ranked, guesses, docs, enough);
    }
    while (handedOut < enough && covered() < ceiling) {
      takeFromRing(ring == null ? widen(wanted, ceiling) : ring, docs, enough);
    }
    return docs;
  }

  private void takeByGuess(FixedBitSet from, byte[] by, FixedBitSet docs, long enough) {
    long wanted = enough - handedOut;
    for (; guessed < FeatureDistance.FAR && docsByGuess[guessed] <= wanted; guessed++) {
      wanted -= docsByGuess[guessed];
    }
    for (int doc = -1; (doc = Candidates.next(from, doc + 1, maxDoc)) != NO_MORE_DOCS; ) {
      int guess = Byte.toUnsignedInt(by[doc]);
      if (guess < guessed || (guess == guessed && wanted-- > 0)) {
        docsByGuess[guess]--;
        from.clear(doc);
        handOut(doc, docs);
      }
    }
    if (handedOut >= total / RANKED_SHARE || handedOut < enough) {
      ranked = null;
      ring = null;
      rings = MAX_RINGS;
    }
  }

  private FixedBitSet widen(int wanted, long ceiling) throws IOException {
    boolean few = total - handedOut <= Math.max(wanted, FEW_DOCUMENTS);
    long wider = radius < 0 ? 0 : radius + step * Math.max(1, radius / step / 4);
    radius = few || rings++ >= MAX_RINGS ? ceiling : Math.min(wider, ceiling);
    FixedBitSet docs =
        few && allowed != null
            ? allowed.clone()
            : Candidates.gather(
                distances.searcher, distances.limits, distances.candidatesWithin(radius));
    keepUnseen(docs);
    ring = docs;
    next = 0;
    return docs;
  }

  private void takeFromRing(FixedBitSet from, FixedBitSet docs, long enough) {
    for (; (next = Candidates.next(from, next, maxDoc)) != NO_MORE_DOCS; next++) {
      if (handedOut == enough) {
        return;
      }
      handOut(next, docs);
    }
    ring = null;
    covered = radius;
  }

  private void handOut(int doc, FixedBitSet docs) {
    assert !seen.get(doc);
    seen.set(doc);
    docs.set(doc);
    handedOut++;
  }

  private void keepUnseen(FixedBitSet docs) {
    docs.andNot(seen);
    if (allowed != null) {
      docs.and(allowed);
    }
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
