package io.github.solrged.solr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.format.GraphReader;
import io.github.solrged.testing.Hits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;

/** What the queries return, and how much they solve to return it. */
public class QueriesTest {
  @ClassRule public static final TestCore CORE = new TestCore();

  private static final String COUNTS = "debug=timing";

  /** From ethanol, the distances are 0, 1, 2, 4 and 6. The best hit of all has been deleted. */
  @BeforeClass
  public static void index() {
    CORE.http().add(List.of(doc("deleted", "OCC", 0), doc("ethanol", "CCO", 1)));
    CORE.http().add(List.of(doc("ethylamine", "CCN", 2)));
    CORE.http().commit();
    CORE.http().add(List.of(Map.of("id", "graphless", "size_i", 9, "name", "light")));
    CORE.http().commit();
    CORE.http()
        .add(
            List.of(
                doc("propanol", "CCCO", 3),
                doc("butanol", "CCCCO", 4),
                doc("pentanol", "CCCCCO", 5)));
    CORE.http().delete(List.of("deleted"));
    CORE.http().commit();
  }

  private static Map<String, Object> doc(String id, String smiles, int size) {
    return Map.of("id", id, "graph", smiles, "size_i", size, "name", size < 3 ? "light" : "heavy");
  }

  @Test
  public void hitsComeNearestFirstWithTheirScores() {
    JsonNode reply = CORE.select("q={!ged tau=2}CCO", "fl=id,score");
    assertThat(Hits.ids(reply)).containsExactly("ethanol", "ethylamine", "propanol");
    assertThat(reply.findValues("score"))
        .map(JsonNode::floatValue)
        .containsExactly(1f, 0.5f, 1 / 3f);
  }

  @Test
  public void everySpellingAsksTheSame() {
    List<String> expected = List.of("ethanol", "ethylamine");
    assertThat(CORE.ids("q=<!ged tau=1>CCO")).isEqualTo(expected);
    assertThat(CORE.ids("q=*:*", "fq=<!ged tau=1 key='a>b' v=$g>", "g=CCO")).isEqualTo(expected);
    assertThat(CORE.ids("q={!bool must=$p}", "p=<!ged tau=1 doc=ethanol>")).isEqualTo(expected);
    assertThat(CORE.ids("defType=ged", "q=CCO", "tau=1")).isEqualTo(expected);
    assertThat(CORE.ids("q=<!subgraph>CN")).containsExactly("ethylamine");
    assertThat(CORE.ids("q=+<!ged tau=1 v=CCO> -(<!subgraph v=N>)")).containsExactly("ethanol");
    assertThat(CORE.refusal("defType=ged", "q={!ged tau=1}CCO")).contains("q is the graph alone");
  }

  @Test
  public void aQuotedPhraseIsNotRespelt() {
    JsonNode reply = CORE.select("q=name:\"a <!ged tau=1>\"", "debug=query");
    assertThat(reply.at("/debug/parsedquery").asText()).contains("a <!ged tau=1>");
  }

  @Test
  public void explainGivesTheDistance() {
    JsonNode explain =
        CORE.select("q={!ged tau=2}CCO", "debug=results", "explainOther=id:butanol").path("debug");
    assertThat(explain.at("/explain/propanol").asText())
        .contains("0.33333334 = 1 / (1 + distance)", "2.0 = the graph edit distance", "tau 2");
    JsonNode other = CORE.select("q={!ged tau=2}CCO", "debug=true", "explainOther=id:butanol");
    assertThat(other.at("/debug/explainOther/butanol").asText())
        .contains("no graph within edit distance 2");
  }

  @Test
  public void topKRanksOnlyWhatPassesTheOtherConditions() {
    assertThat(CORE.ids("q={!ged topK=2}CCO")).containsExactly("ethanol", "ethylamine");
    List<String> heavy = List.of("propanol", "butanol");
    assertThat(CORE.ids("q={!ged topK=2}CCO", "fq=name:heavy")).isEqualTo(heavy);
    assertThat(CORE.ids("q=name:heavy", "fq={!ged topK=2}CCO")).isEqualTo(heavy);
    assertThat(CORE.ids("q={!ged topK=2}CCO", "fq={!frange l=3 cache=false}size_i"))
        .isEqualTo(heavy);
    assertThat(CORE.ids("q={!ged topK=2}CCO", "fq={!subgraph}CCC")).isEqualTo(heavy);
    assertThat(CORE.ids("q={!bool must=$p must_not=name:light}", "p={!ged topK=2}CCO"))
        .isEqualTo(heavy);
  }

