package io.github.solrged.distance.builtin;

import io.github.solrged.distance.dense.DenseRelaxation;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.SolverMemory;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The top of the search tree, where so many pairs are open that the {@link DenseRelaxation} is the
 * quicker. It decides most documents at the root. Where it stalls, the pairs that it leaves go to
 * the {@link SparseSearch}, which splits them, or finishes them once they are few.
 */
final class DenseSearch {
  /** The bound is checked after each run of so many iterations. A check costs about one. */
  private static final int ITERATIONS = 8;

  private static final int MAX_RUNS = 48;

  /** Progress is measured over so many runs, and mappings are looked for as often. */
  private static final int WINDOW = 3;

  /** The root's first runs gain the most, and are not judged. */
  private static final int LEAST_ROOT_RUNS = 6;

  /** A node is split once a window closes less than this share of its slack. */
  private static final float STALLED = 0.25f;

  private final ForiModel model;
  private final DenseRelaxation relaxation;
  private final SparseSearch sparse;
  private final Guesses guesses;
  private final SolverMemory memory;
  private final Runnable checkpoint;
  private final WaitingNodes waiting;

  /** The best bound after each run. */
  private final float[] bounds = new float[MAX_RUNS + 1];

  private long work;

  DenseSearch(
      ForiModel model,
      DenseRelaxation relaxation,
      SparseSearch sparse,
      Guesses guesses,
      SolverMemory memory,
      Runnable checkpoint) {
    this.model = model;
    this.relaxation = relaxation;
    this.sparse = sparse;
    this.guesses = guesses;
    this.memory = memory;
    this.checkpoint = checkpoint;
    waiting = new WaitingNodes(memory);
  }

  long work() {
    return work;
  }

  /** As {@link BranchAndBound#explore}, for a pair that the relaxation fits. */
  boolean explore(OpenNode top, Incumbent incumbent, IntPredicate stop) {
    memory.require(SolverMemory.Use.DENSE_TABLES, relaxation.bytes());
    if (!memory.tryTake()) {
      return false;
    }
    relaxation.load();
    try {
      return search(top, incumbent, stop);
    } finally {
      waiting.clear();
    }
  }

  private boolean search(OpenNode top, Incumbent incumbent, IntPredicate stop) {
    OpenNode next = top;
    for (boolean first = true; ; first = false) {
      OpenNode left = narrow(next, incumbent, first);
      if (sparse.isRuledOut(incumbent.targetProfit())) {
        return true;
      }
      next = left;
      if (left != null && !incumbent.interrupts()) {
        // No node is larger than the top one, so only that can have to wait for memory.
        if (!sparse.takeOver(left, relaxation, incumbent.targetProfit())) {
          return false;
        }
        next = splitOrFinish(incumbent, stop);
      }
      if (next == null && waiting.size() == 0) {
        return true;
      }
      if (next == null) {
        next = waiting.pop(relaxation::restore);
      }
      if (stop.test(waiting.size() + 1)) {
        waiting.defer(next, incumbent);
        return true;
      }
    }
  }

  /** Returns the half of the sparse search's node to go on with, or null if that is done with. */
  private @Nullable OpenNode splitOrFinish(Incumbent incumbent, IntPredicate stop) {
    if (!sparse.survivesTightening(incumbent)) {
      return null;
    }
    if (sparse.isQuickerThan(relaxation.iterationWork())) {
      sparse.search(incumbent, held -> stop.test(held + waiting.size()), false);
      return null;
    }
    SparseSearch.Halves halves = sparse.halves(incumbent);
    waiting.push(halves.forbidding(), relaxation.save(), incumbent);
    return halves.anchoring();
  }

  /** Iterates while that pays. Returns what the bound leaves of the node, or null for nothing. */
  private @Nullable OpenNode narrow(OpenNode node, Incumbent incumbent, boolean cold) {
    BitSet pairs = node.allowedPairs(model.doc.vertexCount);
    forbidAllBut(pairs);
    float edge = (float) model.arcProfitCeiling();
    for (int run = 1, nextGuess = cold ? 2 : WINDOW; ; run++) {
      iterate();
      incumbent.bounded(relaxation.profitBound());
      if (relaxation.profitBound() < node.targetProfit(incumbent)) {
        return null;
      }
      float bound = relaxation.bound();
      float gain = run == 1 ? Float.MAX_VALUE : bounds[run - 1] - bound;
      bounds[run] = run == 1 ? bound : Math.min(bound, bounds[run - 1]);
      if (run > 2 && gain < -edge / 2) {
        relaxation.slowDown();
      }
      boolean soonRejected = 2 * gain >= bounds[run] - (float) node.targetProfit(incumbent);
      if (run >= nextGuess && !soonRejected && (run > WINDOW || incumbent.isHopeful())) {
        nextGuess = run + WINDOW;
        guesses.fromDense(relaxation, node.anchors, incumbent);
        work += 2L * model.query.vertexCount * model.doc.vertexCount;
        if (relaxation.profitBound() < node.targetProfit(incumbent)) {
          return null;
        }
      }
      float slack = bounds[run] - (float) node.targetProfit(incumbent);
      float enough = STALLED * (incumbent.wantsRootBound() ? Math.min(slack, edge) : slack);
      boolean judged = run >= (cold ? LEAST_ROOT_RUNS : WINDOW + 1);
      if (run == MAX_RUNS
          || (judged && bounds[run - WINDOW] - bounds[run] < enough)
          || incumbent.interrupts()) {
        return node.withPairs(withinReach(pairs, node.targetProfit(incumbent)));
      }
    }
  }

  private void iterate() {
    relaxation.run(ITERATIONS);
    relaxation.certify();
    long before = work;
    work += (ITERATIONS + 1) * relaxation.iterationWork();
    if (before / BranchAndBound.WORK_PER_CHECKPOINT != work / BranchAndBound.WORK_PER_CHECKPOINT) {
      checkpoint.run();
    }
  }

  private void forbidAllBut(BitSet pairs) {
    int width = model.doc.vertexCount;
    int cells = model.query.vertexCount * width;
    for (int cell = pairs.nextClearBit(0); cell < cells; cell = pairs.nextClearBit(cell + 1)) {
      relaxation.forbid(cell / width, cell % width);
    }
  }

  private BitSet withinReach(BitSet pairs, long target) {
    int width = model.doc.vertexCount;
    for (int cell = pairs.nextSetBit(0); cell >= 0; cell = pairs.nextSetBit(cell + 1)) {
      pairs.set(cell, relaxation.allows(cell / width, cell % width, target));
    }
    return pairs;
  }
}
