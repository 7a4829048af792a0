package io.github.solrged.distance.builtin;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.dense.DenseRelaxation;
import io.github.solrged.distance.dense.Kernels;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.SolverMemory;
import io.github.solrged.distance.tree.TreeNode;
import io.github.solrged.distance.tree.TreeSearch;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * FORI-LP and FORI-THR (sections IV-B and IV-D of FORI-SIM, arXiv 2511.02611) for the pair that the
 * model and the BM duals now hold. A pair that the tree relaxation takes goes to {@link
 * TreeBranching}. Of any other, it gives each node to the {@link DenseSearch} or the {@link
 * SparseSearch}, whichever iterates more quickly. The number of nodes is exponential at worst. For
 * one thread.
 */
public final class BranchAndBound {
  /** The tables by query vertex and document vertex: profits, losses, hints and the LSAPE. */
  private static final int BYTES_PER_CELL = 56;

  /** A search asks whether to stop after so much work, about half a millisecond. */
  static final long WORK_PER_CHECKPOINT = 1 << 17;

  private final PreparedQuery prepared;
  private final ForiModel model;
  private final BranchDuals duals;
  private final SolverMemory memory;
  private final Runnable checkpoint;
  private final Guesses guesses;

  // Each is made on first use, as many searches never get past the bounds and the guesses.
  private @Nullable SparseSearch sparse;
  private @Nullable DenseRelaxation relaxation;
  private @Nullable DenseSearch dense;

  private @Nullable TreeNode treeNode;
  private @Nullable TreeBranching tree;
  private boolean treeFits;
  private int[] pinned = {};

  public BranchAndBound(
      PreparedQuery prepared, ForiModel model, BranchDuals duals, SolverMemory memory) {
    this.prepared = prepared;
    this.memory = memory;
    this.model = model;
    this.duals = duals;
    checkpoint = prepared.checkpoint;
    guesses = new Guesses(model, duals, checkpoint);
  }

  /** What the solver holds for a pair before it builds a model, in bytes. */
  public static long tableBytes(PackedGraph query, PackedGraph doc) {
    long cells = (long) query.vertexCount() * doc.vertexCount();
    long labelCells = (long) query.edges.names.length * doc.edges.names.length;
    return Subproblem.bytes(cells + labelCells, BYTES_PER_CELL)
        + (suitsTree(query, doc) ? 2 * TreeSearch.bytes(query, doc.vertexCount()) : 0);
  }

  private static boolean suitsTree(PackedGraph query, PackedGraph doc) {
    return TreeSearch.suits(query, doc.vertexCount(), doc.edgeCount());
  }

  /** Starts on the model's new document. Only mappings that contain the anchors count. */
  public void begin(PackedGraph doc, int[] anchors) {
    pinned = anchors;
    guesses.begin(anchors);
    treeFits =
        suitsTree(prepared.costs.graph(), doc)
            && isFree(anchors)
            && treeNode().load(doc, duals::queryDual);
  }

  /**
   * Whether the pair goes to the tree relaxation, which finds mappings sooner than a guess does.
   */
  public boolean usesTree() {
    return treeFits;
  }

  /** Offers greedy mappings, guided by BM alone. */
  public void guess(Incumbent incumbent) {
    guesses.fromBranchMatch(incumbent);
  }

  /** Builds the whole model, or returns false if its memory has to be waited for. */
  public boolean buildWhole() {
    OpenNode root = OpenNode.root(pinned);
    sparse().plan(root, model.leastProfit());
    return sparse().build(root, model.leastProfit());
  }

  /**
   * After {@link #buildWhole}: the optimum of FORI-LP, approached from above and rounded down to a
   * whole profit.
   */
  public long profitBound() {
    return sparse().profitBound();
  }

  /** Variable updates so far: a clock that does not depend on the machine's load. */
  public long work() {
    return (treeNode == null ? 0 : treeNode.work())
        + (sparse == null ? 0 : sparse.work())
        + (dense == null ? 0 : dense.work());
  }

  /**
   * Searches below a node, depth first. If it is stopped, it hands what is left to the incumbent,
   * the deepest node last.
   *
   * @param stop is asked before each node, and is told how many are left
   * @return false, with nothing done, if the node's memory has to be waited for
   */
  public boolean explore(OpenNode open, Incumbent incumbent, IntPredicate stop) {
    if (!treeFits) {
      return exploreByPrimalDual(open, incumbent, stop);
    }
    if (incumbent.affords(treeNode().passWork())) {
      tree().explore(open, incumbent, stop, work -> finishesWithin(open, incumbent, work));
    } else {
      incumbent.defer(open);
    }
    return true;
  }

  private boolean finishesWithin(OpenNode open, Incumbent incumbent, long work) {
    Trial trial = new Trial(incumbent, work);
    long end = work() + work;
    try {
      return exploreByPrimalDual(open, trial, held -> work() >= end) && trial.isFinished();
    } catch (PairTooLargeException e) {
      // The tree relaxation needs far less memory, and goes on alone.
      return false;
    }
  }

  private boolean exploreByPrimalDual(OpenNode open, Incumbent incumbent, IntPredicate stop) {
    long target = incumbent.targetProfit();
    if (sparse().isRuledOut(target)) {
      return true;
    }
    if (relaxation == null && Kernels.isVector()) {
      relaxation = new DenseRelaxation(model, duals);
    }
    long denseWork =
        relaxation != null && relaxation.fit() ? relaxation.iterationWork() : Long.MAX_VALUE;
    long sparseWork = sparse().plan(open, target);
    if (!incumbent.affords(Math.min(denseWork, sparseWork))) {
      incumbent.defer(open);
      return true;
    }
    // The sparse form has more to do between its runs.
    if (relaxation != null && denseWork < sparseWork + sparseWork / 4) {
      if (dense == null) {
        dense = new DenseSearch(model, relaxation, sparse(), guesses, memory, checkpoint);
      }
      return dense.explore(open, incumbent, stop);
    }
    boolean built = sparse().build(open, target);
    if (built) {
      sparse().search(incumbent, stop, true);
    }
    return built;
  }

  /** The tree relaxation's mappings need not keep anchors. */
  private static boolean isFree(int[] anchors) {
    for (int anchor : anchors) {
      if (anchor != ForiModel.UNMAPPED) {
        return false;
      }
    }
    return true;
  }

  private TreeNode treeNode() {
    if (treeNode == null) {
      treeNode = new TreeNode(prepared.costs, prepared.slots(false));
    }
    return treeNode;
  }

  private TreeBranching tree() {
    if (tree == null) {
      tree = new TreeBranching(model, treeNode(), memory, checkpoint);
    }
    return tree;
  }

  private SparseSearch sparse() {
    if (sparse == null) {
      sparse = new SparseSearch(model, duals, guesses, memory, checkpoint);
    }
    return sparse;
  }
}
