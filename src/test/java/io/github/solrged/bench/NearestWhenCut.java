package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.cost.Costs;
import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What one second gives on sets where the proof seldom ends. Every edit path is replayed. */
final class NearestWhenCut {
  private static final int TOP_K = 10;
  private static final int WARM_UP_QUERIES = 3;

  /** Most IMDB graphs are small cliques, which are easy. */
  private static final int LEAST_IMDB_VERTICES = 40;

  private static final ObjectMapper JSON = new ObjectMapper();

  private final MarkdownTable table =
      new MarkdownTable(
          "Set", "Queries", "Finished", "Distances proved", "Mean path", "Mean bound", "Mean gap");

  void measure(SolrHttp solr, String set, String field, long seed, int count) {
    GraphReader reader =
        field.endsWith("digraph") ? GraphReader.directed() : GraphReader.undirected();
    Map<String, Graph> graphs = new LinkedHashMap<>();
    PublishedSets.learning(set).forEach((id, text) -> graphs.put(id, reader.read(text)));
    List<String> ids = new ArrayList<>(graphs.keySet());
    ids.removeIf(id -> set.equals("imdb") && graphs.get(id).vertexCount() < LEAST_IMDB_VERTICES);
    Collections.shuffle(ids, new Random(seed));
    ids.subList(ids.size() - WARM_UP_QUERIES, ids.size()).forEach(id -> search(solr, field, id));
    List<String> queries = ids.subList(0, Math.min(count, ids.size()));
    int finished = 0;
    int proved = 0;
    double paths = 0;
    double bounds = 0;
    for (String query : queries) {
      JsonNode reply = search(solr, field, query);
      finished += Hits.isPartial(reply) ? 0 : 1;
      assertThat(Hits.documents(reply)).as("%s %s", set, query).hasSize(TOP_K);
      for (JsonNode hit : Hits.documents(reply)) {
        JsonNode path = hit.required("path");
        EditPathChecker.check(
            graphs.get(query),
            graphs.get(Hits.id(hit)),
            Costs.unit(),
            JSON.convertValue(path, Map.class));
        double distance = path.required("distance").asDouble();
        double bound = path.required("lowerBound").asDouble();
        assertThat(bound).as("%s %s", set, query).isBetween(0.0, distance);
        proved += bound == distance ? 1 : 0;
        paths += distance;
        bounds += bound;
      }
    }
    int hits = TOP_K * queries.size();
    table.row(
        set,
        queries.size(),
        finished,
        proved + " of " + hits,
        figure(paths / hits),
        figure(bounds / hits),
        figure((paths - bounds) / hits));
  }

  void print() {
    table.print("`topK=10 approximate=true` in 1 s. Each gave ten hits whose paths replay.");
  }

  private static JsonNode search(SolrHttp solr, String field, String id) {
    return solr.select(
        "q={!ged f=%s topK=%d approximate=true doc=%s}".formatted(field, TOP_K, id),
        "fl=id,path:[ged]",
        "timeAllowed=1000");
  }
}
