package io.github.solrged.acceptance;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.solrged.graph.Graph;

/** Writes a graph as NetworkX would, without the product's own writer. */
final class NodeLink {
  private NodeLink() {}

  static String of(Graph graph) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("directed", graph.directed());
    ArrayNode nodes = json.putArray("nodes");
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      nodes.addObject().put("id", graph.vertexId(vertex)).put("label", graph.vertexLabel(vertex));
    }
    ArrayNode edges = json.putArray("edges");
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      edges
          .addObject()
          .put("source", graph.vertexId(graph.source(edge)))
          .put("target", graph.vertexId(graph.target(edge)))
          .put("label", graph.edgeLabel(edge));
    }
    return json.toString();
  }
}
