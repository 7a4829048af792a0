package io.github.solrged.solr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.Hits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/**
 * Searches that cannot finish. The first document is a pair that no solver decides in hours, and
 * the others are easy hits.
 */
public class CutSearchTest {
  @ClassRule
  public static final TestCore CORE =
      new TestCore(schema -> schema, config -> config.replace(">60000<", ">200<"));

  @Rule public final Timeout hang = Timeout.seconds(120);

  private static final int SIZE = 70;
  private static final String QUERY = random(1, SIZE, 2 * SIZE, vertex -> "v" + vertex);
  private static final String NEAR = "{!ged tau=" + (SIZE + 70) + " v=$g}";
  private static final String GRAPH = "g=" + QUERY;
  private static final String CLIQUE = "p=" + random(0, 50, 50 * 49 / 2, vertex -> "");

  /** A busy machine does not use this up, so the easy pairs are sure to have their turn. */
  private static final String METERED = "cpuAllowed=800";

  /** Lifts the default limit, which cpuAllowed leaves in force. */
  private static final String PATIENT = "timeAllowed=100000";

  private static final List<String> EASY = List.of("easy1", "easy2");

  @BeforeClass
  public static void index() {
    String hard = random(2, SIZE, 2 * SIZE, vertex -> "other");
    String dense = random(3, 200, 17_900, vertex -> "");
    List<Map<String, String>> docs = new ArrayList<>();
    docs.add(Map.of("id", "hard", "name", "hard", "graph", hard, "dense_graph", dense));
    for (String id : EASY) {
      docs.add(
          Map.of("id", id, "name", "easy", "graph", QUERY, "dense_graph", CLIQUE.substring(2)));
    }
    CORE.http().add(docs);
    CORE.http().commit();
    // Loads and warms the code, so that the easy pairs take a small part of the limit.
    for (int round = 0; round < 3; round++) {
      assertThat(withFacetsAndPaths("fq=name:easy", "rows=10").findValues("edits")).hasSize(2);
      assertThat(CORE.ids("q={!subgraph f=dense_graph v=$p}", CLIQUE, "fq=name:easy", PATIENT))
          .hasSize(2);
    }
  }

  private static String random(long seed, int vertices, int edges, IntFunction<String> label) {
    Random random = new Random(seed);
    Graph.Builder graph = Graph.builder(false);
    for (int vertex = 0; vertex < vertices; vertex++) {
      graph.addVertex("" + vertex, label.apply(vertex));
    }
    for (Set<Integer> taken = new HashSet<>(); taken.size() < edges; ) {
      int from = random.nextInt(vertices);
      int to = random.nextInt(vertices);
      if (from < to && taken.add(from * vertices + to)) {
        graph.addEdge("" + from, "" + to, "");
      }
    }
    return NodeLinkWriter.write(graph.build());
  }

  private static JsonNode withFacetsAndPaths(String filter, String option) {
    return CORE.select(
        "q=" + NEAR,
        GRAPH,
        filter,
        option,
        PATIENT,
        "fl=id,[ged]",
        "facet=true",
        "facet.field=name",
        "debug=timing");
  }

  private static List<String> cut(String... parameters) {
    JsonNode reply = CORE.select(parameters);
    assertThat(Hits.isPartial(reply)).as("partialResults").isTrue();
    return Hits.ids(reply);
  }

  /** A cached result would come back unflagged. */
  private static List<String> cutTwice(String... parameters) {
    cut(parameters);
    return cut(parameters);
  }

  @Test
  public void theDefaultLimitCutsAndCachesNothing() {
    assertThat(cutTwice("q=" + NEAR, GRAPH)).isSubsetOf(EASY);
    assertThat(cutTwice("q=*:*", "fq=" + NEAR, GRAPH)).isSubsetOf(EASY);
    long cuts = CORE.metric("ged.cuts");
    assertThat(CORE.select("q=" + NEAR, GRAPH).at("/responseHeader/partialResultsDetails").asText())
        .contains("the default limit of 200 ms");
    assertThat(CORE.metric("ged.cuts")).isEqualTo(cuts + 1);
  }

  @Test
  public void aHardPairDoesNotStarveTheEasyOnes() {
    assertThat(cut("q=*:*", "fq=" + NEAR, GRAPH, METERED, PATIENT)).isEqualTo(EASY);
    assertThat(cutTwice("q=+name:* +" + NEAR, GRAPH, METERED, PATIENT)).isEqualTo(EASY);
  }

