package io.github.solrged.lucene.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The k documents of a scope that are nearest to the query. */
public final class NearestSearch extends Search {
  private final Distances distances;
  private final int topK;
  private final long tau;
  private final Scope scope;
  private final FixedBitSet hits;
  private @Nullable Neighbours neighbours;
  private @Nullable ExitingReaderException cut;

  /** {@code tau} is in millionths, or {@code Pipeline.NO_LIMIT}. */
  public NearestSearch(Distances distances, int topK, long tau, Scope scope) {
    this.distances = distances;
    this.topK = topK;
    this.tau = tau;
    this.scope = scope;
    hits = new FixedBitSet(distances.searcher.getIndexReader().maxDoc());
  }

  /** Takes this index's share of a larger collection's nearest, in place of searching. */
  public synchronized void assume(
      List<Neighbours.Hit> share, @Nullable ExitingReaderException cut) {
    share.forEach(hit -> distances.assume(hit.doc(), hit.distance()));
    this.cut = cut;
    keep(new Neighbours(share, Neighbours.COMPLETE));
  }

  /** Searches on the first call. A cut is not thrown, but shows in the frontier. */
  public synchronized Neighbours neighbours() throws IOException {
    if (neighbours != null) {
      return neighbours;
    }
    RadiusWidening widening = new RadiusWidening(distances, topK, tau);
    try {
      widening.run(scope.filter());
    } catch (ExitingReaderException e) {
      cut = e;
    }
    return keep(widening.result());
  }

  private Neighbours keep(Neighbours found) {
    found.hits().forEach(hit -> hits.set(hit.doc()));
    neighbours = found;
    return found;
  }

  /** The greatest there is: every other condition must come first. */
  @Override
  public long cost() {
    return Long.MAX_VALUE;
  }

  @Override
  void prepare(Scope ignored) throws IOException {
    neighbours();
  }

  @Override
  synchronized FixedBitSet possible(boolean partial) throws IOException {
    neighbours();
    if (cut != null && !partial) {
      throw cut;
    }
    return hits;
  }

  @Override
  boolean matches(int doc) {
    return true;
  }

  @Override
  float score(int doc) throws IOException {
    return distances.score(doc);
  }

  @Override
  Explanation explainHit(int doc) throws IOException {
    return distances.explain(doc, "among the nearest " + topK);
  }

  @Override
  String explainMiss() {
    return "field " + distances.measure.field() + " has no graph among the nearest " + topK;
  }
}
