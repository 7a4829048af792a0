package io.github.solrged.testing;

import static io.github.solrged.cost.Part.EDGE;
import static io.github.solrged.cost.Part.VERTEX;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.graph.Graph;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** The edit distance by trying every vertex mapping. It suits graphs of up to about 8 vertices. */
public final class BruteForce {
  /** In place of a vertex: there is none. */
  private static final int NONE = -1;

  private static final int[] NO_EDGES = {};

  private final Graph query;
  private final Graph doc;
  private final Map<String, String> anchors;
  private final long[][] vertexCosts;
  private final long[][] edgeCosts;
  private final int[][][] queryEdges;
  private final int[][][] docEdges;

  /** What {@link #pairCosts} has worked out, by vertex and image. */
  private final long[][][][] knownPairCosts;

  private final int[] mapping;
  private final boolean[] used;
  private long best = Long.MAX_VALUE;

  private BruteForce(Graph query, Graph doc, CostModel costs, Map<String, String> anchors) {
    this.query = query;
    this.doc = doc;
    this.anchors = anchors;
    vertexCosts = costTable(costs, VERTEX, labels(query, VERTEX), labels(doc, VERTEX));
    edgeCosts = costTable(costs, EDGE, labels(query, EDGE), labels(doc, EDGE));
    queryEdges = edgesByEnds(query);
    docEdges = edgesByEnds(doc);
    knownPairCosts = new long[query.vertexCount()][doc.vertexCount() + 1][][];
    mapping = new int[query.vertexCount()];
    used = new boolean[doc.vertexCount()];
  }

  public static BigDecimal distance(Graph query, Graph doc, CostModel costs) {
    return distance(query, doc, costs, Map.of());
  }

  /** The least cost among mappings that take each anchored query id to its document id. */
  public static BigDecimal distance(
      Graph query, Graph doc, CostModel costs, Map<String, String> anchors) {
    BruteForce search = new BruteForce(query, doc, costs, anchors);
    search.extend(0, 0);
    return Millionths.toDecimal(search.best);
  }

  private void extend(int vertex, long cost) {
    if (cost >= best) {
      return;
    }
    if (vertex == mapping.length) {
      best = Math.min(best, cost + insertions());
      return;
    }
    String anchor = anchors.get(query.vertexId(vertex));
    for (int image = 0; image < used.length; image++) {
      if (!used[image] && (anchor == null || anchor.equals(doc.vertexId(image)))) {
        used[image] = true;
        extend(vertex + 1, cost + map(vertex, image));
        used[image] = false;
      }
    }
    if (anchor == null) {
      extend(vertex + 1, cost + map(vertex, NONE));
    }
  }

  /** Maps the vertex, and returns its cost with that of its loop and its edges to earlier ones. */
  private long map(int vertex, int image) {
    mapping[vertex] = image;
    long cost = vertexCosts[vertex + 1][image + 1];
    long[][] pairs = pairCosts(vertex, image);
    for (int earlier = 0; earlier <= vertex; earlier++) {
      cost += pairs[earlier][mapping[earlier] + 1];
    }
    return cost;
  }

  /** The cost of the edges between it and each vertex up to itself, for each image of that one. */
  private long[][] pairCosts(int vertex, int image) {
    if (knownPairCosts[vertex][image + 1] == null) {
      long[][] pairs = new long[vertex + 1][used.length + 1];
      for (int earlier = 0; earlier <= vertex; earlier++) {
        for (int other = NONE; other < used.length; other++) {
          pairs[earlier][other + 1] = edgeCost(earlier, vertex, other, image);
          if (query.directed() && earlier != vertex) {
            pairs[earlier][other + 1] += edgeCost(vertex, earlier, image, other);
          }
        }
      }
      knownPairCosts[vertex][image + 1] = pairs;
    }
    return knownPairCosts[vertex][image + 1];
  }

  private long edgeCost(int source, int target, int sourceImage, int targetImage) {
    boolean kept = sourceImage != NONE && targetImage != NONE;
    int[] to = kept ? docEdges[sourceImage][targetImage] : NO_EDGES;
    return cheapest(queryEdges[source][target], 0, to, 0);
  }

  /** Tries every way to edit the edges from {@code next} on into those that are not yet taken. */
  private long cheapest(int[] from, int next, int[] to, int taken) {
    if (next == from.length) {
      long insertions = 0;
      for (int at = 0; at < to.length; at++) {
        insertions += (taken >> at & 1) == 0 ? edgeCosts[0][to[at] + 1] : 0;
      }
      return insertions;
    }
    long[] costs = edgeCosts[from[next] + 1];
    long least = costs[0] + cheapest(from, next + 1, to, taken);
    for (int at = 0; at < to.length; at++) {
      if ((taken >> at & 1) == 0) {
        least = Math.min(least, costs[to[at] + 1] + cheapest(from, next + 1, to, taken | 1 << at));
      }
    }
    return least;
  }

  private long insertions() {
    long cost = 0;
    for (int vertex = 0; vertex < used.length; vertex++) {
      cost += used[vertex] ? 0 : vertexCosts[0][vertex + 1];
    }
    for (int edge = 0; edge < doc.edgeCount(); edge++) {
      cost += used[doc.source(edge)] && used[doc.target(edge)] ? 0 : edgeCosts[0][edge + 1];
    }
    return cost;
  }

  /** Row and column 0 stand for none, so hold the insertions and the deletions. */
  private static long[][] costTable(CostModel costs, Part part, String[] from, String[] to) {
    long[][] table = new long[from.length + 1][to.length + 1];
    for (int column = 0; column < to.length; column++) {
      table[0][column + 1] = costs.insertion(part, to[column]);
    }
    for (int row = 0; row < from.length; row++) {
      table[row + 1][0] = costs.deletion(part, from[row]);
      for (int column = 0; column < to.length; column++) {
        boolean same = from[row].equals(to[column]);
        table[row + 1][column + 1] = same ? 0 : costs.substitution(part, from[row], to[column]);
      }
    }
    return table;
  }

  private static String[] labels(Graph graph, Part part) {
    return IntStream.range(0, part == VERTEX ? graph.vertexCount() : graph.edgeCount())
        .mapToObj(part == VERTEX ? graph::vertexLabel : graph::edgeLabel)
        .toArray(String[]::new);
  }

  private static int[][][] edgesByEnds(Graph graph) {
    int[][][] edges = new int[graph.vertexCount()][graph.vertexCount()][];
    Arrays.stream(edges).forEach(row -> Arrays.fill(row, NO_EDGES));
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int[] earlier = edges[graph.source(edge)][graph.target(edge)];
      int[] between = Arrays.copyOf(earlier, earlier.length + 1);
      between[earlier.length] = edge;
      edges[graph.source(edge)][graph.target(edge)] = between;
      if (!graph.directed()) {
        edges[graph.target(edge)][graph.source(edge)] = between;
      }
    }
    return edges;
  }
}
