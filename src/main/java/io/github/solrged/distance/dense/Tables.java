package io.github.solrged.distance.dense;

import io.github.solrged.distance.model.Arcs;

/**
 * FORI-LP's numbers for one pair. A table has a lane for each vertex or edge of the query, and a
 * row for each vertex or arc of the document. It is stored block by block, and a block row by row.
 *
 * <p>Rows 2f and 2f + 1 are the two arcs of document edge f. In z, the near end of the lane's edge
 * goes to the row's tail. The table r has the blocks of the near ends and then those of the far.
 * The arrays are reused from pair to pair.
 */
final class Tables {
  final QueryLanes lanes;
  final Arcs doc;
  final int width;

  int vertexRows;
  int arcRows;

  /** The lengths of one block, with a row for each vertex and for each arc. */
  int vertexBlock;

  int arcBlock;

  // Where each table starts. x starts at 0; u has a single row, and v a number for each vertex row.
  int z;
  int r;
  int t;
  int u;
  int v;
  int end;

  /** For each arc row, where the row of its tail starts within a block. */
  int[] tail = {};

  /** The row of each of the document's arcs. */
  int[] rowOfArc = {};

  /** The inverse. */
  int[] arcOfRow = {};

  /** The variables x and z, then the duals r, t, u and v. */
  short[] iterate = {};

  /** The iterate when the run began. */
  short[] start = {};

  /** Laid out like the iterate: gradients, then reflections, and the certificate's duals. */
  short[] work = {};

  /** Laid out like x and z. */
  short[] profit = {};

  Tables(QueryLanes lanes, Arcs doc) {
    this.doc = doc;
    this.lanes = lanes;
    width = lanes.width;
  }

  /** How many numbers an iterate has. */
  long size() {
    long blocks = (long) lanes.vertexBlocks + lanes.edgeBlocks;
    return width * ((blocks + lanes.edgeBlocks) * doc.vertexCount + blocks * doc.count())
        + (lanes.vertexBlocks + 1L) * width
        + doc.vertexCount;
  }

  void fit() {
    vertexRows = doc.vertexCount;
    arcRows = doc.count();
    vertexBlock = vertexRows * width;
    arcBlock = arcRows * width;
    z = lanes.vertexBlocks * vertexBlock;
    r = z + lanes.edgeBlocks * arcBlock;
    t = r + 2 * lanes.edgeBlocks * vertexBlock;
    u = t + lanes.vertexBlocks * arcBlock;
    v = u + lanes.vertexBlocks * width;
    end = v + (vertexRows + width - 1) / width * width;
    if (iterate.length < end) {
      iterate = new short[end + end / 4];
      start = new short[iterate.length];
      work = new short[iterate.length];
      profit = new short[iterate.length];
    }
    if (tail.length < arcRows) {
      tail = new int[2 * arcRows];
      rowOfArc = new int[tail.length];
      arcOfRow = new int[tail.length];
    }
    for (int arc = 0, row = 0; arc < arcRows; arc++) {
      if (arc < doc.reverse[arc]) {
        setRow(row++, arc);
        setRow(row++, doc.reverse[arc]);
      }
    }
  }

  private void setRow(int row, int arc) {
    tail[row] = doc.tail[arc] * width;
    rowOfArc[arc] = row;
    arcOfRow[row] = arc;
  }

  /** Where a block of r starts, for the near ends, 0, or the far ends, 1. */
  int r(int end, int edgeBlock) {
    return r + (end * lanes.edgeBlocks + edgeBlock) * vertexBlock;
  }

  /** Where a lane starts in a table that has so many rows. Its rows are {@link #width} apart. */
  int lane(int lane, int rows) {
    int inBlock = lane % width;
    return (lane - inBlock) * rows + inBlock;
  }
}
