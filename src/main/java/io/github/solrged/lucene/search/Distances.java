package io.github.solrged.lucene.search;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.EditPath;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.model.MappingEdits;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Outcome;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.bounds.SketchScreen;
import io.github.solrged.lucene.encoding.GraphValues;
import io.github.solrged.lucene.search.Neighbours.Estimate;
import io.github.solrged.lucene.search.PairMemo.Known;
import io.github.solrged.memory.MemoryShare;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The distances from one query to one reader's documents. Searches, scores, functions and edit
 * paths all go through here, so none repeats what another has proved. It is thread-safe.
 */
public final class Distances {

  final IndexSearcher searcher;
  final SearchLimits limits;
  final SearchStats stats;
  final WorkerPool<GedWorker> workers;
  final GedMeasure measure;
  final MemoryShare memory;
  final PackedGraph query;

  private final PairMemo memo;
  private final Map<Integer, Estimate> settledFor = new ConcurrentHashMap<>();
  private @Nullable SketchScreen sketches;
  private volatile boolean exactExpected;
  private volatile boolean pathsExpected;

  /** Hears, on the thread that reached it, whether a document is within the threshold. */
  interface Listener {
    /** {@code cost} is that of a mapping within the threshold, if there is one. */
    void decided(GedWorker worker, int doc, boolean matches, long cost);
  }

  public Distances(
      IndexSearcher searcher, GedMeasure measure, SearchLimits limits, SearchStats stats) {
    this.searcher = searcher;
    this.measure = measure;
    this.limits = limits;
    this.stats = stats;
    memory = limits.memory();
    memo = new PairMemo(memory);
    query = PackedGraph.of(measure.query());
    PreparedQuery prepared = new PreparedQuery(query, measure.costs(), limits::checkpoint);
    workers =
        new WorkerPool<>(
            searcher,
            limits,
            stats,
            () ->
                new GedWorker(
                    new GraphCursor(searcher.getIndexReader(), measure.field()),
                    measure,
                    prepared,
                    memory));
  }

  /** Says that every hit's distance will be asked for, so that a filter solves for it at once. */
  public void expectExact() {
    exactExpected = true;
  }

  /** Says that edit paths will be asked for, so that mappings are kept. */
  public void expectPaths() {
    pathsExpected = true;
  }

  /** From now on, these documents' distances, scores and paths are those of their estimates. */
  void settleFor(List<Estimate> estimates) {
    estimates.forEach(estimate -> settledFor.put(estimate.doc(), estimate));
  }

  /**
   * As {@link #settleFor}, for an estimate that was made elsewhere. Its mapping is priced again.
   *
   * @return whether it fits the document at the cost that is claimed, and so was taken
   */
  boolean settleIfTrue(Estimate claim) throws IOException {
    int doc = claim.doc();
    int[] mapping = claim.mapping();
    PackedGraph graph =
        workers.alone(
            worker -> {
              GraphValues values = worker.graphs.find(doc);
              return values == null ? null : values.packed();
            });
    boolean holds =
        graph != null
            && mapping != null
            && claim.lowerBound() <= claim.distance()
            && MappingEdits.fits(query, graph, mapping)
            && MappingEdits.list(query, graph, measure.costs(), mapping, (a, b, c, d) -> {})
                == claim.distance();
    if (holds) {
      settledFor.put(doc, claim);
    }
    return holds;
  }

  /** A proved bound, which equals {@link #distance} unless that is an estimate's. */
  public OptionalLong lowerBound(int doc) throws IOException {
    Estimate estimate = settledFor.get(doc);
    return estimate == null ? distance(doc) : OptionalLong.of(estimate.lowerBound());
  }

  /** Solves, in parallel, whatever these documents still need for their distances or paths. */
  public void measure(int[] docs, boolean paths) throws IOException {
    workers.run(
        DocQueue.of(docs),
        (worker, chunk, count, backlog) -> {
          for (int at = 0; at < count; at++) {
            measure(worker, chunk[at], paths, backlog);
          }
        });
  }

  /**
   * The distance in millionths, exact unless it was settled for; or nothing if the document has no
   * graph.
   */
  public OptionalLong distance(int doc) throws IOException {
    Estimate estimate = settledFor.get(doc);
    long distance = estimate == null ? memo.distance(doc) : estimate.distance();
    if (distance == PairMemo.UNKNOWN) {
      measure(new int[] {doc}, false);
      distance = memo.distance(doc);
    }
    return distance == PairMemo.UNKNOWN ? OptionalLong.empty() : OptionalLong.of(distance);
  }

