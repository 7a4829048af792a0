package io.github.solrged.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.RandomGraphs;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.junit.Test;

public class GraphEditDistanceTest {
  private static final BigDecimal MILLIONTH = new BigDecimal("0.000001");
  private static final GraphEditDistance UNIT = GraphEditDistance.using(Costs.unit());

  private record Pair(int seed, Graph query, Graph doc, CostModel costs) {
    static Pair random(int seed, int maxVertices) {
      Random random = new Random(seed * 7919L);
      boolean directed = random.nextInt(3) == 0;
      return new Pair(
          seed,
          RandomGraphs.graph(random, directed, maxVertices),
          RandomGraphs.graph(random, directed, maxVertices),
          RandomGraphs.costs(random));
    }
  }

  @Test
  public void boundsRiseToTheBruteForceDistance() {
    for (int seed = 0; seed < 2500; seed++) {
      Pair pair = Pair.random(seed, 7);
      GraphEditDistance ged = GraphEditDistance.using(pair.costs);
      BigDecimal exact = BruteForce.distance(pair.query, pair.doc, pair.costs);
      assertThat(ged.distance(pair.query, pair.doc)).as("%s", pair).isEqualTo(exact);
      assertThat(
              List.of(
                  ged.labelSetBound(pair.query, pair.doc),
                  ged.branchMatchBound(pair.query, pair.doc),
                  ged.foriLpBound(pair.query, pair.doc),
                  exact))
          .as("%s", pair)
          .isSorted();
      assertThresholdIsSharp(ged, pair, exact);
    }
  }

  /** Dear vertices must be mapped, and the solver then steps over profits that cannot occur. */
  @Test
  public void dearVerticesAndCheapEdgesGiveTheBruteForceDistance() {
    for (int seed = 0; seed < 1500; seed++) {
      Pair graphs = Pair.random(seed, 7);
      Costs.Builder costs = Costs.basedOn(Costs.chem());
      costs.constant(Operation.VERTEX_SUBSTITUTION, BigDecimal.valueOf(25L * (seed % 260), 3));
      costs.insertion(Part.VERTEX, "B", BigDecimal.valueOf(2750 + 25L * (seed % 7), 3));
      Pair pair = new Pair(seed, graphs.query, graphs.doc, costs.build());
      GraphEditDistance ged = GraphEditDistance.using(pair.costs);
      BigDecimal exact = BruteForce.distance(pair.query, pair.doc, pair.costs);
      assertThat(ged.distance(pair.query, pair.doc)).as("%s", pair).isEqualTo(exact);
      assertThresholdIsSharp(ged, pair, exact);
    }
  }

  @Test
  public void editPathsReplayAtTheDistance() {
    for (int seed = 0; seed < 1000; seed++) {
      Pair pair = Pair.random(seed, 7);
      EditPath path = GraphEditDistance.using(pair.costs).editPath(pair.query, pair.doc);
      EditPathChecker.check(pair.query, pair.doc, pair.costs, path);
      assertThat(path.distance()).isEqualTo(BruteForce.distance(pair.query, pair.doc, pair.costs));
    }
  }

  @Test
  public void anchorsAreKeptAtTheLeastCost() {
    for (int seed = 0; seed < 1000; seed++) {
      Pair pair = Pair.random(seed, 7);
      int common = Math.min(pair.query.vertexCount(), pair.doc.vertexCount());
      Map<String, String> anchors = new HashMap<>();
      for (int vertex = 0; vertex < Math.min(common, 1 + seed % 3); vertex++) {
        anchors.put(pair.query.vertexId(vertex), pair.doc.vertexId(common - 1 - vertex));
      }
      GraphEditDistance ged = GraphEditDistance.using(pair.costs).withAnchors(anchors);
      BigDecimal exact = BruteForce.distance(pair.query, pair.doc, pair.costs, anchors);
      EditPath path = ged.editPath(pair.query, pair.doc);
      assertThat(path.distance()).as("%s", pair).isEqualTo(exact);
      assertThat(path.mapping()).containsAllEntriesOf(anchors);
      assertThat(ged.foriLpBound(pair.query, pair.doc)).isLessThanOrEqualTo(exact);
      assertThresholdIsSharp(ged, pair, exact);
    }
  }

  @Test
  public void anAnchorRaisesTheRelaxation() {
    Graph star = shape(6, vertex -> 0);
    assertThat(UNIT.foriLpBound(star, star)).isZero();
    assertThat(UNIT.withAnchors(Map.of("0", "1")).foriLpBound(star, star)).isEqualTo("8");
  }

  @Test
  public void starAgainstCycleSeparatesTheBoundsAsInThePaper() {
    for (int size = 4; size <= 16; size++) {
      int last = size - 1;
      Graph star = shape(size, vertex -> 0);
      Graph cycle = shape(size, vertex -> vertex == 0 ? last : vertex - 1);
      assertThat(UNIT.branchMatchBound(star, cycle)).isEqualTo(BigDecimal.valueOf(size - 2));
      assertThat(UNIT.foriLpBound(star, cycle)).isEqualTo(BigDecimal.valueOf(2L * size - 5));
      assertThat(UNIT.distance(star, cycle)).isEqualTo(BigDecimal.valueOf(2L * size - 5));
    }
  }

