package io.github.solrged.solr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.cost.Costs;
import io.github.solrged.format.GraphReader;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
import io.github.solrged.release.ReleasedHome;
import io.github.solrged.subgraph.EmbeddingOracle;
import io.github.solrged.subgraph.SubgraphMode;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.RandomLabels;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.ClassRule;
import org.junit.Test;

/** Multigraph fields, the size functions and labels that are numbers, through the configset. */
public class OtherGraphsTest {
  @ClassRule public static final TestCore CORE = new TestCore();

  @Test
  public void multigraphFieldsAnswerAsBruteForceDoes() {
    Random random = new Random(41);
    for (boolean directed : new boolean[] {false, true}) {
      String field = directed ? "calls_multidigraph" : "roads_multigraph";
      Map<String, Graph> docs = new HashMap<>();
      for (int doc = 0; doc < 150; doc++) {
        docs.put(field + doc, multigraph(random, directed, 5));
      }
      CORE.http()
          .add(
              docs.keySet().stream()
                  .map(id -> Map.of("id", id, field, NodeLinkWriter.write(docs.get(id))))
                  .toList());
      CORE.http().commit();
      for (int round = 0; round < 8; round++) {
        checkDistances(field, docs, multigraph(random, directed, 5));
        checkSubgraphs(field, docs, multigraph(random, directed, 3));
        String id = field + round;
        assertThat(CORE.ids("q={!ged f=" + field + " tau=0 doc=" + id + "}", "rows=999"))
            .contains(id);
        assertThat(CORE.first("q=id:" + id, "fl=n:edgeCount(" + field + ")").required("n").asInt())
            .isEqualTo(docs.get(id).edgeCount());
      }
    }
  }

  @Test
  public void otherFieldsRefuseParallelEdgesAndNameTheOption() {
    String twice = "t # g\nv 0 a\nv 1 b\ne 0 1 x\ne 0 1 x\n";
    assertThat(
            TestCore.refusalOf(() -> CORE.http().add(List.of(Map.of("id", "x", "graph", twice)))))
        .contains("is repeated", "multigraph");
    CORE.http().add(List.of(Map.of("id", "twice", "text_multigraph", twice)));
    CORE.http().commit();
    assertThat(CORE.ids("q={!frange l=2 u=2}edgeCount(text_multigraph)")).containsExactly("twice");
  }

  @Test
  public void theSizeFunctionsAreExactAndServeAsFiltersAndSorts() {
    CORE.http()
        .add(
            List.of(
                Map.of("id", "ethanol", "size_graph", "CCO"),
                Map.of("id", "chain", "size_graph", "C".repeat(300)),
                Map.of("id", "ring", "size_graph", "C1" + "C".repeat(298) + "C1"),
                Map.of("id", "none")));
    CORE.http().commit();
    assertThat(
            CORE.first(
                "q=id:chain", "fl=v:vertexCount(size_graph),e:edgeCount($f)", "f=size_graph"))
        .hasToString("{\"v\":300,\"e\":299}");
    assertThat(CORE.first("q=id:none", "fl=id,v:vertexCount(size_graph)").has("v")).isFalse();
    assertThat(CORE.ids("q={!frange u=299}vertexCount(size_graph)")).containsExactly("ethanol");
    assertThat(CORE.ids("q={!frange u=299}edgeCount(size_graph)"))
        .containsExactly("ethanol", "chain");
    assertThat(CORE.ids("q=size_graph:*", "sort=edgeCount(size_graph) desc"))
        .containsExactly("ring", "chain", "ethanol");
    assertThat(
            CORE.first(
                    "q={!ged f=size_graph tau=2}CC",
                    "fl=d:div(ged(),sum(2,vertexCount(size_graph)))")
                .required("d")
                .asDouble())
        .isEqualTo(0.4);
    for (String function : List.of("vertexCount(id)", "edgeCount(absent)", "edgeCount()")) {
      assertThat(CORE.refusal("q=*:*", "fl=" + function))
          .contains("name of an indexed graph field");
    }
  }

