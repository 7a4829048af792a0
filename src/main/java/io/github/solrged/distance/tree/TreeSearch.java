package io.github.solrged.distance.tree;

import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.function.IntToLongFunction;

/**
 * A few passes of the tree relaxation on one document after another. It learns which prices suit
 * the query, after which one pass decides most documents. For one thread.
 */
public final class TreeSearch {
  /** The rows take less than this for each lane and document vertex. */
  private static final int BYTES_PER_CELL = 80;

  private static final int MAX_CELLS = 1 << 16;

  /** Laying the query out takes time quadratic in its vertices. */
  private static final int MAX_QUERY_VERTICES = 512;

  /** With these, a scaled bound is below 2^26. */
  private static final int MAX_DOC_VERTICES = 4096;

  /** The weight of BM's duals, beside that of the prices that have been learnt. */
  private static final float DUALS_SHARE = 0.7f;

  private final TreeRelaxation relaxation;
  private final Descent descent;
  private final UsualPrices usual;

  /** The layout may give alike vertices one lane. */
  public TreeSearch(QueryCosts costs, QuerySlots layout) {
    relaxation = new TreeRelaxation(costs, layout, false);
    descent = new Descent(relaxation);
    usual = new UsualPrices(relaxation);
  }

  /** Whether the pair is small enough, and has so few edges that most are in a spanning forest. */
  public static boolean suits(PackedGraph query, int docVertices, int docEdges) {
    return query.vertexCount() <= MAX_QUERY_VERTICES
        && docVertices <= MAX_DOC_VERTICES
        && (long) query.vertexCount() * docVertices <= MAX_CELLS
        && 2L * query.edgeCount() <= 3L * query.vertexCount()
        && 2L * docEdges <= 3L * docVertices;
  }

  /**
   * The most that its tables take for a pair that it suits. A {@link TreeNode} takes twice that.
   */
  public static long bytes(PackedGraph query, int docVertices) {
    return BYTES_PER_CELL * (query.vertexCount() + 32L) * (docVertices + 16);
  }

  /** Whether it has seen enough documents to do without {@link #takeDuals}. */
  public boolean isTrained() {
    return usual.isTrained();
  }

  /**
   * Turns to a document, with the prices that suited those before it. Returns false if its costs or
   * its shape do not fit. Neither graph may have parallel edges.
   */
  public boolean load(PackedGraph doc) {
    boolean fits = relaxation.load(doc);
    if (fits) {
      usual.guess();
    }
    return fits;
  }

  /** After {@link #load}: moves the prices towards BM's u, which is in half-millionths. */
  public void takeDuals(IntToLongFunction dualOfVertex) {
    descent.prices.moveTowards(dualOfVertex, usual.isTrained() ? DUALS_SHARE : 1);
  }

  /**
   * After {@link #load}: works until the bound is above the ceiling, or for so many passes. Returns
   * the bound in millionths.
   */
  public long run(Target target, int passes) {
    descent.restart();
    int pass = 1;
    for (; descent.evaluate(target) && pass < passes; pass++) {
      descent.step();
    }
    if (pass > 1 || !usual.isTrained()) {
      usual.learn();
    }
    return descent.lowerBound();
  }
}
