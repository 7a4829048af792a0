package io.github.solrged.subgraph;

/** Which of a query and a document must lie inside the other. */
public enum SubgraphMode {
  /** The query is a subgraph of the document. */
  CONTAINS,
  /** The document is a subgraph of the query. */
  WITHIN,
  /** The two are isomorphic. */
  EQUALS
}
