package io.github.solrged.solr;

import static io.github.solrged.solr.DemoCore.CUT;
import static io.github.solrged.solr.DemoCore.NEAR;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.solr.search.TimeLimit;
import io.github.solrged.testing.Hits;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/** A request that a limit stops is flagged or fails, wherever in it the graph query is. */
public class RequestLimitsTest {
  @ClassRule public static final DemoCore CORE = new DemoCore();

  @Rule public final Timeout hang = Timeout.seconds(120);

  @Test
  public void aCutFailsWhereItsFlagCannotShow() {
    assertThat(Hits.isPartial(CORE.select("q=" + CUT))).isTrue();
    assertThat(CORE.refusal("q=" + CUT, "wt=csv")).contains("cannot be flagged");
    assertThat(CORE.refusal("q=" + CUT, "omitHeader=true")).contains("cannot be flagged");
    assertThat(TestCore.refusalOf(() -> CORE.at("/get", "id=theobromine", "fq=" + CUT)))
        .contains("cannot be flagged");
    assertThat(CORE.refusal("q=id:aspirin", "fl=id,query($p)", "p=" + CUT))
        .contains("it came in fl");
  }

  @Test
  public void soDoesACutThatSolrMakesBetweenComponents() {
    String limit = "timeAllowed=600000";
    for (String phase : List.of("expire=prepare", "expire=process")) {
      assertThat(Hits.isPartial(CORE.at("/expiring", "q=" + NEAR, limit, phase))).isTrue();
      for (String unflagged : List.of("wt=csv", "omitHeader=true")) {
        for (String partial : List.of("partialResults=true", "partialResults=false")) {
          assertThat(
                  TestCore.refusalOf(
                      () -> CORE.at("/expiring", "q=" + NEAR, limit, phase, unflagged, partial)))
              .contains("cannot be flagged");
        }
      }
      assertThat(TestCore.refusalOf(() -> CORE.at("/expiring", "q=" + NEAR, phase, "wt=csv")))
          .as("whatever set the flag")
          .contains("cannot be flagged");
      // Without a graph query, the request is Solr's own affair.
      assertThat(Hits.ids(CORE.at("/expiring", "q=*:*", limit, phase, "omitHeader=true")))
          .isEmpty();
    }
    assertThat(Hits.ids(CORE.at("/expiring", "q=" + NEAR, limit, "omitHeader=true")))
        .isNotEmpty()
        .isEqualTo(CORE.ids("q=" + NEAR));

    List<String> export = List.of("q=" + NEAR, "fl=id", "sort=id asc", limit, "expire=process");
    assertThat(TestCore.refusalOf(() -> CORE.http().request("/expiringExport", export)))
        .contains("nothing was exported");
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
      assertThat(TestCore.refusalOf(() -> CORE.at("/export", "q=" + NEAR, list, "sort=id asc")))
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

  @Test
  public void aRerankKeepsTheFirstScoreOfWhatItHasNoTimeFor() {
    String rerank = "rq={!rerank reRankQuery=$r reRankDocs=200}";
    for (String query : List.of(CUT, "{!bool must=$c}", "{!func}ged($c)")) {
      for (String sort : List.of("sort=score desc", "sort=id asc")) {
        JsonNode reply = CORE.select("q=*:*", rerank, sort, "r=" + query, "c=" + CUT);
        assertThat(Hits.isPartial(reply)).as(query).isTrue();
        assertThat(Hits.ids(reply)).hasSize(10);
      }
    }
  }

  /** Under a sort by a field, Solr scores q only as it starts to rerank. */
  @Test
  public void aCutWhileARerankScoresTheMainQueryIsFlagged() {
    for (String boost : List.of("ged($p)", "query($p)")) {
      String[] request = {
        "q={!boost b=" + boost + "}id:(caffeine theobromine theophylline)",
        "sort=id asc",
        "fl=id",
        "rq={!rerank reRankQuery=id:theophylline reRankWeight=1000}",
        "p=" + CUT.replace("12", "18")
      };
      assertThat(Hits.isPartial(CORE.select(request))).as(boost).isTrue();
      request[4] = "p=" + NEAR;
      // The second comes from the cache.
      assertThat(CORE.ids(request))
          .as(boost)
          .hasSize(3)
          .startsWith("theophylline")
          .isEqualTo(CORE.ids(request));
    }
  }
}
