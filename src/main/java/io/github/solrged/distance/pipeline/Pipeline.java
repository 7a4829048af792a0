package io.github.solrged.distance.pipeline;

import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.Odds;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.builtin.OpenNode;
import io.github.solrged.distance.dense.Kernels;
import io.github.solrged.distance.ortools.OrTools;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.memory.MemoryBudget;
import io.github.solrged.memory.MemoryShare;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Algorithm 1 of FORI-SIM (arXiv 2511.02611) for one query: LS, BM, FORI-LP and FORI-THR in turn,
 * until one decides the pair. It keeps its work arrays from document to document, so it is for one
 * thread.
 */
public final class Pipeline {
  /** A tau that every distance is within. */
  public static final long NO_LIMIT = Long.MAX_VALUE / 4;

  /** The usual limit on the model of a pair that the cheap bounds cannot decide. */
  public static final long DEFAULT_MAX_VARIABLES = 10_000_000;

  /** Variable updates in a pair's first slice, about 20 ms. Later slices are longer. */
  public static final long FIRST_SLICE_WORK = 5_000_000;

  private static final int MAX_SLICE_DOUBLINGS = 2;

  /** A model above this size waits for a slice of its own, behind the easy pairs. */
  static final long LARGE_MODEL = 200_000;

  private final Workspace space;
  private final Runnable checkpoint;

  /** A guess saves the relaxation, so it pays at longer odds where that is dearer. */
  private final Odds guessOdds = new Odds(Kernels.isVector() ? 4 : 16);

  /** A pipeline whose pairs take their memory from the JVM's budget. */
  public Pipeline(PreparedQuery prepared, Solver solver, long maxVariables) {
    this(prepared, solver, maxVariables, MemoryBudget.JVM.openDetached());
  }

  /** A pipeline whose pairs take their memory on the same terms as the request. */
  public Pipeline(PreparedQuery prepared, Solver solver, long maxVariables, MemoryShare request) {
    space = new Workspace(prepared, solver, maxVariables, request);
    checkpoint = prepared.checkpoint;
  }

  /** From now on, only mappings that take this query vertex to this document vertex count. */
  public void anchor(int queryVertex, int docVertex) {
    space.anchors[queryVertex] = docVertex;
  }

  /**
   * Works one slice of the search, and returns how many more to queue for it. Slices of one search
   * may run at once, each on its own thread's pipeline. Call {@link #rest} after the last slice,
   * even one that threw, and before waiting for anything.
   */
  public int advance(PairSearch search) {
    return advance(search, FIRST_SLICE_WORK);
  }

  /** As {@link #advance(PairSearch)}. It does not throw for a pair that is too large. */
  public int advance(AnytimeSearch search) {
    checkpoint.run();
    int slices = search.advance(space);
    restIfWanted();
    return slices;
  }

  /** Hands the work arrays back to the memory budget, and returns the few bytes that are kept. */
  public long rest() {
    return space.rest();
  }

  /** The work that this pipeline has done, in variable updates of about 4 ns. */
  public long work() {
    return space.work();
  }

  /** Runs one search to its end. */
  public Outcome solve(PackedGraph doc, Goal goal, long tau) {
    AtomicReference<Outcome> outcome = new AtomicReference<>();
    PairSearch search = new PairSearch(doc, goal, () -> tau, outcome::set);
    try {
      finish(search);
    } finally {
      rest();
    }
    return Objects.requireNonNull(outcome.get());
  }

  /**
   * Looks for the distance until it is known, or known to be over tau, or the time is up. The
   * search that is returned has a mapping unless none within tau was found. No pair is too large.
   *
   * @param deadline must be the prepared query's checkpoint
   */
  public PairSearch bound(PackedGraph doc, long tau, Deadline deadline, Duration timeAllowed) {
    assert deadline.equals(checkpoint);
    PairSearch search = new PairSearch(doc, Goal.DISTANCE, () -> tau, outcome -> {});
    try {
      // These take linear time, and give both bounds however short the time is.
      new Stages(space, search).trySameOrder();
      deadline.set(timeAllowed);
      AnytimeSearch anytime = new AnytimeSearch(search, FIRST_SLICE_WORK, true);
      for (int slices = 1; slices > 0; slices--) {
        slices += advance(anytime);
      }
    } catch (Deadline.Passed e) {
      // The search holds what was found by then.
    } finally {
      deadline.clear();
      rest();
    }
    return search;
  }

