package io.github.solrged.distance.bounds;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;

/** The least that inserting, deleting and relabelling a vertex, or an edge, can cost. */
public record CostFloors(long insertion, long deletion, long substitution) {
  public static CostFloors of(CostModel costs, Part part) {
    return new CostFloors(
        floor(costs, Operation.insertion(part)),
        floor(costs, Operation.deletion(part)),
        floor(costs, Operation.substitution(part)));
  }

  /** Whether the model is six constants, so that its floors say all there is to say. */
  static boolean areTheCosts(CostModel costs) {
    Costs.Builder constants = Costs.basedOn(Costs.unit());
    for (Operation operation : Operation.values()) {
      constants.constant(operation, Millionths.toDecimal(floor(costs, operation)));
    }
    return constants.build().equals(costs);
  }

  /** The floors for bundles of parallel edges, of which one may become another by any edit. */
  CostFloors ofBundles() {
    return new CostFloors(
        insertion, deletion, Math.min(substitution, Math.min(insertion, deletion)));
  }

  /** Whether relabelling costs more than deleting and inserting, at the floors. */
  public boolean relabellingIsDear() {
    return substitution > deletion + insertion;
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
