package io.github.solrged.graph.packed;

import io.github.solrged.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A graph without its ids, numbered as the {@link Graph} that it came from. The arrays are shared,
 * and never written after construction.
 */
public final class PackedGraph {
  public final boolean directed;
  public final boolean hasParallelEdges;
  public final Labels vertices;
  public final Labels edges;
  public final int[] sources;
  public final int[] targets;

  /** The multigraph that this is the bundled form of. */
  private @Nullable PackedGraph multigraph;

  /** A graph with no parallel edges. */
  public PackedGraph(
      boolean directed, Labels vertices, Labels edges, int[] sources, int[] targets) {
    this(directed, false, vertices, edges, sources, targets);
  }

  public PackedGraph(
      boolean directed,
      boolean hasParallelEdges,
      Labels vertices,
      Labels edges,
      int[] sources,
      int[] targets) {
    this.directed = directed;
    this.hasParallelEdges = hasParallelEdges;
    this.vertices = vertices;
    this.edges = edges;
    this.sources = sources;
    this.targets = targets;
  }

  public static PackedGraph of(Graph graph) {
    int[] sources = new int[graph.edgeCount()];
    int[] targets = new int[graph.edgeCount()];
    Arrays.setAll(sources, graph::source);
    Arrays.setAll(targets, graph::target);
    return new PackedGraph(
        graph.directed(),
        graph.hasParallelEdges(),
        Labels.of(graph.vertexCount(), graph::vertexLabel),
        Labels.of(graph.edgeCount(), graph::edgeLabel),
        sources,
        targets);
  }

  /** The same graph with other labels on its edges. */
  public PackedGraph withEdgeLabels(Labels labels) {
    return new PackedGraph(directed, hasParallelEdges, vertices, labels, sources, targets);
  }

  /**
   * The simple graph with the same vertices, and one edge for each {@link Bundle}. A graph with no
   * parallel edges is its own.
   */
  public PackedGraph bundled() {
    if (!hasParallelEdges) {
      return this;
    }
    List<List<Integer>> bundles = List.copyOf(edgesByEnds().values());
    PackedGraph bundled =
        new PackedGraph(
            directed,
            vertices,
            Labels.of(bundles.size(), bundle -> Bundle.of(this, bundles.get(bundle)).name()),
            bundles.stream().mapToInt(bundle -> sources[bundle.get(0)]).toArray(),
            bundles.stream().mapToInt(bundle -> targets[bundle.get(0)]).toArray());
    bundled.multigraph = this;
    return bundled;
  }

  /** The inverse of {@link #bundled}. Any other graph is its own. */
  public PackedGraph unbundled() {
    return multigraph == null ? this : multigraph;
  }

  /** The numbers of the edges, grouped by the {@link #ends} that they have. */
  public Map<Long, List<Integer>> edgesByEnds() {
    Map<Long, List<Integer>> groups = new LinkedHashMap<>();
    for (int edge = 0; edge < edgeCount(); edge++) {
      groups
          .computeIfAbsent(ends(sources[edge], targets[edge]), key -> new ArrayList<>(1))
          .add(edge);
    }
    return groups;
  }

  /** A number that parallel edges share, and no others. */
  public long ends(int source, int target) {
    return directed || source <= target
        ? (long) source * vertexCount() + target
        : (long) target * vertexCount() + source;
  }

  public int vertexCount() {
    return vertices.codes.length;
  }

  /** The number of edges, loops included. */
  public int edgeCount() {
    return sources.length;
  }
}
