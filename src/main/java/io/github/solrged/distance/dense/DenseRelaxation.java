package io.github.solrged.distance.dense;

import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.model.Arcs;
import io.github.solrged.distance.model.ForiModel;
import java.util.Arrays;

/**
 * FORI-LP for the pair that the model holds, with every variable present and every number in 16
 * bits. It runs the same primal-dual method as the sparse solver, with steps that are shifts.
 *
 * <p>An iteration takes O((n + m)(n' + m')) for graphs of n and n' vertices and m and m' edges. The
 * iterate may be rounded, and may even overflow: {@link #certify} trusts nothing about it. The
 * sections "The dense form" and "Why rounding cannot lose a hit" of docs/solver.md give the ranges.
 * For one thread.
 */
public final class DenseRelaxation {
  /**
   * What the greatest edge profit is scaled to, if the range allows, and the least that will do.
   */
  private static final int FINEST_EDGE = 1024;

  private static final int COARSEST_EDGE = 128;

  /** No vertex pair's profit with all its r and t may be above this. */
  private static final int GREATEST_SUM = (1 << 14) - 1;

  /** The most that the certificate takes for u or v from the iterate. */
  private static final short GREATEST_PRICE = (1 << 13) - 1;

  /** At higher degrees, steps that are the same for all variables converge too slowly. */
  private static final double MAX_DEGREE = 5;

  /** Larger tables no longer fit the processor's caches. */
  private static final int MAX_SIZE = 1 << 20;

  private final ForiModel model;
  private final Arcs query;
  private final Arcs doc;
  private final Kernel kernel;
  private final Tables tables;
  private final QueryLanes lanes;
  private final Loader loader;
  private final double queryDegree;

  private double degree;
  private double scale;
  private short edgeCeiling;
  private short one;
  private int bound;

  // The steps of x, of z, of r and t, and of u and v are 1 over 2 to these powers.
  private static final int PAIR_SHIFT = 4;
  private int linkShift;
  private int capShift;
  private int priceShift;

  /** Only where {@link Kernels#isVector}. */
  public DenseRelaxation(ForiModel model, BranchDuals duals) {
    this.model = model;
    query = model.query;
    doc = model.doc;
    kernel = Kernels.of(query, doc);
    tables = kernel.tables;
    lanes = tables.lanes;
    loader = new Loader(model, duals, kernel);
    queryDegree = degreeSeenByArcs(query);
  }

  /** Chooses the scale for the model's document, and returns whether this form suits it. */
  public boolean fit() {
    long edge = model.arcProfitCeiling();
    if (edge == 0 || query.count() == 0 || doc.count() == 0 || tables.size() > MAX_SIZE) {
      return false;
    }
    degree = (queryDegree + degreeSeenByArcs(doc)) / 2;
    if (degree > MAX_DEGREE) {
      return false;
    }
    // A pair has one r or t for each arc of either vertex. Rounding up adds 1 to each term at most.
    int degrees = lanes.maxDegree + doc.maxDegree();
    double greatest = (double) model.greatestVertexProfit() + (double) edge * degrees;
    double fitting =
        Math.min((double) FINEST_EDGE / (double) edge, (GREATEST_SUM - 2.0 - degrees) / greatest);
    // A whole number rounds nothing. A power of two multiplies without error, as the proof wants.
    scale = fitting >= 1 ? Math.floor(fitting) : Math.scalb(1.0, Math.getExponent(fitting));
    if (fitting <= 0 || edge > 1L << 40 || (double) edge * scale < COARSEST_EDGE) {
      return false;
    }
    edgeCeiling = Loader.scaled(edge, scale);
    one = (short) (edgeCeiling * 3 / 4);
    return true;
  }

  /** The heap that {@link #load} takes: four arrays of shorts, and those of the loader. */
  public long bytes() {
    return tables.size() * 12 + 8L * doc.vertexCount * doc.kindCount();
  }

  /** The time of an iteration, in updates of one sparse variable. The divisor is measured. */
  public long iterationWork() {
    return tables.size() / 12;
  }

  /** After {@link #fit}: starts from BM's duals. */
  public void load() {
    loader.load(scale);
    // The method converges if each product of steps is small beside the lengths of the constraints.
    linkShift = degree <= 3.3 ? 3 : 4;
    capShift = 1;
    priceShift =
        Math.max(2, ceilingOfLog2(1.4 * (query.vertexCount + doc.vertexCount)) - PAIR_SHIFT);
  }

  /** Halves the duals' steps. The usual ones are bold, and can be too long at a high degree. */
  public void slowDown() {
    capShift = Math.min(capShift + 1, 4);
    priceShift = Math.min(priceShift + 1, 8);
  }

  /** Leaves out the mappings that pair these two vertices. */
  public void forbid(int vertex, int docVertex) {
    tables.profit[x(vertex, docVertex)] = Loader.FORBIDDEN;
  }

