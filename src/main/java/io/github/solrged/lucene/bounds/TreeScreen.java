package io.github.solrged.lucene.bounds;

import io.github.solrged.distance.bounds.BranchMatchBound;
import io.github.solrged.distance.bounds.Branches;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.tree.Target;
import io.github.solrged.distance.tree.TreeSearch;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.encoding.GraphValues;
import org.jspecify.annotations.Nullable;

/**
 * A short {@link TreeSearch} on each document, after which few reach the solver. For one thread.
 */
final class TreeScreen implements Target {
  /** A screen's tables are not charged to the memory budget, so they are kept small. */
  private static final long MAX_BYTES = 1 << 20;

  /** The solver starts afresh, so more passes pay only where a mapping too would spare it. */
  private static final int PASSES_TO_DECIDE = 24;

  private static final int PASSES_TO_BOUND = 6;

  private final PreparedQuery query;
  private @Nullable TreeSearch search;
  private boolean seeking;
  private boolean withinTau;
  private long tau;

  TreeScreen(PreparedQuery query) {
    this.query = query;
  }

  /** Turns to the next document. */
  void begin(long threshold, boolean seekMapping) {
    tau = threshold;
    seeking = seekMapping;
    withinTau = false;
  }

  /** Whether it takes the document's size, and has seen enough others to do without BM's duals. */
  boolean isReadyFor(GraphValues current) {
    return search != null && search.isTrained() && suits(current);
  }

  /**
   * A lower bound in millionths, or -1 if it does not take the document.
   *
   * @param solved BM, if it has just been solved for the document and is at most tau
   */
  long lowerBound(GraphValues current, @Nullable BranchMatchBound solved) {
    if (!suits(current)) {
      return -1;
    }
    if (search == null) {
      search = new TreeSearch(query.costs, query.slots(true));
    }
    if (!search.load(current.packed())) {
      return -1;
    }
    if (solved != null) {
      search.takeDuals(solved::vertexDual);
    }
    return Math.max(0, search.run(this, seeking ? PASSES_TO_DECIDE : PASSES_TO_BOUND));
  }

  /** Whether it came upon a mapping of the document that is within tau. */
  boolean isWithinTau() {
    return withinTau;
  }

  @Override
  public long ceiling() {
    return withinTau ? SATISFIED : tau;
  }

  @Override
  public boolean wantsMappings() {
    return seeking;
  }

  @Override
  public void offer(int[] mapping, long cost) {
    withinTau |= cost <= tau;
  }

  private boolean suits(GraphValues current) {
    PackedGraph graph = query.costs.graph();
    Branches doc = current.labels();
    return !graph.hasParallelEdges
        && !current.hasParallelEdges()
        && TreeSearch.suits(graph, doc.vertices.total, doc.edges.total)
        && TreeSearch.bytes(graph, doc.vertices.total) <= MAX_BYTES;
  }
}
