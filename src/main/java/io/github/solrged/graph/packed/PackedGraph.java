package io.github.solrged.graph.packed;

import io.github.solrged.graph.Graph;
import io.github.solrged.graph.InvalidGraphException;
import java.util.Arrays;

/**
 * A graph without its ids, numbered as the {@link Graph} that it came from. The arrays are shared,
 * and never written after construction.
 */
public final class PackedGraph {
  public final boolean directed;
  public final Labels vertices;
  public final Labels edges;
  public final int[] sources;
  public final int[] targets;

  public PackedGraph(
      boolean directed, Labels vertices, Labels edges, int[] sources, int[] targets) {
    this.directed = directed;
    this.vertices = vertices;
    this.edges = edges;
    this.sources = sources;
    this.targets = targets;
  }

  public static PackedGraph of(Graph graph) {
    if (graph.hasParallelEdges()) {
      throw new InvalidGraphException("graphs with parallel edges cannot be indexed or compared");
    }
    int[] sources = new int[graph.edgeCount()];
    int[] targets = new int[graph.edgeCount()];
    Arrays.setAll(sources, graph::source);
    Arrays.setAll(targets, graph::target);
    return new PackedGraph(
        graph.directed(),
        Labels.of(graph.vertexCount(), graph::vertexLabel),
        Labels.of(graph.edgeCount(), graph::edgeLabel),
        sources,
        targets);
  }

  /** The same graph with other labels on its edges. */
  public PackedGraph withEdgeLabels(Labels labels) {
    return new PackedGraph(directed, vertices, labels, sources, targets);
  }

  public int vertexCount() {
    return vertices.codes.length;
  }

  /** The number of edges, loops included. */
  public int edgeCount() {
    return sources.length;
  }
}
