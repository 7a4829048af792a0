package io.github.solrged.bench.subgraph;

import io.github.solrged.subgraph.SolnonPair;

/** How a solver fared on a pair. One that it did not solve in time counts as the time limit. */
record Attempt(SolnonPair pair, boolean solved, double seconds) {
  static Attempt of(SolnonPair pair, boolean answered, double seconds, double limit) {
    boolean solved = answered && seconds <= limit;
    return new Attempt(pair, solved, solved ? seconds : limit);
  }
}
