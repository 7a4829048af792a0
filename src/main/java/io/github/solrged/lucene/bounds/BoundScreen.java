package io.github.solrged.lucene.bounds;

import io.github.solrged.distance.bounds.BranchMatchBound;
import io.github.solrged.distance.bounds.Branches;
import io.github.solrged.distance.bounds.LabelBound;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.pipeline.Stage;
import io.github.solrged.lucene.encoding.GraphValues;
import org.jspecify.annotations.Nullable;

/** LS and BM for one query, from the head of each document's value. For one thread. */
public final class BoundScreen {
  /** A larger BM is left to the solver's turn, so that it does not hold up the scan. */
  private static final long MAX_CELLS = 1 << 16;

  private final LabelBound labelBound;
  private final BranchMatchBound branchBound;

  public BoundScreen(PreparedQuery query) {
    labelBound = new LabelBound(query.costs);
    branchBound = new BranchMatchBound(query);
  }

  /** The stage that puts the current document beyond tau, or null if it survives. */
  public @Nullable Stage rejects(GraphValues current, long tau) {
    if (labelBound.of(current.labels()) > tau) {
      return Stage.LS;
    }
    return branchBound(current, tau) > tau ? Stage.BM : null;
  }

  /** A lower bound on the distance: BM where that is at most tau, and otherwise one above tau. */
  public long lowerBound(GraphValues current, long tau) {
    long labels = labelBound.of(current.labels());
    return labels > tau ? labels : Math.max(labels, branchBound(current, tau));
  }

  private long branchBound(GraphValues current, long tau) {
    Branches branches = current.branches();
    return branchBound.cellCount(branches) > MAX_CELLS ? 0 : branchBound.of(branches, tau);
  }
}
