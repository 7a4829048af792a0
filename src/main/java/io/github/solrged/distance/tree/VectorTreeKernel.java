package io.github.solrged.distance.tree;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;

import java.util.stream.IntStream;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarTreeKernel}'s formulas on the Vector API. Only {@link TreeKernel#of} loads it, by
 * name. C2 allocates the vectors of a method that is too large to inline whole, so three branches
 * are matched in two loops.
 */
final class VectorTreeKernel extends TreeKernel {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  private final int lanes;

  /** The slots whose opposite is not beside them, as the shift assumes; and those opposites. */
  private final int[] strays;

  private final int[] sources;

  /** The best matchings of two branches with each two slots: 01, 02, 03, 12, 13 and 23. */
  private final short[] pairs;

  VectorTreeKernel(QuerySlots layout) {
    super(layout);
    lanes = layout.lanes;
    strays = IntStream.range(0, layout.slots).filter(this::isStray).toArray();
    sources = IntStream.of(strays).map(slot -> layout.opposite[slot]).toArray();
    pairs = new short[6 * lanes];
  }

  private boolean isStray(int slot) {
    int beside = slot < lanes ? lanes + slot - 1 : slot - lanes + 1;
    return layout.arcOfSlot[slot] != QuerySlots.NONE
        && (slot >= 2 * lanes || layout.opposite[slot] != beside);
  }

  @Override
  int vertexWork() {
    return 8 + (lanes / WIDTH * 8 + strays.length) / 3;
  }

  @Override
  int fold(int profits, int row, int g) {
    short[] in = messages;
    short[] out = without;
    ShortVector best = ShortVector.zero(SPECIES);
    for (int lane = 0; lane != lanes; lane += WIDTH) {
      ShortVector base =
          ShortVector.fromArray(SPECIES, vertexProfits, profits + lane)
              .sub(ShortVector.fromArray(SPECIES, prices, lane));
      ShortVector g0 = ShortVector.fromArray(SPECIES, in, g + lane);
      ShortVector g1 = ShortVector.fromArray(SPECIES, in, g + lanes + lane);
      ShortVector g2 = ShortVector.fromArray(SPECIES, in, g + 2 * lanes + lane);
      ShortVector g3 = ShortVector.fromArray(SPECIES, in, g + 3 * lanes + lane);
      ShortVector low = g0.max(g1);
      ShortVector high = g2.max(g3);
      g1.max(high).add(base).intoArray(out, lane);
      g0.max(high).add(base).intoArray(out, lanes + lane);
      low.max(g3).add(base).intoArray(out, 2 * lanes + lane);
      low.max(g2).add(base).intoArray(out, 3 * lanes + lane);
      ShortVector value = low.max(high).add(base);
      value.intoArray(values, row + lane);
      best = best.max(value);
    }
    return best.reduceLanes(MAX);
  }

  @Override
  int fold(int profits, int row, int g, int h) {
    matchTwo(g, h);
    short[] out = without;
    ShortVector best = ShortVector.zero(SPECIES);
    for (int lane = 0; lane != lanes; lane += WIDTH) {
      ShortVector base =
          ShortVector.fromArray(SPECIES, vertexProfits, profits + lane)
              .sub(ShortVector.fromArray(SPECIES, prices, lane));
      ShortVector p01 = ShortVector.fromArray(SPECIES, pairs, lane);
      ShortVector p02 = ShortVector.fromArray(SPECIES, pairs, lanes + lane);
      ShortVector p03 = ShortVector.fromArray(SPECIES, pairs, 2 * lanes + lane);
      ShortVector p12 = ShortVector.fromArray(SPECIES, pairs, 3 * lanes + lane);
      ShortVector p13 = ShortVector.fromArray(SPECIES, pairs, 4 * lanes + lane);
      ShortVector p23 = ShortVector.fromArray(SPECIES, pairs, 5 * lanes + lane);
      ShortVector not0 = p12.max(p13).max(p23);
      ShortVector not1 = p02.max(p03).max(p23);
      not0.add(base).intoArray(out, lane);
      not1.add(base).intoArray(out, lanes + lane);
      p01.max(p03).max(p13).add(base).intoArray(out, 2 * lanes + lane);
      p01.max(p02).max(p12).add(base).intoArray(out, 3 * lanes + lane);
      ShortVector value = p01.max(not0).max(not1).add(base);
      value.intoArray(values, row + lane);
      best = best.max(value);
    }
    return best.reduceLanes(MAX);
  }

