package io.github.solrged.distance.bounds;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;

/** The least that inserting, deleting and relabelling a vertex, or an edge, can cost. */
public record CostFloors(long insertion, long deletion, long substitution) {
  public static CostFloors of(CostModel costs, Part part) {
    return new CostFloors(
        floor(costs, Operation.insertion(part)),
        floor(costs, Operation.deletion(part)),
        floor(costs, Operation.substitution(part)));
  }

  private static long floor(CostModel costs, Operation operation) {
    return Math.max(0, Math.min(CostModel.MAX, costs.cheapest(operation)));
  }

  /**
   * The least cost of turning {@code inQuery} items into {@code inDoc}, when at most {@code
   * keepable} can be kept, and at most {@code alike} of those can keep their label.
   */
  public long leastCost(int inQuery, int inDoc, int keepable, int alike) {
    return deletion * (inQuery - keepable)
        + insertion * (inDoc - keepable)
        + Math.min(substitution, deletion + insertion) * Math.max(0, keepable - alike);
  }
}
