package io.github.solrged.acceptance;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.Hits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Duels over facets, grouping and collapsing, which each run a query in a way of their own. */
final class SummaryDuels {
  private static final String FACET = "facet=true";
  private static final String BY_GROUP = "facet.field=group_s";

  private SummaryDuels() {}

  static void facets(Duel duel) {
    Condition condition = duel.condition();
    Condition counted = duel.condition();
    String facetQuery = "facet.query=" + counted.query("key=counted");
    for (JsonNode reply :
        List.of(
            duel.select("q=" + condition.query(), FACET, BY_GROUP, facetQuery),
            duel.select("q=*:*", "fq=" + condition.query(), FACET, BY_GROUP, facetQuery),
            duel.select(
                "q=*:*", "fq=" + condition.query(), FACET, BY_GROUP, facetQuery, "rows=0"))) {
      expectGroupCounts(reply, duel.scan(condition::matches));
      assertThat(reply.requiredAt("/facet_counts/facet_queries/counted").asInt())
          .isEqualTo(duel.scan(doc -> condition.matches(doc) && counted.matches(doc)).size());
    }
  }

  static void excludedFilters(Duel duel) {
    Condition condition = duel.condition();
    String word = duel.word();
    String byGraph = "fq=" + condition.query("tag=graph");
    String byWord = "fq={!tag=word}word_t:" + word;
    JsonNode withoutGraph =
        duel.select("q=*:*", byGraph, byWord, FACET, "facet.field={!ex=graph}group_s");
    duel.expectHits(withoutGraph, MatchingDuels.both(condition, word));
    expectGroupCounts(withoutGraph, duel.scan(doc -> doc.word().equals(word)));

    String withoutWord = "facet.field={!ex=word}group_s";
    List<Doc> matches = duel.scan(condition::matches);
    expectGroupCounts(duel.select("q=*:*", byGraph, byWord, FACET, withoutWord), matches);
    expectGroupCounts(duel.select("q=" + condition.query(), byWord, FACET, withoutWord), matches);
  }

  static void jsonFacets(Duel duel) {
    Condition condition = duel.condition();
    Condition counted = duel.condition();
    String word = duel.word();
    String facets =
        """
        json.facet={
          groups: {type: terms, field: group_s, limit: -1},
          anyWord: {type: terms, field: group_s, limit: -1, domain: {excludeTags: word}},
          anyGraph: {type: terms, field: group_s, limit: -1, domain: {excludeTags: graph}},
          narrowed: {type: terms, field: group_s, limit: -1, domain: {filter: {param: counted}}},
          counted: {type: query, q: "{!query v=$counted}"}}
        """;
    JsonNode reply =
        duel.select(
                "q=*:*",
                "fq=" + condition.query("tag=graph"),
                "fq={!tag=word}word_t:" + word,
                "counted=" + counted.query(),
                facets)
            .required("facets");
    List<Doc> hits = duel.scan(MatchingDuels.both(condition, word));
    List<Doc> narrowed = hits.stream().filter(counted::matches).toList();
    assertThat(buckets(reply.path("groups"))).isEqualTo(groupCounts(hits));
    assertThat(buckets(reply.path("anyWord")))
        .isEqualTo(groupCounts(duel.scan(condition::matches)));
    assertThat(buckets(reply.path("anyGraph")))
        .isEqualTo(groupCounts(duel.scan(doc -> doc.word().equals(word))));
    assertThat(buckets(reply.path("narrowed"))).isEqualTo(groupCounts(narrowed));
    assertThat(reply.at("/counted/count").asInt()).isEqualTo(narrowed.size());
  }

  static void distanceFacets(Duel duel) {
    Near near = duel.near();
    long half = near.tau / 2 + 1;
    List<Doc> hits = duel.scan(near::matches);
    boolean asFilter = duel.random.nextBoolean();
    JsonNode reply =
        duel.select(
            asFilter ? "q=*:*" : "q=" + near.query(),
            asFilter ? "fq=" + near.query() : "fq=*:*",
            FACET,
            // The bound lies between two distances, because frange compares floats.
            "facet.query={!frange key=close u=" + ExpectedTable.text(half + 1_000) + "}ged()",
            "json.facet={total: 'sum(ged())'}");
    assertThat(reply.requiredAt("/facet_counts/facet_queries/close").asLong())
        .isEqualTo(hits.stream().filter(doc -> near.distance(doc) <= half + 1_000).count());
    assertThat(reply.at("/facets/total").asDouble())
        .isCloseTo(hits.stream().mapToDouble(near::decimalDistance).sum(), within(1e-6));
  }

