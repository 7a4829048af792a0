package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cost.Costs;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SolrHttp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Random unlabelled graphs, whose distances from one another no solver can prove in hours. */
final class HardNeighbours {
  private static final String FIELD = "tangle_graph";
  private static final int COUNT = 12;
  private static final int WANTED = 4;
  private static final int MOST_MILLIS = 20_000;

  private final SolrHttp solr;
  private final Map<String, Graph> graphs = new HashMap<>();

  HardNeighbours(SolrHttp solr) {
    this.solr = solr;
    Random random = new Random(1);
    for (int number = 0; number < COUNT; number++) {
      graphs.put("tangle" + number, RandomGraphs.unlabelled(random, 50, 120));
    }
    solr.add(
        graphs.entrySet().stream()
            .map(one -> Map.of("id", one.getKey(), FIELD, NodeLink.of(one.getValue())))
            .toList());
    solr.commit();
  }

  void expectTheBestSoFar(String handler) {
    assertThat(Hits.ids(search(handler, "", 500))).isSubsetOf("tangle0");
    // The limit grows until every place is filled, so that the machine's speed plays no part.
    JsonNode reply = search(handler, "approximate=true", 500);
    for (int millis = 1000; Hits.ids(reply).size() < WANTED && millis < MOST_MILLIS; millis *= 2) {
      reply = search(handler, "approximate=true", millis);
    }
    assertThat(Hits.ids(reply)).hasSize(WANTED).startsWith("tangle0").doesNotContain("tangle1");
    assertThat(Hits.documents(reply)).map(Hits::distance).isSorted();
    for (JsonNode hit : Hits.documents(reply)) {
      JsonNode path = hit.required("path");
      EditPaths.replay(
          path, graphs.get("tangle0"), graphs.get(Hits.id(hit)), Costs.unit(), Hits.distance(hit));
      int distance = path.required("distance").asInt();
      assertThat(path.required("lowerBound").asInt()).isBetween(0, Math.max(0, distance - 1));
      assertThat(hit.required("score").floatValue()).isEqualTo((float) (1 / (1.0 + distance)));
    }
    double last = Hits.documents(reply).get(WANTED - 1).required("dist").asDouble();
    assertThat(reply.requiredAt("/nearest/leftOutLowerBound").asDouble())
        .isNotNegative()
        .isLessThan(last);
  }

  private JsonNode search(String handler, String option, int millis) {
    JsonNode reply =
        solr.request(
            handler,
            List.of(
                "q={!ged f=%s topK=%d doc=tangle0 %s}".formatted(FIELD, WANTED, option),
                "fq=-id:tangle1",
                "fl=id,score,dist:ged(),path:[ged]",
                "timeAllowed=" + millis));
    assertThat(Hits.isPartial(reply)).isTrue();
    return reply;
  }
}
