package io.github.solrged.distance.tree;

import static java.lang.Math.max;

/**
 * The kernel in plain Java. No message is negative, so a matching loses nothing by using as many
 * slots as it can, and an empty slot, whose messages are 0, is as good as none.
 */
final class ScalarTreeKernel extends TreeKernel {
  private final int lanes;
  private final int wide;

  /** Where the third and the fourth slots start. */
  private final int at2;

  private final int at3;
  private final int usedSlots;

  ScalarTreeKernel(QuerySlots layout) {
    super(layout);
    lanes = layout.lanes;
    wide = layout.wideLanes;
    at2 = layout.slot(0, 2);
    at3 = layout.slot(0, 3);
    int used = layout.slots;
    while (used > 0 && layout.arcOfSlot[used - 1] == QuerySlots.NONE) {
      used--;
    }
    usedSlots = used;
  }

  @Override
  int vertexWork() {
    return 10 + 2 * layout.slots / 3;
  }

  @Override
  int fold(int profits, int row, int g) {
    short[] rows = messages;
    int best = 0;
    for (int lane = 0; lane < wide; lane++) {
      int base = vertexProfits[profits + lane] - prices[lane];
      int g0 = rows[g + lane];
      int g1 = rows[g + lanes + lane];
      int g2 = rows[g + at2 + lane];
      int g3 = rows[g + at3 + lane];
      int low = max(g0, g1);
      int high = max(g2, g3);
      without[lane] = (short) (base + max(g1, high));
      without[lanes + lane] = (short) (base + max(g0, high));
      without[at2 + lane] = (short) (base + max(low, g3));
      without[at3 + lane] = (short) (base + max(low, g2));
      int value = base + max(low, high);
      values[row + lane] = (short) value;
      best = max(best, value);
    }
    for (int lane = wide; lane < lanes; lane++) {
      int base = vertexProfits[profits + lane] - prices[lane];
      int using0 = base + rows[g + lane];
      int using1 = base + rows[g + lanes + lane];
      without[lane] = (short) using1;
      without[lanes + lane] = (short) using0;
      int value = max(using0, using1);
      values[row + lane] = (short) value;
      best = max(best, value);
    }
    return best;
  }

  @Override
  int fold(int profits, int row, int g, int h) {
    short[] rows = messages;
    int best = 0;
    for (int lane = 0; lane < wide; lane++) {
      int base = vertexProfits[profits + lane] - prices[lane];
      int g0 = rows[g + lane];
      int g1 = rows[g + lanes + lane];
      int g2 = rows[g + at2 + lane];
      int g3 = rows[g + at3 + lane];
      int h0 = rows[h + lane];
      int h1 = rows[h + lanes + lane];
      int h2 = rows[h + at2 + lane];
      int h3 = rows[h + at3 + lane];
      int pair01 = max(g0 + h1, g1 + h0);
      int pair02 = max(g0 + h2, g2 + h0);
      int pair03 = max(g0 + h3, g3 + h0);
      int pair12 = max(g1 + h2, g2 + h1);
      int pair13 = max(g1 + h3, g3 + h1);
      int pair23 = max(g2 + h3, g3 + h2);
      int not0 = base + max(pair12, max(pair13, pair23));
      int not1 = base + max(pair02, max(pair03, pair23));
      without[lane] = (short) not0;
      without[lanes + lane] = (short) not1;
      without[at2 + lane] = (short) (base + max(pair01, max(pair03, pair13)));
      without[at3 + lane] = (short) (base + max(pair01, max(pair02, pair12)));
      int value = max(base + pair01, max(not0, not1));
      values[row + lane] = (short) value;
      best = max(best, value);
    }
    for (int lane = wide; lane < lanes; lane++) {
      int base = vertexProfits[profits + lane] - prices[lane];
      int g0 = rows[g + lane];
      int g1 = rows[g + lanes + lane];
      int h0 = rows[h + lane];
      int h1 = rows[h + lanes + lane];
      without[lane] = (short) (base + max(g1, h1));
      without[lanes + lane] = (short) (base + max(g0, h0));
      int value = base + max(g0 + h1, g1 + h0);
      values[row + lane] = (short) value;
      best = max(best, value);
    }
    return best;
  }

  @Override
  int fold(int profits, int row, int g, int h, int k) {
    short[] rows = messages;
    int best = 0;
    for (int lane = 0; lane < wide; lane++) {
      int base = vertexProfits[profits + lane] - prices[lane];
      int g0 = rows[g + lane];
      int g1 = rows[g + lanes + lane];
      int g2 = rows[g + at2 + lane];
      int g3 = rows[g + at3 + lane];
      int h0 = rows[h + lane];
      int h1 = rows[h + lanes + lane];
      int h2 = rows[h + at2 + lane];
      int h3 = rows[h + at3 + lane];
      int pair01 = max(g0 + h1, g1 + h0);
      int pair02 = max(g0 + h2, g2 + h0);
      int pair03 = max(g0 + h3, g3 + h0);
      int pair12 = max(g1 + h2, g2 + h1);
      int pair13 = max(g1 + h3, g3 + h1);
      int pair23 = max(g2 + h3, g3 + h2);
      int k0 = base + rows[k + lane];
      int k1 = base + rows[k + lanes + lane];
      int k2 = base + rows[k + at2 + lane];
      int k3 = base + rows[k + at3 + lane];
      int not0 = max(pair12 + k3, max(pair13 + k2, pair23 + k1));
      int not1 = max(pair02 + k3, max(pair03 + k2, pair23 + k0));
      int not2 = max(pair01 + k3, max(pair03 + k1, pair13 + k0));
      int not3 = max(pair01 + k2, max(pair02 + k1, pair12 + k0));
      without[lane] = (short) not0;
      without[lanes + lane] = (short) not1;
      without[at2 + lane] = (short) not2;
      without[at3 + lane] = (short) not3;
      int value = max(max(not0, not1), max(not2, not3));
      values[row + lane] = (short) value;
      best = max(best, value);
    }
    for (int lane = wide; lane < lanes; lane++) {
      int base = vertexProfits[profits + lane] - prices[lane];
      int g0 = rows[g + lane];
      int g1 = rows[g + lanes + lane];
      int h0 = rows[h + lane];
      int h1 = rows[h + lanes + lane];
      int k0 = rows[k + lane];
      int k1 = rows[k + lanes + lane];
      int in0 = max(g0, h0);
      int in1 = max(g1, h1);
      without[lane] = (short) (base + max(in1, k1));
      without[lanes + lane] = (short) (base + max(in0, k0));
      int value = base + max(max(g0 + h1, g1 + h0), max(in0 + k1, in1 + k0));
      values[row + lane] = (short) value;
      best = max(best, value);
    }
    return best;
  }

  @Override
  void halve(int profits, int message) {
    for (int slot = 0; slot < usedSlots; slot++) {
      messages[message + slot] = (short) max(0, (edgeProfits[profits + slot] + 1) >> 1);
    }
  }

  @Override
  void send(int profits, int best, int message) {
    int[] opposite = layout.opposite;
    for (int slot = 0; slot < usedSlots; slot++) {
      messages[message + slot] =
          (short) max(0, without[opposite[slot]] + edgeProfits[profits + slot] - best);
    }
  }
}
