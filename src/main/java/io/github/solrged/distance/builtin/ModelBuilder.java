package io.github.solrged.distance.builtin;

import static io.github.solrged.distance.builtin.Subproblem.UNUSED_DUALS;
import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.model.Arcs;
import io.github.solrged.distance.model.ForiModel;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Writes out FORI for the vertex pairs that BM leaves within reach, with BM's duals as the first
 * iterate. At a small threshold that is a small part of the model.
 */
final class ModelBuilder {
  private static final int ABSENT = -1;

  /** One model may take this much, so that a few large pairs at once cannot exhaust the heap. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8;

  private final ForiModel model;
  private final BranchDuals duals;
  private final Runnable checkpoint;
  private int[] pairAt = {};
  private int[] firstDual = {};
  private int[] anchorOfDoc = {};
  private long[] pairLoss = {};

  ModelBuilder(ForiModel model, BranchDuals duals, Runnable checkpoint) {
    this.model = model;
    this.duals = duals;
    this.checkpoint = checkpoint;
  }

  /** Fills {@code node} with the marks that a {@link Compactor} has yet to apply. */
  void build(OpenNode open, long need, Subproblem node) {
    long slack = 2 * model.cost(need) - duals.halves();
    selectPairs(open, slack, node);
    addLinks(slack, node);
    startDuals(node);
  }

  private void selectPairs(OpenNode open, long slack, Subproblem node) {
    Arcs query = model.query;
    Arcs doc = model.doc;
    int width = doc.vertexCount;
    pairAt = Buffers.atLeast(pairAt, query.vertexCount * width);
    anchorOfDoc = Buffers.atLeast(anchorOfDoc, width);
    Arrays.fill(anchorOfDoc, 0, width, UNMAPPED);
    for (int row = 0; row < query.vertexCount; row++) {
      if (open.anchors[row] != UNMAPPED) {
        anchorOfDoc[open.anchors[row]] = row;
      }
    }
    BitSet allowed = open.pairs;
    int pairs = 0;
    long arcPairs = 0;
    long arcs = 0;
    for (int row = 0, cell = 0; row < query.vertexCount; row++) {
      int anchor = open.anchors[row];
      long docArcs = 0;
      int before = pairs;
      for (int column = 0; column < width; column++, cell++) {
        boolean wanted =
            anchor != UNMAPPED
                ? column == anchor
                : (anchorOfDoc[column] == UNMAPPED && duals.reducedCost(row, column) <= slack)
                    && (allowed == null || allowed.get(cell));
        int count = wanted ? 1 : 0;
        pairAt[cell] = (pairs + 1) * count - 1;
        pairs += count;
        docArcs += (long) count * doc.degree(column);
      }
      arcPairs += docArcs * query.degree(row);
      arcs += docArcs + (long) (pairs - before) * query.degree(row);
    }
    requireRoom(pairs + arcPairs / 2);
    node.reserveVertices(query.vertexCount, width);
    node.reservePairs(pairs);
    node.reserveLinks((int) (arcPairs / 2) + 1, (int) arcs + UNUSED_DUALS);
    listPairs(open, node, pairs);
  }

  private static void requireRoom(long variables) {
    if (variables * Subproblem.BYTES_PER_VARIABLE > MAX_BYTES) {
      throw new PairTooLargeException(
          ("the cheap bounds cannot decide a pair, and its %,d model variables need about %,d MB,"
                  + " over an eighth of the heap; lower tau or raise the heap")
              .formatted(variables, (variables * Subproblem.BYTES_PER_VARIABLE) >> 20));
    }
  }

  private void listPairs(OpenNode open, Subproblem node, int pairs) {
    int width = model.doc.vertexCount;
    firstDual = Buffers.atLeast(firstDual, pairs);
    pairLoss = Buffers.atLeast(pairLoss, pairs);
    int dualCount = UNUSED_DUALS;
    for (int row = 0, cell = 0; row < model.query.vertexCount; row++) {
      byte state = open.anchors[row] == UNMAPPED ? Subproblem.OPEN : Subproblem.ANCHORED;
      for (int column = 0; column < width; column++, cell++) {
        int pair = pairAt[cell];
        if (pair != ABSENT) {
          node.pairRow[pair] = row;
          node.pairColumn[pair] = column;
          node.pairProfit[pair] = model.vertexProfit(row, column);
          node.pairState[pair] = state;
          pairLoss[pair] = duals.reducedCost(row, column);
          firstDual[pair] = dualCount;
          dualCount += model.query.degree(row) + model.doc.degree(column);
        }
      }
    }
    node.rowCount = model.query.vertexCount;
    node.columnCount = width;
    node.pairCount = pairs;
    node.dualCount = dualCount;
    node.baseProfit = 0;
    node.primalWeight = Tune.eta;
    Arrays.fill(node.anchors, UNMAPPED);
    Arrays.fill(node.pairValue, 0, pairs, 0);
  }

