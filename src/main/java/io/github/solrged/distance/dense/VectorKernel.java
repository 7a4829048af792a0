package io.github.solrged.distance.dense;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;

import io.github.solrged.distance.dense.QueryLanes.Move;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. Only {@link Kernels} loads it, by name.
 *
 * <p>Where C2 fails to inline a vector operation it allocates the vector, which is ten times as
 * slow. So each loop is a small method of its own, and no vector is passed to one or kept in a
 * field.
 */
final class VectorKernel extends Kernel {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  /** A move, ready to run. A lane's weight is 1 or -1, or 0 if it takes no part. */
  private static final class Shuffle {
    final int edgeBlock;
    final int vertexBlock;
    final int end;
    final VectorShuffle<Short> order;
    final short[] weights = new short[WIDTH];
    boolean inPlace = true;

    Shuffle(Move move, int sign) {
      edgeBlock = move.edgeBlock();
      vertexBlock = move.vertexBlock();
      end = move.end();
      int[] source = move.source().clone();
      for (int lane = 0; lane < WIDTH; lane++) {
        weights[lane] = (short) (source[lane] == QueryLanes.NONE ? 0 : sign);
        source[lane] = source[lane] == QueryLanes.NONE ? lane : source[lane];
        inPlace &= source[lane] == lane;
      }
      order = VectorShuffle.fromArray(SPECIES, source, 0);
    }
  }

  private final Shuffle[] toEdges;
  private final Shuffle[] toVertices;
  private short[] rise = {};

  VectorKernel(Tables tables) {
    super(tables);
    toEdges = shuffles(tables.lanes.moves(true), -1);
    toVertices = shuffles(tables.lanes.moves(false), 1);
  }

  /** The lanes in one of this processor's vectors. */
  static int width() {
    return WIDTH;
  }

  private static Shuffle[] shuffles(List<Move> moves, int sign) {
    return moves.stream().map(move -> new Shuffle(move, sign)).toArray(Shuffle[]::new);
  }

  @Override
  void spread(short[] byKind, int blocks, Kinds rows, short[] to, int at) {
    int[] kind = rows.of;
    for (int block = 0; block < blocks; block++) {
      for (int row = 0, size = rows.size; row < size; row++) {
        ShortVector.fromArray(SPECIES, byKind, (block * rows.count + kind[row]) * WIDTH)
            .intoArray(to, at + (block * size + row) * WIDTH);
      }
    }
  }

  @Override
  void vertexGradient(short[] duals) {
    int length = tables.vertexBlock;
    for (int block = 0; block < tables.lanes.vertexBlocks; block++) {
      lessAssignment(duals, block * length, tables.u + block * WIDTH);
      sumAtTails(duals, tables.t + block * tables.arcBlock, block * length);
    }
    for (Shuffle move : toVertices) {
      addVertexRows(move, duals, tables.r(move.end, move.edgeBlock), move.vertexBlock * length);
    }
  }

  @Override
  void edgeGradient(short[] duals) {
    int length = tables.arcBlock;
    for (int block = 0; block < tables.lanes.edgeBlocks; block++) {
      lessEnds(duals, tables.z + block * length, tables.r(0, block), tables.r(1, block));
    }
    for (Shuffle move : toEdges) {
      int t = tables.t + move.vertexBlock * length;
      addArcRows(move, duals, t, tables.z + move.edgeBlock * length);
    }
  }

  @Override
  void dualGradient(short one) {
    short[] work = tables.work;
    int vertices = tables.vertexBlock;
    int arcs = tables.arcBlock;
    Arrays.fill(work, tables.r, tables.t, (short) 0);
    for (int block = 0; block < tables.lanes.edgeBlocks; block++) {
      sumAtEnds(tables.z + block * arcs, tables.r(0, block), tables.r(1, block));
    }
    for (int block = 0; block < tables.lanes.vertexBlocks; block++) {
      negatedTails(block * vertices, tables.t + block * arcs);
      sumOfRows(block * vertices, tables.u + block * WIDTH, one);
    }
    sumOfLanes(one);
    for (Shuffle move : toEdges) {
      addVertexRows(move, work, move.vertexBlock * vertices, tables.r(move.end, move.edgeBlock));
    }
    for (Shuffle move : toVertices) {
      int z = tables.z + move.edgeBlock * arcs;
      addArcRows(move, work, z, tables.t + move.vertexBlock * arcs);
    }
  }

  /** Adds a shuffled block of vertex rows to one in the work array. */
  private void addVertexRows(Shuffle move, short[] source, int from, int to) {
    if (move.inPlace) {
      addInPlace(move.weights, source, from, to, tables.vertexBlock);
    } else {
      addShuffled(move.order, move.weights, source, from, to, tables.vertexBlock);
    }
  }