  @Test
  public void andTheyReadAVersion1Index() throws IOException {
    try (LocalSolr server = LocalSolr.start(ReleasedHome.copyTo(CORE.newFolder().toPath()), 0, 1)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      String parser = EdgeCountValueSourceParser.class.getName();
      solr.postJson(
          "/config", Map.of("add-valuesourceparser", Map.of("name", "edgeCount", "class", parser)));
      List<JsonNode> hits = Hits.documents(solr.select("q=graph:*", "fl=graph,n:edgeCount(graph)"));
      assertThat(hits).isNotEmpty();
      for (JsonNode hit : hits) {
        Graph graph = GraphReader.undirected().read(hit.required("graph").asText());
        assertThat(hit.required("n").asInt()).isEqualTo(graph.edgeCount());
      }
    }
  }

  @Test
  public void aLabelThatIsNotANumberIsA400ThatNamesTheDocument() {
    String point = "t # g\nv 0 %s\n";
    CORE.http()
        .add(
            List.of(
                Map.of("id", "good", "points_graph", point.formatted("1:2")),
                Map.of("id", "broken", "points_graph", point.formatted("1:north"))));
    CORE.http().commit();
    for (String limit : List.of("tau=5", "topK=2")) {
      String query = "q={!ged f=points_graph costs=letter " + limit + " v=$g}";
      assertThat(CORE.refusal(query, "g=" + point.formatted("0:0")))
          .contains("broken", "'1:north'");
      assertThat(CORE.refusal(query, "g=" + point.formatted("0:east")))
          .contains("'0:east'")
          .doesNotContain("good", "broken");
      assertThat(CORE.ids(query, "g=" + point.formatted("0:0"), "fq=id:good"))
          .containsExactly("good");
    }
  }

  private static void checkDistances(String field, Map<String, Graph> docs, Graph query) {
    Map<String, BigDecimal> distances = new HashMap<>();
    docs.forEach((id, doc) -> distances.put(id, BruteForce.distance(query, doc, Costs.chem())));
    List<BigDecimal> nearest = distances.values().stream().sorted().limit(15).toList();
    BigDecimal tau = nearest.get(14);
    String graph = "g=" + NodeLinkWriter.write(query);
    String ged = "q={!ged f=" + field + " costs=chem %s v=$g}";
    assertThat(CORE.ids(ged.formatted("tau=" + tau), graph, "rows=999"))
        .containsExactlyInAnyOrderElementsOf(
            docs.keySet().stream().filter(id -> distances.get(id).compareTo(tau) <= 0).toList());
    List<JsonNode> hits =
        Hits.documents(CORE.select(ged.formatted("topK=15"), graph, "rows=15", "fl=id,path:[ged]"));
    assertThat(hits).map(hit -> distances.get(Hits.id(hit))).isEqualTo(nearest);
    for (JsonNode hit : hits) {
      Map<?, ?> path = new ObjectMapper().convertValue(hit.required("path"), Map.class);
      Graph doc = docs.get(Hits.id(hit));
      EditPathChecker.check(query, doc, Costs.chem(), path);
      for (JsonNode edit : hit.requiredAt("/path/edits")) {
        if (edit.path("doc").size() == 2 && doc.hasParallelEdges()) {
          assertThat(doc.edgeLabel(edit.required("docEdge").asInt()))
              .isEqualTo(edit.required("to").asText());
        }
      }
      assertThat(hit.requiredAt("/path/distance").decimalValue())
          .isEqualByComparingTo(distances.get(Hits.id(hit)));
    }
  }

  private static void checkSubgraphs(String field, Map<String, Graph> docs, Graph query) {
    for (SubgraphMode mode : SubgraphMode.values()) {
      for (boolean induced : new boolean[] {false, true}) {
        String options =
            "f=%s mode=%s induced=%s"
                .formatted(field, mode.name().toLowerCase(Locale.ROOT), induced);
        assertThat(
                CORE.ids(
                    "q={!subgraph " + options + " v=$g}",
                    "g=" + NodeLinkWriter.write(query),
                    "rows=999"))
            .containsExactlyInAnyOrderElementsOf(
                docs.keySet().stream()
                    .filter(
                        id ->
                            !new EmbeddingOracle(query, docs.get(id), mode, induced)
                                .all()
                                .isEmpty())
                    .toList());
      }
    }
  }

  private static Graph multigraph(Random random, boolean directed, int maxVertices) {
    return RandomLabels.withParallelEdges(
        random, RandomGraphs.graph(random, directed, maxVertices));
  }
}
