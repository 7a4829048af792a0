package io.github.solrged.solr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.hash.Hashing;
import io.github.solrged.solr.search.TimeLimit;
import io.github.solrged.testing.Hits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/**
 * Requests that once hung, passed a handler, hid a cut or searched too much, on the demo's
 * molecules.
 */
public class RequestPathTest {
  private static final String COMPONENTS =
      """
      <arr name="first-components"><str>graphSearch</str></arr>
      <arr name="last-components"><str>spellcheck</str><str>graphResults</str></arr>
      """;

  private static final String MORE_CONFIG =
      """
      <queryParser name="hasty" class="io.github.solrged.solr.GedQParserPlugin">
        <long name="defaultTimeAllowed">0</long>
      </queryParser>
      <queryParser name="anyDoc" class="io.github.solrged.solr.GedQParserPlugin"/>
      <queryParser name="noDoc" class="io.github.solrged.solr.GedQParserPlugin">
        <str name="docLookup">off</str>
      </queryParser>
      <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
        <lst name="spellchecker">
          <str name="classname">solr.DirectSolrSpellChecker</str><str name="field">name</str>
        </lst>
      </searchComponent>
      <requestHandler name="/spell" class="solr.SearchHandler">%1$s</requestHandler>
      <requestHandler name="/onlyA" class="solr.SearchHandler">
        <lst name="invariants">
          <str name="fq">id:a*</str><str name="fl">name</str><int name="rows">2</int>
        </lst>%1$s
      </requestHandler>
      <requestHandler name="/invariant" class="solr.SearchHandler">
        <lst name="invariants"><str name="fq">-id:morphine</str></lst>%1$s
      </requestHandler>
      <requestHandler name="/appended" class="solr.SearchHandler">
        <lst name="appends"><str name="fq">-id:morphine</str></lst>%1$s
      </requestHandler>
      <requestHandler name="/paramset" class="solr.SearchHandler" useParams="hiding">%1$s</requestHandler>
      <requestHandler name="/plain" class="solr.SearchHandler">
        <lst name="defaults"><str name="df">name</str></lst>
      </requestHandler>
      </config>
      """
          .formatted(COMPONENTS);

  @ClassRule
  public static final TestCore CORE =
      new TestCore(
          schema ->
              schema.replace(
                  "</schema>",
                  "<field name=\"_root_\" type=\"string\" stored=\"false\" docValues=\"false\"/></schema>"),
          config -> config.replace("</config>", MORE_CONFIG));

  @Rule public final Timeout hang = Timeout.seconds(120);

  private static final String CAFFEINE = "Cn1cnc2c1c(=O)n(C)c(=O)n2C";
  private static final String NEAR = "{!ged tau=12 doc=caffeine}";
  private static final String CUT = "{!hasty tau=12 doc=caffeine}";
  private static final String NEAREST = "{!ged topK=3 doc=aspirin}";
  private static final String COUNTS = "debug=timing";