  /** The same for arc rows. An edge's far end goes with the reverse of each arc. */
  private void addArcRows(Shuffle move, short[] source, int from, int to) {
    if (move.end == 1) {
      addReversed(move.order, move.weights, source, from, to, tables.arcBlock);
    } else if (move.inPlace) {
      addInPlace(move.weights, source, from, to, tables.arcBlock);
    } else {
      addShuffled(move.order, move.weights, source, from, to, tables.arcBlock);
    }
  }

  private void addInPlace(short[] weights, short[] source, int from, int to, int length) {
    short[] work = tables.work;
    ShortVector weight = ShortVector.fromArray(SPECIES, weights, 0);
    for (int row = 0; row < length; row += WIDTH) {
      ShortVector.fromArray(SPECIES, source, from + row)
          .mul(weight)
          .add(ShortVector.fromArray(SPECIES, work, to + row))
          .intoArray(work, to + row);
    }
  }

  private void addShuffled(
      VectorShuffle<Short> order, short[] weights, short[] source, int from, int to, int length) {
    short[] work = tables.work;
    ShortVector weight = ShortVector.fromArray(SPECIES, weights, 0);
    for (int row = 0; row < length; row += WIDTH) {
      ShortVector.fromArray(SPECIES, source, from + row)
          .rearrange(order)
          .mul(weight)
          .add(ShortVector.fromArray(SPECIES, work, to + row))
          .intoArray(work, to + row);
    }
  }

  private void addReversed(
      VectorShuffle<Short> order, short[] weights, short[] source, int from, int to, int length) {
    short[] work = tables.work;
    ShortVector weight = ShortVector.fromArray(SPECIES, weights, 0);
    for (int row = 0; row < length; row += 2 * WIDTH) {
      ShortVector forth = ShortVector.fromArray(SPECIES, source, from + row).rearrange(order);
      ShortVector back =
          ShortVector.fromArray(SPECIES, source, from + row + WIDTH).rearrange(order);
      back.mul(weight)
          .add(ShortVector.fromArray(SPECIES, work, to + row))
          .intoArray(work, to + row);
      forth
          .mul(weight)
          .add(ShortVector.fromArray(SPECIES, work, to + row + WIDTH))
          .intoArray(work, to + row + WIDTH);
    }
  }

  private void lessAssignment(short[] duals, int x, int u) {
    short[] work = tables.work;
    short[] profit = tables.profit;
    int v = tables.v;
    ShortVector lanes = ShortVector.fromArray(SPECIES, duals, u);
    for (int row = 0, rows = tables.vertexRows; row < rows; row++) {
      ShortVector.fromArray(SPECIES, profit, x + row * WIDTH)
          .sub(lanes)
          .sub(duals[v + row])
          .intoArray(work, x + row * WIDTH);
    }
  }

  private void sumAtTails(short[] duals, int t, int x) {
    short[] work = tables.work;
    int[] tail = tables.tail;
    for (int row = 0, rows = tables.arcRows; row < rows; row++) {
      int at = x + tail[row];
      ShortVector.fromArray(SPECIES, work, at)
          .add(ShortVector.fromArray(SPECIES, duals, t + row * WIDTH))
          .intoArray(work, at);
    }
  }

  private void lessEnds(short[] duals, int z, int nearR, int farR) {
    short[] work = tables.work;
    short[] profit = tables.profit;
    int[] tail = tables.tail;
    for (int row = 0, rows = tables.arcRows; row < rows; row++) {
      ShortVector.fromArray(SPECIES, profit, z + row * WIDTH)
          .sub(ShortVector.fromArray(SPECIES, duals, nearR + tail[row]))
          .sub(ShortVector.fromArray(SPECIES, duals, farR + tail[row ^ 1]))
          .intoArray(work, z + row * WIDTH);
    }
  }

  private void sumAtEnds(int z, int nearR, int farR) {
    short[] work = tables.work;
    int[] tail = tables.tail;
    for (int row = 0, rows = tables.arcRows; row < rows; row++) {
      ShortVector load = ShortVector.fromArray(SPECIES, work, z + row * WIDTH);
      int near = nearR + tail[row];
      int far = farR + tail[row ^ 1];
      ShortVector.fromArray(SPECIES, work, near).add(load).intoArray(work, near);
      ShortVector.fromArray(SPECIES, work, far).add(load).intoArray(work, far);
    }
  }

  private void negatedTails(int x, int t) {
    short[] work = tables.work;
    int[] tail = tables.tail;
    for (int row = 0, rows = tables.arcRows; row < rows; row++) {
      ShortVector.zero(SPECIES)
          .sub(ShortVector.fromArray(SPECIES, work, x + tail[row]))
          .intoArray(work, t + row * WIDTH);
    }
  }

  private void sumOfRows(int x, int u, short one) {
    short[] work = tables.work;
    ShortVector sum = ShortVector.broadcast(SPECIES, (short) -one);
    for (int at = x, end = x + tables.vertexBlock; at < end; at += WIDTH) {
      sum = sum.add(ShortVector.fromArray(SPECIES, work, at));
    }
    sum.intoArray(work, u);
  }

