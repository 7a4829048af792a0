package io.github.solrged.distance.pipeline;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.bounds.BranchFinder;
import io.github.solrged.distance.bounds.BranchMatchBound;
import io.github.solrged.distance.bounds.Branches;
import io.github.solrged.distance.bounds.LabelBound;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.builtin.BranchAndBound;
import io.github.solrged.distance.local.LocalSearch;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.ReferenceSolver;
import io.github.solrged.distance.model.SolverMemory;
import io.github.solrged.distance.model.SolverMemory.Use;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.memory.MemoryShare;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's bounds, model and solver, which are loaded with one document after another. It takes
 * their memory from the budget before they grow. Waiting with memory in hand could deadlock, so
 * before a wait it drops every array, and afterwards loads the document again.
 */
final class Workspace {
  /** Roughly what BM holds for two branches. */
  private static final int BYTES_PER_BRANCH_CELL = 24;

  /** Arrays up to this size outlast a {@link #rest}, as making them again would show. */
  private static final long KEPT_BYTES = 2 << 20;

  /** The parts whose arrays grow with the product of a pair's sizes. */
  private record Parts(BranchMatchBound branchBound, ForiModel model, BranchAndBound builtin) {}

  final PreparedQuery prepared;
  final PackedGraph query;
  final Solver solver;
  final long maxVariables;

  /** For each query vertex, the document vertex that it must go to, or UNMAPPED. */
  final int[] anchors;

  private final SolverMemory memory;
  private final BranchFinder finder = new BranchFinder();
  private final LabelBound labelBound;
  private @Nullable Parts parts;
  private long otherWork;
  private PackedGraph doc;
  private Branches branches;
  private long branchCells;

  /** BM for the document, if its optimal duals are in place; otherwise -1. */
  private long solvedBranchMatch = -1;

  Workspace(PreparedQuery prepared, Solver solver, long maxVariables, MemoryShare request) {
    this.prepared = prepared.bundled();
    this.solver = solver;
    this.maxVariables = Math.min(maxVariables, Integer.MAX_VALUE / 8);
    query = this.prepared.costs.graph();
    memory = new SolverMemory(request);
    labelBound = new LabelBound(this.prepared.costs);
    anchors = new int[query.vertexCount()];
    Arrays.fill(anchors, ForiModel.UNMAPPED);
    doc = query;
    branches = new Branches();
  }

  /** Turns to a document, and returns its LS bound. */
  long begin(PackedGraph document) {
    doc = document.bundled();
    branches = finder.find(doc);
    branchCells = parts().branchBound().cellCount(branches);
    solvedBranchMatch = -1;
    memory.beginPair();
    return labelBound.of(branches);
  }

  /** The variables of the pair's whole model. */
  long variables() {
    return ForiModel.variableCount(query, doc);
  }

  /** Whether BM may be worked out even for a pair that is too large to solve. */
  boolean isBranchMatchCheap() {
    return branchCells <= Pipeline.DEFAULT_MAX_VARIABLES
        && branchCells * BYTES_PER_BRANCH_CELL <= memory.limit();
  }

  /** BM if it is at most tau, or else a weaker bound that is above tau. */
  long branchMatch(long tau) {
    memory.require(Use.BRANCH_MATCH, branchCells * BYTES_PER_BRANCH_CELL);
    makeRoom();
    if (solvedBranchMatch >= 0) {
      return solvedBranchMatch;
    }
    long bound = parts().branchBound().of(branches, tau);
    solvedBranchMatch = bound <= tau ? bound : -1;
    return bound;
  }

  /**
   * Readies the model and the solver for the document, and returns its BM bound. Call it again if
   * the solver finds that it has to wait for memory.
   *
   * @throws PairTooLargeException if the pair is over the limit on variables or on memory
   */
  long load() {
    requireSmallEnough();
    long bytes = BranchAndBound.tableBytes(query, doc);
    if (solver == Solver.ORTOOLS) {
      // The figure is generous, and that solver has its own limit, so it refuses no pair here.
      long generous = variables() * ReferenceSolver.BYTES_A_VARIABLE;
      bytes = Math.max(bytes, Math.min(generous, memory.limit() / 3 * 2));
    }
    memory.require(Use.VERTEX_TABLES, bytes);
    long bound = branchMatch(Pipeline.NO_LIMIT);
    model().load(doc);
    builtin().begin(doc, anchors);
    return bound;
  }

  /** Readies the model alone. Returns null if the graphs have too many labels even for that. */
  @Nullable LocalSearch loadForLocalSearch() {
    long bytes = LocalSearch.bytes(query, doc);
    if (bytes > memory.limit()) {
      return null;
    }
    memory.beginPair();
    memory.require(Use.VERTEX_TABLES, bytes);
    makeRoom();
    model().load(doc);
    return new LocalSearch(model(), query, doc, anchors, prepared.checkpoint);
  }

  void requireSmallEnough() {
    if (variables() > maxVariables) {
      throw new PairTooLargeException(
          ("the cheap bounds cannot decide a pair of %,d and %,d vertices, and its model has %,d"
                  + " variables, over the limit of %,d")
              .formatted(query.vertexCount(), doc.vertexCount(), variables(), maxVariables));
    }
  }

  ForiModel model() {
    return parts().model();
  }

  BranchAndBound builtin() {
    return parts().builtin();
  }

  /** Variable updates and their like so far: a clock that runs the same on every machine. */
  long work() {
    return otherWork + (parts == null ? 0 : parts.builtin().work());
  }

  void count(long work) {
    otherWork += work;
  }

  boolean isMemoryWanted() {
    return memory.isWanted();
  }

  /** Hands the arrays back to the budget, and returns the few bytes that are kept. */
  long rest() {
    if (memory.size() > KEPT_BYTES) {
      drop();
    }
    memory.pause();
    return memory.size();
  }

  private void makeRoom() {
    if (!memory.tryTake()) {
      drop();
      memory.take(prepared.checkpoint);
    }
  }

  private void drop() {
    otherWork = work();
    parts = null;
    solvedBranchMatch = -1;
    memory.clear();
  }

  private Parts parts() {
    if (parts == null) {
      BranchMatchBound branchBound = new BranchMatchBound(prepared);
      ForiModel model = new ForiModel(prepared.costs);
      BranchDuals duals = new BranchDuals(branchBound, model.query, finder);
      parts = new Parts(branchBound, model, new BranchAndBound(prepared, model, duals, memory));
    }
    return parts;
  }
}
