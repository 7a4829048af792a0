package io.github.solrged.distance.builtin;

import io.github.solrged.distance.model.Arcs;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Picks random parts of a graph to tear out of a mapping. */
final class Regions {
  private static final float LARGEST_SHARE = 0.6f;

  private final Arcs graph;
  private final boolean[] chosen;

  Regions(Arcs graph) {
    this.graph = graph;
    chosen = new boolean[graph.vertexCount];
  }

  /** Lists a connected region, or two, or everything but one. Returns how many vertices that is. */
  int choose(int[] vertices, SplittableRandom random) {
    Arrays.fill(chosen, false);
    int count = addRegion(vertices, 0, random);
    return switch (random.nextInt(5)) {
      case 0, 1 -> listTheRest(vertices);
      case 2, 3 -> addRegion(vertices, count, random);
      default -> count;
    };
  }

  /** Spreads breadth first from a random vertex. */
  private int addRegion(int[] vertices, int listed, SplittableRandom random) {
    int wanted = listed + 2 + random.nextInt(1 + (int) (LARGEST_SHARE * chosen.length));
    int count = add(vertices, listed, random.nextInt(chosen.length));
    for (int done = listed; done < count && count < wanted; done++) {
      for (int arc = graph.first[vertices[done]]; arc < graph.first[vertices[done] + 1]; arc++) {
        count = add(vertices, count, graph.head[arc]);
      }
    }
    return count;
  }

  private int add(int[] vertices, int count, int vertex) {
    if (chosen[vertex]) {
      return count;
    }
    chosen[vertex] = true;
    vertices[count] = vertex;
    return count + 1;
  }

  private int listTheRest(int[] vertices) {
    int count = 0;
    for (int vertex = 0; vertex < chosen.length; vertex++) {
      if (!chosen[vertex]) {
        vertices[count++] = vertex;
      }
    }
    return count;
  }
}
