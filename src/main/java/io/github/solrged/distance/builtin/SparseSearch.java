package io.github.solrged.distance.builtin;

import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.dense.DenseRelaxation;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.SolverMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Branch and bound over {@link Subproblem}s, which list only the variables that are still open. It
 * takes any costs, and decides every node that it is given.
 */
final class SparseSearch {
  /** Iterations in the first restart from BM's duals, which is enough for most pairs. */
  private static final int FIRST_ITERATIONS = 10;

  /**
   * Iterations in the other restarts of a node that was built afresh, and of one that was split.
   */
  private static final int COLD_ITERATIONS = 20;

  private static final int WARM_ITERATIONS = 28;
  private static final int MIN_COLD_RESTARTS = 3;
  private static final int MAX_COLD_RESTARTS = 12;
  private static final int MAX_WARM_RESTARTS = 6;

  /** A node is split once a restart closes less than this share of its slack. */
  private static final double STALLED = 0.3;

  /**
   * Branching is slow to close a slack of so many edges. Where the root's bound is wanted, the
   * relaxation then goes on until a restart gains next to nothing.
   */
  private static final double WIDE_SLACK_EDGES = 6;

  private static final double CONVERGED_EDGES = 0.02;

  /** Past this, the halves that wait are kept as {@link OpenNode}s, without their iterates. */
  private static final int MAX_STACK_VARIABLES = 1 << 17;

  /** Compacting costs a few iterations, and pays once one variable in this many has gone. */
  private static final int WORTH_COMPACTING = 12;

  private static final int LARGE_NODE = 1 << 14;

  /** The two halves of a node: with a chosen pair of vertices, and without. */
  record Halves(OpenNode anchoring, OpenNode forbidding) {}

  private final ForiModel model;
  private final BranchDuals duals;
  private final SolverMemory memory;
  private final Runnable checkpoint;
  private final ModelBuilder builder;
  private final Compactor compactor = new Compactor();
  private final PrimalDual primalDual;
  private final Certificate certificate;
  private final Guesses guesses;
  private final Granularity granularity;
  private final Branching branching;
  private final List<Subproblem> stack = new ArrayList<>();
  private long work;

  SparseSearch(
      ForiModel model,
      BranchDuals duals,
      Guesses guesses,
      SolverMemory memory,
      Runnable checkpoint) {
    this.model = model;
    this.duals = duals;
    this.guesses = guesses;
    this.memory = memory;
    this.checkpoint = checkpoint;
    builder = new ModelBuilder(model, duals, memory, checkpoint);
    primalDual = new PrimalDual(checkpoint);
    certificate = new Certificate(checkpoint);
    granularity = new Granularity(model);
    branching = new Branching(model);
  }

  long work() {
    return work;
  }

  /** Whether no mapping is wanted any more, or BM shows that none has this profit. */
  boolean isRuledOut(long target) {
    return target == Incumbent.SATISFIED || 2 * model.cost(target) < duals.halves();
  }

  /** The number of variables that the node would have. */
  long plan(OpenNode open, long target) {
    return builder.plan(open, target);
  }

  /** After {@link #plan}: makes it the current node, unless its memory has to be waited for. */
  boolean build(OpenNode open, long target) {
    certificate.fit(model);
    return builder.build(open, target, nodeAt(0));
  }

  /** As {@link #plan} and {@link #build}, and then goes on from the dense iterate. */
  boolean takeOver(OpenNode open, DenseRelaxation relaxation, long target) {
    work += 4 * plan(open, target);
    if (!build(open, target)) {
      return false;
    }
    builder.startFrom(relaxation, nodeAt(0));
    return true;
  }

  /** Drops what the current node's iterate rules out, and returns whether it still needs work. */
  boolean survivesTightening(Incumbent incumbent) {
    Subproblem node = nodeAt(0);
    compactor.copy(node, node);
    boolean survives = tighten(node, incumbent, false);
    if (survives) {
      compactor.copy(node, node);
    }
    return survives;
  }

  /**
   * Whether the current node is so small that a dense iteration of this much work does not pay. Nor
   * does it where profits go in steps, as the finer bounds of this form then close more nodes.
   */
  boolean isQuickerThan(long iterationWork) {
    Subproblem node = nodeAt(0);
    return node.linkCount == 0 || node.size() < iterationWork || node.profitStep > 1;
  }

  /** Splits the current node, for another search to go on with. */
  Halves halves(Incumbent incumbent) {
    incumbent.branched();
    Subproblem node = nodeAt(0);
    int pair = branching.choose(node);
    node.pairState[pair] = Subproblem.ANCHORED;
    OpenNode anchoring = OpenNode.of(node, model.doc.vertexCount);
    branching.forbidOrbit(node, pair);
    return new Halves(anchoring, OpenNode.of(node, model.doc.vertexCount));
  }

  /** The optimum of the current node's relaxation, from above, rounded down to a whole profit. */
  long profitBound() {
    Subproblem node = nodeAt(0);
    compactor.copy(node, node);
    long best = certificate.certify(node);
    double noticeable = 1e-4 * node.floatUnit * (double) certificate.scale();
    for (int restart = 0, idle = 0; restart < 200 && idle < 8 && node.linkCount > 0; restart++) {
      primalDual.run(node, COLD_ITERATIONS * (1 + restart / 4));
      long bound = certificate.certify(node);
      idle = (double) (best - bound) > noticeable ? 0 : idle + 1;
      best = Math.min(best, bound);
    }
    return Math.floorDiv(best, certificate.scale());
  }

