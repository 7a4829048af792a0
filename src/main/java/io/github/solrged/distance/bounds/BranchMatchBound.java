package io.github.solrged.distance.bounds;

import io.github.solrged.assignment.Lsape;
import io.github.solrged.cost.points.PointCosts;
import io.github.solrged.cost.points.PointCosts.Ruler;
import io.github.solrged.distance.model.LabelCosts.DocLabel;
import io.github.solrged.distance.model.QueryCosts;
import org.jspecify.annotations.Nullable;

/**
 * BM: the least cost of pairing the two graphs' branches, where each end of an edge pays half of
 * its cost. Equal branches enter the LSAPE once, with their count. Work is in half-millionths, so
 * that the halves are exact. For one thread.
 *
 * <p>See Definition IV.2 of FORI-SIM (arXiv 2511.02611). With the costs between stars remembered,
 * it takes O(b^3) for b distinct branches, times the number of moves that their counts need.
 */
public final class BranchMatchBound {
  private final QueryCosts costs;
  private final BranchFinder queryFinder = new BranchFinder();
  private final Branches query;
  private final StarCosts stars;
  private final long[] branchDeletion;

  /**
   * For each query branch, the cost to the nearest branch that the document has to spare. As a warm
   * start it is close to the optimal duals, so most documents are rejected with little augmenting.
   */
  private final long[] dualGuess;

  private final @Nullable Ruler ruler;
  private final long[] measured;
  private final Lsape lsape;
  private DocLabel[] edgeLabels = {};
  private StarCosts.Row[] starRows = {};
  private Branches doc;
  private long halves;

  public BranchMatchBound(PreparedQuery prepared) {
    costs = prepared.costs;
    query = queryFinder.find(costs.graph());
    doc = query;
    String[] labels = costs.graph().vertices.names;
    ruler = PointCosts.ruler(costs.model(), labels);
    measured = new long[ruler == null ? 0 : labels.length];
    stars = new StarCosts(query, prepared);
    lsape = new Lsape(prepared.checkpoint);
    branchDeletion = new long[query.branchCount];
    dualGuess = new long[query.branchCount];
    for (int branch = 0; branch < query.branchCount; branch++) {
      branchDeletion[branch] =
          2 * costs.vertices().deletions()[query.branchLabel[branch]]
              + stars.deletion(query.branchStar[branch]);
    }
  }

  /** How many costs the bound would have to weigh for this document. */
  public long cellCount(Branches doc) {
    return (long) doc.branchCount * query.branchCount
        + (long) doc.firstEnd[doc.starCount] * query.firstEnd[query.starCount];
  }

  /** The bound in millionths if it is at most tau, or else a weaker one that is above tau. */
  public long of(Branches doc, long tau) {
    this.doc = doc;
    lookUpStars(doc);
    lsape.reset(doc.branchCount, query.branchCount);
    for (int column = 0; column < query.branchCount; column++) {
      lsape.setColumnCount(column, query.branchVertices[column]);
      lsape.setInsertion(column, branchDeletion[column]);
    }
    System.arraycopy(branchDeletion, 0, dualGuess, 0, dualGuess.length);
    for (int row = 0; row < doc.branchCount; row++) {
      String name = doc.vertices.names[doc.branchLabel[row]];
      long[] substitutions = measured;
      long insertion;
      if (ruler != null) {
        insertion = ruler.measure(name, substitutions);
      } else {
        DocLabel label = costs.vertices().of(name);
        substitutions = label.substitutions();
        insertion = label.insertion;
      }
      StarCosts.Row star = starRows[doc.branchStar[row]];
      lsape.setRowCount(row, doc.branchVertices[row]);
      lsape.setDeletion(row, 2 * insertion + star.insertion);
      if (setRow(row, substitutions, star.substitution) < doc.branchVertices[row]) {
        for (int column = 0; column < dualGuess.length; column++) {
          dualGuess[column] = Math.min(dualGuess[column], lsape.cost(row, column));
        }
      }
    }
    halves = lsape.solve(2 * tau, dualGuess);
    return (halves + 1) / 2;
  }

  /** Sets one document branch's costs, and returns how many query vertices it matches for free. */
  private int setRow(int row, long[] labelCosts, long[] starCosts) {
    int free = 0;
    for (int column = 0; column < dualGuess.length; column++) {
      long cost = 2 * labelCosts[query.branchLabel[column]] + starCosts[query.branchStar[column]];
      lsape.set(row, column, cost);
      free += query.branchVertices[column] & (int) ((cost - 1) >> 63);
    }
    return free;
  }

  /** The query's branches. */
  Branches query() {
    return query;
  }

  /** The last document's branches. */
  Branches doc() {
    return doc;
  }

  /** The number of a query vertex's branch. */
  int branchOf(int queryVertex) {
    return queryFinder.branchOf(queryVertex);
  }

  /** The last bound, in half-millionths. The duals below are its own, if it was at most tau. */
  long halves() {
    return halves;
  }

  /** What a mapping that pairs these branches costs above the bound, at least. */
  long reducedCost(int queryBranch, int docBranch) {
    return lsape.reducedCost(docBranch, queryBranch);
  }

  /** The profit that the duals credit to a query vertex: FORI-LP's u. */
  public long vertexDual(int queryVertex) {
    int branch = branchOf(queryVertex);
    return branchDeletion[branch] - lsape.columnDual(branch);
  }

  /** The profit that the duals credit to a document vertex: FORI-LP's v. */
  long docDual(int docBranch) {
    return lsape.deletion(docBranch) - lsape.rowDual(docBranch);
  }

  /** The duals between this star of the document and the query's stars. */
  StarCosts.Row starRow(int docStar) {
    return starRows[docStar];
  }

  /** The cost of deleting one of the query's branches. */
  long deletion(int queryBranch) {
    return branchDeletion[queryBranch];
  }

  /** Readies {@link #starRow} for the document. */
  void lookUpStars(Branches doc) {
    if (edgeLabels.length < doc.edges.distinct) {
      edgeLabels = new DocLabel[2 * doc.edges.distinct];
    }
    for (int code = 0; code < doc.edges.distinct; code++) {
      edgeLabels[code] = costs.edges().of(doc.edges.names[code]);
    }
    if (starRows.length < doc.starCount) {
      starRows = new StarCosts.Row[2 * doc.starCount];
    }
    for (int star = 0; star < doc.starCount; star++) {
      starRows[star] = stars.of(doc, star, edgeLabels);
    }
  }
}
