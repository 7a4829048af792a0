package io.github.solrged.lucene.search;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;

/** Where searches run: on one searcher, under one set of limits, counting their work together. */
public final class SearchContext {
  final IndexSearcher searcher;
  final SearchLimits limits;
  final SearchStats stats;
  private final Map<List<Object>, Distances> distances = new HashMap<>();

  public SearchContext(IndexSearcher searcher, SearchLimits limits, SearchStats stats) {
    this.searcher = searcher;
    this.limits = limits;
    this.stats = stats;
  }

  public IndexSearcher searcher() {
    return searcher;
  }

  /** A new search for the query. */
  public Search start(GraphQuery query) throws IOException {
    return query.newSearch(this);
  }

  /**
   * Queries that differ only in tau or topK share these, so none repeats another's proofs. An
   * approximate one has its own, as they may not be exact.
   */
  public synchronized Distances distances(GedParameters asked) {
    return distances.computeIfAbsent(
        List.of(asked.measure(), asked.approximate()),
        key -> new Distances(searcher, asked.measure(), limits, stats));
  }
}
