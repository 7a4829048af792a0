package io.github.solrged.distance.builtin;

import static io.github.solrged.distance.builtin.Subproblem.UNUSED_DUALS;

import java.util.Arrays;

/**
 * Moves a subproblem's iterates towards the optimum of FORI-LP by the primal-dual hybrid gradient
 * method, with diagonal steps and in its reflected Halpern form (Lu and Yang, 2024). Each run is
 * one restart: it is pulled towards the point where it began, ever more weakly.
 */
final class PrimalDual {
  private final Runnable checkpoint;

  private float[] pairProfit = {};
  private float[] pairStep = {};
  private float[] pairStart = {};
  private float[] pairCredit = {};
  private float[] pairReflection = {};
  private float[] linkProfit = {};
  private float[] linkStep = {};
  private float[] linkStart = {};
  private final Constraints rows = new Constraints();
  private final Constraints columns = new Constraints();
  private final Constraints caps = new Constraints();

  /** The next iterate is {@code stepped * step(w) + current * w + start * w0}. */
  private float stepped;

  private float current;
  private float start;

  /** The work arrays of one family of constraints. */
  private final class Constraints {
    float[] step = {};
    float[] first = {};
    float[] load = {};

    void begin(float[] duals, int count) {
      step = Buffers.atLeast(step, count);
      first = Buffers.atLeast(first, count);
      load = Buffers.atLeast(load, count);
      System.arraycopy(duals, 0, first, 0, count);
      Arrays.fill(load, 0, count, 0);
    }

    /** Sets the steps of a family whose loads now hold how many variables each constraint has. */
    void stepByLoad(int count, float weight) {
      for (int index = 0; index < count; index++) {
        step[index] = Tune.over * Tune.rowstep / (weight * load[index]);
        load[index] = 0;
      }
    }

    /** Steps the duals of constraints that allow a load of 1. */
    void stepAssignments(float[] duals, int count) {
      for (int index = 0; index < count; index++) {
        float dual = duals[index];
        float next = positive(dual + step[index] * (load[index] - 1));
        duals[index] = stepped * next + current * dual + start * first[index];
        load[index] = 0;
      }
    }
  }

