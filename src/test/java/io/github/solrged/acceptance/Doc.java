package io.github.solrged.acceptance;

import io.github.solrged.graph.Graph;
import java.util.HashMap;
import java.util.Map;

/**
 * A document of a duel.
 *
 * @param id starts with its group, which keeps a group on one shard, as collapsing needs
 * @param rank differs between any two documents
 * @param graphs by field; a document may lack any of them
 */
record Doc(String id, String group, int rank, String word, Map<String, Graph> graphs) {
  Map<String, Object> toSolr() {
    Map<String, Object> fields =
        new HashMap<>(Map.of("id", id, "group_s", group, "rank_i", rank, "word_t", word));
    graphs.forEach((field, graph) -> fields.put(field, NodeLink.of(graph)));
    return fields;
  }
}
