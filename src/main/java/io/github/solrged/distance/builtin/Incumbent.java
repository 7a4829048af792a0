package io.github.solrged.distance.builtin;

/** What a search is looking for, and where it reports. Several threads may share one. */
public interface Incumbent {
  /** As a target profit: the question is answered, so stop. */
  long SATISFIED = Long.MAX_VALUE;

  /** A node is not worth building for fewer iterations than these. */
  int LEAST_ITERATIONS = 30;

  /** The least profit that is of interest. It never falls. */
  long targetProfit();

  /** Prices a mapping exactly, and keeps a copy if it meets the target. */
  void offer(int[] mapping);

  /** Takes a part of the search that the caller will not do. */
  void defer(OpenNode node);

  /** Hears that the relaxation alone did not decide the pair. */
  void branched();

  /** Whether a mapping that meets the target is likely enough to be looked for from the start. */
  boolean isHopeful();

  /** Whether a node with so many variables is to be worked on now. If not, it is deferred. */
  boolean affords(long variables);

  /** Hears that no mapping of the current node has a greater profit. */
  void bounded(long profit);

  /** Whether the current node is the root, and its bound is wanted for its own sake. */
  boolean wantsRootBound();

  /** Whether to stop without splitting the current node. */
  boolean interrupts();
}