  PrimalDual(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  void run(Subproblem node, int iterations) {
    begin(node);
    boolean large = node.size() > 20_000;
    for (int iteration = 1; iteration <= iterations; iteration++) {
      // The last step is a plain one, which leaves every variable non-negative.
      float pull = 1f / (iteration + 1);
      boolean last = iteration == iterations;
      stepped = last ? 1 : 2 * (1 - pull);
      current = last ? 0 : pull - 1;
      start = last ? 0 : pull;
      stepPairs(node);
      stepLinks(node);
      rows.stepAssignments(node.rowDual, node.rowCount);
      columns.stepAssignments(node.columnDual, node.columnCount);
      stepCaps(node);
      if (large || last) {
        checkpoint.run();
      }
    }
  }

  /** Exactly max(0, value), without the branches that Math.max spends on NaN and -0. */
  private static float positive(float value) {
    return 0.5f * (value + Math.abs(value));
  }

  private void stepPairs(Subproblem node) {
    float[] value = node.pairValue;
    float[] rowDual = node.rowDual;
    float[] columnDual = node.columnDual;
    float[] rowLoad = rows.load;
    float[] columnLoad = columns.load;
    float a = stepped, b = current, c = start;
    for (int pair = 0; pair < node.pairCount; pair++) {
      int row = node.pairRow[pair];
      int column = node.pairColumn[pair];
      float old = value[pair];
      float gain = pairCredit[pair] - rowDual[row] - columnDual[column];
      float next = positive(old + pairStep[pair] * gain);
      float reflection = 2 * next - old;
      value[pair] = a * next + b * old + c * pairStart[pair];
      pairReflection[pair] = reflection;
      rowLoad[row] += reflection;
      columnLoad[column] += reflection;
    }
    System.arraycopy(pairProfit, 0, pairCredit, 0, node.pairCount);
  }

  private void stepLinks(Subproblem node) {
    float[] value = node.linkValue;
    float[] dual = node.dualValue;
    float[] load = caps.load;
    int[] duals = node.linkDuals;
    float a = stepped, b = current, c = start;
    for (int link = 0; link < node.linkCount; link++) {
      int nearR = duals[4 * link];
      int nearT = duals[4 * link + 1];
      int farR = duals[4 * link + 2];
      int farT = duals[4 * link + 3];
      float old = value[link];
      float gain = linkProfit[link] - ((dual[nearR] + dual[nearT]) + (dual[farR] + dual[farT]));
      float next = positive(old + linkStep[link] * gain);
      float reflection = 2 * next - old;
      value[link] = a * next + b * old + c * linkStart[link];
      load[nearR] += reflection;
      load[nearT] += reflection;
      load[farR] += reflection;
      load[farT] += reflection;
    }
  }

  private void stepCaps(Subproblem node) {
    float[] value = node.dualValue;
    float[] load = caps.load;
    float[] step = caps.step;
    float[] first = caps.first;
    float a = stepped, b = current, c = start;
    for (int dual = UNUSED_DUALS; dual < node.dualCount; dual++) {
      int pair = node.dualPair[dual];
      float old = value[dual];
      float next = positive(old + step[dual] * (load[dual] - pairReflection[pair]));
      float mixed = a * next + b * old + c * first[dual];
      value[dual] = mixed;
      pairCredit[pair] += mixed;
    }
    Arrays.fill(load, 0, node.dualCount, 0);
  }

  /** A variable's step is eta over its number of constraints, and a dual's the reverse. */
  private void begin(Subproblem node) {
    reserve(node);
    rows.begin(node.rowDual, node.rowCount);
    columns.begin(node.columnDual, node.columnCount);
    caps.begin(node.dualValue, node.dualCount);
    System.arraycopy(node.pairValue, 0, pairStart, 0, node.pairCount);
    System.arraycopy(node.linkValue, 0, linkStart, 0, node.linkCount);
    float weight = node.primalWeight;
    float scale = 1 / node.floatUnit;
    for (int pair = 0; pair < node.pairCount; pair++) {
      pairProfit[pair] = scale * (float) node.pairProfit[pair];
      pairCredit[pair] = pairProfit[pair];
      pairStep[pair] = 2 * Tune.rowstep;
      rows.load[node.pairRow[pair]]++;
      columns.load[node.pairColumn[pair]]++;
    }
    rows.stepByLoad(node.rowCount, weight);
    columns.stepByLoad(node.columnCount, weight);
    for (int dual = UNUSED_DUALS; dual < node.dualCount; dual++) {
      caps.step[dual] = Tune.over / (weight * (node.dualLinks[dual] + 1));
      pairCredit[node.dualPair[dual]] += node.dualValue[dual];
      pairStep[node.dualPair[dual]]++;
    }
    for (int pair = 0; pair < node.pairCount; pair++) {
      pairStep[pair] = weight / pairStep[pair];
    }
    for (int link = 0; link < node.linkCount; link++) {
      int constraints = 0;
      for (int slot = 4 * link; slot < 4 * link + 4; slot++) {
        constraints += (UNUSED_DUALS - 1 - node.linkDuals[slot]) >>> 31;
      }
      linkProfit[link] = scale * (float) node.linkProfit[link];
      linkStep[link] = weight / constraints;
    }
  }

  private void reserve(Subproblem node) {
    pairProfit = Buffers.atLeast(pairProfit, node.pairCount);
    pairStep = Buffers.atLeast(pairStep, node.pairCount);
    pairStart = Buffers.atLeast(pairStart, node.pairCount);
    pairCredit = Buffers.atLeast(pairCredit, node.pairCount);
    pairReflection = Buffers.atLeast(pairReflection, node.pairCount);
    linkProfit = Buffers.atLeast(linkProfit, node.linkCount);
    linkStep = Buffers.atLeast(linkStep, node.linkCount);
    linkStart = Buffers.atLeast(linkStart, node.linkCount);
  }
}