  private void sumOfLanes(short one) {
    short[] work = tables.work;
    int length = tables.vertexBlock;
    int v = tables.v;
    Arrays.fill(work, v, tables.end, (short) -one);
    for (int x = 0; x < tables.z; x += length) {
      for (int row = 0, rows = tables.vertexRows; row < rows; row++) {
        work[v + row] += ShortVector.fromArray(SPECIES, work, x + row * WIDTH).reduceLanes(ADD);
      }
    }
  }

  @Override
  void step(int from, int to, int shift, short[] anchor, int pull) {
    short[] work = tables.work;
    short[] iterate = tables.iterate;
    short half = (short) (1 << shift >> 1);
    for (int at = from; at < to; at += WIDTH) {
      ShortVector change = ShortVector.fromArray(SPECIES, work, at).add(half).lanewise(ASHR, shift);
      ShortVector reflection =
          ShortVector.fromArray(SPECIES, iterate, at).add(change).abs().add(change);
      reflection.intoArray(work, at);
      ShortVector.fromArray(SPECIES, anchor, at)
          .sub(reflection)
          .lanewise(ASHR, pull)
          .add(reflection)
          .intoArray(iterate, at);
    }
  }

  @Override
  void clamp(int from, int to, short ceiling) {
    short[] work = tables.work;
    short[] iterate = tables.iterate;
    for (int at = from; at < to; at += WIDTH) {
      ShortVector.fromArray(SPECIES, iterate, at).min(ceiling).max((short) 0).intoArray(work, at);
    }
  }

  @Override
  void cover() {
    rise = rise.length < tables.vertexBlock ? new short[2 * tables.vertexBlock] : rise;
    for (int block = 0; block < tables.lanes.edgeBlocks; block++) {
      int z = tables.z + block * tables.arcBlock;
      for (int end = 0; end < 2; end++) {
        int r = tables.r(end, block);
        startRise(r);
        greatestAtEnds(z, end);
        addRise(r);
        if (end == 0) {
          lessRise(z);
        }
      }
    }
  }

  private void startRise(int r) {
    short[] work = tables.work;
    for (int row = 0, length = tables.vertexBlock; row < length; row += WIDTH) {
      ShortVector.zero(SPECIES)
          .sub(ShortVector.fromArray(SPECIES, work, r + row))
          .intoArray(rise, row);
    }
  }

  private void greatestAtEnds(int z, int end) {
    short[] work = tables.work;
    int[] tail = tables.tail;
    for (int row = 0, rows = tables.arcRows; row < rows; row++) {
      int at = tail[row ^ end];
      ShortVector.fromArray(SPECIES, rise, at)
          .max(ShortVector.fromArray(SPECIES, work, z + row * WIDTH))
          .intoArray(rise, at);
    }
  }

  private void addRise(int r) {
    short[] work = tables.work;
    for (int row = 0, length = tables.vertexBlock; row < length; row += WIDTH) {
      ShortVector.fromArray(SPECIES, work, r + row)
          .add(ShortVector.fromArray(SPECIES, rise, row))
          .intoArray(work, r + row);
    }
  }

  private void lessRise(int z) {
    short[] work = tables.work;
    int[] tail = tables.tail;
    for (int row = 0, rows = tables.arcRows; row < rows; row++) {
      ShortVector.fromArray(SPECIES, work, z + row * WIDTH)
          .sub(ShortVector.fromArray(SPECIES, rise, tail[row]))
          .intoArray(work, z + row * WIDTH);
    }
  }

  @Override
  void assign() {
    for (int row = 0; row < tables.vertexRows; row++) {
      raiseRow(row);
    }
    for (int block = 0; block < tables.lanes.vertexBlocks; block++) {
      raiseLanes(block * tables.vertexBlock, tables.u + block * WIDTH);
    }
  }

  private void raiseRow(int row) {
    short[] work = tables.work;
    short most = (short) -work[tables.v + row];
    for (int at = row * WIDTH; at < tables.z; at += tables.vertexBlock) {
      most = (short) Math.max(most, ShortVector.fromArray(SPECIES, work, at).reduceLanes(MAX));
    }
    work[tables.v + row] += most;
    for (int at = row * WIDTH; at < tables.z; at += tables.vertexBlock) {
      ShortVector.fromArray(SPECIES, work, at).sub(most).intoArray(work, at);
    }
  }

  private void raiseLanes(int x, int u) {
    short[] work = tables.work;
    int end = x + tables.vertexBlock;
    ShortVector dual = ShortVector.fromArray(SPECIES, work, u);
    ShortVector most = ShortVector.zero(SPECIES).sub(dual);
    for (int at = x; at < end; at += WIDTH) {
      most = most.max(ShortVector.fromArray(SPECIES, work, at));
    }
    dual.add(most).intoArray(work, u);
    for (int at = x; at < end; at += WIDTH) {
      ShortVector.fromArray(SPECIES, work, at).sub(most).intoArray(work, at);
    }
  }
}
