package io.github.solrged.distance.builtin;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.model.Arcs;
import io.github.solrged.distance.model.ForiModel;
import java.util.Arrays;

/**
 * Looks for a good mapping: grows one from scores, then improves it by swaps. Growing favours the
 * neighbours of pairs already taken, so it commits to one of several symmetric choices, where
 * rounding a fractional solution would mix them.
 */
final class Mapper {
  private static final float NEIGHBOUR_BONUS = Tune.get("bonus", 0.75);

  private final ForiModel model;
  private final Arcs query;
  private final Arcs doc;
  private final Runnable checkpoint;
  private final int[] mapping;
  private final float[] rowBest;
  private final int[] rowChoice;
  private int[] pinned;
  private int width;
  private int[] owner = {};
  private float[] closed = {};
  private float[] score = {};
  private long[] vertexProfit = {};

  /** What each pair would earn, given how the other vertices are now mapped. */
  private long[] gain = {};

  private long profit;

  Mapper(ForiModel model, Runnable checkpoint) {
    this.model = model;
    this.checkpoint = checkpoint;
    query = model.query;
    doc = model.doc;
    mapping = new int[query.vertexCount];
    rowBest = new float[query.vertexCount];
    rowChoice = new int[query.vertexCount];
    pinned = mapping;
  }

  /** Prepares for the model's current document. Every mapping will keep the pinned pairs. */
  void fit(int[] pinnedPairs) {
    pinned = pinnedPairs;
    width = doc.vertexCount;
    int cells = mapping.length * width;
    owner = Buffers.atLeast(owner, width);
    closed = Buffers.atLeast(closed, width);
    score = Buffers.atLeast(score, cells);
    gain = Buffers.atLeast(gain, cells);
    vertexProfit = Buffers.atLeast(vertexProfit, cells);
    for (int row = 0, cell = 0; row < mapping.length; row++) {
      for (int column = 0; column < width; column++) {
        vertexProfit[cell++] = model.vertexProfit(row, column);
      }
    }
  }

  /** The scores that {@link #grow} starts from and uses up, row by row, in profit units. */
  float[] scores() {
    return score;
  }

  /** The last mapping. It is overwritten by the next. */
  int[] mapping() {
    return mapping;
  }

  /**
   * Takes the given pairs, then the best-scoring free pair while there is one. Returns the profit.
   */
  long grow(int[] start) {
    System.arraycopy(vertexProfit, 0, gain, 0, mapping.length * width);
    Arrays.fill(mapping, UNMAPPED);
    Arrays.fill(owner, 0, width, UNMAPPED);
    Arrays.fill(closed, 0, width, 0);
    Arrays.fill(rowBest, Float.POSITIVE_INFINITY);
    Arrays.fill(rowChoice, UNMAPPED);
    profit = 0;
    int left = Math.min(mapping.length, width);
    for (int row = 0; row < mapping.length; row++) {
      if (start[row] != UNMAPPED) {
        take(row, start[row]);
        left--;
      }
    }
    for (int row = 0; row < mapping.length && left > 0; row++) {
      if (mapping[row] == UNMAPPED) {
        rescan(row);
      }
    }
    while (left > 0) {
      int row = bestRow();
      if (owner[rowChoice[row]] == UNMAPPED) {
        take(row, rowChoice[row]);
        if (--left % 128 == 127) {
          checkpoint.run();
        }
      } else {
        rescan(row);
      }
    }
    return profit;
  }

  /** Swaps and drops pairs until none helps, or the profit reaches {@code enough}. Returns it. */
  long improve(long enough) {
    for (int row = 0, idle = 0; idle < mapping.length && profit < enough; idle++) {
      if (pinned[row] == UNMAPPED && improveRow(row)) {
        idle = 0;
      }
      row = row + 1 == mapping.length ? 0 : row + 1;
      if (row % 128 == 127) {
        checkpoint.run();
      }
    }
    return profit;
  }

  private int bestRow() {
    int best = 0;
    float bestScore = rowBest[0];
    for (int row = 1; row < rowBest.length; row++) {
      if (rowBest[row] > bestScore) {
        bestScore = rowBest[row];
        best = row;
      }
    }
    return best;
  }

  private void rescan(int row) {
    float best = Float.NEGATIVE_INFINITY;
    for (int column = 0, cell = row * width; column < width; column++, cell++) {
      float value = score[cell] + closed[column];
      if (value > best) {
        best = value;
        rowChoice[row] = column;
      }
    }
    rowBest[row] = best;
  }

  private void take(int row, int column) {
    rowBest[row] = Float.NEGATIVE_INFINITY;
    closed[column] = Float.NEGATIVE_INFINITY;
    profit += gain[row * width + column];
    mapping[row] = column;
    owner[column] = row;
    for (int arc = query.first[row]; arc < query.first[row + 1]; arc++) {
      int nextRow = query.head[arc];
      for (int docArc = doc.first[column]; docArc < doc.first[column + 1]; docArc++) {
        int nextColumn = doc.head[docArc];
        int cell = nextRow * width + nextColumn;
        long arcProfit = model.arcProfit(arc, docArc);
        gain[cell] += arcProfit;
        score[cell] += NEIGHBOUR_BONUS * (float) arcProfit;
        if (mapping[nextRow] == UNMAPPED && score[cell] + closed[nextColumn] > rowBest[nextRow]) {
          rowBest[nextRow] = score[cell];
          rowChoice[nextRow] = nextColumn;
        }
      }
    }
  }

  private boolean improveRow(int row) {
    int first = row * width;
    int old = mapping[row];
    long held = old == UNMAPPED ? 0 : gain[first + old];
    if (held < 0) {
      release(row);
      return true;
    }
    for (int column = 0; column < width; column++) {
      if (gain[first + column] > held && gain[first + column] - held > displacement(row, column)) {
        swap(row, column);
        return true;
      }
    }
    return false;
  }

  /** What the column's owner loses, at most, by moving to the row's column or staying unmapped. */
  private long displacement(int row, int column) {
    int other = owner[column];
    if (other == UNMAPPED) {
      return 0;
    }
    if (pinned[other] != UNMAPPED) {
      return Long.MAX_VALUE;
    }
    long moved = mapping[row] == UNMAPPED ? 0 : Math.max(0, gain[other * width + mapping[row]]);
    return gain[other * width + column] - moved;
  }

  private void swap(int row, int column) {
    int old = mapping[row];
    int other = owner[column];
    if (old != UNMAPPED) {
      release(row);
    }
    if (other != UNMAPPED) {
      release(other);
    }
    assign(row, column);
    if (other != UNMAPPED && old != UNMAPPED && gain[other * width + old] >= 0) {
      assign(other, old);
    }
  }

  private void assign(int row, int column) {
    mapping[row] = column;
    owner[column] = row;
    account(row, column, 1);
  }

  private void release(int row) {
    int column = mapping[row];
    mapping[row] = UNMAPPED;
    owner[column] = UNMAPPED;
    account(row, column, -1);
  }

  private void account(int row, int column, int sign) {
    profit += sign * gain[row * width + column];
    for (int arc = query.first[row]; arc < query.first[row + 1]; arc++) {
      int first = query.head[arc] * width;
      for (int docArc = doc.first[column]; docArc < doc.first[column + 1]; docArc++) {
        gain[first + doc.head[docArc]] += sign * model.arcProfit(arc, docArc);
      }
    }
  }
}
