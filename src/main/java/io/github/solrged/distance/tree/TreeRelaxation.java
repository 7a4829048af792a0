package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.Forest.MAX_DEGREE;
import static io.github.solrged.distance.tree.Forest.ROOT;
import static io.github.solrged.distance.tree.QuerySlots.NONE;

import io.github.solrged.distance.model.Arcs;
import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;

/**
 * A bound on a pair's profit, for given prices. It lets document vertices share a query vertex if
 * each pays its price, and lets the two ends of an edge that closes a ring disagree. The best such
 * mapping is found from the forest's leaves up, in O(n n') for graphs of n and n' vertices. "The
 * tree relaxation" in docs/solver.md has the proof and the ranges. For one thread.
 */
final class TreeRelaxation {
  /** No vertex profit with those of its edges is above this, and no price. */
  static final int GREATEST_VALUE = Scale.GREATEST_VERTEX + MAX_DEGREE * (Scale.GREATEST_EDGE + 1);

  /** No bound is as far from 0 as this. */
  private static final int FAR = 1 << 28;

  final QuerySlots layout;
  final Scale scale;
  final TreeKernel kernel;
  final Forest forest = new Forest();
  final LabelRows vertices;

  /** A label's row has the slots for an arc from source to target, and then for one back. */
  final LabelRows edges;

  PackedGraph doc;

  /** What has been added to the profits of pairs that every mapping of interest has. */
  int bonus;

  /** Whether each vertex has a row of profits of its own, which the caller fills. */
  private final boolean ownRows;

  private int ringStart;

  /** By document vertex: the greatest value of its subtree, and its row of values. */
  int[] best = {};

  int[] valuesOf = {};

  /** By a branch's arc: its message. */
  int[] messageOf = {};

  /** For a leaf, an earlier leaf with the same values and message; else the vertex itself. */
  private int[] twinOf = {};

  private int[] leafOfLabel = {};
  private final int[] gathered = new int[MAX_DEGREE];

  TreeRelaxation(QueryCosts costs, QuerySlots layout, boolean ownRows) {
    this.ownRows = ownRows;
    this.layout = layout;
    doc = costs.graph();
    scale = new Scale(costs);
    kernel = TreeKernel.of(layout);
    Arcs query = layout.query;
    int[] laneLabels = new int[layout.lanes];
    Arrays.setAll(
        laneLabels,
        lane -> lane < layout.count ? query.vertexLabel[layout.vertexOfLane[lane]] : NONE);
    vertices = new LabelRows(costs.vertices(), doc.vertices, scale, laneLabels);
    int[] slotLabels = new int[(doc.directed ? 2 : 1) * layout.slots];
    for (int at = 0; at < slotLabels.length; at++) {
      int arc = layout.arcOfSlot[at % layout.slots];
      slotLabels[at] =
          arc != NONE && query.incoming[arc] == (at >= layout.slots) ? query.label[arc] : NONE;
    }
    edges = new LabelRows(costs.edges(), doc.edges, scale, slotLabels);
  }

  /** Lays out a document, and returns whether its costs and its shape fit. */
  boolean load(PackedGraph graph) {
    if (scale.edge == 0
        || layout.query.hasLoops
        || graph.directed != doc.directed
        || !forest.span(graph)) {
      return false;
    }
    doc = graph;
    vertices.load(graph.vertices);
    edges.load(graph.edges);
    if (vertices.greatest > Scale.GREATEST_VERTEX || edges.greatest > Scale.GREATEST_EDGE) {
      return false;
    }
    reserve();
    kernel.vertexProfits = ownRows ? kernel.vertexProfits : vertices.rows;
    kernel.edgeProfits = edges.rows;
    placeRows();
    return true;
  }

  /** The scaled bound for the kernel's prices. */
  int pass() {
    int bound = (layout.droppedEdges + forest.droppedEdges) * (int) edges.greatest - bonus;
    for (int lane = 0; lane < layout.count; lane++) {
      bound += layout.sizeOfLane[lane] * kernel.prices[lane];
    }
    for (int at = forest.size - 1; at >= 0; at--) {
      int vertex = forest.order[at];
      best[vertex] = twinOf[vertex] == vertex ? solve(vertex) : best[twinOf[vertex]];
      bound += best[vertex];
    }
    return bound;
  }

  /** Whether every profit of the document is a multiple of the scale's unit. */
  boolean isWhole() {
    return vertices.whole && edges.whole;
  }

