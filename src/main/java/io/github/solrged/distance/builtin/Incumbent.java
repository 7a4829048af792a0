package io.github.solrged.distance.builtin;

/** What a search is looking for, and where it reports. Several threads may share one. */
public interface Incumbent {
  /** As a need: the question is answered, so stop. */
  long SATISFIED = Long.MAX_VALUE;

  /** The least profit that is of interest. It never falls. */
  long need();

  /** Prices a mapping exactly, and keeps a copy if it meets the need. */
  void offer(int[] mapping);

  /** Takes a part of the search that the caller will not do. */
  void defer(OpenNode node);

  /** Hears that the relaxation alone did not decide the pair. */
  void branched();

  /** Whether a mapping that meets the need is likely enough to be looked for from the start. */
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
