package io.github.solrged.distance.pipeline;

/** The stages that can decide a pair, cheapest first. */
public enum Stage {
  /** Sizes, coarse label counts and degrees, from the index's points. */
  SIZE,
  /** The label multisets. */
  LS,
  /** The branch match. */
  BM,
  /** A greedy mapping. */
  UPPER_BOUND,
  /** The linear relaxation, or a mapping that it led to. */
  FORI_LP,
  /** Branching. */
  FORI_THR
}
