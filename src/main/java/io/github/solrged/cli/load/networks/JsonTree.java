package io.github.solrged.cli.load.networks;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.solrged.format.reading.Limits;
import io.github.solrged.graph.InvalidGraphException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;

/** Parses JSON so that each scalar stays the text that it is written as: 1.0 is not 1.00. */
final class JsonTree {
  private final JsonParser parser;
  private final Limits limits;

  /** A feature matrix has millions of cells, but few different ones. */
  private final Map<String, TextNode> shortTexts = new HashMap<>();

  private JsonTree(JsonParser parser, Limits limits) {
    this.parser = parser;
    this.limits = limits;
  }

  static JsonNode read(JsonParser parser, Limits limits) throws IOException {
    parser.nextToken();
    return new JsonTree(parser, limits).value();
  }

  /** A scalar's text, or the scalars within an array or object, joined with colons. */
  static String text(JsonNode node) {
    if (!node.isContainerNode()) {
      return node.asText();
    }
    StringJoiner parts = new StringJoiner(":");
    node.forEach(part -> parts.add(text(part)));
    return parts.toString();
  }

  private JsonNode value() throws IOException {
    limits.checkDepth(parser.getParsingContext().getNestingDepth());
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(value());
      }
      return array;
    }
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        if (object.replace(key, value()) != null) {
          throw new InvalidGraphException("the key \"" + key + "\" is given twice");
        }
      }
      return object;
    }
    if (parser.currentToken() == JsonToken.VALUE_NULL) {
      return NullNode.instance;
    }
    String text = parser.getText();
    return text.length() > 4 ? new TextNode(text) : shortTexts.computeIfAbsent(text, TextNode::new);
  }
}
