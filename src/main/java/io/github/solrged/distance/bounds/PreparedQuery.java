package io.github.solrged.distance.bounds;

import io.github.solrged.cost.CostModel;
import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.distance.tree.QuerySlots;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A query, and the costs that have been worked out for it. A search's threads and stages share one,
 * because on sets with many labels, such as proteins, those costs are much of the work.
 */
public final class PreparedQuery {
  public final QueryCosts costs;

  /** Any thread may call it. It throws to stop the work. */
  public final Runnable checkpoint;

  final Map<Long, StarCosts.Row> starRows = new ConcurrentHashMap<>();
  private final @Nullable EdgeTypes edgeTypes;
  private @Nullable PreparedQuery bundled;
  private final Map<Boolean, QuerySlots> slots = new HashMap<>();

  public PreparedQuery(PackedGraph query, CostModel model, Runnable checkpoint) {
    costs = QueryCosts.of(query, model, checkpoint);
    this.checkpoint = checkpoint;
    edgeTypes = EdgeTypes.of(costs);
  }

  /**
   * The query as the solvers take it, with its parallel edges bundled. The index holds every edge,
   * so its screens take this one.
   */
  public synchronized PreparedQuery bundled() {
    if (!costs.graph().hasParallelEdges) {
      return this;
    }
    if (bundled == null) {
      bundled = new PreparedQuery(costs.graph().bundled(), costs.model(), checkpoint);
    }
    return bundled;
  }

  /** The tree relaxation's layout of the query, with alike vertices in one lane or not. */
  public synchronized QuerySlots slots(boolean merged) {
    return slots.computeIfAbsent(merged, key -> new QuerySlots(costs.graph(), merged));
  }

  /** One thread's bounds for costs under which vertices keep their labels, or else null. */
  public @Nullable TypedEdgeBounds typedEdgeBounds() {
    return edgeTypes == null ? null : new TypedEdgeBounds(this, edgeTypes);
  }
}
