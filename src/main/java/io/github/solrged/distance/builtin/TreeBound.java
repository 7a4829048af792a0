package io.github.solrged.distance.builtin;

import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.model.Arcs;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;

/**
 * A lower bound on how far above BM the distance is, for pairs that BM only just fails to reject.
 *
 * <p>BM's duals split the excess of any mapping into parts that are not negative: a reduced cost
 * for each pair of vertices, a dual for each vertex left unmapped, and one for each end of a query
 * edge that is not kept. Dynamic programming finds the least sum of those over a spanning forest of
 * the query. It lets two vertices share an image, except that a path may not turn straight back.
 * That takes a few microseconds, where building the relaxation takes tens. Work is in
 * half-millionths.
 */
final class TreeBound {
  private static final int ROOT = -1;
  private static final int MAX_CELLS = 1 << 16;

  /** Above a slack of this many edges, the bound seldom rejects. */
  private static final int MAX_SLACK_EDGES = 3;

  private final ForiModel model;
  private final BranchDuals duals;

  /** Every vertex comes after its parent. */
  private final int[] order;

  /** For each query vertex, the arc from it to its parent. */
  private final int[] arcUp;

  /** The least excess in a vertex's subtree: by row and column, and with the vertex unmapped. */
  private long[] mapped = {};

  private final long[] unmapped;

  /**
   * By row and document arc: what the subtree pays more if the parent's image is along that arc.
   */
  private long[] turningBack = {};

  private long[] nearEndLoss = {};
  private long[] farEndLoss = {};

  TreeBound(ForiModel model, BranchDuals duals) {
    this.model = model;
    this.duals = duals;
    Arcs query = model.query;
    order = new int[query.vertexCount];
    arcUp = new int[query.vertexCount];
    unmapped = new long[query.vertexCount];
    boolean[] seen = new boolean[query.vertexCount];
    for (int root = 0, listed = 0; root < order.length; root++) {
      if (!seen[root]) {
        listed = span(root, listed, seen);
      }
    }
  }

  /** The most that its tables take for this pair. */
  static long bytes(PackedGraph query, PackedGraph doc) {
    long cells = query.vertexCount() * (doc.vertexCount() + 2L * doc.edgeCount());
    return cells > MAX_CELLS ? 0 : 2 * Long.BYTES * cells;
  }

  private int span(int root, int alreadyListed, boolean[] seen) {
    Arcs query = model.query;
    int listed = alreadyListed;
    seen[root] = true;
    arcUp[root] = ROOT;
    order[listed++] = root;
    for (int done = alreadyListed; done < listed; done++) {
      for (int arc = query.first[order[done]]; arc < query.first[order[done] + 1]; arc++) {
        int child = query.head[arc];
        if (!seen[child]) {
          seen[child] = true;
          arcUp[child] = query.reverse[arc];
          order[listed++] = child;
        }
      }
    }
    return listed;
  }

  /** Whether it can prove that no mapping has this profit. */
  boolean rulesOut(long need) {
    long slack = 2 * model.cost(need) - duals.halves();
    int width = model.doc.vertexCount;
    int arcs = model.doc.count();
    if (slack >= 2 * MAX_SLACK_EDGES * model.arcProfitCeiling() * model.unit()
        || (long) order.length * (width + arcs) > MAX_CELLS) {
      return false;
    }
    mapped = Buffers.atLeast(mapped, order.length * width);
    turningBack = Buffers.atLeast(turningBack, order.length * arcs);
    nearEndLoss = Buffers.atLeast(nearEndLoss, width);
    farEndLoss = Buffers.atLeast(farEndLoss, width);
    duals.reducedCosts(mapped, width);
    Arrays.fill(turningBack, 0, order.length * arcs, 0);
    Arrays.setAll(unmapped, duals::queryDual);
    long excess = 0;
    for (int place = order.length - 1; place >= 0; place--) {
      int vertex = order[place];
      if (arcUp[vertex] == ROOT) {
        Arrays.fill(farEndLoss, 0, width, 0);
        excess += leastApart(vertex);
      } else if (excess + passUp(vertex, slack) > slack) {
        return true;
      }
    }
    return excess > slack;
  }

  /** The least excess in the subtree, given that the edge to its parent is not kept. */
  private long leastApart(int vertex) {
    long least = unmapped[vertex];
    for (int column = 0, width = model.doc.vertexCount; column < width; column++) {
      least = Math.min(least, mapped[vertex * width + column] + farEndLoss[column]);
    }
    return least;
  }

  /** Adds a finished subtree to its parent's sums, and returns the least of those. */
  private long passUp(int child, long slack) {
    Arcs doc = model.doc;
    int width = doc.vertexCount;
    int arc = model.query.reverse[arcUp[child]];
    int parent = model.query.tail[arc];
    duals.endLosses(arc, nearEndLoss, width);
    duals.endLosses(arcUp[child], farEndLoss, width);
    long apart = leastApart(child);
    unmapped[parent] += apart;
    long least = unmapped[parent];
    for (int column = 0, cell = parent * width; column < width; column++, cell++) {
      if (mapped[cell] > slack) {
        continue;
      }
      long best = nearEndLoss[column] + apart;
      long second = best;
      int bestArc = ROOT;
      for (int docArc = doc.first[column]; docArc < doc.first[column + 1]; docArc++) {
        int image = doc.head[docArc];
        long profit = model.arcProfit(arc, docArc) * model.unit();
        long kept =
            mapped[child * width + image]
                + turningBack[child * doc.count() + doc.reverse[docArc]]
                + Math.max(0, nearEndLoss[column] - profit)
                + Math.max(0, farEndLoss[image] - profit);
        second = Math.min(second, Math.max(best, kept));
        bestArc = kept < best ? docArc : bestArc;
        best = Math.min(best, kept);
      }
      mapped[cell] += best;
      if (bestArc != ROOT) {
        turningBack[parent * doc.count() + bestArc] += second - best;
      }
      least = Math.min(least, mapped[cell]);
    }
    return least;
  }
}
