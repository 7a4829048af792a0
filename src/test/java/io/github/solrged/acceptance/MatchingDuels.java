package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Duels over which documents match. */
final class MatchingDuels {
  private MatchingDuels() {}

  static void mainQuery(Duel duel) {
    Condition condition = duel.condition();
    String word = duel.word();
    duel.expectHits(duel.select("q=" + condition.query()), condition::matches);
    duel.expectHits(
        duel.select("q=" + condition.query(), "fq=word_t:" + word, "sort=rank_i asc"),
        both(condition, word));
    duel.expectHits(
        duel.select("q=" + condition.query(), "multiThreaded=true"), condition::matches);
    assertThat(Hits.found(duel.select("q=" + condition.query(), "rows=0")))
        .isEqualTo(duel.scan(condition::matches).size());
  }

  static void filter(Duel duel) {
    Condition condition = duel.condition();
    String word = duel.word();
    for (String options : List.of("", "cache=true", "cache=false cost=1", "cache=false cost=200")) {
      String filter = "fq=" + condition.query(options);
      duel.expectHits(duel.select("q=*:*", filter), condition::matches);
      duel.expectHits(duel.select("q=word_t:" + word, filter), both(condition, word));
    }
    int least = duel.random.nextInt(100);
    duel.expectHits(
        duel.select(
            "q=*:*",
            "fq={!frange cache=false cost="
                + duel.pick(List.of(100, 900))
                + " l="
                + least
                + "}rank_i",
            "fq=" + condition.query()),
        doc -> condition.matches(doc) && doc.rank() >= least);
  }

  static void angleBrackets(Duel duel) {
    Near near = duel.near();
    String query = "<!" + near.localParameters() + ">";
    duel.expectHits(duel.select("q=" + query), near::matches);
    duel.expectHits(duel.select("q=*:*", "fq=" + query), near::matches);
    duel.expectHits(duel.selectJson(Map.of("query", query)), near::matches);
  }

  static void edismax(Duel duel) {
    Condition condition = duel.condition();
    String word = duel.word();
    duel.expectHits(
        duel.select("defType=edismax", "qf=word_t", "q=" + word, "fq=" + condition.query()),
        both(condition, word));

    JsonNode boosted =
        duel.select(
            "defType=edismax",
            "q=*:*",
            "bq=" + condition.query(),
            "fl=id,score",
            "sort=rank_i asc");
    duel.expectHits(boosted, doc -> true);
    assertThat(Hits.documents(boosted).stream().filter(hit -> hit.get("score").asDouble() > 1))
        .map(duel::doc)
        .containsExactlyInAnyOrderElementsOf(duel.scan(condition::matches));
  }

  static void bool(Duel duel) {
    Condition first = duel.condition();
    Condition second = duel.condition();
    String word = duel.word();
    String[] clauses = {"a=" + first.query(), "b=" + second.query(), "w=word_t:" + word};
    Map<String, Predicate<Doc>> meanings =
        Map.of(
            "{!bool must=$a filter=$w}", both(first, word),
            "{!bool must=$a must=$b}", doc -> first.matches(doc) && second.matches(doc),
            "{!bool should=$a should=$b}", doc -> first.matches(doc) || second.matches(doc),
            "{!bool filter=$a must_not=$b}", doc -> first.matches(doc) && !second.matches(doc),
            "{!bool should=$a should=$w}", doc -> first.matches(doc) || doc.word().equals(word));
    meanings.forEach(
        (query, meaning) -> {
          duel.expectHits(duel.select("q=" + query, clauses[0], clauses[1], clauses[2]), meaning);
          duel.expectHits(
              duel.select("q=*:*", "fq=" + query, clauses[0], clauses[1], clauses[2]), meaning);
        });
  }

  static void negation(Duel duel) {
    Condition condition = duel.condition();
    String word = duel.word();
    String query = "a=" + condition.query();
    Predicate<Doc> misses = doc -> !condition.matches(doc);
    duel.expectHits(duel.select("q=*:*", "fq=-" + condition.query()), misses);
    duel.expectHits(duel.select("q=*:*", "fq=-{!query v=$a}", query), misses);
    duel.expectHits(
        duel.select("q=word_t:" + word + " AND NOT {!query v=$a}", query),
        misses.and(doc -> doc.word().equals(word)));
  }

  static void twoGedFilters(Duel duel) {
    Near first = duel.near();
    Near second = duel.near();
    Predicate<Doc> both = doc -> first.matches(doc) && second.matches(doc);
    duel.expectHits(duel.select("q=*:*", "fq=" + first.query(), "fq=" + second.query()), both);
    duel.expectHits(duel.select("q=" + first.query(), "fq=" + second.query()), both);
  }

