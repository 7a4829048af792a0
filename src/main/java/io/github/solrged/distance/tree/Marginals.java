package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.Forest.MAX_DEGREE;
import static io.github.solrged.distance.tree.QuerySlots.NONE;

/**
 * Sends messages down the forest too, which gives each pair its loss: how far the relaxation's best
 * mapping with that pair is below the bound. It takes about as long as two passes.
 */
final class Marginals {
  /** Half would even out two ends' losses, if the rings did not act on one another. */
  private static final float SHARE_MOVED = 0.375f;

  private final TreeRelaxation relaxation;
  private final QuerySlots layout;
  private final TreeKernel kernel;
  private final Forest forest;
  private final int[] messages = new int[MAX_DEGREE];

  /** By end of a ring's edge, and slot: the loss if that end takes that slot. */
  private int[] ringLoss = {};

  Marginals(TreeRelaxation relaxation) {
    this.relaxation = relaxation;
    layout = relaxation.layout;
    kernel = relaxation.kernel;
    forest = relaxation.forest;
  }

  /**
   * After a pass: forbids the pairs that lose more than the slack, and shares each ring's edge
   * anew, so that its two ends come nearer to agreeing on every slot.
   */
  void tighten(int slack) {
    if (ringLoss.length < relaxation.ringLength()) {
      ringLoss = new int[2 * relaxation.ringLength()];
    }
    for (int at = 0; at < forest.size; at++) {
      int vertex = forest.order[at];
      int best = foldAll(vertex);
      kernel.forbidBelow(relaxation.vertexProfits(vertex), relaxation.spareValues(), best - slack);
      for (int branch = 0; branch < forest.branchCount[vertex]; branch++) {
        int arc = forest.branch(vertex, branch);
        int apart = fold(vertex, gather(vertex, branch));
        if (forest.isDown(arc)) {
          kernel.send(
              relaxation.edgeProfits(arc ^ 1), apart, relaxation.messageDown(forest.head[arc]));
        } else {
          noteLosses(relaxation.messageOf[arc], best);
        }
      }
    }
    for (int ring = 0; ring < forest.ringCount; ring++) {
      share(relaxation.messageOf[forest.rings[ring]], relaxation.messageOf[forest.rings[ring] ^ 1]);
    }
  }

  private void noteLosses(int message, int best) {
    for (int slot = 0, to = message - relaxation.ringStart(); slot < layout.slots; slot++) {
      ringLoss[to + slot] = best - kernel.without[slot] - kernel.messages[message + slot];
    }
  }

  private void share(int near, int far) {
    short[] rows = kernel.messages;
    int start = relaxation.ringStart();
    for (int slot = 0; slot < layout.slots; slot++) {
      if (layout.arcOfSlot[slot] != NONE) {
        int across = far + layout.opposite[slot];
        int wanted =
            (int) (SHARE_MOVED * (ringLoss[across - start] - ringLoss[near + slot - start]));
        int moved = Math.max(-rows[across], Math.min(rows[near + slot], wanted));
        rows[near + slot] -= (short) moved;
        rows[across] += (short) moved;
      }
    }
  }

  /** The vertex's values with the messages of all its neighbours. Returns the greatest, or 0. */
  private int foldAll(int vertex) {
    int count = gather(vertex, NONE);
    int best = fold(vertex, Math.min(count, MAX_DEGREE - 1));
    for (int lane = 0, row = relaxation.spareValues();
        count == MAX_DEGREE && lane < layout.count;
        lane++) {
      int value = kernel.values[row + lane];
      for (int slot : layout.slotsOfLane[lane]) {
        value = Math.max(value, kernel.without[slot] + kernel.messages[messages[count - 1] + slot]);
      }
      kernel.values[row + lane] = (short) value;
      best = Math.max(best, value);
    }
    return best;
  }

  private int gather(int vertex, int skipped) {
    int count = 0;
    for (int branch = 0; branch < forest.branchCount[vertex]; branch++) {
      if (branch != skipped) {
        messages[count++] = relaxation.messageOf[forest.branch(vertex, branch)];
      }
    }
    if (forest.arcDown[vertex] != Forest.ROOT) {
      messages[count++] = relaxation.messageDown(vertex);
    }
    return count;
  }

  private int fold(int vertex, int count) {
    return kernel.fold(relaxation.vertexProfits(vertex), relaxation.spareValues(), messages, count);
  }
}
