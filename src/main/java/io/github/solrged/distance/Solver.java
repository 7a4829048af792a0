package io.github.solrged.distance;

/** What decides the pairs that the cheap bounds leave open. The answers are the same. */
public enum Solver {
  /** A first-order method with certified bounds, and branching. Plain Java, and much the faster. */
  BUILTIN,
  /** The FORI-SIM paper's linear and integer programs, solved by the optional OR-Tools add-on. */
  ORTOOLS
}
