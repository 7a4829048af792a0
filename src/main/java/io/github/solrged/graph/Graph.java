package io.github.solrged.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable graph with a label on every vertex and edge. It may be directed, empty or
 * disconnected, and may have loops. It has parallel edges only if {@link #multigraphBuilder} built
 * it.
 *
 * <p>Vertices and edges are numbered from 0 in the order that they were added. Two graphs are equal
 * when they list the same ids, labels and edges in the same order; that is not isomorphism.
 */
public final class Graph {
  private final boolean directed;
  private final boolean parallelEdges;
  private final String[] vertexIds;
  private final String[] vertexLabels;
  private final int[] edgeEnds;
  private final String[] edgeLabels;

  private Graph(Builder builder) {
    directed = builder.directed;
    parallelEdges = builder.edgeByEnds.size() < builder.edgeLabels.size();
    vertexIds = builder.vertexIds.toArray(String[]::new);
    vertexLabels = builder.vertexLabels.toArray(String[]::new);
    edgeLabels = builder.edgeLabels.toArray(String[]::new);
    edgeEnds = Arrays.copyOf(builder.edgeEnds, 2 * edgeLabels.length);
  }

  /** Starts a directed or an undirected graph, with no parallel edges. */
  public static Builder builder(boolean directed) {
    return new Builder(directed, false);
  }

  /** Starts a graph that keeps every edge that is added, even between the same two vertices. */
  public static Builder multigraphBuilder(boolean directed) {
    return new Builder(directed, true);
  }

  /** Whether an edge leads from its source to its target only. */
  public boolean directed() {
    return directed;
  }

  /** Whether two edges have the same ends. Directed edges that point opposite ways do not count. */
  public boolean hasParallelEdges() {
    return parallelEdges;
  }

  /** The number of vertices. */
  public int vertexCount() {
    return vertexIds.length;
  }

  /** The number of edges, loops included. */
  public int edgeCount() {
    return edgeLabels.length;
  }

  /** The name that the input gave the vertex. It plays no part in any comparison. */
  public String vertexId(int vertex) {
    return vertexIds[vertex];
  }

  /** The vertex's label, empty if it has none. */
  public String vertexLabel(int vertex) {
    return vertexLabels[vertex];
  }

  /** The vertex that the edge was given as starting from. */
  public int source(int edge) {
    return edgeEnds[2 * edge];
  }

  /** The vertex that the edge was given as leading to. */
  public int target(int edge) {
    return edgeEnds[2 * edge + 1];
  }

  /** The edge's label, empty if it has none. */
  public String edgeLabel(int edge) {
    return edgeLabels[edge];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graph graph
        && directed == graph.directed
        && Arrays.equals(edgeEnds, graph.edgeEnds)
        && Arrays.equals(vertexLabels, graph.vertexLabels)
        && Arrays.equals(edgeLabels, graph.edgeLabels)
        && Arrays.equals(vertexIds, graph.vertexIds);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        directed,
        Arrays.hashCode(edgeEnds),
        Arrays.hashCode(vertexLabels),
        Arrays.hashCode(edgeLabels));
  }

  @Override
  public String toString() {
    return (directed ? "digraph(" : "graph(")
        + vertexCount()
        + " vertices, "
        + edgeCount()
        + " edges)";
  }

  /** Collects vertices, then the edges between them. Labels are stripped of surrounding space. */
  public static final class Builder {
    private final boolean directed;
    private final boolean multigraph;
    private final List<String> vertexIds = new ArrayList<>();
    private final List<String> vertexLabels = new ArrayList<>();
    private final List<String> edgeLabels = new ArrayList<>();
    private final Map<String, Integer> vertexById = new HashMap<>();
    private final Map<Long, Integer> edgeByEnds = new HashMap<>();
    private final BitSet listedBothWays = new BitSet();
    private int[] edgeEnds = new int[64];

    private Builder(boolean directed, boolean multigraph) {
      this.directed = directed;
      this.multigraph = multigraph;
    }

    /**
     * Adds a vertex.
     *
     * @throws InvalidGraphException if the id is taken
     */
    public Builder addVertex(String id, String label) {
      String stripped = wellFormed(label).strip();
      if (vertexById.putIfAbsent(wellFormed(id), vertexIds.size()) != null) {
        throw new InvalidGraphException("vertex id '" + id + "' is used twice");
      }
      vertexIds.add(id);
      vertexLabels.add(stripped);
      return this;
    }

    /**
     * Adds an edge between the vertices with these ids. In a multigraph every call adds one.
     * Otherwise an undirected edge that is added once each way with one label is one edge.
     *
     * @throws InvalidGraphException if an end is unknown, or the edge is any other repeat
     */
    public Builder addEdge(String sourceId, String targetId, String label) {
      Integer source = vertexById.get(sourceId);
      Integer target = vertexById.get(targetId);
      if (source == null || target == null) {
        String unknown = source == null ? sourceId : targetId;
        throw new InvalidGraphException(
            describe(sourceId, targetId) + " names vertex '" + unknown + "', which does not exist");
      }
      String stripped = wellFormed(label).strip();
      int edge = edgeLabels.size();
      Integer earlier = edgeByEnds.putIfAbsent(key(source, target), edge);
      if (earlier != null && !multigraph) {
        mergeReverse(earlier, source, stripped, describe(sourceId, targetId));
        return this;
      }
      if (2 * edge == edgeEnds.length) {
        edgeEnds = Arrays.copyOf(edgeEnds, 4 * edge);
      }
      edgeEnds[2 * edge] = source;
      edgeEnds[2 * edge + 1] = target;
      edgeLabels.add(stripped);
      return this;
    }

    /** The number of vertices so far. */
    public int vertexCount() {
      return vertexIds.size();
    }

    /** The number of edges so far. */
    public int edgeCount() {
      return edgeLabels.size();
    }

    /** The graph as it now stands. */
    public Graph build() {
      return new Graph(this);
    }

    private void mergeReverse(int earlier, int source, String label, String edge) {
      if (edgeEnds[2 * earlier] == source || listedBothWays.get(earlier)) {
        throw new InvalidGraphException(
            edge
                + " is repeated; parallel edges need a field with multigraph=\"true\","
                + " such as a *_multigraph (--multigraph on the command line)");
      }
      String earlierLabel = edgeLabels.get(earlier);
      if (!earlierLabel.equals(label)) {
        throw new InvalidGraphException(
            edge
                + " is listed each way with two labels, '"
                + earlierLabel
                + "' and '"
                + label
                + "'");
      }
      listedBothWays.set(earlier);
    }

    private long key(int source, int target) {
      boolean swap = !directed && source > target;
      long ends = (long) (swap ? target : source) << 32 | (swap ? source : target);
      // An odd multiplier keeps keys distinct, and spreads a chain's over the hash table.
      return ends * 0x9E3779B97F4A7C15L;
    }

    private String describe(String sourceId, String targetId) {
      return "edge '" + sourceId + (directed ? "' -> '" : "' - '") + targetId + "'";
    }

    /** UTF-8 has no code for half a surrogate pair, so two such labels would be indexed as one. */
    private static String wellFormed(String text) {
      for (int at = 0; at < text.length(); ) {
        int codePoint = text.codePointAt(at);
        if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
          throw new InvalidGraphException(
              "an id or label holds U+%04X, which is half a surrogate pair".formatted(codePoint));
        }
        at += Character.charCount(codePoint);
      }
      return text;
    }
  }
}