  /** A pair's duals are one r for each of its query arcs, then one t for each document arc. */
  private void addLinks(long slack, Subproblem node) {
    Arcs query = model.query;
    Arcs doc = model.doc;
    int links = 0;
    double profits = 0;
    for (int near = 0; near < node.pairCount; near++) {
      int row = node.pairRow[near];
      int column = node.pairColumn[near];
      int nearR = firstDual[near] - query.first[row];
      int nearT = firstDual[near] + query.degree(row) - doc.first[column];
      for (int arc = query.first[row]; arc < query.first[row + 1]; arc++) {
        int farRow = query.head[arc];
        if (farRow < row) {
          continue;
        }
        for (int docArc = doc.first[column]; docArc < doc.first[column + 1]; docArc++) {
          int farColumn = doc.head[docArc];
          int far = pairAt[farRow * doc.vertexCount + farColumn];
          long profit = model.arcProfit(arc, docArc);
          if (far == ABSENT || profit == 0 || pairLoss[near] + pairLoss[far] > slack) {
            continue;
          }
          node.linkPairs[2 * links] = near;
          node.linkPairs[2 * links + 1] = far;
          node.linkDuals[4 * links] = nearR + arc;
          node.linkDuals[4 * links + 1] = nearT + docArc;
          node.linkDuals[4 * links + 2] = firstDual[far] + query.reverse[arc] - query.first[farRow];
          node.linkDuals[4 * links + 3] =
              firstDual[far] + query.degree(farRow) + doc.reverse[docArc] - doc.first[farColumn];
          node.linkProfit[links++] = profit;
          profits += (double) profit;
        }
      }
      if (near % 4096 == 4095) {
        checkpoint.run();
      }
    }
    node.linkCount = links;
    node.floatUnit = links == 0 ? 1 : (float) (profits / links / 2);
    Arrays.fill(node.linkValue, 0, links, 0);
    Arrays.fill(node.linkDropped, 0, links, false);
  }

  /** Takes u, v and r from BM, and the least t that covers half of each link. */
  private void startDuals(Subproblem node) {
    float fromHalves = 1 / (2 * node.floatUnit * (float) model.unit());
    for (int row = 0; row < node.rowCount; row++) {
      node.rowVertex[row] = row;
      node.rowDual[row] = fromHalves * (float) duals.queryDual(row);
    }
    for (int column = 0; column < node.columnCount; column++) {
      node.columnVertex[column] = column;
      node.columnDual[column] = fromHalves * (float) duals.docDual(column);
    }
    float[] value = node.dualValue;
    Arrays.fill(value, 0, node.dualCount, 0);
    for (int pair = 0; pair < node.pairCount; pair++) {
      int row = node.pairRow[pair];
      int column = node.pairColumn[pair];
      int dual = firstDual[pair];
      for (int arc = model.query.first[row]; arc < model.query.first[row + 1]; arc++) {
        value[dual] = fromHalves * (float) duals.arcDual(arc, column);
        node.dualPair[dual++] = pair;
      }
      for (int end = dual + model.doc.degree(column); dual < end; dual++) {
        node.dualPair[dual] = pair;
      }
    }
    float toHalf = 0.5f / node.floatUnit;
    for (int slot = 0; slot < 4 * node.linkCount; slot += 2) {
      float uncovered = toHalf * (float) node.linkProfit[slot >> 2] - value[node.linkDuals[slot]];
      int cap = node.linkDuals[slot + 1];
      value[cap] = 0.5f * (value[cap] + uncovered + Math.abs(value[cap] - uncovered));
    }
  }
}
