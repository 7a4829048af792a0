package io.github.solrged.distance.builtin;

import io.github.solrged.distance.model.Arcs;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the vertices that an automorphism exchanges while it leaves some others in place. Colour
 * refinement proposes and a full check disposes, so an orbit may come out too small, which only
 * costs time, but never too large.
 */
final class Symmetry {
  private static final int NONE = -1;

  /** Refinement needs as many rounds as the graph is wide; past this it is not worth them. */
  private static final int MAX_ROUNDS = 12;

  private static final int MAX_CHECK_STEPS = 1 << 17;
  private static final int MAX_TWIN_DEGREE = 8;

  private final Arcs graph;
  private long[] colour = {};
  private long[] nextColour = {};
  private int[] image = {};
  private int[] preimage = {};
  private int[] queue = {};

  Symmetry(Arcs graph) {
    this.graph = graph;
  }

  /** The vertex, and others that it can be taken to with every {@code fixed} vertex unmoved. */
  BitSet orbit(int vertex, BitSet fixed) {
    int size = graph.vertexCount;
    colour = Buffers.atLeast(colour, size);
    nextColour = Buffers.atLeast(nextColour, size);
    image = Buffers.atLeast(image, size);
    preimage = Buffers.atLeast(preimage, size);
    queue = Buffers.atLeast(queue, size);
    for (int each = 0; each < size; each++) {
      long labels = (long) graph.vertexLabel[each] << 32 | (graph.loopLabel[each] + 1);
      colour[each] = mix(fixed.get(each) ? -1L - each : labels);
    }
    BitSet orbit = new BitSet();
    orbit.set(vertex);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (!refine(vertex)) {
        return orbit;
      }
    }
    long checkCost = 1;
    for (int each = 0; each < size; each++) {
      checkCost += 1 + (long) graph.degree(each) * graph.degree(each);
    }
    long checksLeft = MAX_CHECK_STEPS / checkCost;
    for (int other = 0; other < size; other++) {
      if (other != vertex && colour[other] == colour[vertex] && !fixed.get(other)) {
        boolean exchanged =
            areTwins(vertex, other)
                || (checksLeft-- > 0 && guessMap(vertex, other) && isAutomorphism(fixed));
        orbit.set(other, exchanged);
      }
    }
    return orbit;
  }

  /** Whether the two have the same labels and neighbours, as the hydrogens of a methyl group do. */
  private boolean areTwins(int first, int second) {
    if (!sameLabels(first, second)
        || graph.degree(first) != graph.degree(second)
        || graph.degree(first) > MAX_TWIN_DEGREE) {
      return false;
    }
    for (int arc = graph.first[first]; arc < graph.first[first + 1]; arc++) {
      if (!hasArc(second, graph.head[arc], kind(arc))) {
        return false;
      }
    }
    return true;
  }

  private boolean sameLabels(int first, int second) {
    return graph.vertexLabel[first] == graph.vertexLabel[second]
        && graph.loopLabel[first] == graph.loopLabel[second];
  }

  /** One round. Returns whether any other vertex still has this one's colour. */
  private boolean refine(int vertex) {
    for (int each = 0; each < graph.vertexCount; each++) {
      long sum = colour[each];
      for (int arc = graph.first[each]; arc < graph.first[each + 1]; arc++) {
        sum += mix(colour[graph.head[arc]] + kind(arc));
      }
      nextColour[each] = mix(sum);
    }
    long[] old = colour;
    colour = nextColour;
    nextColour = old;
    int alike = 0;
    for (int each = 0; each < graph.vertexCount; each++) {
      alike += colour[each] == colour[vertex] ? 1 : 0;
    }
    return alike > 1;
  }

  /** Spreads a map from one pair along like-coloured neighbours, with no backtracking. */
  private boolean guessMap(int from, int to) {
    Arrays.fill(image, 0, graph.vertexCount, NONE);
    Arrays.fill(preimage, 0, graph.vertexCount, NONE);
    if (!spread(from, to) || (image[to] == NONE && !spread(to, from))) {
      return false;
    }
    for (int vertex = 0; vertex < graph.vertexCount; vertex++) {
      if (image[vertex] == NONE && !spread(vertex, vertex)) {
        return false;
      }
    }
    return true;
  }

  private boolean spread(int from, int to) {
    if (preimage[to] != NONE) {
      return false;
    }
    image[from] = to;
    preimage[to] = from;
    queue[0] = from;
    for (int done = 0, queued = 1; done < queued; done++) {
      int vertex = queue[done];
      for (int arc = graph.first[vertex]; arc < graph.first[vertex + 1]; arc++) {
        int next = graph.head[arc];
        if (image[next] == NONE) {
          int target = freeNeighbourLike(image[vertex], arc);
          if (target == NONE) {
            return false;
          }
          image[next] = target;
          preimage[target] = next;
          queue[queued++] = next;
        }
      }
    }
    return true;
  }

  private int freeNeighbourLike(int vertex, int model) {
    for (int arc = graph.first[vertex]; arc < graph.first[vertex + 1]; arc++) {
      int head = graph.head[arc];
      if (preimage[head] == NONE
          && colour[head] == colour[graph.head[model]]
          && kind(arc) == kind(model)) {
        return head;
      }
    }
    return NONE;
  }

  private boolean isAutomorphism(BitSet fixed) {
    for (int vertex = 0; vertex < graph.vertexCount; vertex++) {
      int moved = image[vertex];
      if (!sameLabels(vertex, moved) || (moved != vertex && fixed.get(vertex))) {
        return false;
      }
      for (int arc = graph.first[vertex]; arc < graph.first[vertex + 1]; arc++) {
        if (!hasArc(moved, image[graph.head[arc]], kind(arc))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean hasArc(int vertex, int head, long kind) {
    for (int arc = graph.first[vertex]; arc < graph.first[vertex + 1]; arc++) {
      if (graph.head[arc] == head && kind(arc) == kind) {
        return true;
      }
    }
    return false;
  }

  private long kind(int arc) {
    return 2L * graph.label[arc] + (graph.incoming[arc] ? 2 : 1);
  }

  private static long mix(long value) {
    long product = (value + 1) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