  @Test
  public void aCachedTopKNeverAnswersForOtherFilters() {
    String nearest = "fq={!bool filter='{!ged topK=1}CCO'}";
    assertThat(CORE.ids("q=*:*", nearest)).containsExactly("ethanol");
    assertThat(CORE.ids("q=*:*", nearest, "fq=name:heavy")).containsExactly("propanol");
  }

  @Test
  public void topKStopsAtTauOrAtTheLastGraph() {
    assertThat(CORE.ids("q={!ged topK=4 tau=1}CCO")).containsExactly("ethanol", "ethylamine");
    assertThat(CORE.ids("q={!ged topK=999999999}CCO")).hasSize(5).endsWith("pentanol");
    assertThat(CORE.ids("q={!ged topK=1}" + "C".repeat(60) + "O")).containsExactly("pentanol");
    assertThat(CORE.ids("q={!ged topK=3 f=unused_graph}CCO")).isEmpty();
  }

  @Test
  public void topKInAFacetRanksTheHits() {
    JsonNode reply =
        CORE.select("q=*:*", "fq=name:heavy", "facet=true", "facet.query={!ged key=k topK=2}CCO");
    assertThat(reply.at("/facet_counts/facet_queries/k").asInt()).isEqualTo(2);
  }

  @Test
  public void theFunctionIsExactPastTauAndAbsentWithoutAGraph() {
    JsonNode reply = CORE.select("q=*:*", "p={!ged}CCO", "fl=id,d:ged($p)", "sort=ged($p) desc");
    assertThat(Hits.ids(reply)).startsWith("graphless", "pentanol").endsWith("ethanol");
    assertThat(reply.findValues("d")).map(JsonNode::asInt).containsExactly(6, 4, 2, 1, 0);
  }

  @Test
  public void theFunctionServesBoostsAndFacets() {
    JsonNode reply =
        CORE.select(
            "defType=edismax",
            "q=*:*",
            "fq={!ged tau=4}CCO",
            "boost=sum(ged(),1)",
            "json.facet={total:'sum(ged())'}");
    assertThat(Hits.ids(reply)).containsExactly("butanol", "propanol", "ethylamine", "ethanol");
    assertThat(reply.at("/facets/total").asInt()).isEqualTo(7);
  }

  @Test
  public void theFunctionPicksTheHeadOfACollapsedGroup() {
    String near = "fq={!ged tau=4}CCO";
    assertThat(CORE.ids("q=*:*", "fq={!collapse field=name max=ged()}", near))
        .containsExactly("ethylamine", "butanol");
    assertThat(CORE.refusal("q=*:*", "fq={!collapse field=name max=ged($p)}", "p={!ged}CCO"))
        .contains("in a collapse, ged() takes no argument");
  }

  @Test
  public void anEditPathNamesEachEdit() {
    JsonNode path = CORE.first("q=id:ethylamine", "fq={!ged tau=1}CCO", "fl=p:[ged]").get("p");
    assertThat(path.toString().replace('"', '\''))
        .isEqualTo(
            "{'distance':1,'lowerBound':1,'mapping':{'0':'0','1':'1','2':'2'},'edits':[{'op':'relabelVertex',"
                + "'query':['2'],'doc':['2'],'from':'O','to':'N','cost':1}]}");
  }

  @Test
  public void embeddingsStopAtTheLimitAndSayIfThereAreMore() {
    JsonNode hit =
        CORE.first("q=id:propanol", "fq={!subgraph}CC", "fl=one:[subgraph],all:[subgraph limit=4]");
    assertThat(hit.at("/one/mappings")).hasSize(1);
    assertThat(hit.at("/one/more").asBoolean()).isTrue();
    assertThat(hit.at("/all/mappings")).hasSize(4).doesNotHaveDuplicates();
    assertThat(hit.at("/all/more").asBoolean()).isFalse();
  }

  @Test
  public void realtimeGetReportsAndFiltersToo() {
    JsonNode reply =
        CORE.http()
            .request(
                "/get",
                List.of(
                    "ids=propanol,pentanol",
                    "fq={!ged tau=2}CCO",
                    "fl=id,d:ged(),p:[ged],g:field(graph)"));
    assertThat(Hits.ids(reply)).containsExactly("propanol");
    assertThat(reply.findValue("d").asInt()).isEqualTo(2);
    assertThat(reply.findValue("edits")).hasSize(2);
    GraphReader reader = GraphReader.undirected();
    assertThat(reader.read(reply.findValue("g").asText())).isEqualTo(reader.read("CCCO"));
  }