  @Test
  public void hugePairsAreDecidedByTheCheapBoundsOrRefused() {
    Graph chain = shape(10_000, vertex -> Math.max(0, vertex - 1));
    assertThat(UNIT.distance(chain, chain)).isZero();
    assertThat(UNIT.isWithin(chain, shape(10_000, vertex -> 0), BigDecimal.TEN)).isFalse();
    Graph shuffled = RandomGraphs.shuffled(new Random(1), chain);
    assertThat(UNIT.distance(chain, shuffled)).isZero();
    Graph forked = shape(10_000, vertex -> vertex == 9_000 ? 4_000 : Math.max(0, vertex - 1));
    Graph other = shape(10_000, vertex -> vertex == 9_000 ? 3_000 : Math.max(0, vertex - 1));
    assertThatThrownBy(() -> UNIT.isWithin(other, forked, BigDecimal.ONE))
        .isInstanceOf(PairTooLargeException.class)
        .hasMessageContaining("299,960,002 variables, over the limit of 10,000,000");
  }

  @Test
  public void boundsMeetAtTheDistanceGivenTimeAndEncloseItGivenNone() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 31_337L);
      Graph query = RandomGraphs.graph(random, seed % 2 == 0, 6);
      Graph doc = RandomGraphs.graph(random, seed % 2 == 0, 6);
      CostModel costs = RandomGraphs.costs(random);
      Map<String, String> anchors =
          seed % 3 == 0 && query.vertexCount() > 1 && doc.vertexCount() > 0
              ? Map.of("v1", "v0")
              : Map.of();
      BigDecimal exact = BruteForce.distance(query, doc, costs, anchors);
      GraphEditDistance ged = GraphEditDistance.using(costs).withAnchors(anchors);
      DistanceBounds full = ged.bounds(query, doc, Duration.ofDays(1));
      assertThat(full.isExact()).as("seed %d", seed).isTrue();
      for (DistanceBounds bounds :
          List.of(
              full,
              ged.bounds(query, doc, Duration.ZERO),
              ged.withMaxVariables(0).bounds(query, doc, Duration.ofMillis(2)))) {
        assertThat(exact)
            .as("seed %d", seed)
            .isBetween(bounds.lowerBound(), bounds.path().distance());
        assertThat(bounds.path().mapping()).containsAllEntriesOf(anchors);
        EditPathChecker.check(query, doc, costs, bounds.path());
      }
    }
  }

  @Test
  public void theLocalSearchLinesUpTwoVersionsOfALargeGraph() {
    // The same seed draws the same edges, so the second has the first's and 15 more.
    Graph first = RandomGraphs.unlabelled(new Random(1), 3000, 6000);
    Graph second = RandomGraphs.unlabelled(new Random(1), 3000, 6015);
    Graph shuffled = RandomGraphs.shuffled(new Random(2), second);
    DistanceBounds bounds = UNIT.bounds(first, shuffled, Duration.ofSeconds(30));
    assertThat(bounds.isExact()).isTrue();
    assertThat(bounds.lowerBound()).isEqualByComparingTo("15");
  }

  @Test
  public void theCheckpointEndsAHardSearch() {
    Random random = new Random(5);
    Graph first = shape(120, vertex -> vertex == 0 ? 0 : random.nextInt(vertex));
    Graph second = shape(120, vertex -> vertex == 0 ? 0 : random.nextInt(vertex));
    AtomicInteger calls = new AtomicInteger();
    GraphEditDistance limited =
        UNIT.withCheckpoint(
            () -> {
              if (calls.incrementAndGet() == 20) {
                throw new CancellationException();
              }
            });
    assertThatThrownBy(() -> limited.distance(first, second))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  public void badArgumentsAreNamed() {
    Graph graph = shape(3, vertex -> 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UNIT.distance(graph, Graph.builder(true).build()))
        .withMessageContaining("directed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UNIT.withAnchors(Map.of("0", "9")).distance(graph, graph))
        .withMessage("anchor '9' is not a vertex of the document");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UNIT.withAnchors(Map.of("0", "1", "2", "1")))
        .withMessageContaining("share a document vertex");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UNIT.isWithin(graph, graph, new BigDecimal("0.0000001")))
        .withMessageStartingWith("tau must have at most six decimal places");
  }

  private static void assertThresholdIsSharp(GraphEditDistance ged, Pair pair, BigDecimal exact) {
    assertThat(ged.isWithin(pair.query, pair.doc, exact)).as("%s", pair).isTrue();
    assertThat(ged.foriThreshold(pair.query, pair.doc, exact)).as("%s", pair).isTrue();
    if (exact.signum() > 0) {
      BigDecimal below = exact.subtract(MILLIONTH);
      assertThat(ged.isWithin(pair.query, pair.doc, below)).as("%s", pair).isFalse();
      assertThat(ged.foriThreshold(pair.query, pair.doc, below)).as("%s", pair).isFalse();
    }
  }

  /** An unlabelled graph that joins each vertex to its partner, unless that is itself. */
  private static Graph shape(int size, IntUnaryOperator partner) {
    Graph.Builder builder = Graph.builder(false);
    for (int vertex = 0; vertex < size; vertex++) {
      builder.addVertex("" + vertex, "");
    }
    for (int vertex = 0; vertex < size; vertex++) {
      int other = partner.applyAsInt(vertex);
      if (other != vertex) {
        builder.addEdge("" + vertex, "" + other, "");
      }
    }
    return builder.build();
  }
}
