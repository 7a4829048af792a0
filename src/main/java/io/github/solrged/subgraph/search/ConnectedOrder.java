package io.github.solrged.subgraph.search;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The order in which a {@link ConnectedSearch} places a pattern's vertices. Next is always the
 * vertex with the most edges to those before it, so that rings close, and fail, early.
 */
final class ConnectedOrder {
  private static final int FIELD_BITS = 31;
  private static final long FIELD_MASK = (1L << FIELD_BITS) - 1;

  final int[] vertexAt;

  /** The edges from place p to earlier places run from {@code backStart[p]} up to the next's. */
  final int[] backStart;

  final int[] backVertex;

  /** The side on which the earlier vertex lists the later. */
  final int[] backSide;

  final int[] backLabel;

  ConnectedOrder(Adjacency pattern) {
    vertexAt = new int[pattern.size];
    backStart = new int[pattern.size + 1];
    backVertex = new int[pattern.edgeCount];
    backSide = new int[pattern.edgeCount];
    backLabel = new int[pattern.edgeCount];

    int[] byMerit = byMerit(pattern);
    int[] merit = new int[pattern.size];
    PriorityQueue<Long> next = new PriorityQueue<>();
    for (int rank = 0; rank < pattern.size; rank++) {
      merit[byMerit[rank]] = rank;
      next.add(key(0, rank));
    }
    int[] links = new int[pattern.size];
    boolean[] placed = new boolean[pattern.size];
    int back = 0;
    for (int place = 0; place < pattern.size; ) {
      int u = byMerit[(int) (next.remove() & FIELD_MASK)];
      if (placed[u]) {
        continue;
      }
      placed[u] = true;
      for (int side = 0; side < pattern.sides.length; side++) {
        Neighbours around = pattern.sides[side];
        for (int slot = around.start[u]; slot < around.start[u + 1]; slot++) {
          int neighbour = around.vertex[slot];
          if (placed[neighbour]) {
            backVertex[back] = neighbour;
            backSide[back] = pattern.opposite(side);
            backLabel[back++] = around.label[slot];
          } else {
            next.add(key(++links[neighbour], merit[neighbour]));
          }
        }
      }
      vertexAt[place++] = u;
      backStart[place] = back;
    }
  }

  /** Sorts by falling {@code more}, then by rising {@code item}. */
  private static long key(long more, int item) {
    return -more << FIELD_BITS | item;
  }

  /**
   * The vertices, most selective first. A label that is rare in the pattern is taken to be rare in
   * targets too.
   */
  private static int[] byMerit(Adjacency pattern) {
    int[] uses = new int[Arrays.stream(pattern.label).max().orElse(0) + 1];
    for (int label : pattern.label) {
      uses[label]++;
    }
    uses[Alphabet.ANY] = 2 * pattern.size;
    long[] keys = new long[pattern.size];
    Arrays.setAll(keys, u -> key(1024L * pattern.degree(u) / uses[pattern.label[u]], u));
    Arrays.sort(keys);
    int[] vertices = new int[pattern.size];
    Arrays.setAll(vertices, rank -> (int) (keys[rank] & FIELD_MASK));
    return vertices;
  }
}
