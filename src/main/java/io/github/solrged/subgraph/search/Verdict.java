package io.github.solrged.subgraph.search;

/** What a search under a budget found out. */
public enum Verdict {
  MATCH,
  NO_MATCH,
  UNDECIDED
}
