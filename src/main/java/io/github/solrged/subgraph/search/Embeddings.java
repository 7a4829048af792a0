package io.github.solrged.subgraph.search;

import java.util.ArrayList;
import java.util.List;

/** Counts the embeddings that one search finds, and keeps them if asked. */
final class Embeddings {
  private final long limit;
  private final boolean keep;
  private final List<int[]> kept = new ArrayList<>();
  private long count;

  Embeddings(long limit, boolean keep) {
    this.limit = limit;
    this.keep = keep;
  }

  /** An empty one with the same wishes, for another search. */
  Embeddings fresh() {
    return new Embeddings(limit, keep);
  }

  /** Records each pattern vertex's target vertex; returns whether that was the last one wanted. */
  boolean add(int[] images) {
    if (keep) {
      kept.add(images.clone());
    }
    return ++count >= limit;
  }

  long count() {
    return count;
  }

  List<int[]> kept() {
    return kept;
  }
}
