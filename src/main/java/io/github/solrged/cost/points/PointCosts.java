package io.github.solrged.cost.points;

import org.jspecify.annotations.Nullable;

/**
 * A cost model whose vertex labels may be points. Nearly every such label is new, so measuring it
 * against the query's at once is several times quicker than asking pair by pair and remembering.
 */
public interface PointCosts {
  /** Measures from the query's vertex labels. Thread-safe. */
  interface Ruler {
    /**
     * Writes what changing each of the query's labels to this one costs, and returns what inserting
     * it costs.
     */
    long measure(String label, long[] substitutions);
  }

  /** The ruler for a query with these vertex labels, or null if they are not read as points. */
  @Nullable Ruler ruler(String[] queryLabels);
}
