package io.github.solrged.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.RandomLabels;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class ParallelEdgesTest {
  private static final GraphEditDistance UNIT = GraphEditDistance.using(Costs.unit());
  private static final BigDecimal MILLIONTH = new BigDecimal("0.000001");

  @Test
  public void bothSolversAndEveryBoundAgreeWithBruteForce() {
    Random random = new Random(31);
    for (int round = 0; round < 800; round++) {
      boolean directed = random.nextBoolean();
      Graph query = graph(random, directed);
      Graph doc = graph(random, directed);
      CostModel costs = RandomGraphs.costs(random);
      if (round % 5 == 0) {
        String name = RandomLabels.MODELS.get(random.nextInt(RandomLabels.MODELS.size()));
        query = RandomLabels.relabelled(random, name, query);
        doc = RandomLabels.relabelled(random, name, doc);
        costs = Costs.builtIn().get(name);
      }
      Map<String, String> anchors =
          query.vertexCount() * doc.vertexCount() > 0 && round % 7 == 0
              ? Map.of("v0", "v0")
              : Map.of();
      GraphEditDistance builtin = GraphEditDistance.using(costs).withAnchors(anchors);
      BigDecimal distance = BruteForce.distance(query, doc, costs, anchors);

      EditPath path = builtin.editPath(query, doc);
      assertThat(path.distance()).as("round %d", round).isEqualTo(distance);
      assertThat(builtin.distance(query, doc)).isEqualTo(distance);
      EditPathChecker.check(query, doc, costs, path);
      checkEdgeNumbers(query, doc, path);
      assertThat(
              List.of(
                  builtin.labelSetBound(query, doc),
                  builtin.branchMatchBound(query, doc),
                  builtin.foriLpBound(query, doc),
                  distance))
          .as("round %d", round)
          .isSorted();
      assertThat(builtin.foriThreshold(query, doc, distance)).isTrue();
      assertThat(
              distance.signum() > 0 && builtin.isWithin(query, doc, distance.subtract(MILLIONTH)))
          .isFalse();
      if (round < 100) {
        assertThat(builtin.withSolver(Solver.ORTOOLS).distance(query, doc)).isEqualTo(distance);
      }
    }
  }

  @Test
  public void eachEdgeIsEditedByItself() {
    EditPath path = UNIT.editPath(between("x", "y", "y"), between("z", "x"));
    assertThat(path.edits()).map(Edit::op).containsExactly("relabelEdge", "deleteEdge");
    assertThat(
            List.of(
                path.queryEdge(0).getAsInt(),
                path.docEdge(0).getAsInt(),
                path.queryEdge(1).getAsInt()))
        .containsExactly(1, 0, 2);
    assertThat(path.docEdge(1)).isEmpty();
    assertThat(UNIT.editPath(between("x"), between("y")).queryEdge(0)).isEmpty();
  }

  @Test
  public void noLabelIsTakenForABundle() {
    assertThat(UNIT.distance(between("a", "a"), between("2x1:a"))).isEqualTo("2");
    assertThat(UNIT.distance(between("a1x1:b", "c"), between("a", "b1x1:c"))).isEqualTo("2");
    assertThat(UNIT.distance(between("", ""), between(""))).isEqualTo("1");
  }

  @Test
  public void parallelEdgesMayTogetherCostMoreThanAnyOneEdit() {
    CostModel dear =
        Costs.basedOn(Costs.unit())
            .constant(Operation.EDGE_DELETION, new BigDecimal(100_000))
            .build();
    assertThat(GraphEditDistance.using(dear).distance(between("x", "x", "x", "x"), between("x")))
        .isEqualTo("300000");
  }

  @Test
  public void manyEdgesAreQuickUnlessTheirLabelsAreAllDifferent() {
    String[] alike =
        IntStream.range(0, 150_000).mapToObj(edge -> "" + edge % 3).toArray(String[]::new);
    assertThat(UNIT.editPath(between(alike), between("0", "7")).distance()).isEqualTo("149999");
    String[] some = IntStream.range(0, 2000).mapToObj(edge -> "a" + edge).toArray(String[]::new);
    String[] others = IntStream.range(0, 2000).mapToObj(edge -> "b" + edge).toArray(String[]::new);
    assertThatThrownBy(() -> UNIT.distance(between(some), between(others)))
        .isInstanceOf(PairTooLargeException.class)
        .hasMessageContaining("2,000 distinct labels");
  }

  /** Each numbered edge has the edit's ends and label, and none is edited twice. */
  private static void checkEdgeNumbers(Graph query, Graph doc, EditPath path) {
    List<Integer> inQuery = new ArrayList<>();
    List<Integer> inDoc = new ArrayList<>();
    boolean numbered = query.hasParallelEdges() || doc.hasParallelEdges();
    for (int at = 0; at < path.edits().size(); at++) {
      Edit edit = path.edits().get(at);
      assertThat(path.queryEdge(at).isPresent()).isEqualTo(numbered && edit.query().size() == 2);
      assertThat(path.docEdge(at).isPresent()).isEqualTo(numbered && edit.doc().size() == 2);
      path.queryEdge(at)
          .ifPresent(edge -> inQuery.add(checked(query, edge, edit.query(), edit.from())));
      path.docEdge(at).ifPresent(edge -> inDoc.add(checked(doc, edge, edit.doc(), edit.to())));
    }
    assertThat(inQuery).doesNotHaveDuplicates();
    assertThat(inDoc).doesNotHaveDuplicates();
  }

  private static int checked(Graph graph, int edge, List<String> ends, String label) {
    assertThat(ends)
        .containsExactlyInAnyOrder(
            graph.vertexId(graph.source(edge)), graph.vertexId(graph.target(edge)));
    assertThat(graph.edgeLabel(edge)).isEqualTo(label);
    return edge;
  }

  private static Graph graph(Random random, boolean directed) {
    Graph simple = RandomGraphs.graph(random, directed, 6);
    return random.nextInt(4) == 0 ? simple : RandomLabels.withParallelEdges(random, simple);
  }

  private static Graph between(String... labels) {
    Graph.Builder graph = Graph.multigraphBuilder(false).addVertex("a", "").addVertex("b", "");
    for (String label : labels) {
      graph.addEdge("a", "b", label);
    }
    return graph.build();
  }
}
