package io.github.solrged.distance.builtin;

import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.SolverMemory;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** FORI-LP and FORI-THR for the pair that the model and the BM duals now hold. For one thread. */
public final class BranchAndBound {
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

  /** The tables by query vertex and document vertex: profits, losses, hints and the LSAPE. */
  private static final int BYTES_PER_CELL = 56;

  private final ForiModel model;
  private final BranchDuals duals;
  private final SolverMemory memory;
  private final Runnable checkpoint;
  private final TreeBound treeBound;
  private final ModelBuilder builder;
  private final Compactor compactor = new Compactor();
  private final PrimalDual primalDual;
  private final Certificate certificate;
  private final Guesses guesses;
  private final Granularity granularity;
  private final Branching branching;
  private final List<Subproblem> stack = new ArrayList<>();
  private int[] pinned = {};
  private long work;

  public BranchAndBound(
      ForiModel model, BranchDuals duals, SolverMemory memory, Runnable checkpoint) {
    this.memory = memory;
    this.model = model;
    this.duals = duals;
    this.checkpoint = checkpoint;
    treeBound = new TreeBound(model, duals);
    builder = new ModelBuilder(model, duals, memory, checkpoint);
    primalDual = new PrimalDual(checkpoint);
    certificate = new Certificate(checkpoint);
    guesses = new Guesses(model, duals, checkpoint);
    granularity = new Granularity(model);
    branching = new Branching(model);
  }

  /** What the solver holds for a pair before it builds a model, in bytes. */
  public static long tableBytes(PackedGraph query, PackedGraph doc) {
    long cells = (long) query.vertexCount() * doc.vertexCount();
    long labelCells = (long) query.edges.names.length * doc.edges.names.length;
    return Subproblem.bytes(cells + labelCells, BYTES_PER_CELL) + TreeBound.bytes(query, doc);
  }

  /** Starts on the model's new document. Only mappings that contain the anchors count. */
  public void begin(int[] anchors) {
    pinned = anchors;
    guesses.begin(anchors);
    certificate.fit(model);
  }

  /** Whether a quick sharpening of BM proves that no mapping has this profit. */
  public boolean rulesOut(long need) {
    return treeBound.rulesOut(need);
  }

  /** Offers greedy mappings, guided by BM alone. */
  public void guess(Incumbent incumbent) {
    guesses.fromBranchMatch(incumbent);
  }

  /** Builds the whole model, or returns false if its memory has to be waited for. */
  public boolean buildWhole() {
    OpenNode root = OpenNode.root(pinned);
    builder.plan(root, model.leastProfit());
    return builder.build(root, model.leastProfit(), nodeAt(0));
  }

  /**
   * After {@link #buildWhole}: the optimum of FORI-LP, approached from above and rounded down to a
   * whole profit.
   */
  public long profitBound() {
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

  /** Variable updates so far: a clock that runs the same on every machine. */
  public long work() {
    return work;
  }

  /**
   * Searches below a node, depth first. If it is stopped, it hands what is left to the incumbent,
   * the deepest node last.
   *
   * @param stop is asked before each node, and is told how many are left
   * @return false, with nothing done, if the node's memory has to be waited for
   */
  public boolean explore(OpenNode open, Incumbent incumbent, IntPredicate stop) {
    long need = incumbent.need();
    if (need == Incumbent.SATISFIED || 2 * model.cost(need) < duals.halves()) {
      return true;
    }
    if (!incumbent.affords(builder.plan(open, need))) {
      incumbent.defer(open);
      return true;
    }
    if (!builder.build(open, need, nodeAt(0))) {
      return false;
    }
    boolean cold = true;
    for (int depth = 0; depth >= 0 && incumbent.need() != Incumbent.SATISFIED; cold = false) {
      if (stop.test(depth + 1)) {
        for (Subproblem waiting : stack.subList(0, depth + 1)) {
          incumbent.defer(OpenNode.of(waiting, model.doc.vertexCount));
        }
        break;
      }
      if (settle(stack.get(depth), incumbent, cold)) {
        depth--;
      } else if (!incumbent.interrupts()) {
        depth = split(depth, incumbent);
      }
    }
    return true;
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
              - (double) node.need(incumbent) * (double) certificate.scale();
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
      if (certificate.profitBound() < node.need(incumbent)) {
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
      long need = node.need(incumbent);
      if (certificate.profitBound() < need) {
        return false;
      }
      int size = node.size();
      int gone = certificate.fix(node, need);
      if (granularity.refine(node, certificate) && node.need(incumbent) > need) {
        need = node.need(incumbent);
        if (certificate.profitBound() < need) {
          return false;
        }
        gone = certificate.fix(node, need);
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
