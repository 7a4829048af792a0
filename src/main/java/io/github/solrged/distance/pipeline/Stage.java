package io.github.solrged.distance.pipeline;

/** The stages that can decide a pair, cheapest first. */
public enum Stage {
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