  @Override
  int fold(int profits, int row, int g, int h, int k) {
    matchTwo(g, h);
    short[] in = messages;
    short[] out = without;
    ShortVector best = ShortVector.zero(SPECIES);
    for (int lane = 0; lane != lanes; lane += WIDTH) {
      ShortVector base =
          ShortVector.fromArray(SPECIES, vertexProfits, profits + lane)
              .sub(ShortVector.fromArray(SPECIES, prices, lane));
      ShortVector p01 = ShortVector.fromArray(SPECIES, pairs, lane);
      ShortVector p02 = ShortVector.fromArray(SPECIES, pairs, lanes + lane);
      ShortVector p03 = ShortVector.fromArray(SPECIES, pairs, 2 * lanes + lane);
      ShortVector p12 = ShortVector.fromArray(SPECIES, pairs, 3 * lanes + lane);
      ShortVector p13 = ShortVector.fromArray(SPECIES, pairs, 4 * lanes + lane);
      ShortVector p23 = ShortVector.fromArray(SPECIES, pairs, 5 * lanes + lane);
      ShortVector k0 = ShortVector.fromArray(SPECIES, in, k + lane).add(base);
      ShortVector k1 = ShortVector.fromArray(SPECIES, in, k + lanes + lane).add(base);
      ShortVector k2 = ShortVector.fromArray(SPECIES, in, k + 2 * lanes + lane).add(base);
      ShortVector k3 = ShortVector.fromArray(SPECIES, in, k + 3 * lanes + lane).add(base);
      ShortVector not0 = p12.add(k3).max(p13.add(k2)).max(p23.add(k1));
      ShortVector not1 = p02.add(k3).max(p03.add(k2)).max(p23.add(k0));
      ShortVector not2 = p01.add(k3).max(p03.add(k1)).max(p13.add(k0));
      ShortVector not3 = p01.add(k2).max(p02.add(k1)).max(p12.add(k0));
      not0.intoArray(out, lane);
      not1.intoArray(out, lanes + lane);
      not2.intoArray(out, 2 * lanes + lane);
      not3.intoArray(out, 3 * lanes + lane);
      ShortVector value = not0.max(not1).max(not2.max(not3));
      value.intoArray(values, row + lane);
      best = best.max(value);
    }
    return best.reduceLanes(MAX);
  }

  private void matchTwo(int g, int h) {
    short[] in = messages;
    for (int lane = 0; lane != lanes; lane += WIDTH) {
      ShortVector g0 = ShortVector.fromArray(SPECIES, in, g + lane);
      ShortVector g1 = ShortVector.fromArray(SPECIES, in, g + lanes + lane);
      ShortVector g2 = ShortVector.fromArray(SPECIES, in, g + 2 * lanes + lane);
      ShortVector g3 = ShortVector.fromArray(SPECIES, in, g + 3 * lanes + lane);
      ShortVector h0 = ShortVector.fromArray(SPECIES, in, h + lane);
      ShortVector h1 = ShortVector.fromArray(SPECIES, in, h + lanes + lane);
      ShortVector h2 = ShortVector.fromArray(SPECIES, in, h + 2 * lanes + lane);
      ShortVector h3 = ShortVector.fromArray(SPECIES, in, h + 3 * lanes + lane);
      g0.add(h1).max(g1.add(h0)).intoArray(pairs, lane);
      g0.add(h2).max(g2.add(h0)).intoArray(pairs, lanes + lane);
      g0.add(h3).max(g3.add(h0)).intoArray(pairs, 2 * lanes + lane);
      g1.add(h2).max(g2.add(h1)).intoArray(pairs, 3 * lanes + lane);
      g1.add(h3).max(g3.add(h1)).intoArray(pairs, 4 * lanes + lane);
      g2.add(h3).max(g3.add(h2)).intoArray(pairs, 5 * lanes + lane);
    }
  }

  @Override
  void halve(int profits, int message) {
    for (int slot = 0; slot != 4 * lanes; slot += WIDTH) {
      ShortVector.fromArray(SPECIES, edgeProfits, profits + slot)
          .max((short) 0)
          .add((short) 1)
          .lanewise(ASHR, 1)
          .intoArray(messages, message + slot);
    }
  }

  @Override
  void send(int profits, int best, int message) {
    short[] from = without;
    short[] to = messages;
    short[] edges = edgeProfits;
    ShortVector apart = ShortVector.broadcast(SPECIES, (short) best);
    for (int lane = 0; lane != lanes; lane += WIDTH) {
      ShortVector.fromArray(SPECIES, from, lanes + lane - 1)
          .add(ShortVector.fromArray(SPECIES, edges, profits + lane))
          .max(apart)
          .sub(apart)
          .intoArray(to, message + lane);
      ShortVector.fromArray(SPECIES, from, lane + 1)
          .add(ShortVector.fromArray(SPECIES, edges, profits + lanes + lane))
          .max(apart)
          .sub(apart)
          .intoArray(to, message + lanes + lane);
    }
    for (int at = 0; at < strays.length; at++) {
      int slot = strays[at];
      to[message + slot] = (short) Math.max(0, from[sources[at]] + edges[profits + slot] - best);
    }
  }
}
