package io.github.solrged.cost;

/**
 * What each edit costs, in millionths: {@link #ONE} is a cost of 1.
 *
 * <p>A cost is between 0 and {@link #MAX}. Costs need not be symmetric or metric. Keeping a label
 * is always free. An implementation must be thread-safe, and must always give the same answer to
 * the same question.
 */
public interface CostModel {
  /** A cost of 1. */
  long ONE = 1_000_000;

  /** The greatest cost of one edit, 100,000. Sums over the largest graphs then fit in a long. */
  long MAX = 100_000 * ONE;

  /** The cost of inserting a vertex or edge of the document. */
  long insertion(Part part, String label);

  /** The cost of deleting a vertex or edge of the query. */
  long deletion(Part part, String label);

  /** The cost of changing a label of the query to a different one of the document. */
  long substitution(Part part, String from, String to);

  /**
   * A floor that the operation's cost never falls below, whatever the labels. The index skips
   * documents by it, so a floor that is too high loses hits, and one that is too low only costs
   * time.
   */
  default long cheapest(Operation operation) {
    return 0;
  }
}
