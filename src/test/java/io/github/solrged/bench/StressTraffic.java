package io.github.solrged.bench;

import static io.github.solrged.testing.ExpectedTable.MUTA_UNIT;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;

/**
 * The requests of the stress run. The writer replaces the set's documents by equal ones, and adds
 * and deletes copies of them, so that segments come and go while every right answer stays known.
 */
final class StressTraffic {
  private static final String COPY = "copy of ";
  private static final int GREATEST_TAU = 10;
  private static final int NEAREST = 5;
  private static final int BATCH = 40;

  private final SolrHttp solr;
  private final Map<String, String> texts = DataSets.texts(MUTA_UNIT.set());
  private final List<String> ids = List.copyOf(texts.keySet());
  private final Map<String, Map<String, Long>> distances = new HashMap<>();
  private List<String> copies = List.of();

  StressTraffic(SolrHttp solr) {
    this.solr = solr;
    MUTA_UNIT.queries().forEach(query -> distances.put(query, MUTA_UNIT.distances(query)));
    solr.load(texts);
  }

  /** One batch of changes and its commit. For one thread only. */
  void write(Random random) {
    Map<String, String> batch = new HashMap<>();
    List<String> newCopies = new ArrayList<>();
    for (int count = 0; count < BATCH; count++) {
      // Half of them are hits, which the readers would miss.
      String query = pick(MUTA_UNIT.queries(), random);
      List<String> near = List.copyOf(MUTA_UNIT.hits(query, MUTA_UNIT.tau(GREATEST_TAU)));
      String id = pick(random.nextBoolean() ? near : ids, random);
      batch.put(id, texts.get(id));
      batch.put(COPY + id, texts.get(id));
      newCopies.add(COPY + id);
    }
    if (!copies.isEmpty()) {
      solr.delete(copies);
    }
    solr.load(batch);
    copies = newCopies;
  }

  /** One search of a random kind; fails on a wrong answer. */
  void read(Random random) {
    String query = pick(MUTA_UNIT.queries(), random);
    int tau = random.nextInt(GREATEST_TAU + 1);
    String ged = "{!ged tau=" + tau + " v=$g}";
    switch (random.nextInt(5)) {
      case 0 -> checkHits(query, tau, search(query, "q=*:*", "fq=" + ged, "fl=id"));
      case 1 -> checkHits(query, tau, search(query, "q={!bool filter=$p}", "p=" + ged, "fl=id"));
      case 2 -> checkHits(query, 0, search(query, "q={!subgraph mode=equals v=$g}", "fl=id"));
      case 3 -> {
        JsonNode reply = search(query, "q=" + ged, "fl=id,dist:ged(),path:[ged]");
        checkHits(query, tau, reply);
        checkDistances(query, reply);
      }
      default -> checkNearest(query);
    }
  }

  private JsonNode search(String query, String... parameters) {
    List<String> all = new ArrayList<>(List.of(parameters));
    all.add("g=" + texts.get(query));
    all.add("rows=" + ids.size());
    return solr.request("/select", all);
  }

  private void checkHits(String query, int tau, JsonNode reply) {
    String what = query + " at tau " + tau;
    List<String> hits = Hits.ids(reply);
    Predicate<String> isCopy = id -> id.startsWith(COPY);
    Hits.check(
        what,
        hits.stream().filter(isCopy.negate()).toList(),
        MUTA_UNIT.hits(query, MUTA_UNIT.tau(tau)));
    if (Hits.isPartial(reply)
        || !hits.stream().filter(isCopy).map(StressTraffic::original).allMatch(hits::contains)) {
      throw new AssertionError(what + " is partial, or has a wrong copy: " + hits);
    }
  }

  private void checkDistances(String query, JsonNode reply) {
    for (JsonNode hit : Hits.documents(reply)) {
      Long expected = distances.get(query).get(original(Hits.id(hit)));
      if (expected == null || expected != Hits.distance(hit)) {
        throw new AssertionError(query + " has a hit at a wrong distance: " + hit);
      }
    }
  }

  private void checkNearest(String query) {
    JsonNode reply =
        search(query, "q={!ged topK=" + NEAREST + " v=$g}", "fq=-id:copy*", "fl=id,dist:ged()");
    checkDistances(query, reply);
    List<Long> nearest = Hits.documents(reply).stream().map(Hits::distance).toList();
    if (!nearest.equals(MUTA_UNIT.smallestDistances(query, NEAREST))) {
      throw new AssertionError(query + " has its nearest at the wrong distances " + nearest);
    }
  }

  private static String original(String id) {
    return id.startsWith(COPY) ? id.substring(COPY.length()) : id;
  }

  private static String pick(List<String> values, Random random) {
    return values.get(random.nextInt(values.size()));
  }
}
