package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.Forest.MAX_DEGREE;

import io.github.solrged.distance.model.Arcs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The query's vertices in classes that colour refinement cannot tell apart, such as a methyl
 * group's hydrogens. Every document gives the vertices of one class the same values. It takes
 * O(n^2) for n vertices.
 */
final class QueryClasses {
  private record Surroundings(
      int colour, int label, long first, long second, long third, long fourth) {}

  private final Arcs query;

  /**
   * For each vertex, its arcs but for those that are dropped, as one of their ends has too many.
   */
  final int[][] arcs;

  final int[] ofVertex;

  /** One vertex of each class. */
  final int[] example;

  QueryClasses(Arcs query, boolean merged) {
    this.query = query;
    arcs = new int[query.vertexCount][];
    Arrays.setAll(arcs, this::keptArcs);
    int[] colour = new int[query.vertexCount];
    Arrays.setAll(colour, vertex -> merged ? 0 : vertex);
    int colours = merged ? 0 : colour.length;
    for (int before = -1; colours > before && colours < colour.length; ) {
      Map<Surroundings, Integer> numbers = new HashMap<>();
      int[] next = new int[colour.length];
      for (int vertex = 0; vertex < colour.length; vertex++) {
        next[vertex] = numbers.computeIfAbsent(around(vertex, colour), key -> numbers.size());
      }
      before = colours;
      colours = numbers.size();
      colour = next;
    }
    ofVertex = colour;
    example = new int[colours];
    for (int vertex = 0; vertex < colour.length; vertex++) {
      example[colour[vertex]] = vertex;
    }
  }

  /** The first arc of its class's example that is of the same kind, and leads to the same class. */
  int exampleOf(int arc) {
    int[] others = arcs[example[ofVertex[query.tail[arc]]]];
    int at = 0;
    while (key(others[at], ofVertex) != key(arc, ofVertex)) {
      at++;
    }
    return others[at];
  }

  private Surroundings around(int vertex, int[] colour) {
    long[] keys = new long[MAX_DEGREE];
    for (int at = 0; at < arcs[vertex].length; at++) {
      keys[at] = key(arcs[vertex][at], colour);
    }
    Arrays.sort(keys);
    return new Surroundings(
        colour[vertex], query.vertexLabel[vertex], keys[0], keys[1], keys[2], keys[3]);
  }

  /** Never 0, which stands for no arc. */
  private long key(int arc, int[] colour) {
    return (query.kind(arc) + 1L) << Integer.SIZE | colour[query.head[arc]];
  }

  private int[] keptArcs(int vertex) {
    int[] kept = new int[MAX_DEGREE];
    int count = 0;
    for (int at = 0; at < Math.min(MAX_DEGREE, query.degree(vertex)); at++) {
      int arc = query.first[vertex] + at;
      if (query.reverse[arc] - query.first[query.head[arc]] < MAX_DEGREE) {
        kept[count++] = arc;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
