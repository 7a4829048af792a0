package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.QuerySlots.NONE;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Improves the {@link TreeRelaxation}'s prices by subgradient steps. It traces the relaxation's
 * best mapping, raises the price of each query vertex that is used more than once, and lowers that
 * of each that is not used. Where the ends of a ring's edge disagree, it moves profit from the end
 * that took it to the other. Any prices give a bound, so nothing here has to be exact.
 */
final class Prices {
  /** BM's duals are extreme, and the best prices are usually about this share of an edge lower. */
  private static final float BELOW_DUALS = 0.14f;

  /** A step keeps this much of the last one's direction, which damps the zigzag. */
  private static final float MOMENTUM = 0.65f;

  /** A step moves only one slot of a ring's edge, so it moves that further than a price. */
  private static final float RING_STEP = 5;

  /** What each ring adds to the squared length of the direction. */
  private static final float RING_LENGTH = 4;

  private final TreeRelaxation relaxation;
  private final QuerySlots layout;
  private final Forest forest;
  private final short[] prices;
  private final int[] uses;
  private final float[] direction;
  private final float[] share;
  private final Matching matching = new Matching();

  /** By a branch's arc: the slot that it takes in the traced mapping, or NONE. */
  int[] slotOf = {};

  /** By document vertex: its lane there, or NONE. */
  int[] laneOf = {};

  private float momentum;

  Prices(TreeRelaxation relaxation) {
    this.relaxation = relaxation;
    layout = relaxation.layout;
    forest = relaxation.forest;
    prices = relaxation.kernel.prices;
    uses = new int[layout.count];
    direction = new float[layout.count];
    share = new float[layout.count];
    for (int lane = 0; lane < layout.count; lane++) {
      share[lane] = 1f / layout.sizeOfLane[lane];
    }
  }

  static short inRange(int price) {
    return (short) Math.max(0, Math.min(TreeRelaxation.GREATEST_VALUE, price));
  }

  /** Moves each price that share of the way to a little below BM's u, in half-millionths. */
  void moveTowards(IntToLongFunction dualOfVertex, float share) {
    for (int lane = 0; lane < layout.count; lane++) {
      long halves = dualOfVertex.applyAsLong(layout.vertexOfLane[lane]);
      float dual = relaxation.scale.of((double) halves / 2) - BELOW_DUALS * relaxation.scale.edge;
      prices[lane] = inRange((int) (share * dual + (1 - share) * prices[lane]));
    }
  }

  void forgetDirection() {
    momentum = 0;
  }

  /**
   * After {@link #trace}: takes a step that would lower the bound by so much, if it were linear.
   */
  void step(float fall) {
    float length = RING_LENGTH * forest.ringCount + 0.01f;
    for (int lane = 0; lane < layout.count; lane++) {
      float excess = uses[lane] * share[lane] - 1;
      direction[lane] = (excess < 0 && prices[lane] == 0 ? 0 : excess) + momentum * direction[lane];
      length += direction[lane] * direction[lane] * layout.sizeOfLane[lane];
    }
    momentum = MOMENTUM;
    float step = Math.min(relaxation.scale.edge, fall / length);
    for (int lane = 0; lane < layout.count; lane++) {
      prices[lane] = inRange((int) (prices[lane] + step * direction[lane] + 0.5f));
    }
    for (int ring = 0; ring < forest.ringCount; ring++) {
      int arc = forest.rings[ring];
      int back = arc ^ 1;
      int moved = (int) (RING_STEP * step);
      shift(arc, back, moved);
      shift(back, arc, moved);
    }
  }

  /** After a pass: traces its mapping, and returns how many vertices too many it uses. */
  int trace() {
    int arcs = 2 * relaxation.doc.edgeCount();
    if (slotOf.length < arcs) {
      slotOf = new int[2 * arcs];
    }
    if (laneOf.length < forest.size) {
      laneOf = new int[2 * forest.size];
    }
    Arrays.fill(laneOf, 0, forest.size, NONE);
    Arrays.fill(slotOf, 0, arcs, NONE);
    Arrays.fill(uses, 0);
    for (int at = 0; at < forest.size; at++) {
      int vertex = forest.order[at];
      int down = forest.arcDown[vertex];
      int above = down == Forest.ROOT ? NONE : slotOf[down];
      if (above != NONE) {
        int taken = layout.opposite[above];
        place(vertex, layout.laneOfSlot[taken], taken);
      } else if (relaxation.best[vertex] > 0) {
        place(vertex, bestLane(vertex), NONE);
      }
    }
    int conflicts = 0;
    for (int lane = 0; lane < uses.length; lane++) {
      conflicts += Math.max(0, uses[lane] - layout.sizeOfLane[lane]);
    }
    return conflicts;
  }

  private int bestLane(int vertex) {
    short[] rows = relaxation.kernel.values;
    int values = relaxation.valuesOf[vertex];
    int lane = 0;
    while (rows[values + lane] != relaxation.best[vertex]) {
      lane++;
    }
    return lane;
  }

  private void place(int vertex, int lane, int taken) {
    uses[lane]++;
    laneOf[vertex] = lane;
    short[] rows = relaxation.kernel.messages;
    int branches = forest.branchCount[vertex];
    if (branches == 0) {
      return;
    }
    matching.clear();
    for (int slot : layout.slotsOfLane[lane]) {
      if (slot != taken) {
        matching.addOption(slot);
      }
    }
    for (int branch = 0; branch < branches; branch++) {
      int message = relaxation.messageOf[forest.branch(vertex, branch)];
      for (int option = 0; option < matching.options; option++) {
        matching.setGain(branch, option, rows[message + matching.option(option)]);
      }
    }
    matching.solve(branches);
    for (int branch = 0; branch < branches; branch++) {
      slotOf[forest.branch(vertex, branch)] = matching.choice(branch);
    }
  }

  /**
   * Moves profit from the slot that one end took, and its like, to the other end's match for it.
   */
  private void shift(int arc, int back, int wanted) {
    int slot = slotOf[arc];
    if (slot == NONE) {
      return;
    }
    short[] rows = relaxation.kernel.messages;
    int across = layout.opposite[slot];
    if (slotOf[back] != NONE && layout.opposite[layout.opposite[slotOf[back]]] == across) {
      return;
    }
    int moved = Math.min(wanted, rows[relaxation.messageOf[arc] + slot]);
    add(relaxation.messageOf[arc], slot, -moved);
    add(relaxation.messageOf[back], across, moved);
  }

  private void add(int message, int slot, int amount) {
    for (int other : layout.slotsOfLane[layout.laneOfSlot[slot]]) {
      if (layout.opposite[other] == layout.opposite[slot]) {
        relaxation.kernel.messages[message + other] += (short) amount;
      }
    }
  }
}
