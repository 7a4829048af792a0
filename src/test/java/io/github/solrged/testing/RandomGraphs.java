package io.github.solrged.testing;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;
import io.github.solrged.graph.Graph;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded random graphs and cost models. */
public final class RandomGraphs {
  private static final List<String> VERTEX_LABELS = List.of("A", "B", "C", "");
  private static final List<String> EDGE_LABELS = List.of("x", "y", "");

  private RandomGraphs() {}

  /** Up to that many vertices, perhaps none; any density; few labels or one; sometimes loops. */
  public static Graph graph(Random random, boolean directed, int maxVertices) {
    int size = random.nextInt(maxVertices + 1);
    double density = random.nextDouble() * (directed ? 0.6 : 0.8);
    double loops = random.nextInt(3) == 0 ? 0.4 : 0;
    int vertexLabels = 1 + random.nextInt(VERTEX_LABELS.size());
    int edgeLabels = 1 + random.nextInt(EDGE_LABELS.size());
    Graph.Builder builder = Graph.builder(directed);
    for (int vertex = 0; vertex < size; vertex++) {
      builder.addVertex("v" + vertex, VERTEX_LABELS.get(random.nextInt(vertexLabels)));
    }
    for (int source = 0; source < size; source++) {
      for (int target = directed ? 0 : source; target < size; target++) {
        if (random.nextDouble() < (source == target ? loops : density)) {
          builder.addEdge("v" + source, "v" + target, EDGE_LABELS.get(random.nextInt(edgeLabels)));
        }
      }
    }
    return builder.build();
  }

  /** An undirected graph of exactly this size, with one label and no loops. */
  public static Graph unlabelled(Random random, int vertices, int edges) {
    Graph.Builder builder = Graph.builder(false);
    for (int vertex = 0; vertex < vertices; vertex++) {
      builder.addVertex("v" + vertex, "A");
    }
    Set<List<Integer>> joined = new HashSet<>();
    while (joined.size() < edges) {
      int source = random.nextInt(vertices);
      int target = random.nextInt(vertices);
      if (source < target && joined.add(List.of(source, target))) {
        builder.addEdge("v" + source, "v" + target, "x");
      }
    }
    return builder.build();
  }

  /** A random tree with a few rings, of degree 4 at most, which hydrogens may fill up to 3. */
  public static Graph molecule(Random random, int atoms, boolean hydrogens) {
    Graph.Builder builder = Graph.builder(false);
    List<String> bonds = List.of("1", "1", "ar", "2");
    int[] degree = new int[atoms];
    for (int atom = 0; atom < atoms; atom++) {
      builder.addVertex("a" + atom, List.of("C", "C", "C", "N", "O").get(random.nextInt(5)));
      int parent = Math.max(0, atom - 1 - random.nextInt(3));
      int[] others = {
        degree[parent] < 4 ? parent : atom - 1, random.nextInt(6) == 0 ? atom - 5 : -1
      };
      for (int other : others) {
        if (other >= 0 && other < atom && degree[other] < 4) {
          builder.addEdge("a" + other, "a" + atom, bonds.get(random.nextInt(4)));
          degree[other]++;
          degree[atom]++;
        }
      }
    }
    for (int atom = 0; hydrogens && atom < atoms; atom++) {
      for (int at = degree[atom]; at < 3; at++) {
        builder.addVertex(atom + "h" + at, "H").addEdge("a" + atom, atom + "h" + at, "1");
      }
    }
    return builder.build();
  }

  /** A graph that has no loops, with one on every vertex. The tree relaxation does not take it. */
  public static Graph withLoops(Graph graph, String label) {
    Graph.Builder builder = Graph.builder(graph.directed());
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      String id = graph.vertexId(vertex);
      builder.addVertex(id, graph.vertexLabel(vertex)).addEdge(id, id, label);
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      builder.addEdge(
          graph.vertexId(graph.source(edge)),
          graph.vertexId(graph.target(edge)),
          graph.edgeLabel(edge));
    }
    return builder.build();
  }

  /** The same graph, with its vertices and edges in another order. */
  public static Graph shuffled(Random random, Graph graph) {
    Graph.Builder builder = Graph.builder(graph.directed());
    for (int vertex : order(random, graph.vertexCount())) {
      builder.addVertex(graph.vertexId(vertex), graph.vertexLabel(vertex));
    }
    for (int edge : order(random, graph.edgeCount())) {
      String source = graph.vertexId(graph.source(edge));
      String target = graph.vertexId(graph.target(edge));
      boolean flip = !graph.directed() && random.nextBoolean();
      builder.addEdge(flip ? target : source, flip ? source : target, graph.edgeLabel(edge));
    }
    return builder.build();
  }

  /** A built-in model, or one with asymmetric, non-metric, zero or very uneven costs. */
  public static CostModel costs(Random random) {
    int kind = random.nextInt(6);
    if (kind < 2) {
      return kind == 0 ? Costs.unit() : Costs.chem();
    }
    boolean uneven = kind == 5;
    Costs.Builder builder = Costs.basedOn(Costs.unit());
    for (Operation operation : Operation.values()) {
      builder.constant(operation, cost(random, uneven));
    }
    if (kind >= 4) {
      fillTable(builder, random, Part.VERTEX, VERTEX_LABELS, uneven);
      fillTable(builder, random, Part.EDGE, EDGE_LABELS, uneven);
    }
    return builder.build();
  }

  private static void fillTable(
      Costs.Builder builder, Random random, Part part, List<String> labels, boolean uneven) {
    for (String from : labels) {
      builder.insertion(part, from, cost(random, uneven));
      builder.deletion(part, from, cost(random, uneven));
      for (String to : labels) {
        if (!from.equals(to) && random.nextBoolean()) {
          builder.substitution(part, from, to, cost(random, uneven));
        }
      }
    }
  }

  private static BigDecimal cost(Random random, boolean uneven) {
    if (uneven) {
      return BigDecimal.valueOf(random.nextInt(100_000), random.nextInt(7));
    }
    return BigDecimal.valueOf(25L * random.nextInt(random.nextBoolean() ? 6 : 30), 2);
  }

  private static List<Integer> order(Random random, int size) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }
}
