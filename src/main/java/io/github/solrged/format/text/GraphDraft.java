package io.github.solrged.format.text;

import io.github.solrged.format.reading.Excerpts;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.InvalidGraphException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A graph as it is being read. Edges may come before their vertices, and the direction after both.
 * A reader puts an element's attributes first, and then adds the element.
 */
final class GraphDraft {
  private static final int MESSAGE_LENGTH = 400;

  private record Vertex(String id, int line) {}

  private record Edge(String source, String target, int line) {}

  final Attributes vertexAttributes;
  final Attributes edgeAttributes;
  private final String syntax;
  private final ReadOptions options;
  private final List<Vertex> vertices = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private @Nullable Boolean graphDirected;
  private @Nullable Boolean edgesDirected;

  /** The syntax names the format in messages. */
  GraphDraft(String syntax, ReadOptions options) {
    this.syntax = syntax;
    this.options = options;
    vertexAttributes = new Attributes("vertex", options.vertexLabel());
    edgeAttributes = new Attributes("edge", options.edgeLabel());
  }

  int vertexCount() {
    return vertices.size();
  }

  int edgeCount() {
    return edges.size();
  }

  /** Records what the graph says of the edges that do not speak for themselves. */
  void declareDirected(boolean directed) {
    graphDirected = directed;
  }

  /** Records what the next edge says of its own direction; null for nothing. */
  void declareEdgeDirected(@Nullable Boolean own) {
    Boolean directed = own == null ? graphDirected : own;
    if (directed == null) {
      return;
    }
    if (edgesDirected != null && !edgesDirected.equals(directed)) {
      throw new InvalidGraphException(
          "the graph mixes directed and undirected edges; make them all of one kind");
    }
    edgesDirected = directed;
  }

  void addVertex(String id, int line) {
    options.limits().checkVertices(vertices.size() + 1L);
    vertexAttributes.endElement();
    vertices.add(new Vertex(id, line));
  }

  void addEdge(String source, String target, int line) {
    // An undirected edge may be listed once each way, so the exact count comes only in build().
    options.limits().checkEdges(edges.size() / 2 + 1L);
    edgeAttributes.endElement();
    edges.add(new Edge(source, target, line));
  }

  Graph build() {
    boolean directed = options.direction(edgesDirected == null ? graphDirected : edgesDirected);
    Graph.Builder graph =
        options.multigraph() ? Graph.multigraphBuilder(directed) : Graph.builder(directed);
    List<String> vertexLabels = vertexAttributes.labels();
    List<String> edgeLabels = edgeAttributes.labels();
    int line = 0;
    try {
      for (int at = 0; at < vertices.size(); at++) {
        line = vertices.get(at).line();
        graph.addVertex(vertices.get(at).id(), vertexLabels.get(at));
      }
      for (int at = 0; at < edges.size(); at++) {
        Edge edge = edges.get(at);
        line = edge.line();
        graph.addEdge(edge.source(), edge.target(), edgeLabels.get(at));
        options.limits().checkEdges(graph.edgeCount());
      }
    } catch (InvalidGraphException e) {
      throw fault("line " + line, e);
    }
    return graph.build();
  }

  static InvalidGraphException nested() {
    return new InvalidGraphException("nested graphs are not supported");
  }

  /** Says in which format and where a reader or its parser found something wrong. */
  InvalidGraphException fault(String place, Exception cause) {
    return fault(syntax, place, String.valueOf(cause.getMessage()), cause);
  }

  static InvalidGraphException fault(String syntax, String place, String problem, Exception cause) {
    return new InvalidGraphException(
        syntax + ", " + place + ": " + Excerpts.clip(problem, MESSAGE_LENGTH), cause);
  }
}