  /** An optimal edit path, or null if the document has no graph. */
  public @Nullable EditPath path(int doc) throws IOException {
    Graph graph =
        workers.alone(
            worker -> {
              GraphValues values = worker.graphs.find(doc);
              return values == null ? null : values.graph();
            });
    if (graph == null) {
      return null;
    }
    if (!suffices(reported(doc), true)) {
      measure(new int[] {doc}, true);
    }
    int[] mapping = Objects.requireNonNull(reported(doc).mapping);
    return EditPath.of(measure.query(), graph, measure.costs(), mapping);
  }

  Known known(int doc) {
    return memo.get(doc);
  }

  /** Returns the bytes that the request must be charged for it. */
  long learnExact(int doc, long distance, int @Nullable [] mapping) {
    return memo.learn(doc, new Known(distance, distance, pathsExpected ? mapping : null), false);
  }

  boolean exactExpected() {
    return exactExpected;
  }

  Candidates.Source candidatesWithin(long tau) {
    SketchScreen screen = sketches();
    return leaf -> screen.candidates(leaf.reader(), measure.field(), tau).iterator();
  }

  synchronized SketchScreen sketches() {
    if (sketches == null) {
      sketches = new SketchScreen(query, measure.costs());
    }
    return sketches;
  }

  float score(int doc) throws IOException {
    return (float) (1 / (1 + (double) distance(doc).orElseThrow() / CostModel.ONE));
  }

  Explanation explain(int doc, String condition) throws IOException {
    double distance = Millionths.toDecimal(distance(doc).orElseThrow()).doubleValue();
    return Explanation.match(
        score(doc),
        "1 / (1 + distance), computed from:",
        Explanation.match(
            distance, "the graph edit distance to field " + measure.field() + ", " + condition));
  }

  /** Decides whether the document is within a threshold, which may shrink meanwhile. */
  void decide(
      GedWorker worker,
      int doc,
      Goal goal,
      LongSupplier tau,
      Job.Backlog<GedWorker> backlog,
      Listener listener)
      throws IOException {
    Known known = memo.get(doc);
    long threshold = tau.getAsLong();
    boolean within = known.upper <= threshold && known.upper != Pipeline.NO_LIMIT;
    if (known.lower > threshold || known.isExact() || (within && goal == Goal.DECISION)) {
      worker.stats.reusedOne();
      listener.decided(worker, doc, within, known.upper);
      return;
    }
    LongSupplier bound = () -> Math.min(tau.getAsLong(), known.upper);
    Solving.Finish finish =
        (last, outcome, nanos) -> {
          last.keep(learn(doc, goal, bound.getAsLong(), outcome, false));
          last.stats.decided(GedStages.of(outcome.stage()), outcome.matches());
          last.stats.spent(GedStages.of(outcome.stage()), nanos);
          listener.decided(last, doc, outcome.matches(), outcome.matches() ? outcome.cost() : 0);
        };
    new Solving(doc, worker.graphs.at(doc).packed(), goal, bound, memory, finish)
        .start(worker, backlog);
  }

  private void measure(GedWorker worker, int doc, boolean path, Job.Backlog<GedWorker> backlog)
      throws IOException {
    Known known = reported(doc);
    GraphValues values = suffices(known, path) ? null : worker.graphs.find(doc);
    if (values == null) {
      return;
    }
    // Where the distance is known, any mapping within it is an optimal one.
    Goal goal = known.isExact() ? Goal.DECISION : Goal.DISTANCE;
    Solving.Finish finish =
        (last, outcome, nanos) -> {
          last.keep(learn(doc, goal, known.upper, outcome, path));
          last.stats.measuredOne(nanos);
        };
    new Solving(doc, values.packed(), goal, () -> known.upper, memory, finish)
        .start(worker, backlog);
  }

  /** What is known, with an estimate that has been settled for passing as exact. */
  private Known reported(int doc) {
    Estimate estimate = settledFor.get(doc);
    return estimate == null || estimate.mapping() == null
        ? memo.get(doc)
        : new Known(estimate.distance(), estimate.distance(), estimate.mapping());
  }

  private static boolean suffices(Known known, boolean path) {
    return known.isExact() && (!path || known.mapping != null);
  }

  private long learn(int doc, Goal goal, long tau, Outcome outcome, boolean pathNeeded) {
    if (outcome.matches()) {
      long lower = goal == Goal.DISTANCE ? outcome.cost() : 0;
      int[] mapping = pathNeeded || pathsExpected ? outcome.mapping() : null;
      return memo.learn(doc, new Known(lower, outcome.cost(), mapping), pathNeeded);
    }
    return memo.learn(doc, new Known(tau + 1, Pipeline.NO_LIMIT, null), false);
  }
}
