package io.github.solrged.testing;

import static io.github.solrged.cost.Part.EDGE;
import static io.github.solrged.cost.Part.VERTEX;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.graph.Graph;
import java.math.BigDecimal;
import java.util.Map;

/** The edit distance by trying every vertex mapping. It suits graphs of up to about 8 vertices. */
public final class BruteForce {
  private static final int DELETED = -1;

  private final Graph query;
  private final Graph doc;
  private final CostModel costs;
  private final Map<String, String> anchors;
  private final String[][] queryEdges;
  private final String[][] docEdges;
  private final int[] mapping;
  private final boolean[] used;
  private long best = Long.MAX_VALUE;

  private BruteForce(Graph query, Graph doc, CostModel costs, Map<String, String> anchors) {
    this.query = query;
    this.doc = doc;
    this.costs = costs;
    this.anchors = anchors;
    queryEdges = edgeLabels(query);
    docEdges = edgeLabels(doc);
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
        mapping[vertex] = image;
        long relabel = substitution(VERTEX, query.vertexLabel(vertex), doc.vertexLabel(image));
        extend(vertex + 1, cost + relabel + edgesBack(vertex));
        used[image] = false;
      }
    }
    if (anchor == null) {
      mapping[vertex] = DELETED;
      long deletion = costs.deletion(VERTEX, query.vertexLabel(vertex));
      extend(vertex + 1, cost + deletion + edgesBack(vertex));
    }
  }

  /** The cost of the edges between this vertex and those mapped before it, and of its loop. */
  private long edgesBack(int vertex) {
    long cost = 0;
    for (int earlier = 0; earlier <= vertex; earlier++) {
      cost += edgeCost(earlier, vertex);
      if (query.directed() && earlier != vertex) {
        cost += edgeCost(vertex, earlier);
      }
    }
    return cost;
  }

  private long edgeCost(int source, int target) {
    String from = queryEdges[source][target];
    boolean kept = mapping[source] != DELETED && mapping[target] != DELETED;
    String to = kept ? docEdges[mapping[source]][mapping[target]] : null;
    long replace =
        (from == null ? 0 : costs.deletion(EDGE, from))
            + (to == null ? 0 : costs.insertion(EDGE, to));
    return from == null || to == null ? replace : Math.min(replace, substitution(EDGE, from, to));
  }

  private long insertions() {
    long cost = 0;
    for (int vertex = 0; vertex < used.length; vertex++) {
      cost += used[vertex] ? 0 : costs.insertion(VERTEX, doc.vertexLabel(vertex));
    }
    for (int edge = 0; edge < doc.edgeCount(); edge++) {
      boolean counted = used[doc.source(edge)] && used[doc.target(edge)];
      cost += counted ? 0 : costs.insertion(EDGE, doc.edgeLabel(edge));
    }
    return cost;
  }

  private long substitution(Part part, String from, String to) {
    return from.equals(to) ? 0 : costs.substitution(part, from, to);
  }

  private static String[][] edgeLabels(Graph graph) {
    String[][] labels = new String[graph.vertexCount()][graph.vertexCount()];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      labels[graph.source(edge)][graph.target(edge)] = graph.edgeLabel(edge);
      if (!graph.directed()) {
        labels[graph.target(edge)][graph.source(edge)] = graph.edgeLabel(edge);
      }
    }
    return labels;
  }
}
