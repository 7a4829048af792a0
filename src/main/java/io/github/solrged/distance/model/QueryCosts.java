package io.github.solrged.distance.model;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.graph.packed.PackedGraph;

/** A query graph with its costs, which the bounds and the model share. Thread-safe. */
public record QueryCosts(
    PackedGraph graph, CostModel model, LabelCosts vertices, LabelCosts edges) {
  public static QueryCosts of(PackedGraph query, CostModel costs, Runnable checkpoint) {
    return new QueryCosts(
        query,
        costs,
        new LabelCosts(costs, Part.VERTEX, query.vertices.names, checkpoint),
        new LabelCosts(costs, Part.EDGE, query.edges.names, checkpoint));
  }
}