  /** The cost of the mapping that pairs nothing, in millionths. */
  long rebuildCost() {
    return vertices.rebuildCost + edges.rebuildCost;
  }

  /** The least cost in millionths that a scaled bound allows. */
  long cost(int bound) {
    long profit = scale.millionths(bound);
    return rebuildCost() - profit + (isWhole() ? Math.floorMod(profit, scale.unit) : 0);
  }

  /** The least scaled bound that allows a cost within the ceiling. */
  int neededBound(long ceiling) {
    long profit = rebuildCost() - ceiling;
    profit += isWhole() ? Math.floorMod(-profit, scale.unit) : 0;
    return (int) Math.max(-FAR, Math.min(FAR, scale.up(profit)));
  }

  int vertexProfits(int vertex) {
    return ownRows ? vertex * layout.lanes : vertices.start[doc.vertices.codes[vertex]];
  }

  short labelProfit(int vertex, int lane) {
    return vertices.rows[vertices.start[doc.vertices.codes[vertex]] + lane];
  }

  /** Where the messages of the rings' ends are, one after another. */
  int ringStart() {
    return ringStart;
  }

  int ringLength() {
    return 2 * forest.ringCount * layout.slots;
  }

  /** With rows of its own: room for a message from the vertex's parent. */
  int messageDown(int vertex) {
    return ringStart + ringLength() + vertex * layout.slots;
  }

  /** A row of values that no vertex has. */
  int spareValues() {
    return forest.size * layout.lanes;
  }

  int edgeProfits(int arc) {
    return edges.start[doc.edges.codes[arc >> 1]] + (doc.directed ? (arc & 1) * layout.slots : 0);
  }

  private int solve(int vertex) {
    int count = forest.branchCount[vertex];
    for (int branch = 0; branch < count; branch++) {
      gathered[branch] = messageOf[forest.branch(vertex, branch)];
    }
    int greatest = kernel.fold(vertexProfits(vertex), valuesOf[vertex], gathered, count);
    int down = forest.arcDown[vertex];
    if (down != ROOT) {
      kernel.send(edgeProfits(down), greatest, messageOf[down]);
    }
    return greatest;
  }

  private void reserve() {
    if (best.length <= forest.size) {
      best = new int[1 + forest.size + forest.size / 2];
      valuesOf = new int[best.length];
      twinOf = new int[best.length];
      leafOfLabel = new int[best.length];
      kernel.values = new short[best.length * layout.lanes];
      kernel.vertexProfits = new short[ownRows ? kernel.values.length : 0];
    }
    if (messageOf.length < 2 * doc.edgeCount()) {
      messageOf = new int[3 * doc.edgeCount()];
    }
    int messages = 1 + (ownRows ? 2 : 1) * forest.size + 2 * forest.ringCount;
    if (kernel.messages.length < messages * layout.slots) {
      kernel.messages = new short[(messages + messages / 2) * layout.slots];
    }
  }

  private void placeRows() {
    Arrays.fill(leafOfLabel, 0, doc.vertices.names.length, NONE);
    int rows = 0;
    for (int at = forest.size - 1; at >= 0; at--) {
      int vertex = forest.order[at];
      int down = forest.arcDown[vertex];
      int twin =
          !ownRows && down != ROOT && forest.branchCount[vertex] == 0 ? twinOfLeaf(vertex) : vertex;
      twinOf[vertex] = twin;
      valuesOf[vertex] = twin == vertex ? rows++ * layout.lanes : valuesOf[twin];
      if (down != ROOT) {
        messageOf[down] = twin == vertex ? rows * layout.slots : messageOf[forest.arcDown[twin]];
      }
    }
    ringStart = (rows + 1) * layout.slots;
    for (int end = 0; end < 2 * forest.ringCount; end++) {
      int arc = forest.rings[end / 2] + end % 2;
      messageOf[arc] = ++rows * layout.slots;
      kernel.halve(edgeProfits(arc), messageOf[arc]);
    }
  }

  private int twinOfLeaf(int leaf) {
    int label = doc.vertices.codes[leaf];
    int last = leafOfLabel[label];
    if (last == NONE || edgeProfits(forest.arcDown[last]) != edgeProfits(forest.arcDown[leaf])) {
      leafOfLabel[label] = leaf;
    }
    return leafOfLabel[label];
  }
}
