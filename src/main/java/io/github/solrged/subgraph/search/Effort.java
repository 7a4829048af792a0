package io.github.solrged.subgraph.search;

/**
 * Counts steps of a few nanoseconds each, and runs the checkpoint. Budgets are in steps, not in
 * time, so that a pair always gives the same embeddings.
 */
final class Effort {
  private static final long STEPS_BETWEEN_CHECKS = 200_000;

  private final Runnable checkpoint;
  private long spent;
  private long nextCheck = STEPS_BETWEEN_CHECKS;

  Effort(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  void spend(long steps) {
    spent += steps;
    if (spent >= nextCheck) {
      nextCheck = spent + STEPS_BETWEEN_CHECKS;
      checkpoint.run();
    }
  }

  long spent() {
    return spent;
  }
}