  @Test
  public void aCutResultStillHasItsFacetsAndPaths() {
    JsonNode reply = withFacetsAndPaths("fq=name:*", METERED);
    assertThat(reply.at("/responseHeader/partialResultsDetails").asText()).contains("cpuAllowed");
    assertThat(reply.findValues("edits")).hasSize(2);
    assertThat(reply.at("/facet_counts/facet_fields/name").toString()).startsWith("[\"easy\",2");
    assertThat(reply.at("/debug/ged/undecided").asInt()).isEqualTo(1);
  }

  @Test
  public void aCachedFilterIsNotLeftIncomplete() {
    assertThat(cutTwice("q=*:*", "fq={!bool filter=$p}", "p=" + NEAR, GRAPH)).isSubsetOf(EASY);
  }

  @Test
  public void anUndecidedDocumentNeverPassesANegation() {
    assertThat(cutTwice("q=*:* -" + NEAR, GRAPH)).isEmpty();
  }

  @Test
  public void aCutTopKHoldsOnlyDocumentsProvedToBeAmongTheNearest() {
    assertThat(cut("q={!ged topK=3 v=$g}", GRAPH, METERED, PATIENT)).isEqualTo(EASY);
  }

  @Test
  public void aHardPatternDoesNotStarveTheEasyDocuments() {
    assertThat(cut("q={!subgraph f=dense_graph v=$p}", CLIQUE, METERED, PATIENT)).isEqualTo(EASY);
  }

  @Test
  public void aDistanceThatTimeRanOutForIsLeftOutAndFlagged() {
    JsonNode reply =
        CORE.select(
            "q=*:*", "fl=id,d:ged($p),[ged q=$p]", "p={!ged v=$g}", GRAPH, METERED, PATIENT);
    assertThat(Hits.isPartial(reply)).isTrue();
    assertThat(Hits.ids(reply)).hasSize(3);
    assertThat(reply.findValues("d")).map(JsonNode::asInt).containsExactly(0, 0);
  }

  @Test
  public void timeAllowedReplacesTheDefault() {
    JsonNode reply = CORE.select("q=" + NEAR, GRAPH, "timeAllowed=500");
    assertThat(Hits.isPartial(reply)).isTrue();
    assertThat(reply.at("/responseHeader/partialResultsDetails").asText())
        .doesNotContain("default");
    assertThat(Hits.ids(reply)).isSubsetOf(EASY);
  }

  @Test
  public void partialResultsCanBeDeclined() {
    JsonNode reply = CORE.select("q=" + NEAR, GRAPH, "partialResults=false", METERED, PATIENT);
    assertThat(reply.at("/responseHeader/partialResults").asText()).isEqualTo("omitted");
    assertThat(Hits.ids(reply)).isEmpty();
  }

  @Test
  public void cancellingStopsTheSolver() {
    for (String main : List.of(NEAR, "*:*")) {
      CompletableFuture<JsonNode> search =
          CompletableFuture.supplyAsync(
              () ->
                  CORE.select(
                      "q=" + main,
                      "fq=" + NEAR,
                      GRAPH,
                      "timeAllowed=600000",
                      "canCancel=true",
                      "queryUUID=endless"));
      while (!search.isDone()) {
        // Outside SolrCloud, Solr fails to cancel unless there is a shards parameter.
        CORE.http().request("/tasks/cancel", List.of("queryUUID=endless", "shards="));
      }
      assertThat(Hits.isPartial(search.join())).isTrue();
    }
  }

  @Test
  public void anExportFailsRatherThanPassForComplete() {
    List<String> export = List.of("q=" + NEAR, GRAPH, "fl=id", "sort=id asc");
    assertThat(TestCore.refusalOf(() -> CORE.http().request("/export", export)))
        .contains("nothing was exported");
  }

  @Test
  public void aCutDeletionFailsAndLeavesTheIndexWhole() {
    String query = NEAR.replace(" v=$g", "") + QUERY;
    assertThat(TestCore.refusalOf(() -> CORE.http().deleteByQuery(query)))
        .contains("nothing was deleted");
    CORE.http().add(List.of(Map.of("id", "uncommitted", "small_graph", "CCO")));
    CORE.http()
        .postJson(
            "/update?timeAllowed=100000",
            Map.of("delete", Map.of("query", "{!ged f=small_graph tau=1}CCN")));
    CORE.http().commit();
    assertThat(CORE.ids("q=*:*")).containsExactly("hard", "easy1", "easy2");
  }

  @Test
  public void aDeletionRefusesWhatItWouldChangeTheMeaningOf() {
    Map.of(
            "{!ged topK=1}CCO", "neither doc nor topK",
            "{!subgraph doc=easy1}", "neither doc nor topK",
            "{!frange u=1}ged({!ged v=CCO})", "does not take ged()")
        .forEach(
            (query, cause) ->
                assertThat(TestCore.refusalOf(() -> CORE.http().deleteByQuery(query)))
                    .contains(cause));
  }
}
