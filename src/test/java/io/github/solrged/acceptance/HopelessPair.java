package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.graph.Graph;
import io.github.solrged.solr.GedQParserPlugin;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A search that only a limit can end. Two random regular graphs look alike to every bound, and
 * proving that they are over 40 edits apart is out of any solver's reach.
 */
final class HopelessPair {
  /** Far above the limits asked for and far below the default one, so that it tells them apart. */
  private static final int PROMPT_MILLIS = 20_000;

  private static final String FIELD = "hard_graph";
  private static final String GED = "{!ged f=" + FIELD + " tau=40 v=$g}";

  private final SolrHttp solr;
  private final String query;

  /** Adds the hopeless document, and after it one that equals the query. */
  HopelessPair(SolrHttp solr) {
    this.solr = solr;
    Random random = new Random(1);
    query = NodeLink.of(regularGraph(random));
    solr.add(
        List.of(
            Map.of("id", "hopeless", FIELD, NodeLink.of(regularGraph(random))),
            Map.of("id", "itself", FIELD, query)));
    solr.commit();
  }

  void expectLimitsToLeaveTheEasyHit() {
    for (String limit : List.of("timeAllowed=", "cpuAllowed=")) {
      expectOnlyTheEasyHit(List.of("q=" + GED, "g=" + query), limit);
      expectOnlyTheEasyHit(List.of("q=id:*", "fq=" + GED, "g=" + query), limit);
    }
    expectOnlyTheEasyHit(
        List.of("q=" + GED.replace("tau=40", "topK=2"), "g=" + query), "timeAllowed=");
  }

  /** Solr passes no limit on to the other shards of an update, so this lowers the default one. */
  void expectACutDeleteToFail() {
    Map<String, Object> parser =
        Map.of("name", "ged", "class", GedQParserPlugin.class.getName(), "defaultTimeAllowed", 300);
    solr.postJson("/config", Map.of("update-queryparser", parser));
    String delete = GED.replace("$g", "'" + query + "'");
    assertThatThrownBy(() -> solr.deleteByQuery(delete))
        .isInstanceOfSatisfying(
            SolrHttp.Refusal.class, refusal -> assertThat(refusal.status()).isEqualTo(400));
    solr.postJson("/config", Map.of("delete-queryparser", "ged"));
    solr.commit();
    assertThat(solr.count("id:hopeless")).isOne();
  }

  void remove() {
    solr.delete(List.of("hopeless", "itself"));
    solr.commit();
  }

  /** Searches with a limit, and checks that the search ends and frees its threads. */
  static JsonNode limited(SolrHttp solr, List<String> search, String limit) {
    List<String> parameters = new ArrayList<>(search);
    parameters.add(limit);
    JsonNode reply = solr.request("/select", parameters);
    assertThat(reply.requiredAt("/responseHeader/QTime").asInt()).isLessThan(PROMPT_MILLIS);
    JsonNode threads = solr.sibling("admin").request("/info/threads", List.of());
    assertThat(threads.findValues("stackTrace"))
        .isNotEmpty()
        .as("threads left in the solver")
        .noneMatch(stack -> stack.toString().contains("io.github.solrged.distance"));
    return reply;
  }

  /** The limit grows until the easy hit is in, so that the machine's speed plays no part. */
  private void expectOnlyTheEasyHit(List<String> search, String limit) {
    List<String> hits = List.of();
    for (int millis = 200; hits.isEmpty() && millis < PROMPT_MILLIS / 2; millis *= 2) {
      JsonNode reply = limited(solr, search, limit + millis);
      assertThat(Hits.isPartial(reply)).as("%s, %s is flagged", search.get(0), limit).isTrue();
      hits = Hits.ids(reply);
    }
    assertThat(hits).as("%s, %s", search.get(0), limit).containsExactly("itself");
  }

  /** Two random cycles through the same 80 vertices, which share no edge. */
  private static Graph regularGraph(Random random) {
    List<String> ids = new ArrayList<>(IntStream.range(0, 80).mapToObj(String::valueOf).toList());
    while (true) {
      Graph.Builder graph = Graph.builder(false);
      ids.forEach(id -> graph.addVertex(id, "C"));
      Set<Set<String>> edges = new HashSet<>();
      for (int cycle = 0; cycle < 2; cycle++) {
        Collections.shuffle(ids, random);
        for (int at = 0; at < ids.size(); at++) {
          String next = ids.get((at + 1) % ids.size());
          if (edges.add(Set.of(ids.get(at), next))) {
            graph.addEdge(ids.get(at), next, "1");
          }
        }
      }
      if (graph.edgeCount() == 2 * ids.size()) {
        return graph.build();
      }
    }
  }
}
