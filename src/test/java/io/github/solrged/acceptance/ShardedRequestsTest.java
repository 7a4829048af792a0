package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableMap;
import io.github.solrged.distance.dense.Kernels;
import io.github.solrged.solr.ExpiringComponent;
import io.github.solrged.solr.search.TimeLimit;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.Seeds;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What only a collection of several shards can get wrong. Each shard has a node of its own. */
public class ShardedRequestsTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static final String ALL = "rows=1000";

  /** Alcohols of 1 to 12 carbons. The one with n carbons is 2n - 2 edits from methanol. */
  private static final String NEAREST = "{!ged f=alcohol_graph topK=3}CO";

  private static Cluster cluster;
  private static Duel.Arena arena;
  private static SolrHttp alcohols;

  @BeforeClass
  public static void start() throws Exception {
    cluster = new Cluster(FOLDER.newFolder().toPath(), 1);
    arena = cluster.fill(Seeds.SEED);
    alcohols = cluster.create("alcohols", 2, 1);
    alcohols.postJson(
        "/config",
        ImmutableMap.of(
            "add-searchcomponent",
            Map.of("name", "expiring", "class", ExpiringComponent.class.getName()),
            "add-requesthandler",
            List.of(
                handler(
                    "/expiring", Map.of("last-components", List.of("expiring", "graphResults"))),
                handler("/other", Map.of()),
                handler(
                    "/guarded",
                    Map.of(
                        "appends",
                        Map.of("fq", "{!bool must=$shown}"),
                        "invariants",
                        Map.of("shown", "size_i:[5 TO *]", "fl", "id")))),
            "update-requesthandler",
            handler(
                "/select",
                Map.of("invariants", Map.of("fl", "id", "defType", "edismax", "fq", "id:none")))));
    alcohols.add(IntStream.rangeClosed(1, 12).mapToObj(size -> alcohol("c" + size, size)).toList());
    alcohols.commit();
  }

  @AfterClass
  public static void stop() throws Exception {
    cluster.shutDown();
  }

  private static Map<String, Object> handler(String name, Map<String, Object> settings) {
    Map<String, Object> handler =
        new HashMap<>(
            Map.of(
                "name",
                name,
                "class",
                "solr.SearchHandler",
                "first-components",
                List.of("graphSearch"),
                "last-components",
                List.of("graphResults")));
    handler.putAll(settings);
    return handler;
  }

  private static Map<String, Object> alcohol(String id, int size) {
    return Map.of("id", id, "alcohol_graph", "C".repeat(size) + "O", "size_i", size, "key_s", id);
  }

  private static JsonNode other(String... parameters) {
    return alcohols.request("/other", List.of(parameters));
  }

  private static String refusal(ThrowingCallable request) {
    SolrHttp.Refusal refusal = catchThrowableOfType(SolrHttp.Refusal.class, request);
    assertThat(refusal).as("a refusal").isNotNull();
    assertThat(refusal.status()).as(refusal.getMessage()).isEqualTo(400);
    return refusal.getMessage();
  }

  /** Leaves a search no time, whatever the machine's speed. */
  private static String spent() {
    return TimeLimit.STARTED + "=" + (System.currentTimeMillis() - 120_000);
  }

  @Test
  public void aRequestAnswersAsItsTwinWithListsOfIds() {
    GeneratedRequests.check(arena, 59_690);
  }

  @Test
  public void chemicalQueriesSpanTheShards() {
    for (int size = 1; size <= 12; size++) {
      String query = "q={!substructure f=alcohol_graph doc=c" + size + "}";
      assertThat(Hits.found(other(query))).isEqualTo(13 - size);
    }
    JsonNode reply = other("q={!smarts f=alcohol_graph}[OH]C[#1,C]", "fl=id,m:[subgraph]", ALL);
    assertThat(Hits.documents(reply))
        .hasSize(11)
        .allMatch(hit -> Hits.id(hit).equals("c" + hit.at("/m/mappings/0/0").asText()));
    assertThat(other("q={!smarts f=alcohol_graph}O[#1]").at("/responseHeader/warnings")).hasSize(1);
    assertThat(refusal(() -> other("q={!smarts f=alcohol_graph}[Q]"))).contains("character 2");
  }

  @Test
  public void docIsFoundOnAnyShardWhateverSelectIsSetTo() {
    for (int size = 1; size <= 12; size++) {
      assertThat(Hits.ids(other("q={!ged f=alcohol_graph tau=0 doc=c" + size + "}")))
          .containsExactly("c" + size);
    }
    assertThat(refusal(() -> other("q={!ged f=alcohol_graph tau=0 doc=c13}")))
        .contains("no document has the id");
  }

  @Test
  public void docObeysTheHandlersFiltersOnAnyShard() {
    for (int size = 1; size <= 12; size++) {
      List<String> request = List.of("q={!ged f=alcohol_graph tau=0 doc=c" + size + "}");
      if (size < 5) {
        assertThat(refusal(() -> alcohols.request("/guarded", request)))
            .contains("no document has the id");
      } else {
        assertThat(Hits.ids(alcohols.request("/guarded", request))).containsExactly("c" + size);
      }
    }
  }

  @Test
  public void aShardNamesNoDocumentThatItsHandlerHides() {
    assertThat(Hits.ids(alcohols.request("/guarded", List.of("q=" + NEAREST))))
        .containsExactlyInAnyOrder("c5", "c6", "c7");
    List<String> posing =
        List.of(
            "q=*:*",
            "distrib=false",
            "graph.nearest={!query v=$x}",
            "x=" + NEAREST.replace("3", "99"));
    assertThat(alcohols.request("/guarded", posing).toString())
        .contains("graphNearest")
        .doesNotContainPattern("\"c[1-4]\"");
    List<String> whole = new ArrayList<>(posing);
    whole.add("graph.nearest.whole=true");
    assertThat(refusal(() -> alcohols.request("/guarded", whole))).contains("filters hide");
  }

  @Test
  public void anAliasOverCollectionsThatShareAnIdHasTrueDistances() throws Exception {
    SolrHttp more = cluster.create("more", 1, 1);
    more.postJson("/config", Map.of("add-requesthandler", handler("/other", Map.of())));
    more.add(List.of(alcohol("c1", 20), alcohol("c2", 21)));
    more.commit();
    JsonNode reply =
        cluster
            .alias("both", "alcohols,more")
            .request("/other", List.of("q=" + NEAREST, "fl=id,dist:ged(),[ged]"));
    assertThat(Hits.isPartial(reply)).isFalse();
    assertThat(Hits.ids(reply)).containsExactly("c1", "c2", "c3");
    assertThat(reply.findValues("distance")).map(JsonNode::asInt).containsExactly(0, 2, 4);
  }

  @Test
  public void topKIsRefusedWhereEachShardWouldRankItsOwn() {
    String expression = "search(alcohols, q=\"%s\", fl=\"id\", sort=\"id asc\", qt=\"/export\")";
    JsonNode stream = alcohols.request("/stream", List.of("expr=" + expression.formatted(NEAREST)));
    assertThat(stream.findValuesAsText("id")).isEmpty();
    assertThat(stream.findValue("EXCEPTION").asText()).contains("topK would rank each shard");

    String threshold = NEAREST.replace("topK=3", "tau=4");
    stream = alcohols.request("/stream", List.of("expr=" + expression.formatted(threshold)));
    assertThat(stream.findValuesAsText("id")).containsExactly("c1", "c2", "c3");
  }

  @Test
  public void topKInAJoinAcrossCoresRanksAllOfTheOtherCollectionOrIsRefused() throws Exception {
    SolrHttp small = cluster.create("small", 1, 2);
    small.add(
        IntStream.rangeClosed(1, 12).mapToObj(size -> alcohol("c" + size, 13 - size)).toList());
    small.commit();
    String join = "q={!join fromIndex=%s from=key_s to=key_s v=$n}";
    assertThat(Hits.ids(other(join.formatted("small"), "n=" + NEAREST)))
        .containsExactlyInAnyOrder("c10", "c11", "c12");
    String coSharded = "q={!join fromIndex=alcohols from=id to=id v=$n}";
    assertThat(refusal(() -> other(coSharded, "n=" + NEAREST)))
        .contains("topK would rank each shard");
  }

  @Test
  public void aCutOnAShardFailsAResponseThatCannotShowIt() {
    String slow = "{!ged f=alcohol_graph tau=9}CN";
    assertThat(Hits.isPartial(other("q=" + slow, spent(), ALL))).isTrue();
    for (String unflagged : List.of("wt=csv", "omitHeader=true")) {
      assertThat(refusal(() -> other("q=" + slow, spent(), unflagged)))
          .contains("cannot be flagged");
    }
    assertThat(
            refusal(
                () -> alcohols.request("/get", List.of("ids=c1,c2,c3,c4", "fq=" + slow, spent()))))
        .contains("cannot be flagged");
    String expression =
        "search(alcohols, q=\"%s\", fl=\"id\", sort=\"id asc\", qt=\"/other\", omitHeader=\"true\", %s)";
    JsonNode stream =
        alcohols.request("/stream", List.of("expr=" + expression.formatted(slow, spent())));
    assertThat(stream.findValue("EXCEPTION").asText()).contains("cannot be flagged");
  }

  @Test
  public void soDoesTheCoordinatorsOwnLimit() {
    for (String query : List.of("q={!ged f=alcohol_graph tau=9}CN", "q=" + NEAREST)) {
      for (String phase : List.of("expire=prepare", "expire=send", "expire=receive")) {
        Function<String, JsonNode> ask =
            form ->
                alcohols.request("/expiring", List.of(query, "timeAllowed=600000", phase, form));
        assertThat(Hits.isPartial(ask.apply("wt=json"))).as(phase).isTrue();
        assertThat(refusal(() -> ask.apply("wt=csv"))).contains("cannot be flagged");
        assertThat(refusal(() -> ask.apply("omitHeader=true"))).contains("cannot be flagged");
      }
    }
  }

  @Test
  public void anApproximateSearchMergesTheShardsBestPaths() {
    JsonNode whole = other("q=" + NEAREST.replace("}", " approximate=true}"), "fl=id,[ged]");
    assertThat(Hits.isPartial(whole)).isFalse();
    assertThat(Hits.ids(whole)).containsExactly("c1", "c2", "c3");
    assertThat(whole.findValues("lowerBound")).isEqualTo(whole.findValues("distance"));
    assertThat(whole.requiredAt("/nearest/leftOutLowerBound").asInt()).isBetween(4, 6);

    new HardNeighbours(alcohols).expectTheBestSoFar("/other");
  }

  @Test
  public void debugShowsAShardsPlanAndKernel() {
    JsonNode reply = other("q=" + NEAREST, "fq=size_i:[2 TO *]", "debug=timing");
    assertThat(reply.requiredAt("/debug/graphPlan/0").asText())
        .contains("topK=3", "among", "size_i");
    assertThat(reply.requiredAt("/debug/ged/kernel").asText()).isEqualTo(Kernels.name());
  }
}