  @Test
  public void onlyWhatPassesTheOtherFiltersIsVerified() {
    List<List<String>> requests =
        List.of(
            List.of("q={!ged tau=9}CCO", "fq=name:light"),
            List.of("q={!ged tau=9}CCO", "fq=name:light", "facet=true", "facet.field=name"),
            List.of("q=name:light", "fq={!ged tau=9}CCO"),
            List.of("q=+name:light +{!ged tau=9 v=CCO}"),
            List.of("q=*:*", "fq={!frange u=2 cache=false}size_i", "fq={!ged tau=9 cost=200}CCO"));
    for (List<String> request : requests) {
      JsonNode counts = counts(request.toArray(String[]::new));
      assertThat(sum(counts, "accepted")).as("%s", request).isEqualTo(2);
      assertThat(counts.get("undecided").asInt()).as("%s", request).isEqualTo(3);
    }
  }

  @Test
  public void noPairIsSolvedTwice() {
    String everything = "fl=score,ged(),[ged]";
    for (String query : List.of("{!ged tau=4}CCO", "{!ged topK=4 tau=4}CCO")) {
      JsonNode counts =
          counts(
              "q=*:*", "fq=" + query, everything, "sort=ged() asc", "json.facet={m:'max(ged())'}");
      assertThat(sum(counts, "accepted")).isEqualTo(4);
      assertThat(counts.at("/distances/computed").asInt()).isZero();
    }
    JsonNode grouped = counts("q={!ged tau=4}CCO", everything, "group=true", "group.field=name");
    assertThat(sum(grouped, "accepted")).isEqualTo(4);
    assertThat(grouped.at("/distances/computed").asInt()).isZero();
  }

  @Test
  public void aSecondThresholdReusesTheFirstOnesDistances() {
    JsonNode counts = counts("q={!ged tau=4}CCO", "facet=true", "facet.query={!ged tau=1}CCO");
    assertThat(sum(counts, "accepted")).isEqualTo(4);
    assertThat(counts.get("reused").asInt()).isEqualTo(2);
  }

  @Test
  public void aFilterPaysForTheDistancesOfOnePageOnly() {
    assertThat(counts("q=*:*", "fq={!ged tau=9}CCO").at("/distances/computed").asInt()).isZero();
    JsonNode page = counts("q=*:*", "fq={!ged tau=9}CCO", "fl=ged(),[ged]", "start=1", "rows=2");
    assertThat(page.at("/distances/computed").asInt()).isEqualTo(2);
  }

  @Test
  public void theStagesAccountForEveryDocument() {
    JsonNode debug = CORE.select("q={!ged tau=2}CCO", "fq={!subgraph}CO", COUNTS).required("debug");
    for (String kind : List.of("ged", "subgraph")) {
      JsonNode counts = debug.required(kind);
      assertThat(counts.get("documents").asInt()).isEqualTo(6);
      assertThat(sum(counts, "accepted") + sum(counts, "rejected")).isBetween(5L, 6L);
    }
    assertThat(CORE.select("q=*:*", COUNTS).required("debug").has("ged")).isFalse();
  }

  @Test
  public void aRepeatIsServedFromTheCacheUnlessAnOptionDiffers() {
    assertThat(CORE.ids("q={!ged tau=1.5}NCC")).containsExactly("ethylamine", "ethanol");
    long searches = CORE.metric("ged.searches");
    assertThat(CORE.ids("q={!ged tau=1.50}NCC")).containsExactly("ethylamine", "ethanol");
    assertThat(CORE.metric("ged.searches")).isEqualTo(searches);
    assertThat(CORE.ids("q={!ged tau=1.5 vertexSub=2}NCC")).containsExactly("ethylamine");
    assertThat(CORE.ids("q={!ged tau=1.5 costs=chem}NCC")).containsExactly("ethylamine");
    assertThat(CORE.ids("q={!ged tau=1.5 f=other_graph}NCC")).isEmpty();
    assertThat(CORE.metric("ged.searches")).isEqualTo(searches + 3);
  }

  @Test
  public void metricsFollowTheStagesAndShowUnderPlugins() {
    long rejected = CORE.metric("ged.size.rejected");
    long accepted = CORE.metric("subgraph.firstTry.accepted");
    JsonNode counts = counts("q={!ged tau=0}CCO");
    CORE.select("q={!subgraph}CCC", COUNTS);
    assertThat(CORE.metric("ged.size.rejected") - rejected)
        .isPositive()
        .isEqualTo(counts.at("/stages/size/rejected").asLong());
    assertThat(CORE.metric("subgraph.firstTry.accepted") - accepted).isEqualTo(3);
    JsonNode plugins =
        CORE.http().request("/admin/mbeans", List.of("cat=QUERYPARSER", "stats=true"));
    assertThat(plugins.findValue("ged").toString()).contains("QUERYPARSER.ged.foriLp.time");
  }