  @BeforeClass
  public static void index() throws IOException {
    List<Map<String, Object>> docs = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("examples/molecules.smi"))) {
      String[] parts = line.split("\\s+", 2);
      boolean related = Set.of("aspirin", "caffeine").contains(parts[1]);
      docs.add(
          Map.of(
              "id",
              parts[1],
              "name",
              parts[1],
              "graph",
              parts[0],
              "family_s",
              related ? "x" : "y"));
    }
    CORE.http().add(docs.subList(0, 70));
    CORE.http().commit();
    CORE.http().add(docs.subList(70, docs.size()));
    List<Map<String, String>> children =
        List.of(
            Map.of("id", "~near", "part_graph", "CCO"),
            Map.of("id", "~far", "part_graph", "CCCCCCCCO"));
    CORE.http().add(List.of(Map.of("id", "~parent", "_childDocuments_", children)));
    CORE.http().commit();
    Map<String, Object> hiding = Map.of("_appends_", Map.of("fq", "-id:morphine"));
    CORE.http().postJson("/config/params", Map.of("set", Map.of("hiding", hiding)));
  }

  private static JsonNode at(String path, String... parameters) {
    return CORE.http().request(path, List.of(parameters));
  }

  /** How many documents got past the first stage and were decided. */
  private static long decided(JsonNode reply) {
    ObjectNode stages = reply.requiredAt("/debug/ged/stages").deepCopy();
    stages.remove("size");
    return Stream.of("accepted", "rejected")
        .flatMap(verdict -> stages.findValues(verdict).stream())
        .mapToLong(JsonNode::asLong)
        .sum();
  }

  @Test
  public void aTopKAmongItsOwnConditionsRanksTheWholeIndexThere() {
    String query = "q={!ged topK=4 doc=aspirin}";
    List<String> nearest = CORE.ids(query);
    for (String loop :
        List.of(
            "{!frange l=0.1}query($q)",
            "{!frange l=0.1 cache=false}query($q)",
            "{!graph from=id to=id v=$q}",
            "{!join from=id to=id v=$q}")) {
      for (String handler : List.of("/select", "/plain")) {
        assertThat(Hits.ids(at(handler, query, "fq=" + loop))).as(loop).hasSameElementsAs(nearest);
      }
    }
  }

  @Test
  public void aTopKThatIsRepeatedOutsideTheConditionsHasTheSameHits() {
    JsonNode reply = CORE.select("q=" + NEAREST, "fq=id:m*", "fl=id,score,again:query($q)");
    assertThat(Hits.documents(reply))
        .hasSize(3)
        .allMatch(hit -> hit.get("again").equals(hit.get("score")));
  }

  @Test
  public void aHandlerWithoutTheComponentsStillRanksAmongItsFilters() {
    assertThat(Hits.ids(at("/plain", "q=" + NEAREST, "fq=id:m*")))
        .hasSize(3)
        .startsWith("methyl salicylate");
  }

  @Test
  public void theCoordinatorsParametersShowNothingThatAHandlerHides() {
    String[] posing = {
      "q=*:*",
      "isShard=true",
      "echoParams=none",
      "graph.nearest={!query v=$x}",
      "x={!ged topK=1000}C"
    };
    assertThat(at("/onlyA", posing).toString()).doesNotContain("ids", "caffeine");
    assertThat(at("/invariant", posing).toString())
        .contains("caffeine")
        .doesNotContain("\"morphine");
  }

  @Test
  public void docObeysAHandlersFiltersIfItIsSetTo() {
    for (String handler : List.of("/invariant", "/appended", "/paramset")) {
      for (String trick :
          List.of(
              "rows=1", "fq=-id:morphine", "isShard=true", "useParams=", "json.filter=\"*:*\"")) {
        assertThat(
                TestCore.refusalOf(
                    () ->
                        at(
                            handler,
                            "q=id:metformin",
                            "p={!ged doc=morphine}",
                            "fl=[ged q=$p]",
                            trick)))
            .as("%s %s", handler, trick)
            .contains("no document has the id 'morphine'");
      }
      assertThat(
              TestCore.refusalOf(
                  () -> at(handler, "q={!join from=id to=id v=$p}", "p={!subgraph doc=morphine}")))
          .contains("no document has the id 'morphine'");
      // The client's own filters play no part.
      assertThat(Hits.ids(at(handler, "q={!ged topK=1 doc=caffeine}", "fq=-id:caffeine")))
          .hasSize(1);
      assertThat(Hits.ids(at(handler, "q={!anyDoc topK=1 doc=morphine}")))
          .containsExactly("codeine");
      assertThat(
              TestCore.refusalOf(
                  () ->
                      at(
                          handler,
                          "q={!anyDoc topK=1 doc=morphine}",
                          "p={!ged doc=morphine}",
                          "fl=[ged q=$p]")))
          .contains("no document");
    }
    assertThat(CORE.refusal("q={!noDoc tau=1 doc=aspirin}")).contains("doc is switched off");
  }

  @Test
  public void anErrorNamesOnlyADocumentThatTheHandlerShows() {
    String point = "g={\"nodes\":[{\"id\":0,\"label\":\"1:1\"}],\"edges\":[]}";
    String wholeIndex = "q={!bool must=$a}";
    String hidden = "a={!join from=id to=id v=$b}";
    String numeric = "b=+id:morphine +{!ged costs=letter tau=999 v=$g}";
    assertThat(CORE.refusal(wholeIndex, hidden, numeric, point)).contains("document 'morphine'");
    assertThat(
            TestCore.refusalOf(
                () -> at("/invariant", wholeIndex, hidden, numeric, point, "echoParams=none")))
        .contains("the handler hides")
        .doesNotContain("morphine");
    assertThat(
            TestCore.refusalOf(
                () ->
                    at(
                        "/invariant",
                        "q=" + numeric.substring(2).replace("morphine", "codeine"),
                        point)))
        .contains("document 'codeine'");
  }

  @Test
  public void aHandedOverGraphIsHeldToTheFieldsLimits() {
    assertThat(
            CORE.refusal(
                "q={!ged tau=1 doc=x}", "isShard=true", "graph.doc.graph:x=" + "C".repeat(20_000)))
        .contains("maxVertices");
  }

  @Test
  public void aShardChecksEachWinner() {
    String winners =
        "graph.winners."
            + Hashing.sha256().hashString("{!ged doc='aspirin' topK='2'}", UTF_8)
            + "=";
    JsonNode reply =
        CORE.select(
            "q={!ged topK=2 doc=aspirin}",
            "fl=id,ged(),[ged]",
            "isShard=true",
            winners + "true",
            winners + "0:caffeine",
            winners + "0:aspirin");
    assertThat(Hits.ids(reply)).containsExactly("aspirin");
    assertThat(reply.at("/responseHeader/partialResultsDetails").asText()).contains("changed");
    assertThat(
            CORE.refusal(
                "q={!ged topK=2 doc=aspirin}",
                "isShard=true",
                winners + "true",
                winners + "caffeine"))
        .contains("not as a coordinator writes it");
  }

  @Test
  public void aCutFailsWhereItsFlagCannotShow() {
    assertThat(Hits.isPartial(CORE.select("q=" + CUT))).isTrue();
    assertThat(CORE.refusal("q=" + CUT, "wt=csv")).contains("cannot be flagged");
    assertThat(CORE.refusal("q=" + CUT, "omitHeader=true")).contains("cannot be flagged");
    assertThat(TestCore.refusalOf(() -> at("/get", "id=theobromine", "fq=" + CUT)))
        .contains("cannot be flagged");
    assertThat(CORE.refusal("q=id:aspirin", "fl=id,query($p)", "p=" + CUT))
        .contains("it came in fl");
  }

  @Test
  public void aSubqueryIsWholeOrFails() {
    String[] request = {
      "q=id:aspirin", "fl=id,near:[subquery]", "near.fl=id", "near.rows=200", "near.q=" + NEAR
    };
    assertThat(CORE.first(request).at("/near/docs").findValuesAsText("id"))
        .isEqualTo(CORE.ids("q=" + NEAR, "rows=200"));
    request[4] = "near.q=" + CUT.replace("12", "13");
    assertThat(CORE.refusal(request)).contains("a subquery was cut short");
  }

  @Test
  public void aSubqueryHasItsOwnNearestAndTheTimeThatItsRequestHasLeft() {
    JsonNode hit =
        CORE.first(
            "q={!ged topK=1 doc=aspirin}",
            "fl=id,near:[subquery]",
            "near.q={!ged topK=1 doc=aspirin}",
            "near.fq=id:c*");
    assertThat(hit.at("/near/docs/0/id").asText()).startsWith("c");
    String spent = TimeLimit.STARTED + "=" + (System.currentTimeMillis() - 120_000);
    assertThat(
            CORE.refusal(
                "q=id:aspirin",
                "fl=id,near:[subquery]",
                "near.q={!ged tau=14 doc=caffeine}",
                spent))
        .contains("a subquery was cut short");
  }

  @Test
  public void anExportRefusesWhatItCannotReturn() {
    for (String list : List.of("fl=id,ged()", "fl=id,[ged]")) {
      assertThat(TestCore.refusalOf(() -> at("/export", "q=" + NEAR, list, "sort=id asc")))
          .contains("returns only fields");
    }
  }

  @Test
  public void aCutChildFilterFailsAndIsNotCached() {
    String list = "fl=id,[child parentFilter='id:\"~parent\" name:*' childFilter=$c]";
    String filter = "c={!frange u=3}ged($p)";
    assertThat(CORE.refusal("q=id:\"~parent\"", list, filter, "p={!hasty f=part_graph}CCN"))
        .contains("cut short");
    JsonNode parent = CORE.first("q=id:\"~parent\"", list, filter, "p={!ged f=part_graph}CCN");
    assertThat(parent.required("_childDocuments_").findValuesAsText("id")).containsExactly("~near");
  }

  @Test
  public void facetsAndGroupsVerifyOnlyTheHits() {
    String hits = "q=id:(aspirin theobromine)";
    long asFilter = decided(CORE.select(hits, "fq=" + NEAR, COUNTS));
    assertThat(asFilter).isEqualTo(2);
    JsonNode facet = CORE.select(hits, "facet=true", "facet.query=" + NEAR, COUNTS);
    JsonNode json = CORE.select(hits, "json.facet={near:{type:query,q:'" + NEAR + "'}}", COUNTS);
    JsonNode group = CORE.select(hits, "group=true", "group.query=" + NEAR, COUNTS);
    assertThat(List.of(facet, json, group)).map(RequestPathTest::decided).containsOnly(asFilter);
    assertThat(json.at("/facets/near/count").asLong())
        .isEqualTo(Hits.found(CORE.select(hits, "fq=" + NEAR)))
        .isPositive();
  }

  @Test
  public void highlightingSearchesOnce() {
    JsonNode reply =
        CORE.select(
            "q=+name:aspirin +{!ged topK=10 v=$g}",
            "g=" + CAFFEINE,
            "hl=true",
            "hl.fl=name",
            COUNTS);
    assertThat(reply.at("/highlighting/aspirin/name/0").asText()).isEqualTo("<em>aspirin</em>");
    reply = CORE.select("q={!ged topK=10 doc=aspirin}", "hl=true", "hl.fl=name", COUNTS);
    assertThat(reply.at("/debug/ged/documents").asLong()).isEqualTo(CORE.http().count("*:*"));
  }

  @Test
  public void rerankingVerifiesOnlyWhatItReranksAndCanBeCut() {
    String rerank = "rq={!rerank reRankQuery=$r reRankDocs=1}";
    assertThat(decided(CORE.select("q=id:aspirin", rerank, "r=" + NEAR, COUNTS))).isEqualTo(1);
    for (String query : List.of(CUT, "{!bool must=$c}", "{!func}ged($c)")) {
      JsonNode reply = CORE.select("q=*:*", rerank.replace("=1", "=200"), "r=" + query, "c=" + CUT);
      assertThat(Hits.isPartial(reply)).as(query).isTrue();
      assertThat(Hits.ids(reply)).hasSize(10);
    }
  }

  @Test
  public void aCollapseSortedByANamedDistanceIsNotServedStale() {
    for (String id : List.of("aspirin", "caffeine")) {
      assertThat(
              CORE.ids(
                  "q=family_s:x",
                  "fq={!collapse field=family_s sort='ged($p) asc'}",
                  "p={!ged doc=" + id + "}"))
          .containsExactly(id);
    }
  }

  @Test
  public void aDeletionVerifiesOnlyWhatItsOtherClausesMatch() {
    CORE.http().add(List.of(Map.of("id", "~doomed", "graph", CAFFEINE)));
    long before = CORE.http().count("*:*");
    long accepted = acceptedPairs();
    CORE.http().deleteByQuery("+id:\"~doomed\" +{!ged tau=12 v='" + CAFFEINE + "'}");
    CORE.http().commit();
    assertThat(acceptedPairs() - accepted).isEqualTo(1);
    assertThat(CORE.http().count("*:*")).isEqualTo(before);
  }

  private static long acceptedPairs() {
    return Stream.of("upperBound", "foriLp", "foriThr")
        .mapToLong(stage -> CORE.metric("ged." + stage + ".accepted"))
        .sum();
  }

  @Test
  public void aCollationRanksItsOwnNearest() {
    JsonNode reply =
        at(
            "/spell",
            "q=name:cafeine",
            "fq=" + NEAREST,
            "spellcheck=true",
            "spellcheck.collate=true",
            "spellcheck.maxCollationTries=3");
    assertThat(reply.at("/spellcheck/collations").toString()).contains("name:caffeine");
  }

  @Test
  public void cpuAllowedLeavesTheDefaultLimitInForce() {
    assertThat(Hits.isPartial(CORE.select("q=" + CUT.replace("12", "15"), "cpuAllowed=600000")))
        .isTrue();
    assertThat(Hits.isPartial(CORE.select("q=" + CUT.replace("12", "16"), "timeAllowed=600000")))
        .isFalse();
  }

  @Test
  public void aCutMainQueryLeavesNothingInTheFilterCache() {
    String cut = CUT.replace("12", "17");
    assertThat(Hits.isPartial(CORE.select("q=" + cut, "facet=true", "facet.field=family_s")))
        .isTrue();
    assertThat(CORE.ids("q=id:caffeine", "fq={!ged tau=17 doc=caffeine cache=true}"))
        .containsExactly("caffeine");
  }

  @Test
  public void theJsonDslTakesABooleanAsAString() {
    Map<String, Object> query = Map.of("subgraph", Map.of("induced", "true", "query", "c1ccccc1O"));
    assertThat(Hits.found(CORE.http().postJson("/select", Map.of("query", query))))
        .isEqualTo(CORE.http().count("{!subgraph induced=true}c1ccccc1O"))
        .isPositive();
  }

  @Test
  public void debugPrintsThePlanInOrder() {
    JsonNode plan =
        CORE.select("q=" + NEAREST, "fq={!subgraph}N", "fq=id:m*", COUNTS)
            .requiredAt("/debug/graphPlan");
    assertThat(plan.get(0).asText()).startsWith("subgraph(").endsWith("among id:m*");
    assertThat(plan.get(1).asText()).startsWith("ged(").contains("among subgraph(", "id:m*");
  }

  @Test
  public void mappingsThatOutgrowARequestsMemoryAreRefused() {
    assertThat(
            CORE.refusal(
                "q={!subgraph}" + "*.".repeat(12) + "*",
                "rows=300",
                "fl=id,"
                    + IntStream.range(0, 9)
                        .mapToObj(at -> "m" + at + ":[subgraph limit=10000]")
                        .collect(Collectors.joining(","))))
        .contains("lower limit or rows");
    assertThat(CORE.ids("q={!ged tau=0 doc=aspirin}")).containsExactly("aspirin");
  }
}
