package io.github.solrged.format.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.solrged.graph.Graph;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes a graph as node-link JSON that reads back as an equal graph. */
public final class NodeLinkWriter {
  private static final JsonFactory JSON = new JsonFactory();

  private NodeLinkWriter() {}

  /** With the labels under {@code label}. */
  public static String write(Graph graph) {
    return write(graph, Attributes.LABEL, Attributes.LABEL);
  }

  /** With the labels under these attribute names. */
  public static String write(Graph graph, String vertexAttribute, String edgeAttribute) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeBooleanField("directed", graph.directed());
      if (graph.hasParallelEdges()) {
        json.writeBooleanField("multigraph", true);
      }
      json.writeArrayFieldStart("nodes");
      for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
        json.writeStartObject();
        json.writeStringField("id", graph.vertexId(vertex));
        json.writeStringField(vertexAttribute, graph.vertexLabel(vertex));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("edges");
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        json.writeStartObject();
        json.writeStringField("source", graph.vertexId(graph.source(edge)));
        json.writeStringField("target", graph.vertexId(graph.target(edge)));
        json.writeStringField(edgeAttribute, graph.edgeLabel(edge));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
