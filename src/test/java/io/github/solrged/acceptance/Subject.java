package io.github.solrged.acceptance;

import io.github.solrged.graph.Graph;

/**
 * A query graph, and the field to compare it with.
 *
 * @param parameters the local parameters that name both, by value or by a document's id
 */
record Subject(String field, Graph graph, String parameters) {
  boolean isComparableTo(Doc doc) {
    return doc.graphs().containsKey(field);
  }

  Graph graphOf(Doc doc) {
    return doc.graphs().get(field);
  }
}
