package io.github.solrged.distance.bounds;

import io.github.solrged.distance.model.Arcs;

/**
 * The duals of the last BM bound, by vertex and arc instead of by branch, in half-millionths. They
 * are a feasible dual solution of FORI-LP in which each edge's profit is split in halves.
 */
public final class BranchDuals {
  private final BranchBound bound;
  private final BranchFinder doc;
  private final int[] entryOfArc;

  /** A view that follows {@code bound}, and the finder that gives it each document's branches. */
  public BranchDuals(BranchBound bound, Arcs queryArcs, BranchFinder doc) {
    this.bound = bound;
    this.doc = doc;
    entryOfArc = new int[queryArcs.count()];
    Branches query = bound.query();
    for (int vertex = 0; vertex < queryArcs.vertexCount; vertex++) {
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

  /** What a mapping that pairs these vertices costs above the bound, at least. */
  public long reducedCost(int queryVertex, int docVertex) {
    return bound.reducedCost(bound.branchOf(queryVertex), doc.branchOf(docVertex));
  }

  /** The paper's u. */
  public long queryDual(int queryVertex) {
    return bound.queryDual(bound.branchOf(queryVertex));
  }

  /** The paper's v. */
  public long docDual(int docVertex) {
    return bound.docDual(doc.branchOf(docVertex));
  }

  /** The paper's r, for a query arc whose near end goes to this document vertex. */
  public long arcDual(int queryArc, int docVertex) {
    return bound.endDuals(doc.starOfVertex(docVertex))[entryOfArc[queryArc]];
  }
}
