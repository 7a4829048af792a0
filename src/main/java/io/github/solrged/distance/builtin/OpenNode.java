package io.github.solrged.distance.builtin;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A part of one pair's search that is still to do, in a few hundred bytes. Any thread may take it.
 */
public final class OpenNode {
  final int[] anchors;

  /**
   * The other pairs that may be used, as query vertex x document size + document vertex; or all.
   */
  final @Nullable BitSet pairs;

  /** As in {@link Subproblem}. */
  final long profitStep;

  final long profitOffset;

  private OpenNode(int[] anchors, @Nullable BitSet pairs, long profitStep, long profitOffset) {
    this.anchors = anchors;
    this.pairs = pairs;
    this.profitStep = profitStep;
    this.profitOffset = profitOffset;
  }

  /** The whole search: every mapping that contains these anchors. */
  public static OpenNode root(int[] anchors) {
    return new OpenNode(anchors, null, 1, 0);
  }

  /** About how much of the heap it takes. */
  public long bytes() {
    return 96 + 4L * anchors.length + (pairs == null ? 0 : pairs.size() / Byte.SIZE);
  }

  OpenNode withPairs(BitSet fewer) {
    return new OpenNode(anchors, fewer, profitStep, profitOffset);
  }

  OpenNode anchoring(int vertex, int docVertex) {
    int[] more = anchors.clone();
    more[vertex] = docVertex;
    return new OpenNode(more, pairs, profitStep, profitOffset);
  }

  /** The incumbent's target, raised to the next profit that a mapping here can have. */
  long targetProfit(Incumbent incumbent) {
    return Granularity.roundUp(incumbent.targetProfit(), profitStep, profitOffset);
  }

  /** A new set of every pair that may be used, the anchors too, numbered as in {@link #pairs}. */
  BitSet allowedPairs(int width) {
    int cells = anchors.length * width;
    BitSet allowed = new BitSet(cells);
    allowed.set(0, cells);
    if (pairs != null) {
      allowed.and(pairs);
    }
    for (int row = 0; row < anchors.length; row++) {
      if (anchors[row] != UNMAPPED) {
        allowed.clear(row * width, (row + 1) * width);
        for (int cell = anchors[row]; cell < cells; cell += width) {
          allowed.set(cell, cell / width == row);
        }
      }
    }
    return allowed;
  }

  static OpenNode of(Subproblem node, int docVertexCount) {
    int[] anchors = node.anchors.clone();
    BitSet pairs = new BitSet(anchors.length * docVertexCount);
    for (int pair = 0; pair < node.pairCount; pair++) {
      if (node.pairState[pair] == Subproblem.OPEN) {
        pairs.set(node.queryVertex(pair) * docVertexCount + node.docVertex(pair));
      } else if (node.pairState[pair] == Subproblem.ANCHORED) {
        anchors[node.queryVertex(pair)] = node.docVertex(pair);
      }
    }
    return new OpenNode(anchors, pairs, node.profitStep, node.profitOffset);
  }
}
