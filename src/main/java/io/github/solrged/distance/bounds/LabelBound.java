package io.github.solrged.distance.bounds;

import io.github.solrged.cost.Part;
import io.github.solrged.distance.model.LabelCosts;
import io.github.solrged.distance.model.QueryCosts;

/** LS: the cost of making the label multisets agree, at the cheapest price of each kind of edit. */
public final class LabelBound {
  private final Multiset vertices;
  private final Multiset edges;

  public LabelBound(QueryCosts query) {
    vertices = new Multiset(query, Part.VERTEX);
    edges = new Multiset(query, Part.EDGE);
  }

  /** The bound in millionths. It reads only the document's labels. */
  public long of(Branches doc) {
    return vertices.costTo(doc.vertices) + edges.costTo(doc.edges);
  }

  private static final class Multiset {
    private final LabelCounts query = new LabelCounts();
    private final LabelCosts labels;
    private final CostFloors floors;

    Multiset(QueryCosts costs, Part part) {
      query.load(part == Part.VERTEX ? costs.graph().vertices : costs.graph().edges);
      labels = part == Part.VERTEX ? costs.vertices() : costs.edges();
      floors = CostFloors.of(costs.model(), part);
    }

    long costTo(LabelCounts doc) {
      int alike = 0;
      for (int code = 0; code < doc.distinct; code++) {
        int queryCode = labels.of(doc.names[code]).queryCode;
        if (queryCode >= 0) {
          alike += Math.min(doc.counts[code], query.counts[queryCode]);
        }
      }
      return floors.leastCost(query.total, doc.total, Math.min(query.total, doc.total), alike);
    }
  }
}
