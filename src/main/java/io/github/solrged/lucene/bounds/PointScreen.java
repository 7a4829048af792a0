package io.github.solrged.lucene.bounds;

import io.github.solrged.cost.Part;
import io.github.solrged.cost.points.PointCosts;
import io.github.solrged.distance.bounds.CostFloors;
import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.encoding.GraphValues;
import org.jspecify.annotations.Nullable;

/**
 * LS where vertex labels are points: each of a document's vertices is inserted, or comes from a
 * query vertex no nearer than the nearest. It reads the labels' bytes in place, and stops as soon
 * as the sum passes tau, so a far document costs two or three labels. For one thread.
 */
final class PointScreen {
  private final PackedGraph query;
  private final GraphValues.LabelPrice nearest;
  private final long vertexDeletion;
  private final CostFloors edgeFloors;

  private PointScreen(QueryCosts costs, PointCosts.Ruler ruler) {
    query = costs.graph();
    nearest = ruler::least;
    vertexDeletion = CostFloors.of(costs.model(), Part.VERTEX).deletion();
    edgeFloors = CostFloors.of(costs.model(), Part.EDGE);
  }

  /** The screen, or null if the costs do not read vertex labels as points. */
  static @Nullable PointScreen of(QueryCosts costs) {
    PointCosts.Ruler ruler = PointCosts.ruler(costs.model(), costs.graph().vertices.names);
    return ruler == null ? null : new PointScreen(costs, ruler);
  }

  /** The bound in millionths if it is at most tau, or else a weaker one that is above tau. */
  long lowerBound(GraphValues current, long tau) {
    int edges = current.edgeCount();
    int kept = Math.min(query.edgeCount(), edges);
    long bound =
        edgeFloors.leastCost(query.edgeCount(), edges, kept, kept)
            + vertexDeletion * Math.max(0, query.vertexCount() - current.vertexCount());
    return bound + current.priceVertices(nearest, tau - bound);
  }
}
