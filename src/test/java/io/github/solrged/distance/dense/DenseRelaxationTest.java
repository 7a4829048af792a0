package io.github.solrged.distance.dense;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.bounds.BranchFinder;
import io.github.solrged.distance.bounds.BranchMatchBound;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.Seeds;
import io.github.solrged.testing.SharedData;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;

/** Both kernels, where the JVM has both, against brute force and against each other. */
public class DenseRelaxationTest {
  private final Random random = new Random(Seeds.SEED);

  /** One query's relaxation, which is loaded with one document after another. */
  private static final class Loaded {
    final ForiModel model;
    final BranchFinder finder = new BranchFinder();
    final DenseRelaxation relaxation;
    private final BranchMatchBound branchMatch;
    private final BranchDuals duals;

    Loaded(Graph query, CostModel costs) {
      PreparedQuery prepared = new PreparedQuery(PackedGraph.of(query), costs, () -> {});
      model = new ForiModel(prepared.costs);
      branchMatch = new BranchMatchBound(prepared);
      duals = new BranchDuals(branchMatch, model.query, finder);
      relaxation = new DenseRelaxation(model, duals);
    }

    boolean load(Graph graph) {
      PackedGraph doc = PackedGraph.of(graph);
      branchMatch.of(finder.find(doc), Pipeline.NO_LIMIT);
      model.load(doc);
      boolean fits = relaxation.fit();
      if (fits) {
        relaxation.load();
      }
      return fits;
    }

    long lowerBound() {
      relaxation.certify();
      return model.cost(relaxation.profitBound());
    }

    List<Float> iterate() {
      List<Float> values = new ArrayList<>();
      for (int row = 0; row < model.query.vertexCount; row++) {
        values.add(relaxation.queryDual(row));
        for (int column = 0; column < model.doc.vertexCount; column++) {
          values.add(relaxation.pairValue(row, column));
          values.add(relaxation.docDual(column));
        }
        for (int docArc = 0; docArc < model.doc.count(); docArc++) {
          values.add(relaxation.docArcDual(row, docArc));
        }
      }
      for (int arc = 0; arc < model.query.count(); arc++) {
        for (int docArc = 0; docArc < model.doc.count(); docArc++) {
          values.add(relaxation.linkValue(arc, docArc));
          values.add(relaxation.arcDual(arc, model.doc.tail[docArc]));
        }
      }
      return values;
    }
  }

  @Before
  public void needVectors() {
    if (!Kernels.isVector()) {
      throw SharedData.skip("this JVM or processor has no vector kernel");
    }
  }

  @Test
  public void noIterateGivesABoundAboveTheDistance() {
    int tight = 0;
    for (int trial = 0; trial < 500; trial++) {
      Graph query = RandomGraphs.graph(random, trial % 3 == 0, 6);
      Graph doc = RandomGraphs.graph(random, trial % 3 == 0, 6);
      CostModel costs = RandomGraphs.costs(random);
      long exact = Millionths.of("distance", BruteForce.distance(query, doc, costs));
      Loaded pair = new Loaded(query, costs);
      if (pair.load(doc)) {
        IntStream.range(0, 6).forEach(run -> pair.relaxation.run(8));
        assertThat(pair.lowerBound()).as(Seeds.toRepeat()).isLessThanOrEqualTo(exact);
        tight += pair.lowerBound() == exact ? 1 : 0;
        spoil(pair.relaxation.iterate());
        assertThat(pair.lowerBound()).as(Seeds.toRepeat()).isLessThanOrEqualTo(exact);
      }
    }
    assertThat(tight).as("the bounds that were exact").isGreaterThan(50);
  }

  /**
   * A graph is at distance 0 from itself, so neither it nor any of those pairs may be ruled out.
   */
  @Test
  public void noIterateOverflowsTheBoundAtHighDegreesOrUnevenCosts() {
    for (int trial = 0; trial < 120; trial++) {
      Graph graph = trial % 8 == 0 ? comet(8 + trial / 4) : molecule(2 + random.nextInt(70));
      CostModel costs = List.of(Costs.unit(), Costs.chem(), Costs.mces()).get(trial % 3);
      Loaded pair = new Loaded(graph, costs);
      assertThat(pair.load(graph)).as("trial %d fits", trial).isTrue();
      spoil(pair.relaxation.iterate());
      pair.relaxation.run(1 + random.nextInt(3));
      assertThat(pair.lowerBound()).as(Seeds.toRepeat()).isLessThanOrEqualTo(0);
      long whole = pair.model.targetProfit(0);
      assertThat(IntStream.range(0, graph.vertexCount()))
          .as(Seeds.toRepeat())
          .allMatch(vertex -> pair.relaxation.allows(vertex, vertex, whole));
    }
  }

  @Test
  public void earlierDocumentsLeaveNothingBehind() {
    for (int trial = 0; trial < 20; trial++) {
      CostModel costs = List.of(Costs.unit(), Costs.chem(), Costs.mces()).get(trial % 3);
      Graph query = molecule(3 + random.nextInt(68));
      Loaded reused = new Loaded(query, costs);
      for (int docs = 0; docs < 3; docs++) {
        Graph doc = molecule(3 + random.nextInt(68));
        List<Loaded> all = List.of(reused, new Loaded(query, costs));
        for (Loaded pair : all) {
          assertThat(pair.load(doc)).as("molecules fit").isTrue();
          pair.relaxation.run(8);
          pair.relaxation.certify();
          pair.relaxation.run(8);
        }
        assertThat(all.stream().map(Loaded::iterate).distinct().count())
            .as(Seeds.toRepeat())
            .isOne();
      }
    }
  }

  @Test
  public void theBoundComesCloseToThatOfTheSparseSolver() {
    long gap = 0;
    int pairs = 12;
    for (int trial = 0; trial < pairs; trial++) {
      Graph query = molecule(18 + random.nextInt(8));
      Graph doc = molecule(18 + random.nextInt(8));
      PreparedQuery prepared = new PreparedQuery(PackedGraph.of(query), Costs.unit(), () -> {});
      Pipeline sparse = new Pipeline(prepared, Solver.BUILTIN, Pipeline.DEFAULT_MAX_VARIABLES);
      Loaded pair = new Loaded(query, Costs.unit());
      assertThat(pair.load(doc)).isTrue();
      IntStream.range(0, 40).forEach(run -> pair.relaxation.run(8));
      gap += sparse.relaxationBound(PackedGraph.of(doc)) - pair.lowerBound();
    }
    assertThat(gap).as(Seeds.toRepeat()).isLessThan(pairs * CostModel.ONE / 2);
  }

  private void spoil(short[] iterate) {
    short[] extremes = {Short.MIN_VALUE, -1, 0, 1, 8191, 16_384, Short.MAX_VALUE};
    int kind = random.nextInt(3);
    short constant = extremes[random.nextInt(extremes.length)];
    for (int at = 0; at < iterate.length; at++) {
      short extreme = extremes[random.nextInt(extremes.length)];
      iterate[at] = kind == 0 ? constant : kind == 1 ? extreme : (short) random.nextInt();
    }
  }

  private Graph molecule(int atoms) {
    return RandomGraphs.molecule(random, atoms, false);
  }

  /** A hub of this degree, on a chain so long that the mean degree is low. */
  private static Graph comet(int degree) {
    Graph.Builder builder = Graph.builder(false).addVertex("0", "C");
    for (int atom = 1; atom < degree + degree * degree / 5; atom++) {
      builder
          .addVertex("" + atom, "C")
          .addEdge("" + (atom <= degree ? 0 : atom - 1), "" + atom, "1");
    }
    return builder.build();
  }
}
