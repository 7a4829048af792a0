package io.github.solrged.acceptance;

import static io.github.solrged.testing.ExpectedTable.PROTEIN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A limit ends a search, and what the search returns is flagged, true and not cached. */
public class TimeLimitTest {
  /** Far above the limits asked for and far below the default one, so that it tells them apart. */
  private static final int PROMPT_MILLIS = 15_000;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private LocalSolr server;
  private SolrHttp solr;

  @Before
  public void start() throws IOException {
    server = LocalSolr.start(folder.newFolder().toPath(), 0, 2);
    solr = new SolrHttp(server.coreUrl());
  }

  @After
  public void stop() {
    server.close();
  }

  /** The shorter limits make sure of a cut, even if 500 ms should one day be enough. */
  @Test
  public void theHardestProteinQueryIsCutAndARepeatWithoutTheLimitIsComplete() {
    Map<String, String> proteins = DataSets.texts("prot");
    solr.load(proteins);
    Set<String> expected = PROTEIN.hits("enzyme_325", PROTEIN.tau(40));
    List<String> search =
        List.of(
            "q=*:*",
            "fq={!ged costs=protein tau=335 v=$g}",
            "g=" + proteins.get("enzyme_325"),
            "fl=id",
            "rows=600");
    int cuts = 0;
    for (int millis : List.of(2, 20, 100, 500)) {
      JsonNode reply = limited(search, "timeAllowed=" + millis);
      if (Hits.isPartial(reply)) {
        assertThat(Hits.ids(reply)).isSubsetOf(expected);
        cuts++;
      } else {
        Hits.check("an unflagged result", reply, expected);
      }
    }
    assertThat(cuts).isPositive();
    Hits.check("the repeat", solr.request("/select", search), expected);
  }

  /**
   * Two random regular graphs look alike to every bound, and are far apart. Proving that they are
   * over 40 edits apart is out of any solver's reach.
   */
  @Test
  public void aHopelessPairIsAbandonedAndStarvesNoEasyHit() {
    Random random = new Random(1);
    String query = NodeLink.of(regularGraph(random));
    solr.load(Map.of("hopeless", NodeLink.of(regularGraph(random))));
    solr.load(Map.of("itself", query, "far", "CCO"));
    for (String limit : List.of("timeAllowed=", "cpuAllowed=")) {
      expectOnlyTheEasyHit(List.of("q={!ged tau=40 v=$g}", "g=" + query), limit);
      expectOnlyTheEasyHit(List.of("q=id:*", "fq={!ged tau=40 v=$g}", "g=" + query), limit);
    }
  }

  /** The limit grows until the easy hit is in, so that the machine's speed plays no part. */
  private void expectOnlyTheEasyHit(List<String> search, String limit) {
    List<String> hits = List.of();
    for (int millis = 200; hits.isEmpty() && millis < PROMPT_MILLIS / 2; millis *= 2) {
      JsonNode reply = limited(search, limit + millis);
      assertThat(Hits.isPartial(reply)).as("%s, %s is flagged", search.get(0), limit).isTrue();
      hits = Hits.ids(reply);
    }
    assertThat(hits).as("%s, %s", search.get(0), limit).containsExactly("itself");
  }

  private JsonNode limited(List<String> search, String limit) {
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
