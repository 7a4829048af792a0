package io.github.solrged.cost;

import static io.github.solrged.cost.CostModel.ONE;
import static io.github.solrged.cost.Part.EDGE;
import static io.github.solrged.cost.Part.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.cost.NumericLabels.Metric;
import io.github.solrged.cost.NumericLabels.Role;
import io.github.solrged.distance.EditPath;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.distance.Solver;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.RandomLabels;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.Test;

/** The models that read their labels as numbers. */
public class NumericCostsTest {
  @Test
  public void theBuiltInModelsFollowTheirFormulas() {
    assertThat(Costs.letter().substitution(VERTEX, "1:-1", "4.0:3")).isEqualTo(3_750_000);
    assertThat(Costs.letter().substitution(VERTEX, "1:1", "1.0:1e0")).isZero();
    assertThat(Costs.letter().insertion(VERTEX, "1:1")).isEqualTo(675_000);
    assertThat(Costs.letter().deletion(EDGE, "")).isEqualTo(425_000);

    CostModel grec = Costs.grec();
    assertThat(grec.substitution(VERTEX, "corner:0:0", "corner:300:400")).isEqualTo(250 * ONE);
    assertThat(grec.substitution(VERTEX, "corner:0:0", "circle:0:0")).isEqualTo(90 * ONE);
    assertThat(grec.insertion(EDGE, "line:arc")).isEqualTo(15 * ONE);
    assertThat(grec.substitution(EDGE, "line", "arc")).isEqualTo(15 * ONE);
    assertThat(grec.substitution(EDGE, "line", "arc:arc")).isEqualTo(7_500_000);
    assertThat(grec.substitution(EDGE, "line:line", "arc:arc")).isZero();

    assertThat(Costs.cmu().deletion(EDGE, "31.5")).isEqualTo(15_750_000);
    assertThat(Costs.cmu().substitution(EDGE, "31.5", "30")).isEqualTo(750_000);
    assertThat(Costs.cmu().insertion(VERTEX, "")).isEqualTo(50_000 * ONE);

    CostModel fingerprint = Costs.fingerprint();
    assertThat(fingerprint.substitution(EDGE, "-.2", "0.2")).isEqualTo(100_000);
    assertThat(fingerprint.substitution(EDGE, "-1", "1")).as("(pi - 2) / 4").isEqualTo(285_398);
    assertThat(fingerprint.substitution(EDGE, "0", "7")).as("(7 - 2 pi) / 4").isEqualTo(179_204);
    assertThat(fingerprint.insertion(EDGE, "1")).isEqualTo(125_000);

    assertThat(Costs.mces().substitution(EDGE, "ar", "3")).isEqualTo(1_500_000);
    assertThat(Costs.mces().insertion(VERTEX, "Na")).isZero();
  }

  @Test
  public void bothSolversAgreeWithBruteForce() {
    Random random = new Random(21);
    for (String name : RandomLabels.MODELS) {
      CostModel costs = Costs.builtIn().get(name);
      GraphEditDistance builtin = GraphEditDistance.using(costs);
      for (int round = 0; round < 150; round++) {
        boolean directed = round % 4 == 3;
        Graph query =
            RandomLabels.relabelled(random, name, RandomGraphs.graph(random, directed, 6));
        Graph doc = RandomLabels.relabelled(random, name, RandomGraphs.graph(random, directed, 6));
        BigDecimal distance = BruteForce.distance(query, doc, costs);
        EditPath path = builtin.editPath(query, doc);
        assertThat(path.distance()).as("%s, round %d", name, round).isEqualTo(distance);
        EditPathChecker.check(query, doc, costs, path);
        assertThat(
                List.of(
                    builtin.labelSetBound(query, doc),
                    builtin.branchMatchBound(query, doc),
                    distance))
            .isSorted();
        if (round < 25) {
          assertThat(builtin.withSolver(Solver.ORTOOLS).distance(query, doc)).isEqualTo(distance);
        }
      }
    }
  }

