package io.github.solrged.distance.pipeline;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.BranchFinder;
import io.github.solrged.distance.bounds.Branches;
import io.github.solrged.distance.bounds.LabelBound;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.builtin.BranchAndBound;
import io.github.solrged.distance.builtin.Incumbent;
import io.github.solrged.distance.builtin.OpenNode;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.MappingEdits;
import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.distance.model.ReferenceSolver;
import io.github.solrged.distance.model.SolverMemory;
import io.github.solrged.distance.model.SolverMemory.Use;
import io.github.solrged.distance.ortools.OrTools;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.memory.MemoryBudget;
import io.github.solrged.memory.MemoryShare;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * FORI-SIM for one query: LS, BM, FORI-LP and FORI-THR in turn, until one decides the pair. It
 * keeps its work arrays from document to document, so it is for one thread.
 */
public final class Pipeline {
  /** A tau that every distance is within. */
  public static final long NO_LIMIT = Long.MAX_VALUE / 4;

  /** The usual limit on the model of a pair that the cheap bounds cannot decide. */
  public static final long DEFAULT_MAX_VARIABLES = 10_000_000;

  /** Variable updates in a pair's first slice, about 20 ms. Later slices are longer. */
  private static final long FIRST_SLICE_WORK = 5_000_000;

  private static final int MAX_SLICE_DOUBLINGS = 2;

  /**
   * A slice may end early for an idle thread, but its nodes lose their iterates, so not at once.
   */
  private static final int SHORTEST_SHARE = 8;

  /** A model above this size waits for a slice of its own, behind the easy pairs. */
  private static final long LARGE_MODEL = 200_000;

  /** Roughly what BM holds for two branches. */
  private static final int BYTES_PER_BRANCH_CELL = 24;

  /** Work arrays up to this size outlast a {@link #rest}, as making them again would show. */
  private static final long KEPT_BYTES = 2 << 20;

  private final PreparedQuery prepared;
  private final QueryCosts query;
  private final Solver solver;
  private final long maxVariables;
  private final Runnable checkpoint;
  private final SolverMemory memory;
  private final BranchFinder docBranches = new BranchFinder();
  private final LabelBound labelBound;
  private final int[] anchors;
  private @Nullable Workspace workspace;
  private long earlierWork;

  /** A pipeline whose pairs take their memory from the JVM's budget. */
  public Pipeline(PreparedQuery prepared, Solver solver, long maxVariables) {
    this(prepared, solver, maxVariables, MemoryBudget.JVM.openDetached());
  }

  /** A pipeline whose pairs take their memory on the same terms as the request. */
  public Pipeline(PreparedQuery prepared, Solver solver, long maxVariables, MemoryShare request) {
    this.prepared = prepared.bundled();
    query = this.prepared.costs;
    this.solver = solver;
    this.maxVariables = Math.min(maxVariables, Integer.MAX_VALUE / 8);
    checkpoint = prepared.checkpoint;
    memory = new SolverMemory(request);
    labelBound = new LabelBound(query);
    anchors = new int[query.graph().vertexCount()];
    Arrays.fill(anchors, UNMAPPED);
  }

  /** From now on, only mappings that take this query vertex to this document vertex count. */
  public void anchor(int queryVertex, int docVertex) {
    anchors[queryVertex] = docVertex;
  }

  /**
   * Works one slice of the search, and returns how many more to queue for it. Slices of one search
   * may run at once, each on its own thread's pipeline. Call {@link #rest} after the last slice,
   * even one that threw, and before waiting for anything.
   */
  public int advance(PairSearch search) {
    return advance(search, FIRST_SLICE_WORK);
  }

