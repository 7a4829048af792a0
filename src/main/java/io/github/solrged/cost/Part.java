package io.github.solrged.cost;

/** The two things in a graph that an edit can apply to. */
public enum Part {
  /** A vertex. */
  VERTEX,
  /** An edge, a loop included. */
  EDGE
}