  @Test
  public void aBadParameterIsA400ThatNamesIt() {
    Map.ofEntries(
            Map.entry("{!ged}CCO", "give tau"),
            Map.entry("{!ged tua=3}CCO", "unknown parameter 'tua'; the parameters are f, doc, tau"),
            Map.entry("{!ged tau}CCO", "'tau' has no value"),
            Map.entry("{!ged tau=1 tau=2}CCO", "tau is given 2 times"),
            Map.entry("{!ged tau=$absent}CCO", "tau refers to a parameter that the request lacks"),
            Map.entry("{!ged tau=near}CCO", "tau must be a decimal number"),
            Map.entry("{!ged tau=-1}CCO", "tau must not be negative"),
            Map.entry("{!ged tau=0.1234567}CCO", "six decimal places"),
            Map.entry("{!ged tau=1 approximate=true}CCO", "approximate=true needs topK"),
            Map.entry("{!ged topK=0}CCO", "topK must be a whole number"),
            Map.entry("{!ged topK=1.5}CCO", "topK must be a whole number"),
            Map.entry("{!ged tau=1 costs=cheap}CCO", "cmu, fingerprint, halogens"),
            Map.entry("{!ged tau=1 edgeSub=-2}CCO", "edgeSub must not be negative"),
            Map.entry("{!ged tau=1 edgeSub=1e9}CCO", "edgeSub must be at most"),
            Map.entry("{!ged tau=1 solver=gurobi}CCO", "solver must be builtin or ortools"),
            Map.entry("{!ged tau=1 format=png}CCO", "format must be"),
            Map.entry("{!ged tau=1 hydrogens=some}CCO", "hydrogens must be implicit or explicit"),
            Map.entry("{!ged tau=1 f=name}CCO", "'name' is not a graph field"),
            Map.entry("{!subgraph mode=like}CC", "mode must be contains, within or equals"),
            Map.entry("{!subgraph induced=yes}CC", "induced must be true or false"),
            Map.entry("{!subgraph tau=1}CC", "unknown parameter 'tau'"),
            Map.entry("<!ged tau=1 CCO", "Expected"))
        .forEach((query, cause) -> assertThat(CORE.refusal("q=" + query)).contains(cause));
  }

  @Test
  public void aBadGraphIsA400ThatSaysWhy() {
    Map.of(
            "{!ged tau=1}", "no graph is given",
            "{!ged tau=1 v=$absent}", "no graph is given",
            "{!ged tau=1}C1CC", "ring",
            "{!ged tau=1}C[N ](C)C", "%2B",
            "{!ged tau=1 f=flow_digraph}CCO", "the field is directed",
            "{!ged tau=1 doc=ethanol}CCO", "a graph or doc, not both",
            "{!ged tau=1 doc=deleted}", "no document has the id 'deleted'",
            "{!subgraph doc=graphless}", "'graphless' has no graph in field graph",
            "graph:CCO", "use {!ged} or {!subgraph}",
            "graph:[A TO B]", "use {!ged} or {!subgraph}")
        .forEach((query, cause) -> assertThat(CORE.refusal("q=" + query)).contains(cause));
  }

  @Test
  public void aReportWithoutOneQueryIsA400() {
    String two = "fq={!ged tau=1}CCN";
    assertThat(CORE.refusal("q=*:*", "fl=ged()")).contains("hold no {!ged} queries", "ged($p)");
    assertThat(CORE.refusal("q={!ged tau=1}CCO", two, "fl=[ged]")).contains("2 {!ged}", "q=$p");
    assertThat(CORE.refusal("q=*:*", "fl=ged($p)", "p=id:a")).contains("must be given a {!ged}");
    assertThat(CORE.refusal("q=*:*", "fl=[ged q=$p]")).contains("the request lacks");
    assertThat(CORE.refusal("q=*:*", two, "fl=[ged limit=2]")).contains("unknown parameter");
    assertThat(CORE.refusal("q=*:*", two, "fl=[subgraph]")).contains("hold no {!subgraph}");
    assertThat(CORE.refusal("q={!subgraph}C", "fl=[subgraph limit=0]")).contains("limit must be");
    assertThat(CORE.refusal("q=*:*", "sort=graph asc")).contains("sort by ged()");
  }

  private static JsonNode counts(String... parameters) {
    String[] withDebug = Arrays.copyOf(parameters, parameters.length + 1);
    withDebug[parameters.length] = COUNTS;
    return CORE.select(withDebug).requiredAt("/debug/ged");
  }

  private static long sum(JsonNode counts, String verdict) {
    return counts.findValues(verdict).stream().mapToLong(JsonNode::asLong).sum();
  }
}