  @Test
  public void numbersAreReadAsTheJdkReadsThem() {
    // At this weight the cost shows the last bit of any number below 0.01.
    CostModel costs = numbers(EDGE, of(Metric.MANHATTAN, "10000000").withFromZero(true));
    Random random = new Random(22);
    for (int round = 0; round < 20_000; round++) {
      BigDecimal number =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(25));
      String text = random.nextBoolean() ? number.toPlainString() : number.toString();
      assertThat(costs.insertion(EDGE, text))
          .as(text)
          .isEqualTo(
              Math.min(CostModel.MAX, Math.round(1e13 * Math.abs(Double.parseDouble(text)))));
    }
  }

  @Test
  public void aLabelThatIsNotNumbersIsQuoted() {
    for (String bad :
        List.of("", "-", ".", "1.2.3", "1,5", "NaN", "Infinity", "1f", "0x10", "1-")) {
      assertThatThrownBy(() -> Costs.cmu().insertion(EDGE, bad))
          .isInstanceOf(InvalidLabelException.class)
          .hasMessage("the edge label '" + bad + "' is not a number");
    }
    assertThatThrownBy(() -> Costs.letter().deletion(VERTEX, "1:north"))
        .hasMessage("the vertex label '1:north' has a part that is not a number");
    assertThatThrownBy(() -> Costs.letter().insertion(VERTEX, "1:1e999"))
        .hasMessageContaining("beyond 1e100");
    assertThatThrownBy(() -> Costs.grec().insertion(VERTEX, "3:4"))
        .hasMessageContaining("equal,coordinate,coordinate; set vertexLabel");
    assertThatThrownBy(() -> Costs.mces().insertion(EDGE, "x".repeat(999)))
        .hasMessageContaining("x...' is not a bond order");
    CostModel anyLength = numbers(VERTEX, of(Metric.EUCLIDEAN, "1"));
    assertThatThrownBy(() -> anyLength.substitution(VERTEX, "1:2", "1:2:3"))
        .hasMessageContaining("'1:2:3' has 3 numbers");
  }

  @Test
  public void settingsCombine() {
    NumericLabels labels =
        of(Metric.MANHATTAN, "2")
            .withParts(Role.IGNORED, Role.COORDINATE, Role.EQUAL, Role.COORDINATE)
            .withPeriod(360);
    CostModel costs = numbers(VERTEX, labels);
    assertThat(costs.substitution(VERTEX, "a:350:k:1", "b:10:k:4")).isEqualTo(46 * ONE);
    assertThat(costs.substitution(VERTEX, "a:350:k:1", "a:350:j:1")).isEqualTo(ONE);
    assertThat(costs.substitution(EDGE, "x", "y")).isEqualTo(ONE);
    assertThat(costs).isEqualTo(numbers(VERTEX, labels)).hasSameHashCodeAs(numbers(VERTEX, labels));
    assertThat(costs).isNotEqualTo(numbers(VERTEX, labels.withPeriod(24)));
    assertThatThrownBy(() -> Costs.basedOn(Costs.protein()).numbers(VERTEX, labels))
        .hasMessageContaining("only on a base of constants");
  }

  @Test
  public void aConstantReplacesADistanceUnlessItIsTheCostBetweenKinds() {
    CostModel grec = withConstant(Costs.grec(), Operation.VERTEX_SUBSTITUTION);
    assertThat(grec.substitution(VERTEX, "a:0:0", "b:0:0")).isEqualTo(10 * ONE);
    assertThat(grec.substitution(VERTEX, "a:0:0", "a:0:2")).isEqualTo(ONE);
    CostModel letter = withConstant(Costs.letter(), Operation.VERTEX_SUBSTITUTION);
    assertThat(letter.substitution(VERTEX, "0:0", "0:2")).isEqualTo(10 * ONE);
    CostModel cmu = withConstant(Costs.cmu(), Operation.EDGE_INSERTION);
    assertThat(List.of(cmu.insertion(EDGE, "2"), cmu.deletion(EDGE, "2")))
        .containsExactly(10 * ONE, ONE);
    assertThat(cmu.cheapest(Operation.EDGE_INSERTION)).isEqualTo(10 * ONE);
  }

  private static CostModel withConstant(CostModel base, Operation operation) {
    return Costs.basedOn(base).constant(operation, BigDecimal.TEN).build();
  }

  private static CostModel numbers(Part part, NumericLabels labels) {
    return Costs.basedOn(Costs.unit()).numbers(part, labels).build();
  }

  private static NumericLabels of(Metric metric, String weight) {
    return NumericLabels.of(metric, new BigDecimal(weight));
  }
}
