package io.github.solrged.distance.tree;

import io.github.solrged.distance.dense.Kernels;
import java.lang.invoke.MethodHandles;

/**
 * The loops over one thread's lanes and slots. Both kernels compute the same values. A row is named
 * by where it starts in its array.
 */
abstract class TreeKernel {
  /** The profit of an empty lane or slot. No profit is below it. */
  static final short EMPTY = -(1 << 13);

  final QuerySlots layout;

  /** By lane. */
  final short[] prices;

  /** By slot: the last vertex's value in that slot's lane, if its parent takes that slot. */
  final short[] without;

  /** Rows of lanes. */
  short[] vertexProfits = {};

  short[] values = {};

  /** Rows of slots. A message is never negative, and is 0 in an empty slot. */
  short[] edgeProfits = {};

  short[] messages = {};

  TreeKernel(QuerySlots layout) {
    this.layout = layout;
    prices = new short[layout.lanes];
    without = new short[layout.slots];
  }

  static TreeKernel of(QuerySlots layout) {
    return layout.vector
        ? (TreeKernel) Kernels.load(MethodHandles.lookup(), "VectorTreeKernel", layout)
        : new ScalarTreeKernel(layout);
  }

  /** The time that a document vertex takes, in updates of one sparse variable. It is measured. */
  abstract int vertexWork();

  /**
   * Writes a vertex's value in each lane: its profit less the price, and the best matching of its
   * branches' messages with the lane's slots. It fills {@link #without} too.
   *
   * @return the greatest value, or 0 if that is more
   */
  final int fold(int profits, int row, int[] branches, int count) {
    // The first row of messages is all 0, which is as good as no branch.
    return count < 2
        ? fold(profits, row, count == 0 ? 0 : branches[0])
        : count == 2
            ? fold(profits, row, branches[0], branches[1])
            : fold(profits, row, branches[0], branches[1], branches[2]);
  }

  abstract int fold(int profits, int row, int message);

  abstract int fold(int profits, int row, int first, int second);

  abstract int fold(int profits, int row, int first, int second, int third);

  /**
   * Writes the last vertex's message to its parent: for each slot, what it gains over {@code best}
   * if the edge between them is paired with that slot's edge, or 0.
   */
  abstract void send(int profits, int best, int message);

  /** Makes a vertex's profit EMPTY in each lane where its value is below the least. */
  final void forbidBelow(int profits, int row, int least) {
    for (int lane = 0; lane < layout.count; lane++) {
      int below = (values[row + lane] - least) >> 31;
      vertexProfits[profits + lane] =
          (short) ((vertexProfits[profits + lane] & ~below) | (EMPTY & below));
    }
  }

  /** Writes half of each profit, rounded up, as the first message of an end of a ring's edge. */
  abstract void halve(int profits, int message);
}
