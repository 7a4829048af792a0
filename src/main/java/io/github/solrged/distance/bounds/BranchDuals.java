package io.github.solrged.distance.bounds;

import io.github.solrged.distance.model.Arcs;

/**
 * The duals of the last BM bound, by vertex and arc instead of by branch, in half-millionths. They
 * are a feasible dual solution of FORI-LP in which each edge's profit is split in halves. See "The
 * dual" in docs/solver.md.
 */
public final class BranchDuals {
  private final BranchMatchBound bound;
  private final BranchFinder doc;
  private final int[] entryOfArc;

  /** For each query vertex, the first that has the same branch. */
  private final int[] twinOfVertex;

  /** A view that follows {@code bound}, which is given what {@code doc} finds. */
  public BranchDuals(BranchMatchBound bound, Arcs queryArcs, BranchFinder doc) {
    this.doc = doc;
    this.bound = bound;
    entryOfArc = new int[queryArcs.count()];
    Branches query = bound.query();
    twinOfVertex = new int[queryArcs.vertexCount];
    int[] firstOfBranch = new int[query.branchCount];
    for (int vertex = queryArcs.vertexCount - 1; vertex >= 0; vertex--) {
      firstOfBranch[bound.branchOf(vertex)] = vertex;
    }
    for (int vertex = 0; vertex < queryArcs.vertexCount; vertex++) {
      twinOfVertex[vertex] = firstOfBranch[bound.branchOf(vertex)];
      int star = query.branchStar[bound.branchOf(vertex)];
      for (int arc = queryArcs.first[vertex]; arc < queryArcs.first[vertex + 1]; arc++) {
        int role = queryArcs.incoming[arc] ? Branches.INCOMING : Branches.PLAIN;
        entryOfArc[arc] = query.entryOf(star, Branches.kind(queryArcs.label[arc], role));
      }
    }
  }

  /** The bound. */
  public long halves() {
    return bound.halves();
  }

  /** Writes, row by row, what a mapping that pairs two vertices costs above the bound at least. */
  public void reducedCosts(long[] cells, int docVertices) {
    for (int row = 0; row < twinOfVertex.length; row++) {
      int first = row * docVertices;
      if (twinOfVertex[row] < row) {
        System.arraycopy(cells, twinOfVertex[row] * docVertices, cells, first, docVertices);
        continue;
      }
      int branch = bound.branchOf(row);
      for (int column = 0; column < docVertices; column++) {
        cells[first + column] = bound.reducedCost(branch, doc.branchOf(column));
      }
    }
  }

  /** The first query vertex that has the same branch as this one. */
  public int twinOf(int queryVertex) {
    return twinOfVertex[queryVertex];
  }

  /** A number that query arcs share if they are of one kind, and start at equal stars. */
  public int entryOf(int queryArc) {
    return entryOfArc[queryArc];
  }

  /** A number below the document's size, which its vertices share only if their stars are equal. */
  public int starOf(int docVertex) {
    return bound.doc().branchStar[doc.branchOf(docVertex)];
  }

  /** The dual u of FORI-LP. */
  public long queryDual(int queryVertex) {
    return bound.vertexDual(queryVertex);
  }

  /** The dual v. */
  public long docDual(int docVertex) {
    return bound.docDual(doc.branchOf(docVertex));
  }

  /** The dual r, for a query arc whose near end goes to this document vertex. */
  public long arcDual(int queryArc, int docVertex) {
    return bound.starRow(starOf(docVertex)).endDual[entryOfArc[queryArc]];
  }
}
