package io.github.solrged.distance.tree;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;
import static io.github.solrged.distance.tree.TreeKernel.EMPTY;

import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * The tree relaxation of one node of a branch and bound, in which some pairs are anchored and some
 * forbidden. A pair is numbered as query vertex x document size + document vertex. For one thread.
 */
public final class TreeNode {
  /** From {@link #choose}: every pair is anchored or forbidden. */
  public static final int NONE = -1;

  /** After so many passes the {@link Marginals} are worked out, and progress is measured. */
  private static final int WINDOW = 5;

  /** The first passes from BM's duals gain the most, and are not judged. */
  private static final int COLD_PASSES = 12;

  /** A node is split once a window closes no more than this share of its slack, or of an edge. */
  private static final float STALLED = 0.2f;

  /** A graph has at least as many pieces as it has more vertices than edges. */
  private static final int MOST_PIECES = 4;

  private final TreeRelaxation relaxation;
  private final QuerySlots layout;
  private final TreeKernel kernel;
  private final Forest forest;
  private final Descent descent;
  private final Marginals marginals;
  private final Tally tally;
  private int[] anchors = {};
  private int passes;
  private int bestBefore;

  /** The layout must give each vertex a lane of its own. */
  public TreeNode(QueryCosts costs, QuerySlots layout) {
    this.layout = layout;
    relaxation = new TreeRelaxation(costs, layout, true);
    kernel = relaxation.kernel;
    forest = relaxation.forest;
    descent = new Descent(relaxation);
    marginals = new Marginals(relaxation);
    tally = new Tally(descent);
  }

  /**
   * Turns to a document that {@link TreeSearch#suits}, and returns whether it fits. One that has to
   * drop an edge does not, as no split would take that edge's profit out of the bound. Nor does one
   * that leaves much to the assignment, which the other forms solve better: by being in many
   * pieces, or by its costs.
   *
   * @param dualOfVertex BM's u, in half-millionths
   */
  public boolean load(PackedGraph doc, IntToLongFunction dualOfVertex) {
    boolean fits =
        relaxation.scale.coarse
            && layout.droppedEdges == 0
            && layout.query.vertexCount - layout.query.count() / 2 <= MOST_PIECES
            && doc.vertexCount() - doc.edgeCount() <= MOST_PIECES
            && relaxation.load(doc)
            && relaxation.isWhole()
            && forest.droppedEdges == 0;
    if (fits) {
      descent.prices.moveTowards(dualOfVertex, 1);
    }
    return fits;
  }

  /** Begins a node, from the prices as they are. {@code pairs} has the anchors too. */
  public void begin(int[] anchored, BitSet pairs) {
    anchors = anchored;
    Arrays.fill(kernel.vertexProfits, 0, forest.size * layout.lanes, EMPTY);
    relaxation.bonus = 0;
    for (int vertex = 0; vertex < anchors.length; vertex++) {
      int lane = layout.laneOfVertex[vertex];
      int first = vertex * forest.size;
      for (int pair = pairs.nextSetBit(first);
          pair >= 0 && pair < first + forest.size;
          pair = pairs.nextSetBit(pair + 1)) {
        kernel.vertexProfits[cell(lane, pair - first)] = relaxation.labelProfit(pair - first, lane);
      }
      if (anchors[vertex] != UNMAPPED) {
        // Every mapping here earns this bonus, and the relaxation can hardly do without it.
        int cell = cell(lane, anchors[vertex]);
        relaxation.bonus += Scale.GREATEST_VERTEX - kernel.vertexProfits[cell];
        kernel.vertexProfits[cell] = Scale.GREATEST_VERTEX;
        kernel.prices[lane] = 0;
      }
    }
    descent.restart();
    tally.clear();
    passes = 0;
  }

  /**
   * Makes a few passes, and returns whether the node may still hold a mapping within the ceiling.
   */
  public boolean narrow(Target target) {
    bestBefore = descent.best;
    for (int left = WINDOW - 1; left >= 0; left--) {
      if (!descent.evaluate(target)) {
        return false;
      }
      passes++;
      tally.add();
      if (left == 0) {
        marginals.tighten(descent.slack(descent.bound));
        descent.work += 3L * forest.size * kernel.vertexWork();
      }
      descent.step();
    }
    return true;
  }

  /** Whether the last {@link #narrow} closed so little of the slack that a split is due. */
  public boolean hasStalled(boolean cold) {
    return passes > (cold ? COLD_PASSES : WINDOW)
        && bestBefore - descent.best
            <= STALLED * Math.min(descent.slack(descent.best), relaxation.scale.edge);
  }

  /** In millionths: no mapping of the node that is within the ceiling costs less. */
  public long lowerBound() {
    return descent.lowerBound();
  }

  /** The pairs that are not anchored, and that the passes have not ruled out. */
  public BitSet openPairs() {
    BitSet pairs = new BitSet(anchors.length * forest.size);
    for (int vertex = 0; vertex < anchors.length; vertex++) {
      for (int other = 0; anchors[vertex] == UNMAPPED && other < forest.size; other++) {
        if (kernel.vertexProfits[cell(layout.laneOfVertex[vertex], other)] != EMPTY) {
          pairs.set(vertex * forest.size + other);
        }
      }
    }
    return pairs;
  }

  /** The one of these to split the node on. */
  public int choose(BitSet pairs) {
    int best = NONE;
    float greatest = -1;
    for (int pair = pairs.nextSetBit(0); pair >= 0; pair = pairs.nextSetBit(pair + 1)) {
      float score = tally.score(pair % forest.size, layout.laneOfVertex[pair / forest.size]);
      if (score > greatest) {
        greatest = score;
        best = pair;
      }
    }
    return best;
  }

  /** The prices and the rings' shares, for {@link #restore}. */
  public short[] save() {
    short[] state = Arrays.copyOf(kernel.prices, layout.lanes + relaxation.ringLength());
    System.arraycopy(
        kernel.messages, relaxation.ringStart(), state, layout.lanes, relaxation.ringLength());
    return state;
  }

  public void restore(short[] state) {
    System.arraycopy(state, 0, kernel.prices, 0, layout.lanes);
    System.arraycopy(
        state, layout.lanes, kernel.messages, relaxation.ringStart(), relaxation.ringLength());
  }

  /** The time of a pass, in updates of one sparse variable. */
  public long passWork() {
    return (long) forest.size * (8 + kernel.vertexWork());
  }

  /** Variable updates and their like so far. */
  public long work() {
    return descent.work;
  }

  private int cell(int lane, int docVertex) {
    return relaxation.vertexProfits(docVertex) + lane;
  }
}
