package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.Goal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Of the documents that match a filter, the k that are nearest to the query. */
public final class NearestSearch extends Search {
  private final Distances distances;
  private final int topK;
  private final long tau;
  private final @Nullable Query filter;
  private final FixedBitSet hits;
  private @Nullable Neighbours neighbours;
  private @Nullable ExitingReaderException cut;

  /** {@code tau} is in millionths, or {@code Pipeline.NO_LIMIT}. */
  public NearestSearch(Distances distances, int topK, long tau, @Nullable Query filter) {
    this.distances = distances;
    this.topK = topK;
    this.tau = tau;
    this.filter = filter;
    hits = new FixedBitSet(distances.searcher.getIndexReader().maxDoc());
  }

  /**
   * Takes this index's share of a larger collection's nearest, in place of searching. Each is
   * solved again, and kept only if it has the distance that is claimed.
   *
   * @return whether all were kept
   */
  public synchronized boolean confirm(List<Neighbours.Hit> claimed) throws IOException {
    Map<Integer, Long> claims = new HashMap<>();
    claimed.stream().limit(topK).forEach(hit -> claims.put(hit.doc(), hit.distance()));
    List<Neighbours.Hit> kept = Collections.synchronizedList(new ArrayList<>());
    Distances.Listener listener =
        (worker, doc, matches, distance) -> {
          Neighbours.Hit hit = new Neighbours.Hit(doc, distance);
          if (matches && Long.valueOf(distance).equals(claims.get(doc))) {
            kept.add(hit);
          }
        };
    try {
      distances.workers.run(
          DocQueue.of(claims.keySet().stream().mapToInt(doc -> doc).sorted().toArray()),
          (worker, docs, count, backlog) -> {
            for (int at = 0; at < count; at++) {
              long limit = Math.min(tau, claims.getOrDefault(docs[at], 0L));
              if (worker.graphs.find(docs[at]) != null) {
                distances.decide(worker, docs[at], Goal.DISTANCE, () -> limit, backlog, listener);
              }
            }
          });
    } catch (ExitingReaderException e) {
      cut = e;
    }
    return keep(new Neighbours(kept, Neighbours.COMPLETE)).hits().size() == claimed.size();
  }

  /** Says that the hits are not all that were asked for. */
  public synchronized void markCut(ExitingReaderException reason) {
    cut = reason;
  }

  /** Searches on the first call. A cut is not thrown, but shows in the frontier. */
  public synchronized Neighbours neighbours() throws IOException {
    if (neighbours != null) {
      return neighbours;
    }
    RadiusWidening widening = new RadiusWidening(distances, topK, tau);
    try {
      widening.run(filter);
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
  public void prepare(@Nullable Query ignored) throws IOException {
    neighbours();
  }

  @Override
  public synchronized boolean isCut() {
    return cut != null;
  }

  @Override
  public FixedBitSet hits() throws IOException {
    neighbours();
    return hits;
  }

  @Override
  synchronized FixedBitSet possible() throws IOException {
    neighbours();
    if (cut != null) {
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