  static void subgraphWithGed(Duel duel) {
    Near near = duel.near();
    Containing core = duel.containing();
    Predicate<Doc> both = doc -> near.matches(doc) && core.matches(doc);
    duel.expectHits(duel.select("q=*:*", "fq=" + near.query(), "fq=" + core.query()), both);
    duel.expectHits(duel.select("q=" + core.query(), "fq=" + near.query()), both);
    JsonNode ranked = duel.select("q=" + near.query(), "fq=" + core.query());
    duel.expectHits(ranked, both);
    assertThat(duel.hits(ranked)).map(near::distance).isSorted();
  }

  static void embeddings(Duel duel) {
    Containing core = duel.containing();
    int limit = duel.pick(List.of(1, 3, 1_000));
    String fields = "fl=id,found:[subgraph limit=" + limit + "]";
    JsonNode reply =
        duel.random.nextBoolean()
            ? duel.select("q=" + core.query(), fields)
            : duel.select("q=*:*", "fq=" + core.query(), fields);
    duel.expectHits(reply, core::matches);
    for (JsonNode hit : Hits.documents(reply)) {
      List<Map<String, String>> all = List.copyOf(core.mappings(duel.doc(hit)));
      List<Map<String, String>> returned = new ArrayList<>();
      for (JsonNode mapping : hit.requiredAt("/found/mappings")) {
        Map<String, String> images = new HashMap<>();
        mapping.properties().forEach(pair -> images.put(pair.getKey(), pair.getValue().asText()));
        returned.add(images);
      }
      assertThat(returned)
          .hasSize(Math.min(limit, all.size()))
          .doesNotHaveDuplicates()
          .isSubsetOf(all);
      assertThat(hit.requiredAt("/found/more").asBoolean()).isEqualTo(all.size() > limit);
    }
  }

  static void export(Duel duel) {
    Condition condition = duel.condition();
    for (String query : List.of("q=" + condition.query(), "q=*:*")) {
      List<String> parameters = new ArrayList<>(List.of(query, "fl=id", "sort=rank_i asc"));
      if (query.equals("q=*:*")) {
        parameters.add("fq=" + condition.query());
      }
      List<String> exported = new ArrayList<>();
      for (SolrHttp shard : duel.arena.shards()) {
        JsonNode reply = duel.request(shard, "/export", parameters);
        assertThat(reply.findValue("EXCEPTION")).isNull();
        assertThat(duel.hits(reply)).map(Doc::rank).isSorted();
        exported.addAll(Hits.ids(reply));
      }
      Hits.check("the export", exported, Duel.ids(duel.scan(condition::matches)));
    }
  }

  static void jsonRequest(Duel duel) {
    Condition condition = duel.condition();
    String word = duel.word();
    String byWord = "word_t:" + word;
    for (Map<String, Object> request :
        List.<Map<String, Object>>of(
            Map.of("query", condition.query(), "filter", byWord),
            Map.of("query", byWord, "filter", List.of(condition.query())),
            Map.of("query", Map.of("bool", Map.of("must", List.of(condition.query(), byWord)))))) {
      duel.expectHits(duel.selectJson(request), both(condition, word));
    }

    Doc subject = duel.pick(duel.scan(doc -> doc.graphs().containsKey(Corpus.UNDIRECTED)));
    Containing core =
        new Containing(
            new Subject(Corpus.UNDIRECTED, subject.graphs().get(Corpus.UNDIRECTED), ""),
            "equals",
            true);
    Map<String, Object> structured = Map.of("tau", 0, "query", NodeLink.of(core.subject().graph()));
    duel.expectHits(duel.selectJson(Map.of("query", Map.of("ged", structured))), core::matches);
  }

  /** On a cluster this shows that the shards' counts add up. */
  static void debugCounts(Duel duel) {
    Condition condition = duel.condition();
    JsonNode reply =
        duel.select("q={!cache=false}*:*", "fq=" + condition.query(), "debug=true", "fl=id");
    JsonNode debug = reply.requiredAt(condition instanceof Near ? "/debug/ged" : "/debug/subgraph");
    int accepted = debug.findValues("accepted").stream().mapToInt(JsonNode::asInt).sum();
    int rejected = debug.findValues("rejected").stream().mapToInt(JsonNode::asInt).sum();
    assertThat(accepted)
        .as("accepted in %s", debug)
        .isEqualTo(duel.scan(condition::matches).size());
    assertThat(accepted + rejected)
        .as("decided in %s", debug)
        .isEqualTo(debug.required("documents").asInt())
        .isEqualTo(duel.docs().size());
  }

  static void deleteByQuery(Duel duel) {
    Condition condition = duel.selfContained();
    List<Doc> doomed = duel.scan(condition::matches);
    try {
      duel.deleteByQuery(condition.query());
      duel.expectHits(duel.select("q=*:*"), doc -> !condition.matches(doc));
    } finally {
      duel.arena.corpus().add(doomed);
    }
  }

  static Predicate<Doc> both(Condition condition, String word) {
    return doc -> condition.matches(doc) && doc.word().equals(word);
  }
}
