package io.github.solrged.cost.points;

import io.github.solrged.cost.CostModel;
import org.jspecify.annotations.Nullable;

/**
 * A cost model whose vertex labels may be points. Nearly every such label is new, so measuring it
 * against the query's at once is several times quicker than asking pair by pair and remembering.
 */
public interface PointCosts {
  /** Measures from the query's vertex labels. For one thread. */
  interface Ruler {
    /**
     * Writes what changing each of the query's labels to this one costs, and returns what inserting
     * it costs.
     */
    long measure(String label, long[] substitutions);

    /**
     * A floor under all of those costs, for the label in these bytes. It is 0 for a label that is
     * not plain decimals, which is left to {@link #measure} to read or to refuse.
     */
    long least(byte[] utf8, int from, int to);
  }

  /** The ruler for a query with these vertex labels, or null if they are not read as points. */
  @Nullable Ruler ruler(String[] queryLabels);

  /** The same for a model of any kind. */
  static @Nullable Ruler ruler(CostModel costs, String[] queryLabels) {
    return costs instanceof PointCosts points ? points.ruler(queryLabels) : null;
  }
}
