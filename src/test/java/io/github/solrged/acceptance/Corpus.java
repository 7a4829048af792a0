package io.github.solrged.acceptance;

import io.github.solrged.graph.Graph;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Random documents, in Solr and in memory. The index has several segments, deleted and replaced
 * documents, documents without a graph, and a segment without any.
 */
final class Corpus {
  static final String UNDIRECTED = "graph";
  static final String DIRECTED = "flow_digraph";
  static final List<String> WORDS = List.of("red", "green", "blue");
  static final int MAX_VERTICES = 6;

  private static final int SEGMENTS = 5;
  private static final int SEGMENT_WITHOUT_GRAPHS = 2;
  private static final int SEGMENT_SIZE = 30;
  private static final int GROUPS = 12;

  private final SolrHttp solr;
  private final Map<String, Doc> live = new LinkedHashMap<>();

  Corpus(SolrHttp solr, Random random) {
    this.solr = solr;
    for (int segment = 0; segment < SEGMENTS; segment++) {
      boolean withGraphs = segment != SEGMENT_WITHOUT_GRAPHS;
      List<Doc> earlier = new ArrayList<>(live.values());
      Collections.shuffle(earlier, random);
      List<Doc> batch = new ArrayList<>();
      for (int at = 0; at < SEGMENT_SIZE; at++) {
        String group = "g" + random.nextInt(GROUPS);
        int serial = segment * SEGMENT_SIZE + at;
        // A multiplier without a factor in common with the count scatters the ranks.
        int rank = serial * 7 % (SEGMENTS * SEGMENT_SIZE);
        batch.add(doc(group + "!d" + serial, group, rank, withGraphs, random));
      }
      if (segment > 0) {
        for (Doc old : earlier.subList(0, 2)) {
          batch.add(doc(old.id(), old.group(), old.rank(), withGraphs, random));
        }
        List<String> deleted = earlier.subList(2, 4).stream().map(Doc::id).toList();
        solr.delete(deleted);
        deleted.forEach(live::remove);
      }
      add(batch);
    }
  }

  List<Doc> docs() {
    return List.copyOf(live.values());
  }

  Doc get(String id) {
    Doc doc = live.get(id);
    if (doc == null) {
      throw new AssertionError(id + " is not a live document");
    }
    return doc;
  }

  /** Indexes the documents, and commits. */
  void add(Collection<Doc> docs) {
    solr.add(docs.stream().map(Doc::toSolr).toList());
    solr.commit();
    docs.forEach(doc -> live.put(doc.id(), doc));
  }

  private Doc doc(String id, String group, int rank, boolean withGraphs, Random random) {
    Map<String, Graph> graphs = new HashMap<>();
    for (String field : List.of(UNDIRECTED, DIRECTED)) {
      if (withGraphs && random.nextInt(8) > 0) {
        graphs.put(field, graph(field, random));
      }
    }
    return new Doc(id, group, rank, WORDS.get(random.nextInt(WORDS.size())), graphs);
  }

  /** Some graphs repeat an earlier one, so that there are ties and isomorphic pairs. */
  private Graph graph(String field, Random random) {
    List<Graph> earlier =
        live.values().stream()
            .filter(doc -> doc.graphs().containsKey(field))
            .map(doc -> doc.graphs().get(field))
            .toList();
    return !earlier.isEmpty() && random.nextInt(5) == 0
        ? RandomGraphs.shuffled(random, earlier.get(random.nextInt(earlier.size())))
        : RandomGraphs.graph(random, field.equals(DIRECTED), MAX_VERTICES);
  }
}
