package io.github.solrged.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.solrged.graph.Graph;
import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.subgraph.SubgraphMatcher;
import io.github.solrged.subgraph.SubgraphMode;
import java.util.StringJoiner;

/** Short ways to say what a text reads as. */
public final class Readings {
  static final GraphReader READER = GraphReader.undirected();

  private Readings() {}

  /** Such as "a=C b=O | a-b=1". */
  public static String describe(Graph graph) {
    StringJoiner parts = new StringJoiner(" ");
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      parts.add(graph.vertexId(vertex) + "=" + graph.vertexLabel(vertex));
    }
    parts.add("|");
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      parts.add(
          graph.vertexId(graph.source(edge))
              + (graph.directed() ? ">" : "-")
              + graph.vertexId(graph.target(edge))
              + "="
              + graph.edgeLabel(edge));
    }
    return parts.toString();
  }

  public static boolean isomorphic(Graph first, Graph second) {
    SubgraphMatcher forwards = SubgraphMatcher.of(first).withMode(SubgraphMode.EQUALS);
    SubgraphMatcher backwards = SubgraphMatcher.of(second).withMode(SubgraphMode.EQUALS);
    // One way alone would let a wildcard stand for any label.
    return forwards.matches(second) && backwards.matches(first);
  }

  static void assertReads(String text, String expected) {
    assertReads(READER, text, expected);
  }

  static void assertReads(GraphReader reader, String text, String expected) {
    assertThat(describe(reader.read(text))).isEqualTo(expected);
  }

  static void assertSameGraph(GraphReader reader, String first, String second) {
    assertThat(isomorphic(reader.read(first), reader.read(second)))
        .as("%s and %s", first, second)
        .isTrue();
  }

  static void assertRefused(String text, String... mentions) {
    assertRefused(READER, text, mentions);
  }

  static void assertRefused(GraphReader reader, String text, String... mentions) {
    assertThatExceptionOfType(InvalidGraphException.class)
        .as(text.length() < 500 ? text : "a long text")
        .isThrownBy(() -> reader.read(text))
        .withMessageContainingAll(mentions);
  }

  /** JSON written with single quotes. */
  public static String json(String text) {
    return text.replace('\'', '"');
  }
}
