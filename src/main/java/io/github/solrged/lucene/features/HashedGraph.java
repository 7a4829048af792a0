package io.github.solrged.lucene.features;

import io.github.solrged.graph.packed.Labels;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.subgraph.search.PairMatcher;
import java.util.ArrayList;
import java.util.List;

/**
 * Adjacency lists with a hash for each label. An edge that is not a loop is an arc at each end,
 * whose hash also tells which way the edge points.
 */
final class HashedGraph {
  /** The hash of a query's wildcard, and of no other label. */
  static final long WILD = 0;

  final long[] vertexHash;

  /** The arcs of vertex v run from {@code first[v]} up to {@code first[v + 1]}. */
  final int[] first;

  final int[] head;
  final long[] arcHash;

  /** The hash of the same edge, seen from the arc's head. */
  final long[] backHash;

  /** Each loop's vertex and the hash of its label. */
  final List<Loop> loops = new ArrayList<>();

  record Loop(int vertex, long hash) {}

  HashedGraph(PackedGraph graph, boolean isQuery) {
    int size = graph.vertexCount();
    long[] vertexLabels = hashes(graph.vertices, isQuery);
    long[] edgeLabels = hashes(graph.edges, isQuery);
    vertexHash = new long[size];
    first = new int[size + 1];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (graph.sources[edge] != graph.targets[edge]) {
        first[graph.sources[edge]]++;
        first[graph.targets[edge]]++;
      }
    }
    for (int v = 0; v < size; v++) {
      vertexHash[v] = vertexLabels[graph.vertices.codes[v]];
      first[v + 1] += first[v];
    }
    head = new int[first[size]];
    arcHash = new long[head.length];
    backHash = new long[head.length];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      long along = edgeLabels[graph.edges.codes[edge]];
      long against = graph.directed ? -along : along;
      if (graph.sources[edge] == graph.targets[edge]) {
        loops.add(new Loop(graph.sources[edge], along));
      } else {
        addArc(graph.sources[edge], graph.targets[edge], along, against);
        addArc(graph.targets[edge], graph.sources[edge], against, along);
      }
    }
  }

  private void addArc(int from, int to, long hash, long back) {
    int arc = --first[from];
    head[arc] = to;
    arcHash[arc] = hash;
    backHash[arc] = back;
  }

  /** The language specifies {@link String#hashCode}, so an index can rely on it. */
  private static long[] hashes(Labels labels, boolean isQuery) {
    long[] hashes = new long[labels.names.length];
    for (int code = 0; code < hashes.length; code++) {
      String name = labels.names[code];
      boolean wild = isQuery && name.equals(PairMatcher.WILDCARD);
      hashes[code] = wild ? WILD : FeatureTerms.mix(name.hashCode() + (1L << 40)) | 1;
    }
    return hashes;
  }

  int size() {
    return vertexHash.length;
  }

  /** Whether the arc or its head is a wildcard. */
  boolean leadsToWildcard(int arc) {
    return arcHash[arc] == WILD || vertexHash[head[arc]] == WILD;
  }
}
