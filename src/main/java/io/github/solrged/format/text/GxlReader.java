package io.github.solrged.format.text;

import io.github.solrged.format.reading.Excerpts;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.InvalidGraphException;
import java.util.Locale;
import java.util.StringJoiner;
import javax.xml.stream.XMLStreamException;

/** Reads GXL. A value is its text, whatever its type: published files put letters inside int. */
final class GxlReader {
  private final XmlCursor xml;
  private final GraphDraft draft;

  private GxlReader(XmlCursor xml, GraphDraft draft) {
    this.xml = xml;
    this.draft = draft;
  }

  static GraphDraft read(String text, ReadOptions options) {
    GraphDraft draft = new GraphDraft("GXL", options);
    XmlCursor.read(text, "GXL", options.limits(), xml -> new GxlReader(xml, draft).readRoot());
    return draft;
  }

  private void readRoot() throws XMLStreamException {
    boolean found = false;
    while (xml.nextChild()) {
      if (!xml.name().equals("graph")) {
        throw xml.unexpectedIn("gxl");
      }
      if (found) {
        throw new InvalidGraphException("a second graph begins, but a value holds one");
      }
      found = true;
      readGraph();
    }
    if (!found) {
      throw new InvalidGraphException("there is no <graph>");
    }
  }

  private void readGraph() throws XMLStreamException {
    String mode = xml.attribute("edgemode");
    if (mode != null) {
      draft.declareDirected(isDirected(mode));
    }
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "node" -> readNode();
        case "edge" -> readEdge();
        case "attr", "type" -> xml.skip();
        case "rel" -> throw new InvalidGraphException("hyperedges (<rel>) are not supported");
        case "graph" -> throw GraphDraft.nested();
        default -> throw xml.unexpectedIn("graph");
      }
    }
  }

  private static boolean isDirected(String mode) {
    return switch (mode.strip().toLowerCase(Locale.ROOT)) {
      case "directed", "defaultdirected" -> true;
      case "undirected", "defaultundirected" -> false;
      default ->
          throw new InvalidGraphException(
              "edgemode must be directed or undirected, but is " + Excerpts.quote(mode));
    };
  }

  private void readNode() throws XMLStreamException {
    int line = xml.line();
    String id = xml.requiredAttribute("id");
    if (!readAttributes("node", draft.vertexAttributes)) {
      draft.vertexAttributes.putIfNamed("id", id);
    }
    draft.addVertex(id, line);
  }

  private void readEdge() throws XMLStreamException {
    int line = xml.line();
    String source = xml.requiredAttribute("from");
    String target = xml.requiredAttribute("to");
    draft.declareEdgeDirected(xml.flag("isdirected"));
    readAttributes("edge", draft.edgeAttributes);
    draft.addEdge(source, target, line);
  }

  /** Returns whether one of them is named id. */
  private boolean readAttributes(String element, Attributes attributes) throws XMLStreamException {
    boolean hasId = false;
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "attr" -> {
          String name = xml.requiredAttribute("name");
          hasId |= name.equals("id");
          attributes.put(name, readValue());
        }
        case "type" -> {
          attributes.put("type", xml.requiredAttribute("href"));
          xml.skip();
        }
        case "graph" -> throw GraphDraft.nested();
        default -> throw xml.unexpectedIn(element);
      }
    }
    return hasId;
  }

  /** The text within an attr. The items of a seq, set or tup are joined with commas. */
  private String readValue() throws XMLStreamException {
    StringJoiner items = new StringJoiner(",");
    for (int own = xml.depth(); xml.depth() >= own; ) {
      String item = xml.text().strip();
      if (!item.isEmpty()) {
        items.add(item);
      }
      if (xml.atStart() && xml.name().equals("attr")) {
        xml.skip();
      } else if (xml.atStart() && xml.name().equals("locator")) {
        items.add(xml.requiredAttribute("href"));
      }
    }
    return items.toString();
  }
}