  /** LS, in millionths. */
  public long labelBound(PackedGraph doc) {
    return space.begin(doc);
  }

  /** BM, in millionths. */
  public long branchBound(PackedGraph doc) {
    space.begin(doc);
    if (!space.isBranchMatchCheap()) {
      space.requireSmallEnough();
    }
    try {
      return space.branchMatch(NO_LIMIT);
    } finally {
      rest();
    }
  }

  /** FORI-LP in millionths, rounded up to a distance that the costs can add up to. */
  public long relaxationBound(PackedGraph doc) {
    space.begin(doc);
    try {
      long branchMatch = space.load();
      while (space.solver == Solver.BUILTIN && !space.builtin().buildWhole()) {
        space.load();
      }
      long profit =
          space.solver == Solver.BUILTIN
              ? space.builtin().profitBound()
              : OrTools.load().profitBound(space.model(), space.anchors, checkpoint);
      return Math.max(branchMatch, space.model().cost(profit));
    } finally {
      rest();
    }
  }

  /** FORI-THR with no bound before it: whether some mapping costs at most tau. */
  public boolean thresholdFeasible(PackedGraph doc, long tau) {
    space.begin(doc);
    space.requireSmallEnough();
    try {
      if (space.solver == Solver.ORTOOLS) {
        space.load();
        long target = space.model().targetProfit(tau);
        return OrTools.load().reach(space.model(), space.anchors, target, false, checkpoint)
            != null;
      }
      PairSearch search = new PairSearch(doc, Goal.DECISION, () -> tau, outcome -> {});
      search.beginSlice();
      search.defer(OpenNode.root(space.anchors));
      finish(search);
      return search.bestMapping() != null;
    } finally {
      rest();
    }
  }

  private void finish(PairSearch search) {
    for (int slices = 1; slices > 0; slices--) {
      slices += advance(search, NO_LIMIT >> MAX_SLICE_DOUBLINGS);
    }
  }

  int advance(PairSearch search, long firstSliceWork) {
    checkpoint.run();
    int earlierSlices = search.beginSlice();
    if (earlierSlices == 0) {
      start(search, firstSliceWork);
    } else if (search.isOpen()) {
      Stages stages = new Stages(space, search);
      stages.load();
      stages.explore(firstSliceWork << Math.min(earlierSlices, MAX_SLICE_DOUBLINGS));
    }
    restIfWanted();
    return search.endSlice();
  }

  private void start(PairSearch search, long work) {
    Stages stages = new Stages(space, search);
    stages.branchMatch();
    boolean large = space.variables() > Math.min(LARGE_MODEL, space.maxVariables);
    if (large && search.isOpen()) {
      search.reach(Stage.UPPER_BOUND);
      stages.trySameOrder();
    }
    if (large && search.isOpen()) {
      stages.searchLocally(0);
    }
    if (!search.isOpen()) {
      return;
    }
    stages.load();
    if (space.solver == Solver.ORTOOLS) {
      stages.solveByReference();
      return;
    }
    int slack = stages.slack();
    if (search.isOpen() && !space.builtin().usesTree() && guessOdds.favour(slack)) {
      stages.guess();
      guessOdds.record(slack, search.bestMapping() != null);
    }
    if (search.isOpen()) {
      search.reach(Stage.FORI_LP);
      search.defer(OpenNode.root(space.anchors));
      stages.explore(large ? 0 : work);
    }
  }

  private void restIfWanted() {
    if (space.isMemoryWanted()) {
      rest();
    }
  }
}
