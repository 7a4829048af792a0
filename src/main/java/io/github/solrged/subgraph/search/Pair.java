package io.github.solrged.subgraph.search;

import org.jspecify.annotations.Nullable;

/** One problem: embed the pattern in the target. */
final class Pair {
  final Adjacency pattern;
  final Adjacency target;
  final boolean induced;

  /** With nothing to spare in the target, any embedding is an isomorphism. */
  final boolean sameSize;

  private final @Nullable Colours colours;

  Pair(Adjacency pattern, Adjacency target, boolean induced) {
    this(pattern, target, induced, null);
  }

  private Pair(Adjacency pattern, Adjacency target, boolean induced, @Nullable Colours colours) {
    this.colours = colours;
    this.pattern = pattern;
    this.target = target;
    sameSize = pattern.size == target.size && pattern.edgeCount == target.edgeCount;
    this.induced = induced || sameSize;
  }

  /** The same problem, in which only vertices of one colour are allowed to correspond. */
  Pair coloured(Colours colours) {
    return new Pair(pattern, target, induced, colours);
  }

  /** Whether labels, colours, loops and degrees allow pattern vertex u to go to target vertex v. */
  boolean allows(int u, int v) {
    if (!Alphabet.agree(pattern.label[u], target.label[v])
        || (colours != null && !colours.agree(u, v))) {
      return false;
    }
    for (int side = 0; side < pattern.sides.length; side++) {
      int spare = target.sides[side].degree(v) - pattern.sides[side].degree(u);
      if (spare < 0 || (sameSize && spare > 0)) {
        return false;
      }
    }
    if (pattern.loop[u] == Neighbours.NO_EDGE) {
      return !induced || target.loop[v] == Neighbours.NO_EDGE;
    }
    return target.loop[v] != Neighbours.NO_EDGE && Alphabet.agree(pattern.loop[u], target.loop[v]);
  }

  /** The longs in a bit set of the target's vertices. */
  int words() {
    return Bits.words(target.size);
  }
}
