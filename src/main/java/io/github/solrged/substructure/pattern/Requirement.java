package io.github.solrged.substructure.pattern;

import io.github.solrged.graph.Graph;
import java.util.List;

/** Something that is true of the labelled graph of every molecule that a pattern matches. */
public sealed interface Requirement {
  /** What every molecule meets. */
  static Requirement nothing() {
    return new All(List.of());
  }

  /** The molecule's graph contains this one, in which {@code *} is any label. */
  record Contains(Graph graph) implements Requirement {}

  /**
   * The molecule has a cycle of aromatic atoms with a bond that is not aromatic, as biphenylene
   * has. Few do, so for all others the unwritten bonds of {@code c1ccccc1} can be taken as
   * aromatic.
   */
  record MixedRing() implements Requirement {}

  record All(List<Requirement> parts) implements Requirement {}

  record Any(List<Requirement> parts) implements Requirement {}
}
