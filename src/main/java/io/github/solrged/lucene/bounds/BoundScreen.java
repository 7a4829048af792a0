package io.github.solrged.lucene.bounds;

import io.github.solrged.cost.Part;
import io.github.solrged.distance.bounds.BranchMatchBound;
import io.github.solrged.distance.bounds.Branches;
import io.github.solrged.distance.bounds.CostFloors;
import io.github.solrged.distance.bounds.LabelBound;
import io.github.solrged.distance.bounds.Odds;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.bounds.SpareBranchBound;
import io.github.solrged.distance.bounds.TypedEdgeBounds;
import io.github.solrged.distance.dense.Kernels;
import io.github.solrged.distance.pipeline.Stage;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.encoding.GraphValues;
import org.jspecify.annotations.Nullable;

/** LS, BM and the tree relaxation for one query, from each document's value. For one thread. */
public final class BoundScreen {
  /** A larger BM is left to the solver's turn, so that it does not hold up the scan. */
  private static final long MAX_CELLS = 1 << 16;

  private final LabelBound labelBound;
  private final BranchMatchBound branchBound;
  private final @Nullable SpareBranchBound spareBound;
  private final Odds branchOdds;
  private final long halfEdge;
  private final @Nullable TypedEdgeBounds typedBounds;
  private final @Nullable PointScreen points;
  private final TreeScreen tree;

  /** The stage that the last bound came from. */
  private Stage reached = Stage.LS;

  public BoundScreen(PreparedQuery query) {
    tree = new TreeScreen(query);
    labelBound = new LabelBound(query.costs);
    branchBound = new BranchMatchBound(query);
    spareBound = SpareBranchBound.of(query, branchBound);
    // A pass of the tree relaxation takes longer beside BM the larger the graphs are.
    branchOdds =
        new Odds(Math.max(2, query.costs.graph().vertexCount() / (Kernels.isVector() ? 9 : 5)));
    CostFloors edges = CostFloors.of(query.costs.model(), Part.EDGE);
    halfEdge = Math.max(1, (edges.deletion() + edges.insertion()) / 4);
    typedBounds = query.typedEdgeBounds();
    points = PointScreen.of(query.costs);
  }

  /** The stage that puts the current document beyond tau, or null if it survives. */
  public @Nullable Stage rejects(GraphValues current, long tau) {
    return screen(current, tau, true) > tau ? reached : null;
  }

  /** A lower bound on the distance. It stops at the first stage that puts it above tau. */
  public long lowerBound(GraphValues current, long tau) {
    return screen(current, tau, false);
  }

  private long screen(GraphValues current, long tau, boolean seekMapping) {
    reached = Stage.LS;
    tree.begin(tau, seekMapping);
    long bound = points == null ? 0 : points.lowerBound(current, tau);
    if (bound <= tau) {
      bound = Math.max(bound, labelBound.of(current.labels(), tau));
    }
    if (bound > tau) {
      return bound;
    }
    if (typedBounds != null && typedBounds.apply(tau, current.labels().edges.distinct)) {
      return Math.max(bound, typedBound(typedBounds, current.packed(), tau));
    }
    reached = Stage.BM;
    long byTree = tree.isReadyFor(current) ? withoutDuals(current, bound, tau) : -1;
    return Math.max(bound, byTree >= 0 ? byTree : fromDuals(current, tau));
  }

  /** The tree relaxation is the stronger bound, but BM goes first while it rejects enough. */
  private long withoutDuals(GraphValues current, long labels, long tau) {
    int slack = (int) Math.min(Integer.MAX_VALUE, (tau - labels) / halfEdge);
    long bound = 0;
    if (branchOdds.favour(slack) && branchBound.cellCount(current.branches()) <= MAX_CELLS) {
      Branches branches = current.branches();
      bound = spareBound == null ? branchBound.of(branches, tau) : spareBound.of(branches, tau);
      branchOdds.record(slack, bound > tau);
    }
    return bound > tau ? bound : tree.lowerBound(current, null);
  }

  private long fromDuals(GraphValues current, long tau) {
    Branches branches = current.branches();
    if (branchBound.cellCount(branches) > MAX_CELLS) {
      return 0;
    }
    long bound = branchBound.of(branches, tau);
    return bound > tau ? bound : Math.max(bound, tree.lowerBound(current, branchBound));
  }

  /** Whether the last bound came with a mapping that is within its tau. */
  public boolean isWithinTau() {
    return tree.isWithinTau();
  }

  private long typedBound(TypedEdgeBounds bounds, PackedGraph doc, long tau) {
    long bound = bounds.labelBound(doc);
    if (bound > tau) {
      return bound;
    }
    reached = Stage.BM;
    return Math.max(bound, bounds.branchBound(doc, tau));
  }
}
