package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** One round of Solr against a plain scan: it draws random queries, and sends the requests. */
final class Duel {
  /**
   * Where duels are fought.
   *
   * @param shards one core of each shard, for the handlers that are not distributed
   */
  record Arena(SolrHttp solr, List<SolrHttp> shards, Corpus corpus) {}

  private static final int ALL_ROWS = 1_000;

  final Arena arena;
  final Random random;

  /** Solr 9 fails a distributed, cancellable request whose URL has no query string. */
  private final String queryString;

  /** Sent with every request: the graphs that queries refer to. */
  private final Map<String, String> common = new LinkedHashMap<>();

  private String lastRequest = "";
  private boolean sawMatch;
  private boolean sawMiss;

  Duel(Arena arena, long seed, boolean canCancel) {
    this.arena = arena;
    random = new Random(seed);
    queryString = canCancel ? "?canCancel=true" : "";
  }

  /** A query of either kind. */
  Condition condition() {
    return random.nextInt(3) == 0 ? containing() : near();
  }

  Near near() {
    return new Near(subject(Corpus.MAX_VERTICES), docs(), random);
  }

  Containing containing() {
    String mode = pick(List.of("contains", "contains", "within", "equals"));
    int size = mode.equals("contains") ? 3 : Corpus.MAX_VERTICES;
    return new Containing(subject(size), mode, random.nextBoolean());
  }

  /** A query whose text holds its own graph, for requests that have no other parameters. */
  Condition selfContained() {
    String field = pick(List.of(Corpus.UNDIRECTED, Corpus.DIRECTED));
    Graph graph = RandomGraphs.graph(random, field.equals(Corpus.DIRECTED), 4);
    Subject subject = new Subject(field, graph, "f=%s v='%s'".formatted(field, NodeLink.of(graph)));
    return random.nextBoolean()
        ? new Near(subject, docs(), random)
        : new Containing(subject, "contains", false);
  }

  String word() {
    return pick(Corpus.WORDS);
  }

  <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  List<Doc> docs() {
    return arena.corpus().docs();
  }

  /** The plain scan. */
  List<Doc> scan(Predicate<Doc> test) {
    List<Doc> matches = docs().stream().filter(test).toList();
    sawMatch |= !matches.isEmpty();
    sawMiss |= matches.size() < docs().size();
    return matches;
  }

  /** Whether the scan told documents apart, without which a round proves little. */
  boolean wasTelling() {
    return sawMatch && sawMiss;
  }

  /** Searches, for every row unless the parameters say how many. */
  JsonNode select(String... parameters) {
    List<String> all = new ArrayList<>(List.of(parameters));
    if (all.stream().noneMatch(parameter -> parameter.startsWith("rows="))) {
      all.add("rows=" + ALL_ROWS);
    }
    return request(arena.solr(), "/select", all);
  }

  JsonNode request(SolrHttp core, String path, List<String> parameters) {
    List<String> all = withGraphs(parameters);
    lastRequest = path + queryString + " " + String.join(" & ", all);
    JsonNode reply = core.request(path + queryString, all);
    assertThat(Hits.isPartial(reply)).as("partialResults").isFalse();
    return reply;
  }

  /** The parameters, and the graphs that their queries refer to. */
  List<String> withGraphs(List<String> parameters) {
    List<String> all = new ArrayList<>(parameters);
    common.forEach((name, value) -> all.add(name + "=" + value));
    return all;
  }

  /** Searches through the JSON request API. */
  JsonNode selectJson(Map<String, Object> request) {
    Map<String, Object> body = new LinkedHashMap<>(request);
    body.put("limit", ALL_ROWS);
    body.put("params", common);
    lastRequest = "/select" + queryString + " " + body;
    return arena.solr().postJson("/select" + queryString, body);
  }

  void deleteByQuery(String query) {
    lastRequest = "delete " + query;
    arena.solr().deleteByQuery(query);
    arena.solr().commit();
  }

  void expectHits(JsonNode reply, Predicate<Doc> test) {
    Hits.check("the hits", reply, ids(scan(test)));
  }

  /** The documents of the reply, in its order. */
  List<Doc> hits(JsonNode reply) {
    return Hits.documents(reply).stream().map(this::doc).toList();
  }

  Doc doc(JsonNode hit) {
    return arena.corpus().get(Hits.id(hit));
  }

  String lastRequest() {
    return lastRequest;
  }

  static Set<String> ids(List<Doc> docs) {
    return docs.stream().map(Doc::id).collect(Collectors.toSet());
  }

  /** A new graph, a shuffled copy of an indexed one, or an indexed one by its document's id. */
  private Subject subject(int maxVertices) {
    String field = pick(List.of(Corpus.UNDIRECTED, Corpus.DIRECTED));
    List<Doc> candidates =
        docs().stream()
            .filter(doc -> doc.graphs().containsKey(field))
            .filter(doc -> doc.graphs().get(field).vertexCount() <= maxVertices)
            .toList();
    Doc indexed = pick(candidates);
    int kind = random.nextInt(3);
    if (kind == 0) {
      return new Subject(field, indexed.graphs().get(field), "f=" + field + " doc=" + indexed.id());
    }
    Graph graph =
        kind == 1
            ? RandomGraphs.shuffled(random, indexed.graphs().get(field))
            : RandomGraphs.graph(random, field.equals(Corpus.DIRECTED), maxVertices);
    String name = "g" + common.size();
    common.put(name, NodeLink.of(graph));
    return new Subject(field, graph, "f=" + field + " v=$" + name);
  }
}
