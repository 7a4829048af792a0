package io.github.solrged.subgraph.search;

import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;

/** A graph laid out for searching, with its labels as the codes of an {@link Alphabet}. */
final class Adjacency {
  final int size;
  final int edgeCount;

  /** With each of a bundle's edges counted. */
  final int unbundledEdgeCount;

  final int[] label;

  /** The label of each vertex's loop, or {@link Neighbours#NO_EDGE}. */
  final int[] loop;

  /** Successors then predecessors, or one side if undirected. */
  final Neighbours[] sides;

  Adjacency(PackedGraph graph, int[] vertexCodes, int[] edgeCodes) {
    size = graph.vertexCount();
    assert !graph.hasParallelEdges;
    edgeCount = graph.edgeCount();
    unbundledEdgeCount = graph.unbundled().edgeCount();
    label = new int[size];
    for (int v = 0; v < size; v++) {
      label[v] = vertexCodes[graph.vertices.codes[v]];
    }
    int[] sources = graph.sources;
    int[] targets = graph.targets;
    int[] edgeLabels = graph.edges.codes;
    loop = new int[size];
    Arrays.fill(loop, Neighbours.NO_EDGE);
    for (int edge = 0; edge < edgeCount; edge++) {
      if (sources[edge] == targets[edge]) {
        loop[sources[edge]] = edgeCodes[edgeLabels[edge]];
      }
    }
    Neighbours out = new Neighbours(size, sources, targets, edgeLabels, edgeCodes, !graph.directed);
    sides =
        graph.directed
            ? new Neighbours[] {
              out, new Neighbours(size, targets, sources, edgeLabels, edgeCodes, false)
            }
            : new Neighbours[] {out};
  }

  /** The side on which a vertex is listed by its neighbours on the given side. */
  int opposite(int side) {
    return sides.length - 1 - side;
  }

  int degree(int v) {
    return sides.length == 1 ? sides[0].degree(v) : sides[0].degree(v) + sides[1].degree(v);
  }
}
