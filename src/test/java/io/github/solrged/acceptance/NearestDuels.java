package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.Hits;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Duels over {@code topK}, whose hits depend on the rest of the request and on every shard. */
final class NearestDuels {
  private final Duel duel;
  private final Near near;
  private final int count;
  private final String query;
  private final String word;

  private NearestDuels(Duel duel, List<Integer> counts) {
    this.duel = duel;
    near = duel.near();
    count = duel.pick(counts);
    query = near.nearest(count);
    word = duel.word();
  }

  private NearestDuels(Duel duel) {
    this(duel, List.of(3, 10, 40));
  }

  static void mainQuery(Duel duel) {
    new NearestDuels(duel, List.of(1, 2, 5, 20, 500)).asMainQuery();
  }

  static void filterOrClause(Duel duel) {
    new NearestDuels(duel).asFilterOrClause();
  }

  static void summaries(Duel duel) {
    new NearestDuels(duel).summarised();
  }

  static void paging(Duel duel) {
    new NearestDuels(duel).paged();
  }

  private void asMainQuery() {
    Condition other = duel.condition();
    expect(duel.select("q=" + query), doc -> true);
    expect(duel.select("q=" + near.query("topK=" + count)), near::matches);
    expect(duel.select("q=" + query, "fq=" + other.query()), other::matches);

    JsonNode reply = duel.select("q=" + query, "fq=word_t:" + word, RankingDuels.WITH_PATHS);
    expect(reply, this::hasWord);
    assertThat(duel.hits(reply)).map(near::distance).isSorted();
    RankingDuels.expectScores(duel, reply, near::score);
    RankingDuels.expectPaths(duel, reply, near);
  }

  private void asFilterOrClause() {
    int least = duel.random.nextInt(100);
    String byWord = "word_t:" + word;
    expect(
        duel.select("q=" + byWord, "fq=" + query, "fq=rank_i:[" + least + " TO *]"),
        doc -> hasWord(doc) && doc.rank() >= least);
    expect(
        duel.select("q=*:*", "fq=" + query, "fq={!frange cache=false l=" + least + "}rank_i"),
        doc -> doc.rank() >= least);
    expect(duel.select("defType=edismax", "qf=word_t", "q=" + word, "fq=" + query), this::hasWord);
    expect(duel.select("q={!bool must=$a filter=" + byWord + "}", "a=" + query), this::hasWord);
    expect(duel.selectJson(Map.of("query", query, "filter", byWord)), this::hasWord);

    List<Doc> others = duel.hits(duel.select("q=*:*", "fq=-{!query v=$a}", "a=" + query));
    expect(duel.scan(doc -> !others.contains(doc)), doc -> true);
  }

  private void summarised() {
    JsonNode faceted =
        duel.select(
            "q=" + query,
            "facet=true",
            "facet.field=group_s",
            "json.facet={ranks: 'sum(rank_i)'}",
            "sort=rank_i asc");
    expect(faceted, doc -> true);
    SummaryDuels.expectGroupCounts(faceted, duel.hits(faceted));
    assertThat(faceted.requiredAt("/facets/ranks").asInt())
        .isEqualTo(duel.hits(faceted).stream().mapToInt(Doc::rank).sum());

    JsonNode grouped =
        duel.select("q=" + query, "group=true", "group.field=group_s", "group.limit=1000", "fl=id");
    expect(docsIn(grouped.required("grouped")), doc -> true);

    JsonNode collapsed =
        duel.select(
            "q=" + query, "fq={!collapse field=group_s}", "expand=true", "expand.rows=99", "fl=id");
    assertThat(duel.hits(collapsed)).map(Doc::group).doesNotHaveDuplicates();
    expect(docsIn(collapsed), doc -> true);
  }

  /** Pages are separate requests, so this needs ties to fall the same way each time. */
  private void paged() {
    expect(RankingDuels.walk(duel, "q=" + query, "fq=*:*", "sort=id asc"), doc -> true);
    JsonNode reranked =
        duel.select("q=" + query, "rq={!rerank reRankQuery=$r reRankDocs=99}", "r={!func}rank_i");
    expect(reranked, doc -> true);
    assertThat(Hits.found(duel.select("q=" + query, "rows=0"))).isEqualTo(Hits.found(reranked));
  }

  private List<Doc> docsIn(JsonNode part) {
    return part.findValuesAsText("id").stream().map(duel.arena.corpus()::get).toList();
  }

  private boolean hasWord(Doc doc) {
    return doc.word().equals(word);
  }

  private void expect(JsonNode reply, Predicate<Doc> filter) {
    expect(duel.hits(reply), filter);
    assertThat(Hits.found(reply)).as("numFound").isEqualTo(duel.hits(reply).size());
  }

  /** Ties at the last place may fall either way, so the distances are compared, not the ids. */
  private void expect(List<Doc> hits, Predicate<Doc> filter) {
    assertThat(hits).doesNotHaveDuplicates().allMatch(filter.and(near.subject::isComparableTo));
    assertThat(hits.stream().map(near::distance).sorted().toList())
        .isEqualTo(
            near.smallestDistances(duel.scan(filter.and(near.subject::isComparableTo)), count));
  }
}
