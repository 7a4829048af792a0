package io.github.solrged.distance.bounds;

import io.github.solrged.assignment.Lsape;
import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.distance.model.QueryCosts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * BM without its duals, for costs that are six constants. Those obey the triangle inequality, so
 * some best assignment pairs equal branches wherever it can. Only the branches that either graph
 * has to spare enter the LSAPE, and a document that is near has few. For one thread.
 */
public final class SpareBranchBound {
  private static final int NONE = -1;

  /** By the query's labels and stars, which are few. */
  private static final int MAX_TABLE = 1 << 12;

  private final BranchMatchBound whole;
  private final QueryCosts costs;
  private final Branches query;
  private final Lsape lsape;
  private final long insertion;
  private final long substitution;

  /** By label and star: the query's branch, or NONE. */
  private final int[] branchWith;

  private final int[] spare;
  private final int[] columns;
  private final long[] guess;
  private int[] queryCodes = {};
  private int[] rows = {};
  private int[] rowCounts = {};

  private SpareBranchBound(PreparedQuery prepared, BranchMatchBound whole) {
    this.whole = whole;
    costs = prepared.costs;
    query = whole.query();
    lsape = new Lsape(prepared.checkpoint);
    CostFloors vertices = CostFloors.of(costs.model(), Part.VERTEX);
    insertion = 2 * vertices.insertion();
    substitution = 2 * vertices.substitution();
    branchWith = new int[query.vertices.distinct * query.starCount];
    Arrays.fill(branchWith, NONE);
    for (int branch = 0; branch < query.branchCount; branch++) {
      branchWith[query.branchLabel[branch] * query.starCount + query.branchStar[branch]] = branch;
    }
    spare = new int[query.branchCount];
    columns = new int[query.branchCount];
    guess = new long[query.branchCount];
  }

  /** The bound, or null where the costs or the query do not allow it. It uses the other's stars. */
  public static @Nullable SpareBranchBound of(PreparedQuery prepared, BranchMatchBound whole) {
    CostModel model = prepared.costs.model();
    CostFloors edges = CostFloors.of(model, Part.EDGE);
    // Stars are then equal if one becomes the other for nothing.
    boolean edgesCost = edges.insertion() > 0 && edges.deletion() > 0 && edges.substitution() > 0;
    return edgesCost
            && (long) whole.query().vertices.distinct * whole.query().starCount <= MAX_TABLE
            && CostFloors.areTheCosts(model)
        ? new SpareBranchBound(prepared, whole)
        : null;
  }

  /** As {@link BranchMatchBound#of}. */
  public long of(Branches doc, long tau) {
    whole.lookUpStars(doc);
    int height = cancel(doc);
    int width = 0;
    for (int branch = 0; branch < spare.length; branch++) {
      columns[width] = branch;
      width += -spare[branch] >>> 31;
    }
    lsape.reset(height, width);
    for (int column = 0; column < width; column++) {
      guess[column] = whole.deletion(columns[column]);
      lsape.setColumnCount(column, spare[columns[column]]);
      lsape.setInsertion(column, guess[column]);
    }
    for (int row = 0; row < height; row++) {
      int label = queryCodes[doc.branchLabel[rows[row]]];
      StarCosts.Row star = whole.starRow(doc.branchStar[rows[row]]);
      lsape.setRowCount(row, rowCounts[row]);
      lsape.setDeletion(row, insertion + star.insertion);
      for (int column = 0; column < width; column++) {
        int differs = label ^ query.branchLabel[columns[column]];
        long cost =
            star.substitution[query.branchStar[columns[column]]]
                + (substitution & ((differs | -differs) >> 31));
        lsape.set(row, column, cost);
        guess[column] = Math.min(guess[column], cost);
      }
    }
    return (lsape.solve(2 * tau, guess) + 1) / 2;
  }

  /** Pairs equal branches, lists the document's that are left, and returns their number. */
  private int cancel(Branches doc) {
    if (rows.length < doc.branchCount) {
      rows = new int[2 * doc.branchCount];
      rowCounts = new int[rows.length];
      queryCodes = new int[rows.length];
    }
    for (int code = 0; code < doc.vertices.distinct; code++) {
      queryCodes[code] = costs.vertices().of(doc.vertices.names[code]).queryCode;
    }
    System.arraycopy(query.branchVertices, 0, spare, 0, spare.length);
    int height = 0;
    for (int branch = 0; branch < doc.branchCount; branch++) {
      int label = queryCodes[doc.branchLabel[branch]];
      int star = whole.starRow(doc.branchStar[branch]).equalStar;
      int equal = (label | star) < 0 ? NONE : branchWith[label * query.starCount + star];
      int left = doc.branchVertices[branch];
      if (equal != NONE) {
        int paired = Math.min(left, spare[equal]);
        spare[equal] -= paired;
        left -= paired;
      }
      rows[height] = branch;
      rowCounts[height] = left;
      height += -left >>> 31;
    }
    return height;
  }
}
