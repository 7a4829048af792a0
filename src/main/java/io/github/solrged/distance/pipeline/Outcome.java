package io.github.solrged.distance.pipeline;

import org.jspecify.annotations.Nullable;

/** The answer for one pair. */
public final class Outcome {
  private final Stage stage;
  private final long cost;
  private final int @Nullable [] mapping;

  Outcome(Stage stage, long cost, int @Nullable [] mapping) {
    this.stage = stage;
    this.cost = cost;
    this.mapping = mapping;
  }

  /** Whether the pair is within tau. */
  public boolean matches() {
    return mapping != null;
  }

  /** The stage that decided it. */
  public Stage stage() {
    return stage;
  }

  /** The cost of {@link #mapping} in millionths: the distance, where that was the goal. */
  public long cost() {
    mapping();
    return cost;
  }

  /** For each query vertex its document vertex, or -1. Only a match has one. */
  public int[] mapping() {
    if (mapping == null) {
      throw new IllegalStateException("the pair is not within tau");
    }
    return mapping;
  }
}
