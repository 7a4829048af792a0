package io.github.solrged.distance.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.EditPath;
import io.github.solrged.distance.dense.Kernels;
import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.Seeds;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.Test;

public class TreeRelaxationTest {
  private static final List<CostModel> BUILT_IN = List.of(Costs.unit(), Costs.chem(), Costs.mces());

  private final Random random = new Random(Seeds.SEED);

  /** It keeps looking below the best mapping so far, and replays each that it is offered. */
  private static final class Replaying implements Target {
    private final Graph query;
    private final Graph doc;
    private final CostModel costs;
    long best = Long.MAX_VALUE / 4;

    Replaying(Graph query, Graph doc, CostModel costs) {
      this.query = query;
      this.doc = doc;
      this.costs = costs;
    }

    @Override
    public long ceiling() {
      return best - 1;
    }

    @Override
    public void offer(int[] mapping, long cost) {
      EditPath path = EditPath.of(query, doc, costs, mapping);
      EditPathChecker.check(query, doc, costs, path);
      assertThat(Millionths.of("cost", path.distance())).as(Seeds.toRepeat()).isEqualTo(cost);
      best = Math.min(best, cost);
    }
  }

  /** The graphs have hubs, whose edges are dropped, and up to a ring for each vertex. */
  @Test
  public void noPricesGiveABoundAboveTheDistanceAndEveryMappingReplays() {
    int loaded = 0;
    int proved = 0;
    for (int trial = 0; trial < 700; trial++) {
      Graph query = RandomGraphs.graph(random, trial % 3 == 0, 7);
      Graph doc = RandomGraphs.graph(random, trial % 3 == 0, 6);
      CostModel costs = RandomGraphs.costs(random);
      long exact = Millionths.of("distance", BruteForce.distance(query, doc, costs));
      for (TreeRelaxation relaxation : everyLayout(query, costs)) {
        if (!relaxation.load(PackedGraph.of(doc))) {
          continue;
        }
        loaded++;
        Descent descent = new Descent(relaxation);
        Replaying target = new Replaying(query, doc, costs);
        descent.restart();
        for (int pass = 0; pass < 20 && descent.evaluate(target); pass++) {
          descent.step();
        }
        assertThat(descent.lowerBound()).as(Seeds.toRepeat()).isLessThanOrEqualTo(exact);
        proved += descent.lowerBound() == target.best ? 1 : 0;
        setPrices(relaxation, lane -> extremePrice());
        int bound = relaxation.pass();
        assertThat(relaxation.cost(bound)).as(Seeds.toRepeat()).isLessThanOrEqualTo(exact);
        assertThat(relaxation.neededBound(exact)).as(Seeds.toRepeat()).isLessThanOrEqualTo(bound);
      }
    }
    assertThat(loaded).as(Seeds.toRepeat()).isGreaterThan(300);
    assertThat(proved).as(Seeds.toRepeat()).isGreaterThan(loaded / 3);
  }

  /** Each relaxation is reused, so rows that are left from other documents would show too. */
  @Test
  public void everyKernelAndLayoutGivesTheSameBound() {
    for (int trial = 0; trial < 40; trial++) {
      CostModel costs = BUILT_IN.get(trial % 3);
      Graph query = RandomGraphs.molecule(random, 2 + random.nextInt(60), trial % 2 == 0);
      List<TreeRelaxation> reused = everyLayout(query, costs);
      for (int docs = 0; docs < 4; docs++) {
        Graph doc = RandomGraphs.molecule(random, 1 + random.nextInt(60), trial % 2 == 0);
        int[] priceOfLabel = random.ints(8, 0, 1500).toArray();
        List<TreeRelaxation> all = new ArrayList<>(reused);
        all.add(everyLayout(query, costs).get(0));
        for (TreeRelaxation relaxation : all) {
          assertThat(relaxation.load(PackedGraph.of(doc))).as("molecules fit").isTrue();
          QuerySlots layout = relaxation.layout;
          setPrices(
              relaxation,
              lane -> priceOfLabel[layout.query.vertexLabel[layout.vertexOfLane[lane]]]);
        }
        assertThat(all.stream().map(TreeRelaxation::pass).distinct())
            .as(Seeds.toRepeat())
            .hasSize(1);
      }
    }
  }

  /** The query expects profits of 2, or 8 for a vertex, and the rows hold less than twice that. */
  @Test
  public void theGreatestProfitsDoNotOverflowAndGreaterOnesAreRefused() {
    Graph star = star("A", "x");
    for (String dearer : List.of("0", "1.99", "2.01")) {
      BigDecimal more = new BigDecimal(dearer);
      CostModel costs =
          Costs.basedOn(Costs.unit())
              .deletion(Part.VERTEX, "A", BigDecimal.valueOf(4))
              .insertion(Part.VERTEX, "B", more.add(BigDecimal.ONE).multiply(BigDecimal.valueOf(4)))
              .substitution(Part.VERTEX, "A", "B", BigDecimal.ZERO)
              .insertion(Part.EDGE, "y", more.add(BigDecimal.ONE))
              .substitution(Part.EDGE, "x", "y", BigDecimal.ZERO)
              .build();
      for (TreeRelaxation relaxation : everyLayout(star, costs)) {
        boolean fits = relaxation.load(PackedGraph.of(star("B", "y")));
        assertThat(fits).isEqualTo(more.intValue() < 2);
        for (int trial = 0; fits && trial < 200; trial++) {
          setPrices(relaxation, lane -> extremePrice());
          assertThat(relaxation.cost(relaxation.pass())).as(Seeds.toRepeat()).isNotPositive();
        }
      }
    }
  }

  private int extremePrice() {
    return new int[] {0, 1, 512, 4095, TreeRelaxation.GREATEST_VALUE}[random.nextInt(5)];
  }

  private static void setPrices(TreeRelaxation relaxation, IntUnaryOperator price) {
    for (int lane = 0; lane < relaxation.layout.count; lane++) {
      relaxation.kernel.prices[lane] = (short) price.applyAsInt(lane);
    }
  }

  private static List<TreeRelaxation> everyLayout(Graph query, CostModel costs) {
    QueryCosts queryCosts = QueryCosts.of(PackedGraph.of(query), costs, () -> {});
    List<TreeRelaxation> all = new ArrayList<>();
    for (boolean vector : Kernels.isVector() ? List.of(false, true) : List.of(false)) {
      for (boolean merged : List.of(false, true)) {
        all.add(
            new TreeRelaxation(
                queryCosts, new QuerySlots(queryCosts.graph(), vector, merged), false));
      }
    }
    return all;
  }

  /** A centre with four neighbours. */
  private static Graph star(String vertexLabel, String edgeLabel) {
    Graph.Builder builder = Graph.builder(false).addVertex("0", vertexLabel);
    for (int leaf = 1; leaf <= 4; leaf++) {
      builder.addVertex("" + leaf, vertexLabel).addEdge("0", "" + leaf, edgeLabel);
    }
    return builder.build();
  }
}
