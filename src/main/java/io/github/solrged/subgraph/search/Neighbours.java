package io.github.solrged.subgraph.search;

/** Each vertex's neighbours on one side: its successors, its predecessors, or, undirected, all. */
final class Neighbours {
  /** The label of an edge that is not there. */
  static final int NO_EDGE = -1;

  /** The slots of vertex v run from {@code start[v]} up to {@code start[v + 1]}. */
  final int[] start;

  final int[] vertex;
  final int[] label;

  /** Lists {@code to} under {@code from} for each edge but loops, and the reverse if mutual. */
  Neighbours(int vertexCount, int[] from, int[] to, int[] labels, int[] codes, boolean mutual) {
    start = new int[vertexCount + 1];
    for (int edge = 0; edge < from.length; edge++) {
      if (from[edge] != to[edge]) {
        start[from[edge]]++;
        start[to[edge]] += mutual ? 1 : 0;
      }
    }
    for (int v = 0; v < vertexCount; v++) {
      start[v + 1] += start[v];
    }
    vertex = new int[start[vertexCount]];
    label = new int[vertex.length];
    for (int edge = from.length - 1; edge >= 0; edge--) {
      if (from[edge] != to[edge]) {
        prepend(from[edge], to[edge], codes[labels[edge]]);
        if (mutual) {
          prepend(to[edge], from[edge], codes[labels[edge]]);
        }
      }
    }
  }

  private void prepend(int owner, int neighbour, int code) {
    int slot = --start[owner];
    vertex[slot] = neighbour;
    label[slot] = code;
  }

  int degree(int v) {
    return start[v + 1] - start[v];
  }
}
