package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.Hits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Duels over distances, scores and the order of hits. */
final class RankingDuels {
  /** Scores are floats. */
  private static final double ROUNDING = 1e-5;

  static final String WITH_PATHS = "fl=id,score,dist:ged(),path:[ged]";

  private RankingDuels() {}

  static void scoresAndEditPaths(Duel duel) {
    Near near = duel.near();
    JsonNode reply = duel.select("q=" + near.query(), WITH_PATHS);
    duel.expectHits(reply, near::matches);
    assertThat(duel.hits(reply)).map(near::distance).isSorted();
    expectScores(duel, reply, near::score);
    expectPaths(duel, reply, near);

    JsonNode byRank = duel.select("q=" + near.query(), WITH_PATHS, "sort=rank_i desc");
    duel.expectHits(byRank, near::matches);
    expectScores(duel, byRank, near::score);

    JsonNode filtered = duel.select("q=*:*", "fq=" + near.query(), WITH_PATHS);
    duel.expectHits(filtered, near::matches);
    expectPaths(duel, filtered, near);

    JsonNode page = duel.select("q=" + near.query(), "start=2", "rows=3");
    assertThat(duel.hits(page))
        .map(near::distance)
        .isEqualTo(near.smallestDistances(duel.scan(near::matches), 5).stream().skip(2).toList());
  }

  static void explain(Duel duel) {
    Near near = duel.near();
    JsonNode reply =
        duel.select("q=" + near.query(), "debug=results", "debug.explain.structured=true");
    duel.expectHits(reply, near::matches);
    for (Doc doc : duel.hits(reply)) {
      JsonNode explanation = reply.requiredAt("/debug/explain").required(doc.id());
      assertThat(explanation.required("value").asDouble())
          .isCloseTo(near.score(doc), within(ROUNDING));
      JsonNode distance = explanation.requiredAt("/details/0");
      assertThat(distance.required("description").asText()).contains("edit distance");
      assertThat(distance.required("value").asDouble()).isEqualTo(near.decimalDistance(doc));
    }
  }

  static void sortByDistance(Duel duel) {
    Near near = duel.near();
    Comparator<Doc> nearestFirst = Comparator.comparingLong(near::distance);
    String filter = "fq=" + near.query();
    assertThat(duel.hits(duel.select("q=*:*", filter, "sort=ged() asc, rank_i asc")))
        .isEqualTo(sorted(duel, near, nearestFirst.thenComparingInt(Doc::rank)));
    assertThat(duel.hits(duel.select("q=" + near.query(), "sort=ged() desc, rank_i asc", "rows=7")))
        .isEqualTo(
            sorted(duel, near, nearestFirst.reversed().thenComparingInt(Doc::rank)).stream()
                .limit(7)
                .toList());
  }

  static void namedDistances(Duel duel) {
    Near first = duel.near();
    Near second = duel.near();
    JsonNode reply =
        duel.select(
            "q={!query v=$a}",
            "fq={!query v=$b}",
            "a=" + first.query(),
            "b=" + second.query(),
            "sort=ged($b) asc",
            "fl=id,dist:ged($a),path:[ged q=$a]");
    duel.expectHits(reply, doc -> first.matches(doc) && second.matches(doc));
    assertThat(duel.hits(reply)).map(second::distance).isSorted();
    expectPaths(duel, reply, first);
  }

  static void boost(Duel duel) {
    Near near = duel.near();
    String filter = "fq=" + near.query();
    JsonNode multiplied =
        duel.select("defType=edismax", "q=*:*", "boost=sum(2,ged())", filter, "fl=id,score");
    duel.expectHits(multiplied, near::matches);
    expectScores(duel, multiplied, doc -> 2 + near.decimalDistance(doc));

    JsonNode byRank =
        duel.select("q={!boost b=sum(1,rank_i) v=$a}", "a=" + near.query(), "fl=id,score");
    duel.expectHits(byRank, near::matches);
    expectScores(duel, byRank, doc -> (1 + doc.rank()) * near.score(doc));
  }

  static void rerank(Duel duel) {
    Near near = duel.near();
    String rerank = "rq={!rerank reRankQuery=$second reRankDocs=1000 reRankWeight=3}";
    JsonNode byGraph = duel.select("q=*:*", rerank, "second=" + near.query(), "fl=id,score");
    duel.expectHits(byGraph, doc -> true);
    expectScores(duel, byGraph, doc -> 1 + (near.matches(doc) ? 3 * near.score(doc) : 0));

    JsonNode byRank =
        duel.select("q=" + near.query(), rerank, "second={!func}rank_i", "fl=id,score");
    duel.expectHits(byRank, near::matches);
    expectScores(duel, byRank, doc -> near.score(doc) + 3 * doc.rank());
  }

  static void cursor(Duel duel) {
    Near near = duel.near();
    Comparator<Doc> byId = Comparator.comparing(Doc::id);
    List<Doc> nearestFirst =
        sorted(duel, near, Comparator.comparingLong(near::distance).thenComparing(byId));
    assertThat(walk(duel, "q=" + near.query(), "fq=*:*", "sort=score desc, id asc"))
        .isEqualTo(nearestFirst);
    assertThat(walk(duel, "q=*:*", "fq=" + near.query(), "sort=ged() asc, id asc"))
        .isEqualTo(nearestFirst);

    Condition condition = duel.condition();
    assertThat(walk(duel, "q=*:*", "fq=" + condition.query(), "sort=id asc"))
        .isEqualTo(sorted(duel, condition, byId));
  }

  static List<Doc> walk(Duel duel, String query, String filter, String sort) {
    List<Doc> all = new ArrayList<>();
    String mark = "*";
    while (all.size() <= duel.docs().size()) {
      JsonNode page = duel.select(query, filter, sort, "rows=17", "cursorMark=" + mark);
      all.addAll(duel.hits(page));
      String next = page.required("nextCursorMark").asText();
      if (next.equals(mark)) {
        break;
      }
      mark = next;
    }
    return all;
  }

  private static List<Doc> sorted(Duel duel, Condition condition, Comparator<Doc> order) {
    return duel.scan(condition::matches).stream().sorted(order).toList();
  }

  static void expectScores(Duel duel, JsonNode reply, ToDoubleFunction<Doc> score) {
    for (JsonNode hit : Hits.documents(reply)) {
      double expected = score.applyAsDouble(duel.doc(hit));
      assertThat(hit.required("score").asDouble())
          .as("the score of %s", Hits.id(hit))
          .isCloseTo(expected, within(ROUNDING * expected));
    }
  }

  static void expectPaths(Duel duel, JsonNode reply, Near near) {
    for (JsonNode hit : Hits.documents(reply)) {
      Doc doc = duel.doc(hit);
      assertThat(Hits.distance(hit))
          .as("the distance of %s", doc.id())
          .isEqualTo(near.distance(doc));
      EditPaths.replay(
          hit.required("path"),
          near.subject.graph(),
          near.subject.graphOf(doc),
          near.costs,
          near.distance(doc));
    }
  }
}
