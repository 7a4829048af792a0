package io.github.solrged.cost;

import java.util.Map;

/** The six constants of a built-in model, in millionths. */
record Constants(
    long vertexIns, long vertexDel, long vertexSub, long edgeIns, long edgeDel, long edgeSub) {

  long of(Operation operation) {
    return switch (operation) {
      case VERTEX_INSERTION -> vertexIns;
      case VERTEX_DELETION -> vertexDel;
      case VERTEX_SUBSTITUTION -> vertexSub;
      case EDGE_INSERTION -> edgeIns;
      case EDGE_DELETION -> edgeDel;
      case EDGE_SUBSTITUTION -> edgeSub;
    };
  }

  Constants with(Map<Operation, Long> changes) {
    return new Constants(
        changes.getOrDefault(Operation.VERTEX_INSERTION, vertexIns),
        changes.getOrDefault(Operation.VERTEX_DELETION, vertexDel),
        changes.getOrDefault(Operation.VERTEX_SUBSTITUTION, vertexSub),
        changes.getOrDefault(Operation.EDGE_INSERTION, edgeIns),
        changes.getOrDefault(Operation.EDGE_DELETION, edgeDel),
        changes.getOrDefault(Operation.EDGE_SUBSTITUTION, edgeSub));
  }
}