  /**
   * Searches below the current node, as {@link BranchAndBound#explore} does.
   *
   * @param fresh whether the node's iterate is still BM's
   */
  void search(Incumbent incumbent, IntPredicate stop, boolean fresh) {
    boolean first = true;
    for (int depth = 0;
        depth >= 0 && incumbent.targetProfit() != Incumbent.SATISFIED;
        first = false) {
      // The first node is always worked, or short slices could hand it back and forth for ever.
      if (!first && stop.test(depth + 1)) {
        for (Subproblem waiting : stack.subList(0, depth + 1)) {
          incumbent.defer(OpenNode.of(waiting, model.doc.vertexCount));
        }
        break;
      }
      if (settle(stack.get(depth), incumbent, first && fresh)) {
        depth--;
      } else if (!incumbent.interrupts()) {
        depth = split(depth, incumbent);
      }
    }
  }

  /** Works on the relaxation until the node is done with, which is true, or has to be split. */
  private boolean settle(Subproblem node, Incumbent incumbent, boolean cold) {
    compactor.copy(node, node);
    if (!tighten(node, incumbent, false)) {
      return true;
    }
    for (int restart = 1; ; restart++) {
      long before = certificate.bound();
      int iterations = !cold ? WARM_ITERATIONS : restart == 1 ? FIRST_ITERATIONS : COLD_ITERATIONS;
      primalDual.run(node, iterations);
      work += (long) iterations * node.size();
      if (!tighten(
          node, incumbent, !cold || restart >= MIN_COLD_RESTARTS || incumbent.isHopeful())) {
        return true;
      }
      double gained = (double) (before - certificate.bound());
      double slack =
          (double) certificate.bound()
              - (double) node.targetProfit(incumbent) * (double) certificate.scale();
      boolean stalled = gained < STALLED * slack && (!cold || restart >= MIN_COLD_RESTARTS);
      boolean done = stalled || restart >= (cold ? MAX_COLD_RESTARTS : MAX_WARM_RESTARTS);
      double edge = 2.0 * node.floatUnit * (double) certificate.scale();
      if (incumbent.wantsRootBound() && slack > WIDE_SLACK_EDGES * edge) {
        done &= gained < CONVERGED_EDGES * edge && restart >= MAX_COLD_RESTARTS;
      }
      if (done || incumbent.interrupts()) {
        compactor.copy(node, node);
        if (node.linkCount > 0) {
          return false;
        }
      }
    }
  }

  /**
   * Certifies the iterate and drops what it rules out, again for as long as that halves the node.
   * Returns whether the node still needs work.
   */
  private boolean tighten(Subproblem node, Incumbent incumbent, boolean guess) {
    for (boolean first = true; ; first = false) {
      checkpointIfLarge(node);
      certificate.certify(node);
      checkpointIfLarge(node);
      work += 4L * node.size() + (long) node.rowCount * node.columnCount;
      incumbent.bounded(certificate.profitBound());
      if (certificate.profitBound() < node.targetProfit(incumbent)) {
        return false;
      }
      if (node.linkCount == 0) {
        offerAssignment(node, incumbent);
        return false;
      }
      if (guess && first) {
        guesses.fromIterate(node, certificate, incumbent);
        work += 4L * model.query.vertexCount * model.doc.vertexCount;
      }
      long target = node.targetProfit(incumbent);
      if (certificate.profitBound() < target) {
        return false;
      }
      int size = node.size();
      int gone = certificate.fix(node, target);
      if (granularity.refine(node, certificate) && node.targetProfit(incumbent) > target) {
        target = node.targetProfit(incumbent);
        if (certificate.profitBound() < target) {
          return false;
        }
        gone = certificate.fix(node, target);
      }
      if (certificate.anchorForcedPairs(node) || gone > size / WORTH_COMPACTING) {
        compactor.copy(node, node);
      }
      if (node.linkCount > 0 && 2 * node.size() > size) {
        return true;
      }
    }
  }

  /** With no links left the LSAPE is the whole problem, so its solution is the node's best. */
  private void offerAssignment(Subproblem node, Incumbent incumbent) {
    int[] mapping = node.anchors.clone();
    for (int pair = 0; pair < node.pairCount; pair++) {
      if (certificate.chosen(node, pair)) {
        mapping[node.queryVertex(pair)] = node.docVertex(pair);
      }
    }
    incumbent.offer(mapping);
  }

  /** Splits the node at this depth in two, and returns the depth of the half to take next. */
  private int split(int depth, Incumbent incumbent) {
    incumbent.branched();
    Subproblem node = stack.get(depth);
    int pair = branching.choose(node);
    int held = 0;
    for (Subproblem waiting : stack.subList(0, depth + 1)) {
      held += waiting.size();
    }
    if (held > MAX_STACK_VARIABLES || !memory.tryGrowStack(nodeAt(depth + 1).growthToHold(node))) {
      branching.forbidOrbit(node, pair);
      incumbent.defer(OpenNode.of(node, model.doc.vertexCount));
      Arrays.fill(node.pairState, 0, node.pairCount, Subproblem.OPEN);
      node.pairState[pair] = Subproblem.ANCHORED;
      return depth;
    }
    node.pairState[pair] = Subproblem.ANCHORED;
    compactor.copy(node, nodeAt(depth + 1));
    branching.forbidOrbit(node, pair);
    return depth + 1;
  }

  /**
   * The iterations call it often enough for a small node; a large one's other steps are slow too.
   */
  private void checkpointIfLarge(Subproblem node) {
    if (node.size() > LARGE_NODE) {
      checkpoint.run();
    }
  }

  private Subproblem nodeAt(int depth) {
    if (depth == stack.size()) {
      stack.add(new Subproblem());
    }
    return stack.get(depth);
  }
}
