package io.github.solrged.distance.tree;

import io.github.solrged.cost.Operation;
import io.github.solrged.distance.model.QueryCosts;
import java.util.Arrays;

/**
 * Turns profits in millionths into numbers of 16 bits, rounding up. It is chosen from the query
 * alone, and rounds nothing if every cost is a multiple of a coarse unit, as most models' are.
 */
final class Scale {
  /** A document is not taken if it has a profit above these, which are twice what is expected. */
  static final int GREATEST_VERTEX = 4095;

  static final int GREATEST_EDGE = 1023;

  /** Where vertices are so dear that an edge's profit is below this, rounding would lose much. */
  private static final int COARSEST_EDGE = 32;

  /** Products of a multiplier and a cost up to this cannot overflow. */
  private static final long GREATEST_COST = 1L << 48;

  /** It divides every cost of the query's own, and the model's floors. */
  final long unit;

  /** The profit that an edge is expected to have, scaled; or 0 if the costs do not fit. */
  final int edge;

  /**
   * Whether a unit is a large part of an edge's profit, and a vertex's is no more than that. Prices
   * that are only nearly the best then still round to the best bound.
   */
  final boolean coarse;

  private final long multiplier;
  private final long divisor;

  Scale(QueryCosts costs) {
    long common = 0;
    for (Operation operation : Operation.values()) {
      long floor = costs.model().cheapest(operation);
      common = gcd(common, Math.max(0, floor));
    }
    common = Arrays.stream(costs.vertices().deletions()).reduce(common, Scale::gcd);
    unit = Math.max(1, Arrays.stream(costs.edges().deletions()).reduce(common, Scale::gcd));
    double vertexProfit =
        expectedProfit(
            costs.vertices().deletions(), costs.model().cheapest(Operation.VERTEX_INSERTION));
    double edgeProfit =
        expectedProfit(costs.edges().deletions(), costs.model().cheapest(Operation.EDGE_INSERTION));
    double millionths =
        Math.max(2 * vertexProfit / (GREATEST_VERTEX + 1), 2 * edgeProfit / (GREATEST_EDGE + 1));
    boolean whole = (double) unit >= millionths;
    multiplier = whole ? (long) Math.min(GREATEST_EDGE, (double) unit / millionths) : 1;
    divisor = whole ? unit : (long) Math.ceil(millionths);
    double leastEdgeProfit =
        (double) costs.model().cheapest(Operation.EDGE_DELETION)
            + (double) costs.model().cheapest(Operation.EDGE_INSERTION);
    coarse =
        4.0 * (double) unit >= leastEdgeProfit
            && 16.0 * (double) unit >= edgeProfit
            && vertexProfit <= edgeProfit;
    int scaled = (int) of(edgeProfit);
    edge =
        scaled < COARSEST_EDGE || vertexProfit + edgeProfit > (double) GREATEST_COST / 4096
            ? 0
            : scaled;
  }

  /** The scaled profit, rounded up. One that is far out of range is only sure to stay so. */
  long up(long profit) {
    long within = Math.max(-GREATEST_COST, Math.min(GREATEST_COST, profit));
    return -Math.floorDiv(-within * multiplier, divisor);
  }

  /** Roughly, for what steers the search and proves nothing. */
  float of(double millionths) {
    return (float) (millionths * (double) multiplier / (double) divisor);
  }

  /** The greatest profit in millionths that a scaled bound allows. */
  long millionths(int bound) {
    return Math.floorDiv(bound * divisor, multiplier);
  }

  private static double expectedProfit(long[] deletions, long cheapestInsertion) {
    long dearest = Arrays.stream(deletions).max().orElse(0);
    return (double) dearest + (double) Math.max(dearest, cheapestInsertion);
  }

  private static long gcd(long first, long second) {
    return second == 0 ? first : gcd(second, first % second);
  }
}
