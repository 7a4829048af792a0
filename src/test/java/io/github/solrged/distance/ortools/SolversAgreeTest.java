package io.github.solrged.distance.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.distance.Solver;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.RandomGraphs;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.Test;

/** The two solvers share only the model, so each is a check on the other. */
public class SolversAgreeTest {
  private static final BigDecimal MILLIONTH = new BigDecimal("0.000001");

  @Test
  public void atTheDistanceAndJustBelowItWithAnyCostsAndAnchors() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      boolean directed = random.nextBoolean();
      Graph query = RandomGraphs.graph(random, directed, 7);
      Graph doc = RandomGraphs.graph(random, directed, 7);
      CostModel costs = RandomGraphs.costs(random);
      GraphEditDistance builtin = GraphEditDistance.using(costs);
      if (query.vertexCount() * doc.vertexCount() > 0 && random.nextInt(3) == 0) {
        builtin = builtin.withAnchors(Map.of(query.vertexId(0), doc.vertexId(0)));
      }
      GraphEditDistance ortools = builtin.withSolver(Solver.ORTOOLS);
      BigDecimal distance = builtin.distance(query, doc);
      BigDecimal below = distance.subtract(MILLIONTH);

      assertThat(ortools.distance(query, doc)).as("round %d", round).isEqualByComparingTo(distance);
      assertThat(
              List.of(
                  ortools.labelSetBound(query, doc),
                  ortools.branchMatchBound(query, doc),
                  ortools.foriLpBound(query, doc),
                  distance))
          .isSorted();
      for (GraphEditDistance solver : List.of(builtin, ortools)) {
        assertThat(solver.isWithin(query, doc, distance)).isTrue();
        assertThat(solver.foriThreshold(query, doc, distance)).isTrue();
        if (below.signum() >= 0) {
          assertThat(solver.isWithin(query, doc, below)).isFalse();
          assertThat(solver.foriThreshold(query, doc, below)).isFalse();
        }
      }
    }
  }

  @Test
  public void onTheRelaxationUnderUnitCosts() {
    Random random = new Random(2);
    GraphEditDistance builtin = GraphEditDistance.using(Costs.unit());
    GraphEditDistance ortools = builtin.withSolver(Solver.ORTOOLS);
    int aboveBranchMatch = 0;
    for (int round = 0; round < 150; round++) {
      boolean directed = random.nextBoolean();
      Graph query = RandomGraphs.graph(random, directed, 9);
      Graph doc = RandomGraphs.graph(random, directed, 9);
      BigDecimal bound = ortools.foriLpBound(query, doc);
      assertThat(builtin.foriLpBound(query, doc)).as("round %d", round).isEqualByComparingTo(bound);
      aboveBranchMatch += bound.compareTo(ortools.branchMatchBound(query, doc)) > 0 ? 1 : 0;
    }
    assertThat(aboveBranchMatch).isGreaterThan(10);
  }
}
