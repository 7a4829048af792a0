package io.github.solrged.lucene.search;

import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.encoding.GraphValues;
import io.github.solrged.lucene.features.SubgraphFeatures;
import io.github.solrged.subgraph.search.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** The documents that contain a pattern, lie within it, or equal it. */
public final class SubgraphSearch extends FilteringSearch<SubgraphWorker> {
  /** The names of the stages in reports: indexed features, a bounded first try, the full search. */
  public static final List<String> STAGES = List.of("features", "firstTry", "lad");

  private static final int FIRST_TRY = 1;
  private static final int LAD = 2;

  /** A hard pair starts again with this many times the allowance, so little work is repeated. */
  private static final int ALLOWANCE_GROWTH = 8;

  private static final int FIRST_ALLOWANCE = 16;

  private final IndexSearcher searcher;
  private final SubgraphPattern pattern;
  private final PackedGraph query;
  private final WorkerPool<SubgraphWorker> workers;

  private SubgraphSearch(
      IndexSearcher searcher,
      SubgraphPattern pattern,
      PackedGraph query,
      SearchLimits limits,
      SearchStats stats,
      WorkerPool<SubgraphWorker> workers) {
    super(searcher, limits, stats, workers);
    this.searcher = searcher;
    this.pattern = pattern;
    this.query = query;
    this.workers = workers;
  }

  public static SubgraphSearch of(
      IndexSearcher searcher, SubgraphPattern pattern, SearchLimits limits, SearchStats stats) {
    PackedGraph query = PackedGraph.of(pattern.query());
    WorkerPool<SubgraphWorker> workers =
        new WorkerPool<>(
            searcher,
            limits,
            stats,
            () ->
                new SubgraphWorker(
                    new GraphCursor(searcher.getIndexReader(), pattern.field()),
                    pattern,
                    query,
                    limits));
    return new SubgraphSearch(searcher, pattern, query, limits, stats, workers);
  }

  /**
   * Up to {@code limit} embeddings, each from the query's vertex ids to the document's; or null if
   * the document has no graph.
   */
  public @Nullable List<Map<String, String>> embeddings(int doc, int limit) throws IOException {
    return workers.alone(
        worker -> {
          GraphValues values = worker.graphs.find(doc);
          if (values == null) {
            return null;
          }
          Graph graph = values.graph();
          List<Map<String, String>> named = new ArrayList<>();
          for (int[] mapping : worker.matcher.embeddings(PackedGraph.of(graph), limit)) {
            named.add(byIds(mapping, graph));
          }
          return named;
        });
  }

  private Map<String, String> byIds(int[] mapping, Graph doc) {
    Map<String, String> ids = new LinkedHashMap<>();
    for (int vertex = 0; vertex < mapping.length; vertex++) {
      if (mapping[vertex] >= 0) {
        ids.put(pattern.query().vertexId(vertex), doc.vertexId(mapping[vertex]));
      }
    }
    return ids;
  }

  @Override
  Candidates.Source candidates() throws IOException {
    return Candidates.matching(
        searcher, SubgraphFeatures.screen(pattern.field(), query, pattern.mode()));
  }

  @Override
  int costPerCandidate() {
    return 2;
  }

  @Override
  void decide(SubgraphWorker worker, int[] docs, int count, Job.Backlog<SubgraphWorker> backlog)
      throws IOException {
    long start = System.nanoTime();
    for (int at = 0; at < count; at++) {
      Verdict verdict = worker.matcher.tryQuickly(worker.graphs.at(docs[at]).packed());
      if (verdict == Verdict.UNDECIDED) {
        backlog.defer(attempt(docs[at], FIRST_ALLOWANCE), 1);
      } else {
        worker.decided(docs[at], FIRST_TRY, verdict == Verdict.MATCH);
      }
    }
    worker.stats.spent(FIRST_TRY, System.nanoTime() - start);
  }

  private static Job.Slices<SubgraphWorker> attempt(int doc, long checkpoints) {
    return (worker, backlog) -> {
      long start = System.nanoTime();
      Optional<Boolean> matches =
          worker.attempt(worker.graphs.at(doc).packed(), checkpoints, backlog);
      worker.stats.spent(LAD, System.nanoTime() - start);
      if (matches.isPresent()) {
        worker.decided(doc, LAD, matches.get());
      } else {
        backlog.defer(attempt(doc, checkpoints * ALLOWANCE_GROWTH), 1);
      }
      return 0;
    };
  }

  @Override
  float score(int doc) {
    return 1;
  }

  @Override
  Explanation explainHit(int doc) {
    return Explanation.match(1f, "field " + pattern.field() + " has a graph that " + relation());
  }

  @Override
  String explainMiss() {
    return "field " + pattern.field() + " has no graph that " + relation();
  }

  private String relation() {
    String kind = pattern.induced() ? "an induced subgraph" : "a subgraph";
    return switch (pattern.mode()) {
      case CONTAINS -> "has the query as " + kind;
      case WITHIN -> "is " + kind + " of the query";
      case EQUALS -> "is isomorphic to the query";
    };
  }
}