  static void grouping(Duel duel) {
    Condition condition = duel.condition();
    boolean asFilter = duel.random.nextBoolean();
    JsonNode grouped =
        duel.select(
                asFilter ? "q=*:*" : "q=" + condition.query(),
                asFilter ? "fq=" + condition.query() : "fq=*:*",
                "group=true",
                "group.field=group_s",
                "group.limit=1000",
                "group.ngroups=true",
                "fl=id")
            .requiredAt("/grouped/group_s");
    List<Doc> matches = duel.scan(condition::matches);
    Map<String, List<Doc>> expected = matches.stream().collect(groupingBy(Doc::group));
    assertThat(grouped.required("matches").asInt()).isEqualTo(matches.size());
    assertThat(grouped.required("ngroups").asInt()).isEqualTo(expected.size());
    assertThat(grouped.findValuesAsText("groupValue"))
        .containsExactlyInAnyOrderElementsOf(expected.keySet());
    for (JsonNode group : grouped.required("groups")) {
      List<Doc> members = expected.get(group.required("groupValue").asText());
      Hits.check("a group", group.findValuesAsText("id"), Duel.ids(members));
    }
  }

  static void groupsByDistance(Duel duel) {
    Near near = duel.near();
    Condition counted = duel.condition();
    String groupQuery = "{!query v=$counted}";
    JsonNode grouped =
        duel.select(
                "q=*:*",
                "fq=" + near.query(),
                "group=true",
                "group.field=group_s",
                "group.query=" + groupQuery,
                "counted=" + counted.query(),
                "sort=ged() asc, rank_i asc",
                "group.limit=1000",
                "fl=id,dist:ged()")
            .required("grouped");
    List<Long> firsts = new ArrayList<>();
    for (JsonNode group : grouped.requiredAt("/group_s/groups")) {
      JsonNode members = group.requiredAt("/doclist/docs");
      assertThat(members).allMatch(hit -> Hits.distance(hit) == near.distance(duel.doc(hit)));
      assertThat(members).map(Hits::distance).isSorted();
      firsts.add(Hits.distance(members.get(0)));
    }
    assertThat(firsts).isEqualTo(nearestByGroup(duel, near).values().stream().sorted().toList());
    Hits.check(
        "the group query",
        grouped.required(groupQuery).findValuesAsText("id"),
        Duel.ids(duel.scan(doc -> near.matches(doc) && counted.matches(doc))));
  }

  static void collapse(Duel duel) {
    Condition condition = duel.condition();
    String collapse = "fq={!collapse field=group_s min=rank_i}";
    Map<String, List<Doc>> groups =
        duel.scan(condition::matches).stream().collect(groupingBy(Doc::group));
    List<Doc> heads =
        groups.values().stream()
            .map(members -> Collections.min(members, Comparator.comparingInt(Doc::rank)))
            .toList();
    duel.expectHits(duel.select("q=*:*", collapse, "fq=" + condition.query()), heads::contains);
    JsonNode expanded =
        duel.select("q=" + condition.query(), collapse, "expand=true", "expand.rows=1000", "fl=id");
    duel.expectHits(expanded, heads::contains);
    Hits.check(
        "the expanded groups",
        expanded.path("expanded").findValuesAsText("id"),
        Duel.ids(duel.scan(doc -> condition.matches(doc) && !heads.contains(doc))));

    Near near = duel.near();
    Map<String, Long> nearest = nearestByGroup(duel, near);
    for (JsonNode reply :
        List.of(
            duel.select("q=" + near.query(), "fq={!collapse field=group_s}"),
            duel.select("q=*:*", "fq={!collapse field=group_s min=ged()}", "fq=" + near.query()))) {
      List<Doc> best = duel.hits(reply);
      assertThat(best).map(Doc::group).containsExactlyInAnyOrderElementsOf(nearest.keySet());
      assertThat(best).allMatch(doc -> near.distance(doc) == nearest.get(doc.group()));
    }
  }

  private static Map<String, Long> nearestByGroup(Duel duel, Near near) {
    return duel.scan(near::matches).stream().collect(toMap(Doc::group, near::distance, Math::min));
  }

  /** The reply's classic facet on the group must count exactly these documents. */
  static void expectGroupCounts(JsonNode reply, List<Doc> docs) {
    JsonNode flat = reply.requiredAt("/facet_counts/facet_fields/group_s");
    Map<String, Long> counts = new HashMap<>();
    for (int at = 0; at < flat.size(); at += 2) {
      counts.put(flat.get(at).asText(), flat.get(at + 1).asLong());
    }
    counts.values().removeIf(count -> count == 0);
    assertThat(counts).as("the facet counts").isEqualTo(groupCounts(docs));
  }

  private static Map<String, Long> buckets(JsonNode facet) {
    Map<String, Long> counts = new HashMap<>();
    facet.path("buckets").forEach(b -> counts.put(b.get("val").asText(), b.get("count").asLong()));
    return counts;
  }

  private static Map<String, Long> groupCounts(List<Doc> docs) {
    return docs.stream().collect(groupingBy(Doc::group, counting()));
  }
}