  /** Hands the work arrays back to the memory budget, and returns the few bytes that are kept. */
  public long rest() {
    if (memory.size() > KEPT_BYTES) {
      dropWorkspace();
    }
    memory.pause();
    return memory.size();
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

  /** The cost of a greedy mapping. */
  public long upperBound(PackedGraph graph) {
    PackedGraph doc = graph.bundled();
    PairSearch search = new PairSearch(doc, Goal.DISTANCE, () -> NO_LIMIT, outcome -> {});
    try {
      if (ForiModel.variableCount(query.graph(), doc) > Math.min(LARGE_MODEL, maxVariables)) {
        offerSameOrder(search);
      } else {
        load(doc);
        space().builtin.guess(new Progress(search));
      }
    } finally {
      rest();
    }
    return search.ceiling() + 1;
  }

  /** LS, in millionths. */
  public long labelBound(PackedGraph doc) {
    return labelBound.of(docBranches.find(doc.bundled()));
  }

  /** BM, in millionths. */
  public long branchBound(PackedGraph graph) {
    PackedGraph doc = graph.bundled();
    Branches branches = docBranches.find(doc);
    if (!isCheap(branches)) {
      requireSmallEnough(doc);
    }
    try {
      needBranchMatch(branches);
      makeRoom();
      return space().branchBound.of(branches, NO_LIMIT);
    } finally {
      rest();
    }
  }

  /** FORI-LP in millionths, rounded up to a distance that the costs can add up to. */
  public long relaxationBound(PackedGraph graph) {
    PackedGraph doc = graph.bundled();
    requireSmallEnough(doc);
    try {
      long branchMatch = load(doc);
      while (solver == Solver.BUILTIN && !space().builtin.buildWhole()) {
        makeRoomAndReload(doc);
      }
      long profit =
          solver == Solver.BUILTIN
              ? space().builtin.profitBound()
              : reference().profitBound(space().model, anchors, checkpoint);
      return Math.max(branchMatch, space().model.cost(profit));
    } finally {
      rest();
    }
  }

  /** FORI-THR with no bound before it: whether some mapping costs at most tau. */
  public boolean thresholdFeasible(PackedGraph graph, long tau) {
    PackedGraph doc = graph.bundled();
    requireSmallEnough(doc);
    try {
      if (solver == Solver.ORTOOLS) {
        load(doc);
        ForiModel model = space().model;
        return reference().reach(model, anchors, model.need(tau), false, checkpoint) != null;
      }
      PairSearch search = new PairSearch(doc, Goal.DECISION, () -> tau, outcome -> {});
      search.beginSlice();
      search.defer(OpenNode.root(anchors));
      finish(search);
      return search.ceiling() == PairSearch.SATISFIED;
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
    } else if (search.ceiling() >= 0) {
      load(search.doc);
      explore(search, firstSliceWork << Math.min(earlierSlices, MAX_SLICE_DOUBLINGS));
    }
    if (memory.isWanted()) {
      rest();
    }
    return search.endSlice();
  }

  private void start(PairSearch search, long work) {
    PackedGraph doc = search.doc;
    Branches branches = docBranches.find(doc);
    long tau = search.ceiling();
    long lowerBound = labelBound.of(branches);
    boolean cheap = isCheap(branches);
    needBranchMatch(branches);
    if (lowerBound <= tau && cheap) {
      search.reach(Stage.BM);
      makeRoom();
      lowerBound = space().branchBound.of(branches, tau);
    }
    if (lowerBound > tau) {
      return;
    }
    long variables = ForiModel.variableCount(query.graph(), doc);
    if (variables > LARGE_MODEL || variables > maxVariables) {
      search.reach(Stage.UPPER_BOUND);
      offerSameOrder(search);
      if (search.ceiling() < lowerBound) {
        return;
      }
      requireSmallEnough(doc);
    }
    needTables(doc);
    if (makeRoom() || !cheap) {
      lowerBound = space().branchBound.of(branches, NO_LIMIT);
    }
    space().model.load(doc);
    if (solver == Solver.ORTOOLS) {
      solveByReference(search);
    } else if (needsRelaxation(search, lowerBound)) {
      search.reach(Stage.FORI_LP);
      search.defer(OpenNode.root(anchors));
      explore(search, variables > LARGE_MODEL ? 0 : work);
    }
  }

  /** Tries the tree bound and a greedy mapping on the loaded pair. */
  private boolean needsRelaxation(PairSearch search, long lowerBound) {
    ForiModel model = space().model;
    BranchAndBound builtin = space().builtin;
    if (builtin.rulesOut(model.need(search.ceiling()))) {
      return false;
    }
    builtin.begin(anchors);
    search.reach(Stage.UPPER_BOUND);
    builtin.guess(new Progress(search));
    long ceiling = search.ceiling();
    return ceiling >= 0 && model.cost(model.need(ceiling)) >= lowerBound;
  }

  private void explore(PairSearch search, long work) {
    long began = work();
    IntPredicate isOver =
        held -> {
          long spent = work() - began;
          return spent >= work
              || (spent > work / SHORTEST_SHARE && search.couldUseHelp(held))
              || (spent > FIRST_SLICE_WORK && memory.isWanted());
        };
    for (OpenNode node; !isOver.test(0) && (node = search.take()) != null; ) {
      while (!space().builtin.explore(node, new Progress(search), isOver)) {
        makeRoomAndReload(search.doc);
      }
    }
  }

  private void solveByReference(PairSearch search) {
    ForiModel model = space().model;
    long need = model.need(search.ceiling());
    search.reach(Stage.FORI_LP);
    if (need > 0 && reference().profitBound(model, anchors, checkpoint) < need) {
      return;
    }
    search.reach(Stage.FORI_THR);
    int[] mapping =
        reference().reach(model, anchors, need, search.goal == Goal.DISTANCE, checkpoint);
    if (mapping != null) {
      search.offer(mapping, model.cost(model.profit(mapping)));
    }
  }

  private static ReferenceSolver reference() {
    return OrTools.load();
  }

  /** Large graphs are often versions of one another, with their vertices listed in one order. */
  private void offerSameOrder(PairSearch search) {
    if (Arrays.stream(anchors).allMatch(anchor -> anchor == UNMAPPED)) {
      int[] mapping = new int[anchors.length];
      Arrays.setAll(mapping, vertex -> vertex < search.doc.vertexCount() ? vertex : UNMAPPED);
      search.offer(
          mapping,
          MappingEdits.list(
              query.graph(), search.doc, query.model(), mapping, (part, from, to, cost) -> {}));
    }
  }

  /** Makes the document the model's, and returns its BM bound. */
  private long load(PackedGraph doc) {
    needBranchMatch(docBranches.find(doc));
    needTables(doc);
    return makeRoomAndReload(doc);
  }

  private long makeRoomAndReload(PackedGraph doc) {
    makeRoom();
    long bound = space().branchBound.of(docBranches.find(doc), NO_LIMIT);
    space().model.load(doc);
    space().builtin.begin(anchors);
    return bound;
  }

  private void needBranchMatch(Branches doc) {
    memory.beginPair();
    memory.need(Use.BRANCH_MATCH, space().branchBound.cellCount(doc) * BYTES_PER_BRANCH_CELL);
  }

  private void needTables(PackedGraph doc) {
    long bytes = BranchAndBound.tableBytes(query.graph(), doc);
    if (solver == Solver.ORTOOLS) {
      // The figure is generous, and the solver has its own limit, so it never refuses a pair here.
      long variables = ForiModel.variableCount(query.graph(), doc);
      long generous = variables * ReferenceSolver.BYTES_A_VARIABLE;
      bytes = Math.max(bytes, Math.min(generous, memory.limit() / 3 * 2));
    }
    memory.need(Use.VERTEX_TABLES, bytes);
  }

  /**
   * Takes the memory that the pair has been said to need. Waiting with memory in hand could
   * deadlock, so before a wait every array is dropped. Returns whether that happened.
   */
  private boolean makeRoom() {
    if (memory.tryTake()) {
      return false;
    }
    dropWorkspace();
    memory.take(checkpoint);
    return true;
  }

  private void dropWorkspace() {
    earlierWork = work();
    workspace = null;
    memory.clear();
  }

  private long work() {
    return earlierWork + (workspace == null ? 0 : workspace.builtin.work());
  }

  private Workspace space() {
    if (workspace == null) {
      workspace = new Workspace(prepared, docBranches, memory);
    }
    return workspace;
  }

  private boolean isCheap(Branches doc) {
    long cells = space().branchBound.cellCount(doc);
    return cells <= DEFAULT_MAX_VARIABLES && cells * BYTES_PER_BRANCH_CELL <= memory.limit();
  }

  private void requireSmallEnough(PackedGraph doc) {
    PackedGraph graph = query.graph();
    long variables = ForiModel.variableCount(graph, doc);
    if (variables > maxVariables) {
      throw new PairTooLargeException(
          ("the cheap bounds cannot decide a pair of %,d and %,d vertices, and its model has %,d"
                  + " variables, over the limit of %,d")
              .formatted(graph.vertexCount(), doc.vertexCount(), variables, maxVariables));
    }
  }

  /** A search, seen in the profit units of the model. */
  private final class Progress implements Incumbent {
    private final ForiModel model = space().model;
    private final PairSearch search;

    Progress(PairSearch search) {
      this.search = search;
    }

    @Override
    public long need() {
      long ceiling = search.ceiling();
      return ceiling < 0 ? SATISFIED : Math.max(model.leastProfit(), model.need(ceiling));
    }

    @Override
    public void offer(int[] mapping) {
      search.offer(mapping, model.cost(model.profit(mapping)));
    }

    @Override
    public void defer(OpenNode node) {
      search.defer(node);
    }

    @Override
    public void branched() {
      search.reach(Stage.FORI_THR);
    }
  }
}
