package io.github.solrged.distance.local;

import io.github.solrged.distance.model.Arcs;
import io.github.solrged.graph.packed.PackedGraph;

/**
 * Hashes of what each vertex sees within 0, 1, 2 and more edges, by colour refinement. They are
 * made from the labels' text, so those of two graphs can be compared.
 */
final class Colours {
  static final int DEPTHS = 6;

  /** By depth, then by vertex. */
  final int[][] of = new int[DEPTHS][];

  Colours(PackedGraph graph, Arcs arcs) {
    of[0] = new int[arcs.vertexCount];
    for (int vertex = 0; vertex < arcs.vertexCount; vertex++) {
      of[0][vertex] = mix(graph.vertices.nameOf(vertex).hashCode());
    }
    for (int depth = 1; depth < DEPTHS; depth++) {
      int[] nearer = of[depth - 1];
      of[depth] = new int[arcs.vertexCount];
      for (int vertex = 0; vertex < arcs.vertexCount; vertex++) {
        int sum = nearer[vertex];
        for (int arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) {
          int kind =
              2 * graph.edges.names[arcs.label[arc]].hashCode() + (arcs.incoming[arc] ? 1 : 0);
          sum += mix(nearer[arcs.head[arc]] + kind);
        }
        of[depth][vertex] = mix(sum);
      }
    }
  }

  /** At how many depths a vertex of this graph and one of the other look alike. */
  int agreement(int vertex, Colours other, int otherVertex) {
    int depth = 0;
    while (depth < DEPTHS && of[depth][vertex] == other.of[depth][otherVertex]) {
      depth++;
    }
    return depth;
  }

  private static int mix(int value) {
    long product = (value + 1L) * 0x9E3779B97F4A7C15L;
    return (int) (((product ^ product >>> 29) * 0xBF58476D1CE4E5B9L) >>> 32);
  }
}
