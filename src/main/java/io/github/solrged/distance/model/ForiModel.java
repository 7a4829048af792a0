package io.github.solrged.distance.model;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.graph.packed.PackedGraph;

/**
 * The edit distance of one pair as a profit to maximise: the objective of FORI, with its sign
 * turned. See section IV-B of FORI-SIM (arXiv 2511.02611), and "Distance as profit" in
 * docs/solver.md, which defines p and q.
 *
 * <p>Deleting the whole query and inserting the whole document costs K. Pairing two vertices saves
 * p, and pairing two edges whose ends are paired saves q. The distance is K less the best profit.
 * Profits are whole numbers, in units of their greatest common divisor.
 *
 * <p>A mapping gives each query vertex its document vertex, or {@link #UNMAPPED}. One instance
 * serves one query on one thread, and is loaded with one document after another.
 */
public final class ForiModel {
  /** In a mapping: the query vertex is deleted. In a list of anchors: it is free. */
  public static final int UNMAPPED = -1;

  public final Arcs query = new Arcs();
  public final Arcs doc = new Arcs();
  private final ProfitTable vertexProfits;
  private final ProfitTable edgeProfits;
  private long rebuildCost;
  private long unit = 1;
  private long arcProfitDivisor;

  public ForiModel(QueryCosts costs) {
    query.load(costs.graph());
    vertexProfits = new ProfitTable(costs.vertices(), costs.graph().vertices);
    edgeProfits = new ProfitTable(costs.edges(), costs.graph().edges);
  }

  /** The number of x and z variables in the pair's model, taking loops for edges. */
  public static long variableCount(PackedGraph query, PackedGraph doc) {
    return (long) query.vertexCount() * doc.vertexCount()
        + (long) query.edgeCount() * doc.edgeCount() * (query.directed ? 1 : 2);
  }

  public void load(PackedGraph document) {
    if (document.hasParallelEdges) {
      throw new IllegalStateException("the model takes a multigraph only in its bundled form");
    }
    doc.load(document);
    rebuildCost = vertexProfits.load(document.vertices) + edgeProfits.load(document.edges);
    unit = Math.max(1, edgeProfits.commonDivisor(vertexProfits.commonDivisor(0)));
    vertexProfits.divide(unit);
    edgeProfits.divide(unit);
    arcProfitDivisor = edgeProfits.commonDivisor(0);
    // Only a bundle of parallel edges can cost enough for the solver's sums to overflow.
    int terms = 2 * (query.count() + doc.count()) + query.vertexCount + doc.vertexCount;
    if ((double) arcProfitCeiling() * terms > 1L << 60) {
      throw new PairTooLargeException(
          "the parallel edges cost too much to add up; lower the costs");
    }
  }

  /** The profit p, with the profit of the two vertices' loops. It may be negative. */
  public long vertexProfit(int queryVertex, int docVertex) {
    long profit = vertexProfits.profit(query.vertexLabel[queryVertex], doc.vertexLabel[docVertex]);
    if (query.hasLoops && doc.hasLoops) {
      int queryLoop = query.loopLabel[queryVertex];
      int docLoop = doc.loopLabel[docVertex];
      if (queryLoop != Arcs.NO_LOOP && docLoop != Arcs.NO_LOOP) {
        profit += Math.max(0, edgeProfits.profit(queryLoop, docLoop));
      }
    }
    return profit;
  }

  /**
   * The profit q, for pairing the arcs' near ends with each other and their far ends likewise. It
   * is 0 where they point opposite ways, or where deleting and inserting is no dearer.
   */
  public long arcProfit(int queryArc, int docArc) {
    return kindProfit(query.kind(queryArc), doc.kind(docArc));
  }

  /** The same by the arcs' {@link Arcs#kind kinds}. */
  public long kindProfit(int queryKind, int docKind) {
    return ((queryKind ^ docKind) & 1) == 0
        ? Math.max(0, edgeProfits.profit(queryKind >> 1, docKind >> 1))
        : 0;
  }

  /** Every q is a multiple of this. It is 0 if they all are 0. */
  public long arcProfitDivisor() {
    return arcProfitDivisor;
  }

  /** No q is above this. */
  public long arcProfitCeiling() {
    return edgeProfits.greatest();
  }

  /** No p is above this, which is at least 0. */
  public long greatestVertexProfit() {
    return vertexProfits.greatest() + (query.hasLoops ? arcProfitCeiling() : 0);
  }

  /** No p is further from 0 than this. */
  public long vertexProfitCeiling() {
    return vertexProfits.greatestMagnitude() + (query.hasLoops ? arcProfitCeiling() : 0);
  }

  /** No mapping's profit is below this. */
  public long leastProfit() {
    return -vertexProfitCeiling() * query.vertexCount;
  }

  /** The exact profit of a mapping. */
  public long profit(int[] mapping) {
    long profit = 0;
    for (int vertex = 0; vertex < query.vertexCount; vertex++) {
      int image = mapping[vertex];
      if (image == UNMAPPED) {
        continue;
      }
      profit += vertexProfit(vertex, image);
      for (int arc = query.first[vertex]; arc < query.first[vertex + 1]; arc++) {
        if (query.head[arc] > vertex) {
          profit += keptArcProfit(arc, image, mapping[query.head[arc]]);
        }
      }
    }
    return profit;
  }

  /** What the query arc earns when its ends go to these document vertices. */
  private long keptArcProfit(int queryArc, int nearImage, int farImage) {
    long profit = 0;
    for (int docArc = doc.first[nearImage]; docArc < doc.first[nearImage + 1]; docArc++) {
      if (doc.head[docArc] == farImage) {
        profit += arcProfit(queryArc, docArc);
      }
    }
    return profit;
  }

  /** One unit of profit, in millionths. */
  public long unit() {
    return unit;
  }

  /** The cost in millionths of a mapping with this profit. */
  public long cost(long profit) {
    return rebuildCost - profit * unit;
  }

  /** The least profit whose cost is at most tau. It may be negative. */
  public long targetProfit(long tau) {
    return -Math.floorDiv(tau - rebuildCost, unit);
  }
}