  /** The iterate and what is forbidden, for {@link #restore}. */
  public short[] save() {
    short[] state = Arrays.copyOf(tables.iterate, tables.end + tables.z);
    System.arraycopy(tables.profit, 0, state, tables.end, tables.z);
    return state;
  }

  public void restore(short[] state) {
    System.arraycopy(state, 0, tables.iterate, 0, tables.end);
    System.arraycopy(state, tables.end, tables.profit, 0, tables.z);
  }

  /** One restart of so many iterations. */
  public void run(int iterations) {
    System.arraycopy(tables.iterate, 0, tables.start, 0, tables.end);
    for (int iteration = 1; iteration < iterations; iteration++) {
      // The pull towards the start is about 1 / (2 iteration + 2), half of Halpern's.
      iterate(tables.start, Integer.SIZE - Integer.numberOfLeadingZeros((iteration + 1) * 4 / 3));
    }
    // Half way from the reflection back to the iterate is the plain step, where nothing is
    // negative.
    iterate(tables.iterate, 1);
  }

  private void iterate(short[] anchor, int pull) {
    kernel.vertexGradient(tables.iterate);
    kernel.edgeGradient(tables.iterate);
    kernel.step(0, tables.z, PAIR_SHIFT, anchor, pull);
    kernel.step(tables.z, tables.r, linkShift, anchor, pull);
    kernel.dualGradient(one);
    kernel.step(tables.r, tables.u, capShift, anchor, pull);
    kernel.step(tables.u, tables.end, priceShift, anchor, pull);
  }

  /** Repairs a copy of the iterate's duals until they are feasible, which bounds the profit. */
  public void certify() {
    short[] work = tables.work;
    kernel.clamp(tables.r, tables.u, edgeCeiling);
    kernel.clamp(tables.u, tables.end, GREATEST_PRICE);
    kernel.edgeGradient(work);
    kernel.cover();
    kernel.vertexGradient(work);
    kernel.assign();
    bound = 0;
    for (int at = tables.u; at < tables.v + tables.vertexRows; at++) {
      bound += work[at];
    }
  }

  /** The greatest whole profit that the last bound allows. */
  public long profitBound() {
    return scale >= 1 ? bound / (long) scale : (long) (bound / scale);
  }

  /** The last bound, with its fraction. */
  public float bound() {
    return (float) (bound / scale);
  }

  /** After {@link #certify}: whether a mapping that pairs these vertices can have that profit. */
  public boolean allows(int vertex, int docVertex, long profit) {
    int at = x(vertex, docVertex);
    return bound + tables.work[at] >= (double) profit * scale;
  }

  /** After {@link #certify}: how far below the bound a mapping with this pair must be. */
  public float loss(int vertex, int docVertex) {
    return -tables.work[x(vertex, docVertex)] / (float) scale;
  }

  /** The iterate's x. */
  public float pairValue(int vertex, int docVertex) {
    return value(x(vertex, docVertex), one);
  }

  /** The iterate's z, for pairing the arcs' tails with each other and their heads likewise. */
  public float linkValue(int arc, int docArc) {
    int lane = lanes.laneOfArc[arc];
    int row = tables.rowOfArc[docArc] ^ (lane & 1);
    return value(tables.z + tables.lane(lane / 2, tables.arcRows) + row * lanes.width, one);
  }

  /** The iterate's r, as a profit. */
  public float arcDual(int arc, int docVertex) {
    int lane = lanes.laneOfArc[arc];
    int first = tables.r(lane & 1, 0) + tables.lane(lane / 2, tables.vertexRows);
    return value(first + docVertex * lanes.width, (float) scale);
  }

  /** The iterate's t, as a profit. */
  public float docArcDual(int vertex, int docArc) {
    int first = tables.t + tables.lane(lanes.laneOfVertex[vertex], tables.arcRows);
    return value(first + tables.rowOfArc[docArc] * lanes.width, (float) scale);
  }

  /** The iterate's u, as a profit. */
  public float queryDual(int vertex) {
    return value(tables.u + lanes.laneOfVertex[vertex], (float) scale);
  }

  /** The iterate's v, as a profit. */
  public float docDual(int docVertex) {
    return value(tables.v + docVertex, (float) scale);
  }

  /** For tests, which look at the numbers and spoil them. */
  short[] iterate() {
    return tables.iterate;
  }

  private float value(int at, float unit) {
    return Math.max(0, tables.iterate[at]) / unit;
  }

  private int x(int vertex, int docVertex) {
    return tables.lane(lanes.laneOfVertex[vertex], tables.vertexRows) + docVertex * lanes.width;
  }

  /** The mean degree of an arc's tail, which counts a hub as often as it has arcs. */
  private static double degreeSeenByArcs(Arcs graph) {
    long sum = 0;
    for (int vertex = 0; vertex < graph.vertexCount; vertex++) {
      sum += (long) graph.degree(vertex) * graph.degree(vertex);
    }
    return (double) sum / Math.max(1, graph.count());
  }

  private static int ceilingOfLog2(double value) {
    return Math.getExponent(Math.nextDown(value)) + 1;
  }
}
