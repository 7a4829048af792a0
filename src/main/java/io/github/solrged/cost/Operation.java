package io.github.solrged.cost;

/** The six kinds of edit. */
public enum Operation {
  /** Adds a vertex of the document. */
  VERTEX_INSERTION("vertexIns"),
  /** Removes a vertex of the query. Its edges are paid for separately. */
  VERTEX_DELETION("vertexDel"),
  /** Changes a vertex's label. */
  VERTEX_SUBSTITUTION("vertexSub"),
  /** Adds an edge of the document. */
  EDGE_INSERTION("edgeIns"),
  /** Removes an edge of the query. */
  EDGE_DELETION("edgeDel"),
  /** Changes an edge's label. */
  EDGE_SUBSTITUTION("edgeSub");

  private final String parameter;

  Operation(String parameter) {
    this.parameter = parameter;
  }

  /** The insertion of a vertex or of an edge. */
  public static Operation insertion(Part part) {
    return part == Part.VERTEX ? VERTEX_INSERTION : EDGE_INSERTION;
  }

  /** The deletion of a vertex or of an edge. */
  public static Operation deletion(Part part) {
    return part == Part.VERTEX ? VERTEX_DELETION : EDGE_DELETION;
  }

  /** The relabelling of a vertex or of an edge. */
  public static Operation substitution(Part part) {
    return part == Part.VERTEX ? VERTEX_SUBSTITUTION : EDGE_SUBSTITUTION;
  }

  /** The query parameter that sets this operation's cost, such as {@code vertexIns}. */
  public String parameter() {
    return parameter;
  }
}
