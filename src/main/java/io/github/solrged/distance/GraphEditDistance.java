package io.github.solrged.distance;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.pipeline.Deadline;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Outcome;
import io.github.solrged.distance.pipeline.PairSearch;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The exact graph edit distance: the least total cost of inserting, deleting and relabelling
 * vertices and edges to turn a query graph into a document graph.
 *
 * <p>The method is FORI-SIM (D'Ascenzo, Meffert, Mutzel and Rossi): two cheap lower bounds, a
 * linear relaxation, then branching. The problem is NP-hard. Molecules take about a millisecond,
 * but large graphs with few labels can take very long, so use {@link #bounds} or set {@link
 * #withCheckpoint a checkpoint} where that matters.
 *
 * <p>Instances are immutable and thread-safe. Both graphs must be directed or both undirected, or a
 * method throws {@link IllegalArgumentException}. It throws {@link PairTooLargeException} for a
 * pair beyond {@link #withMaxVariables the limit}.
 */
public final class GraphEditDistance {
  private final CostModel costs;
  private final Solver solver;
  private final Map<String, String> anchors;
  private final long maxVariables;
  private final Runnable checkpoint;

  private GraphEditDistance(
      CostModel costs,
      Solver solver,
      Map<String, String> anchors,
      long maxVariables,
      Runnable checkpoint) {
    this.costs = costs;
    this.solver = solver;
    this.anchors = anchors;
    this.maxVariables = maxVariables;
    this.checkpoint = checkpoint;
  }

  /** The distance under these costs, by the built-in solver. */
  public static GraphEditDistance using(CostModel costs) {
    return new GraphEditDistance(
        costs, Solver.BUILTIN, Map.of(), Pipeline.DEFAULT_MAX_VARIABLES, () -> {});
  }

  /** A copy that uses this solver. */
  public GraphEditDistance withSolver(Solver solver) {
    return new GraphEditDistance(costs, solver, anchors, maxVariables, checkpoint);
  }

  /**
   * A copy that counts only edit paths that keep each of these query vertices as the given document
   * vertex, by their ids. The LS and BM bounds ignore anchors, and stay valid.
   */
  public GraphEditDistance withAnchors(Map<String, String> anchors) {
    if (Set.copyOf(anchors.values()).size() < anchors.size()) {
      throw new IllegalArgumentException("two anchors share a document vertex: " + anchors);
    }
    return new GraphEditDistance(costs, solver, Map.copyOf(anchors), maxVariables, checkpoint);
  }

  /**
   * A copy with this limit on the model of a pair that the cheap bounds cannot decide. A model has
   * about V x V' + 2 x E x E' variables, and the default limit is 10 million.
   */
  public GraphEditDistance withMaxVariables(long maxVariables) {
    if (maxVariables < 0) {
      throw new IllegalArgumentException("maxVariables must not be negative: " + maxVariables);
    }
    return new GraphEditDistance(costs, solver, anchors, maxVariables, checkpoint);
  }

  /** A copy that runs {@code checkpoint} every few milliseconds. What it throws ends the call. */
  public GraphEditDistance withCheckpoint(Runnable checkpoint) {
    return new GraphEditDistance(costs, solver, anchors, maxVariables, checkpoint);
  }

  /** The exact distance. */
  public BigDecimal distance(Graph query, Graph doc) {
    return Millionths.toDecimal(optimum(query, doc).cost());
  }

  /** An edit path whose cost is the distance. */
  public EditPath editPath(Graph query, Graph doc) {
    return EditPath.of(query, doc, costs, optimum(query, doc).mapping());
  }

  /**
   * The best edit path that can be found in the time, and a proved lower bound. It returns as soon
   * as they meet. A pair that is too large to solve is not refused, but gets a local search.
   */
  public DistanceBounds bounds(Graph query, Graph doc, Duration timeAllowed) {
    Deadline deadline = new Deadline(checkpoint);
    PairSearch search =
        withCheckpoint(deadline)
            .pipeline(query, doc)
            .bound(PackedGraph.of(doc), Pipeline.NO_LIMIT, deadline, timeAllowed);
    int[] mapping = Objects.requireNonNull(search.bestMapping());
    return new DistanceBounds(
        Millionths.toDecimal(search.lowerBound()), EditPath.of(query, doc, costs, mapping));
  }

  /**
   * Whether the distance is at most tau, by the whole of FORI-SIM. Much quicker than the distance.
   */
  public boolean isWithin(Graph query, Graph doc, BigDecimal tau) {
    return pipeline(query, doc)
        .solve(PackedGraph.of(doc), Goal.DECISION, Millionths.of("tau", tau))
        .matches();
  }

  /** The lower bound LS, from the label multisets. */
  public BigDecimal labelSetBound(Graph query, Graph doc) {
    return Millionths.toDecimal(pipeline(query, doc).labelBound(PackedGraph.of(doc)));
  }

  /** The lower bound BM, from each vertex's label and edges. It is never below LS. */
  public BigDecimal branchMatchBound(Graph query, Graph doc) {
    return Millionths.toDecimal(pipeline(query, doc).branchBound(PackedGraph.of(doc)));
  }

  /**
   * The lower bound FORI-LP, rounded up to a value that a distance could have. It is never below
   * BM. The built-in solver approaches the optimum from below, and may stop just short of it.
   */
  public BigDecimal foriLpBound(Graph query, Graph doc) {
    return Millionths.toDecimal(pipeline(query, doc).relaxationBound(PackedGraph.of(doc)));
  }

  /** FORI-THR by itself. The answer is that of {@link #isWithin}, which gets there sooner. */
  public boolean foriThreshold(Graph query, Graph doc, BigDecimal tau) {
    return pipeline(query, doc).thresholdFeasible(PackedGraph.of(doc), Millionths.of("tau", tau));
  }

  private Outcome optimum(Graph query, Graph doc) {
    return pipeline(query, doc).solve(PackedGraph.of(doc), Goal.DISTANCE, Pipeline.NO_LIMIT);
  }

  private Pipeline pipeline(Graph query, Graph doc) {
    if (query.directed() != doc.directed()) {
      throw new IllegalArgumentException("one graph is directed and the other is not");
    }
    Pipeline pipeline =
        new Pipeline(
            new PreparedQuery(PackedGraph.of(query), costs, checkpoint), solver, maxVariables);
    if (!anchors.isEmpty()) {
      Map<String, Integer> inQuery = verticesById(query);
      Map<String, Integer> inDoc = verticesById(doc);
      anchors.forEach(
          (from, to) ->
              pipeline.anchor(vertex(inQuery, from, "query"), vertex(inDoc, to, "document")));
    }
    return pipeline;
  }

  private static Map<String, Integer> verticesById(Graph graph) {
    Map<String, Integer> vertices = new HashMap<>();
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      vertices.put(graph.vertexId(vertex), vertex);
    }
    return vertices;
  }

  private static int vertex(Map<String, Integer> vertices, String id, String graph) {
    Integer vertex = vertices.get(id);
    if (vertex == null) {
      throw new IllegalArgumentException("anchor '" + id + "' is not a vertex of the " + graph);
    }
    return vertex;
  }
}
