package io.github.solrged.subgraph.search;

import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.subgraph.RandomPair;
import io.github.solrged.subgraph.SubgraphMode;

/** Lays questions out for the searches, without the shortcuts that would settle many of them. */
final class Pairs {
  private Pairs() {}

  /** Null where a search is never started: for an empty pattern, or unequal sizes under equals. */
  static Pair of(RandomPair question) {
    Graph queryGraph = question.query();
    if (question.mode() == SubgraphMode.EQUALS
        && queryGraph.edgeCount() != question.doc().edgeCount()) {
      return null;
    }
    PackedGraph query = PackedGraph.of(queryGraph);
    PackedGraph doc = PackedGraph.of(question.doc());
    Alphabet vertices = new Alphabet(query.vertices);
    Alphabet edges = new Alphabet(query.edges);
    Adjacency ofQuery = new Adjacency(query, vertices.queryCodes(), edges.queryCodes());
    Adjacency ofDoc = new Adjacency(doc, vertices.codesOf(doc.vertices), edges.codesOf(doc.edges));
    Pair pair =
        question.mode() == SubgraphMode.WITHIN
            ? new Pair(ofDoc, ofQuery, question.induced())
            : new Pair(ofQuery, ofDoc, question.induced());
    return pair.pattern.size == 0 ? null : pair;
  }
}
