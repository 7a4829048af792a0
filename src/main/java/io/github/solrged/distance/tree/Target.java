package io.github.solrged.distance.tree;

/** What a search for mappings is looking for, in millionths. */
public interface Target {
  /** As a ceiling: the question is answered, so stop. */
  long SATISFIED = Long.MIN_VALUE / 4;

  /** The greatest cost that is still of interest. It never rises. */
  long ceiling();

  /** If not, only the bound is worked on. */
  default boolean wantsMappings() {
    return true;
  }

  /** Hears of a mapping, which it must copy to keep, and of its exact cost. */
  void offer(int[] mapping, long cost);
}
