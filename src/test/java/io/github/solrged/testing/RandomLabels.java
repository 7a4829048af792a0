package io.github.solrged.testing;

import io.github.solrged.graph.Graph;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;

/** Seeded random graphs whose labels suit a built-in cost model, or that have parallel edges. */
public final class RandomLabels {
  /** The names of the models that read their labels. */
  public static final List<String> MODELS = List.of("mces", "letter", "grec", "cmu", "fingerprint");

  private RandomLabels() {}

  /** The same shape with new labels. Numbers sometimes repeat, and are sometimes spelt two ways. */
  public static Graph relabelled(Random random, String model, Graph shape) {
    Graph.Builder graph = Graph.multigraphBuilder(shape.directed());
    for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
      graph.addVertex(shape.vertexId(vertex), vertexLabel(random, model));
    }
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      graph.addEdge(
          shape.vertexId(shape.source(edge)),
          shape.vertexId(shape.target(edge)),
          edgeLabel(random, model));
    }
    return graph.build();
  }

  /** The same graph with up to two more edges beside each of some, labelled as others are. */
  public static Graph withParallelEdges(Random random, Graph simple) {
    Graph.Builder graph = Graph.multigraphBuilder(simple.directed());
    for (int vertex = 0; vertex < simple.vertexCount(); vertex++) {
      graph.addVertex(simple.vertexId(vertex), simple.vertexLabel(vertex));
    }
    for (int round = 0; round < 3; round++) {
      for (int edge = 0; edge < simple.edgeCount(); edge++) {
        String source = simple.vertexId(simple.source(edge));
        String target = simple.vertexId(simple.target(edge));
        boolean flip = !simple.directed() && random.nextBoolean();
        String label = simple.edgeLabel(round == 0 ? edge : random.nextInt(simple.edgeCount()));
        if (round == 0 || random.nextInt(3) == 0) {
          graph.addEdge(flip ? target : source, flip ? source : target, label);
        }
      }
    }
    return graph.build();
  }

  private static String vertexLabel(Random random, String model) {
    return switch (model) {
      case "mces" -> oneOf(random, "C", "C", "C", "N", "O", "Na");
      case "letter" -> number(random, 2) + ":" + number(random, 2);
      case "grec" ->
          oneOf(random, "corner", "circle") + ":" + number(random, 150) + ":" + number(random, 150);
      default -> "";
    };
  }

  private static String edgeLabel(Random random, String model) {
    return switch (model) {
      case "mces" -> oneOf(random, "1", "1", "1", "ar", "ar", "2", "3", "4");
      case "grec" -> oneOf(random, "line", "arc", "line:arc", "arc:arc");
      case "cmu" -> number(random, 200);
      case "fingerprint" -> number(random, 4);
      default -> "";
    };
  }

  private static String number(Random random, int greatest) {
    return random.nextInt(4) == 0
        ? oneOf(random, "1", "1.0", "0")
        : BigDecimal.valueOf(random.nextInt(-greatest * 100_000, greatest * 100_000), 5).toString();
  }

  private static String oneOf(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
