package io.github.solrged.assignment;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Grows a matching of a bipartite graph until it covers the left side, by the algorithm of Hopcroft
 * and Karp: each phase augments along a maximal set of disjoint shortest paths. A matching that is
 * k pairs short takes at most min(k, 2 sqrt(vertices)) phases, so repairing one is cheap.
 *
 * <p>An instance holds only scratch space, and is for one thread.
 */
public final class HopcroftKarp {
  /** The partner of a vertex that has none. */
  public static final int FREE = -1;

  private final LongConsumer work;
  private int[] queue = new int[0];
  private int[] pathLeft = new int[0];
  private int[] pathRight = new int[0];
  private long[] reached = new long[0];

  /** For each distance from the free left vertices, the right vertices that no path has tried. */
  private long[] layers = new long[0];

  /** Tells {@code work} how many words each phase read. It may throw, to abandon the matching. */
  public HopcroftKarp(LongConsumer work) {
    this.work = work;
  }

  /**
   * Completes a matching in place. On failure it is left as a maximum matching.
   *
   * @param rows a bit set of {@code words} longs for each left vertex: its right neighbours
   * @param rightOf each left vertex's partner, or {@link #FREE}
   * @param leftOf the inverse of {@code rightOf}
   * @return whether every left vertex now has a partner
   */
  public boolean cover(long[] rows, int words, int leftCount, int[] rightOf, int[] leftOf) {
    reserve(leftCount, words);
    while (true) {
      int free = 0;
      for (int left = 0; left < leftCount; left++) {
        if (rightOf[left] == FREE) {
          queue[free++] = left;
        }
      }
      if (free == 0) {
        return true;
      }
      int lastLayer = layOut(rows, words, free, leftOf);
      if (lastLayer < 0) {
        return false;
      }
      for (int at = 0; at < free; at++) {
        augment(queue[at], lastLayer, rows, words, rightOf, leftOf);
      }
    }
  }

  private void reserve(int leftCount, int words) {
    if (queue.length < leftCount) {
      queue = new int[leftCount];
      pathLeft = new int[leftCount];
      pathRight = new int[leftCount];
    }
    if (reached.length < words) {
      reached = new long[words];
    }
  }

  /** Searches breadth first; returns the first layer with a free right vertex, or -1. */
  private int layOut(long[] rows, int words, int free, int[] leftOf) {
    Arrays.fill(reached, 0, words, 0);
    int head = 0;
    int tail = free;
    for (int layer = 0; head < tail; layer++) {
      int base = layer * words;
      if (layers.length < base + words) {
        layers = Arrays.copyOf(layers, 2 * (base + words));
      }
      Arrays.fill(layers, base, base + words, 0);
      work.accept(2L * (tail - head) * words);
      boolean endsHere = false;
      for (int end = tail; head < end; head++) {
        int row = queue[head] * words;
        for (int word = 0; word < words; word++) {
          long fresh = rows[row + word] & ~reached[word];
          reached[word] |= fresh;
          layers[base + word] |= fresh;
          for (; fresh != 0; fresh &= fresh - 1) {
            int partner = leftOf[word * Long.SIZE + Long.numberOfTrailingZeros(fresh)];
            if (partner == FREE) {
              endsHere = true;
            } else {
              queue[tail++] = partner;
            }
          }
        }
      }
      if (endsHere) {
        return layer;
      }
    }
    return -1;
  }

  /** Searches depth first through the layers, and flips the first path that ends well. */
  private void augment(
      int root, int lastLayer, long[] rows, int words, int[] rightOf, int[] leftOf) {
    int depth = 0;
    pathLeft[0] = root;
    while (depth >= 0) {
      int right = takeFromLayer(depth * words, rows, pathLeft[depth] * words, words);
      if (right == FREE) {
        depth--;
        continue;
      }
      pathRight[depth] = right;
      if (leftOf[right] == FREE) {
        for (; depth >= 0; depth--) {
          rightOf[pathLeft[depth]] = pathRight[depth];
          leftOf[pathRight[depth]] = pathLeft[depth];
        }
      } else if (depth < lastLayer) {
        pathLeft[++depth] = leftOf[right];
      }
    }
  }

  private int takeFromLayer(int layer, long[] rows, int row, int words) {
    for (int word = 0; word < words; word++) {
      long open = rows[row + word] & layers[layer + word];
      if (open != 0) {
        layers[layer + word] ^= Long.lowestOneBit(open);
        return word * Long.SIZE + Long.numberOfTrailingZeros(open);
      }
    }
    return FREE;
  }
}
