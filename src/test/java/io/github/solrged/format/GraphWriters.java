package io.github.solrged.format;

import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
import java.util.List;

/** Writes a graph in the formats that can hold any graph. */
final class GraphWriters {
  static final List<Format> FORMATS = List.of(Format.JSON, Format.TVE, Format.GXL, Format.GRAPHML);

  private GraphWriters() {}

  static String write(Graph graph, Format format) {
    String mode = graph.directed() ? "directed" : "undirected";
    return switch (format) {
      case JSON -> NodeLinkWriter.write(graph);
      case TVE -> "t # g\n" + elements(graph, "v %s %s\n", "e %s %s %s\n", false);
      case GXL ->
          "<gxl><graph edgemode='"
              + mode
              + "'>\n"
              + elements(
                  graph,
                  "<node id='%s'><attr name='kind'><string>%s</string></attr></node>\n",
                  "<edge from='%s' to='%s'><attr name='kind'><string>%s</string></attr></edge>\n",
                  true)
              + "</graph></gxl>";
      case GRAPHML ->
          "<graphml><key id='k' for='all' attr.name='label'><default>?</default></key>"
              + "<graph edgedefault='"
              + mode
              + "'>\n"
              + elements(
                  graph,
                  "<node id='%s'><data key='k'>%s</data></node>\n",
                  "<edge source='%s' target='%s'><data key='k'>%s</data></edge>\n",
                  true)
              + "</graph></graphml>";
      case SMILES, MOLFILE -> throw new IllegalArgumentException(format + " holds only molecules");
    };
  }

  private static String elements(Graph graph, String vertexLine, String edgeLine, boolean xml) {
    StringBuilder text = new StringBuilder();
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      text.append(
          vertexLine.formatted(graph.vertexId(vertex), escape(graph.vertexLabel(vertex), xml)));
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      text.append(
          edgeLine.formatted(
              graph.vertexId(graph.source(edge)),
              graph.vertexId(graph.target(edge)),
              escape(graph.edgeLabel(edge), xml)));
    }
    return text.toString();
  }

  private static String escape(String label, boolean xml) {
    return xml ? label.replace("&", "&amp;").replace("<", "&lt;") : label;
  }
}
