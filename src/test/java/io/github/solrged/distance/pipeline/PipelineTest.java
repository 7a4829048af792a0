package io.github.solrged.distance.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.EditPath;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.Seeds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.Test;

/** Pairs that need branching: symmetric, with one label or two, and too alike for the bounds. */
public class PipelineTest {
  @Test
  public void searchesSplitAtEveryNodeAgreeWithBruteForce() {
    int branched = 0;
    int resumed = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 104_729L);
      boolean directed = seed % 4 == 0;
      Graph query = symmetric(random, directed, 4, 2);
      Graph doc =
          seed % 5 == 0 ? symmetric(random, directed, 3, 3) : symmetric(random, directed, 2, 4);
      if (seed % 7 < 3) {
        query = RandomGraphs.withLoops(query, "x");
      }
      CostModel costs = seed % 3 == 0 ? RandomGraphs.costs(random) : Costs.unit();
      long exact = Millionths.of("distance", BruteForce.distance(query, doc, costs));
      List<Pipeline> crew = List.of(pipeline(query, costs), pipeline(query, costs));

      List<Outcome> outcomes = new ArrayList<>();
      PackedGraph packed = PackedGraph.of(doc);
      resumed +=
          drain(
              crew, new PairSearch(packed, Goal.DISTANCE, () -> Pipeline.NO_LIMIT, outcomes::add));
      drain(crew, new PairSearch(packed, Goal.DECISION, () -> exact, outcomes::add));
      drain(crew, new PairSearch(packed, Goal.DECISION, () -> exact - 1, outcomes::add));

      assertThat(outcomes)
          .as("seed %d", seed)
          .map(Outcome::matches)
          .containsExactly(true, true, false);
      assertThat(outcomes.get(0).cost()).as("seed %d", seed).isEqualTo(exact);
      EditPathChecker.check(
          query, doc, costs, EditPath.of(query, doc, costs, outcomes.get(0).mapping()));
      branched += outcomes.get(0).stage() == Stage.FORI_THR ? 1 : 0;
    }
    assertThat(branched).isGreaterThan(30);
    assertThat(resumed).isGreaterThan(branched);
  }

  /** Too large for brute force, but shuffling changes every choice that the search makes. */
  @Test
  public void theDistanceDoesNotDependOnOrderOrDirectionOfComparison() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed * 7919L);
      Graph first = symmetric(random, false, 4, 4);
      Graph second = symmetric(random, false, 5, 3);
      long distance = distance(first, second);
      assertThat(
              distance(RandomGraphs.shuffled(random, second), RandomGraphs.shuffled(random, first)))
          .as("seed %d", seed)
          .isEqualTo(distance);
      Pipeline pipeline = pipeline(first, Costs.unit());
      assertThat(pipeline.solve(PackedGraph.of(second), Goal.DECISION, distance).matches())
          .isTrue();
    }
  }

  /** Loops that only the query has are all deleted, and send the pair to the other forms. */
  @Test
  public void branchingOnTheTreeRelaxationAgreesWithTheOtherForms() {
    Random random = new Random(Seeds.SEED);
    int branched = 0;
    for (int trial = 0; trial < 150; trial++) {
      boolean hydrogens = trial % 2 == 0;
      Graph query =
          RandomGraphs.molecule(random, (hydrogens ? 6 : 12) + random.nextInt(8), hydrogens);
      Graph doc =
          RandomGraphs.molecule(random, (hydrogens ? 6 : 12) + random.nextInt(8), hydrogens);
      CostModel costs =
          trial % 6 == 0
              ? RandomGraphs.costs(random)
              : trial % 5 == 0 ? Costs.mces() : Costs.unit();
      long loops = query.vertexCount() * costs.deletion(Part.EDGE, "1");
      List<Outcome> outcomes = new ArrayList<>();
      List<Pipeline> crew = List.of(pipeline(query, costs), pipeline(query, costs));
      drain(
          crew,
          new PairSearch(
              PackedGraph.of(doc), Goal.DISTANCE, () -> Pipeline.NO_LIMIT, outcomes::add));
      Outcome whole = crew.get(0).solve(PackedGraph.of(doc), Goal.DISTANCE, Pipeline.NO_LIMIT);
      Outcome other =
          pipeline(RandomGraphs.withLoops(query, "1"), costs)
              .solve(PackedGraph.of(doc), Goal.DISTANCE, Pipeline.NO_LIMIT);
      assertThat(List.of(whole.cost(), outcomes.get(0).cost()))
          .as(Seeds.toRepeat())
          .containsOnly(other.cost() - loops);
      EditPathChecker.check(query, doc, costs, EditPath.of(query, doc, costs, whole.mapping()));
      branched += whole.stage() == Stage.FORI_THR ? 1 : 0;
    }
    assertThat(branched).as(Seeds.toRepeat()).isGreaterThan(20);
  }

  /**
   * Many small pieces give so many ties that branching on the tree relaxation alone would not end.
   * The limit is on work, which is the same on every machine.
   */
  @Test
  public void graphsOfManyLikePiecesAreSolvedWithLittleWork() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      // A ring for each piece hides the pieces from a count of vertices and edges.
      Graph query = pieces(random, trial % 2 == 0);
      Pipeline pipeline = pipeline(query, Costs.unit());
      PairSearch search =
          new PairSearch(
              PackedGraph.of(pieces(random, trial % 2 == 0)),
              Goal.DISTANCE,
              () -> Pipeline.NO_LIMIT,
              outcome -> {});
      for (int slices = 1; slices > 0; slices--) {
        slices += pipeline.advance(search);
        assertThat(pipeline.work())
            .as("trial %d", trial)
            .isLessThan(10 * Pipeline.FIRST_SLICE_WORK);
      }
    }
  }

  /** Shuffled and slightly changed copies, where BM is close. */
  @Test
  public void aPairIsWithinItsDistanceAndNotWithinLess() {
    int aboveBranchMatch = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 15_485_863L);
      Graph query = RandomGraphs.graph(random, seed % 3 == 0, 7);
      Graph doc = RandomGraphs.shuffled(random, withOneEdgeMoved(random, query));
      CostModel costs = RandomGraphs.costs(random);
      long exact = Millionths.of("distance", BruteForce.distance(query, doc, costs));
      Pipeline pipeline = pipeline(query, costs);
      PackedGraph packed = PackedGraph.of(doc);
      assertThat(pipeline.solve(packed, Goal.DECISION, exact).matches())
          .as("seed %d", seed)
          .isTrue();
      if (pipeline.branchBound(packed) < exact) {
        assertThat(pipeline.solve(packed, Goal.DECISION, exact - 1).matches())
            .as("seed %d", seed)
            .isFalse();
        aboveBranchMatch++;
      }
    }
    assertThat(aboveBranchMatch).isGreaterThan(30);
  }

  @Test
  public void aMappingThatTauHasFallenBelowIsNoMatch() {
    Random random = new Random(8);
    Graph query = symmetric(random, false, 4, 4);
    Graph doc = symmetric(random, false, 5, 3);
    AtomicLong tau = new AtomicLong(Pipeline.NO_LIMIT);
    List<Outcome> outcomes = new ArrayList<>();
    PairSearch search = new PairSearch(PackedGraph.of(doc), Goal.DISTANCE, tau::get, outcomes::add);
    Pipeline pipeline = pipeline(query, Costs.unit());
    int slices = pipeline.advance(search, 0);
    assertThat(slices).isPositive();
    tau.set(distance(query, doc) - 1);
    for (; slices > 0; slices--) {
      slices += pipeline.advance(search);
    }
    assertThat(outcomes).map(Outcome::matches).containsExactly(false);
  }

  /** Works the smallest slices, on each pipeline in turn. Returns how many followed the first. */
  private static int drain(List<Pipeline> crew, PairSearch search) {
    int done = 0;
    for (int slices = 1; slices > 0; slices--) {
      slices += crew.get(done++ % crew.size()).advance(search, 1);
    }
    return done - 1;
  }

  private static long distance(Graph query, Graph doc) {
    return pipeline(query, Costs.unit())
        .solve(PackedGraph.of(doc), Goal.DISTANCE, Pipeline.NO_LIMIT)
        .cost();
  }

  private static Pipeline pipeline(Graph query, CostModel costs) {
    return new Pipeline(
        new PreparedQuery(PackedGraph.of(query), costs, () -> {}),
        Solver.BUILTIN,
        Pipeline.DEFAULT_MAX_VARIABLES);
  }

  /** Eight paths of three to five vertices, which may be closed. */
  private static Graph pieces(Random random, boolean closed) {
    Graph.Builder builder = Graph.builder(false);
    for (int piece = 0; piece < 8; piece++) {
      int size = 3 + random.nextInt(3);
      for (int at = 0; at < size; at++) {
        builder.addVertex(piece + "." + at, "A");
      }
      for (int at = closed ? 0 : 1; at < size; at++) {
        builder.addEdge(piece + "." + at, piece + "." + (at + 1) % size, "x");
      }
    }
    return builder.build();
  }

  private static Graph withOneEdgeMoved(Random random, Graph graph) {
    Graph.Builder builder = Graph.builder(graph.directed());
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      builder.addVertex(graph.vertexId(vertex), graph.vertexLabel(vertex));
    }
    int moved = random.nextInt(Math.max(1, graph.edgeCount()));
    Set<List<Integer>> joined = new HashSet<>();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int source = graph.source(edge);
      int target = edge == moved ? random.nextInt(graph.vertexCount()) : graph.target(edge);
      if (joined.add(ends(graph.directed(), source, target))) {
        builder.addEdge(graph.vertexId(source), graph.vertexId(target), graph.edgeLabel(edge));
      }
    }
    return builder.build();
  }

  private static List<Integer> ends(boolean directed, int source, int target) {
    return directed || source < target ? List.of(source, target) : List.of(target, source);
  }

  /** Copies of one part in a ring, joined so that turning the ring is an automorphism. */
  private static Graph symmetric(Random random, boolean directed, int part, int copies) {
    int size = part * copies;
    int marked = random.nextInt(3 * part);
    Graph.Builder builder = Graph.builder(directed);
    for (int vertex = 0; vertex < size; vertex++) {
      builder.addVertex("" + vertex, vertex % part == marked ? "B" : "A");
    }
    Set<List<Integer>> joined = new HashSet<>();
    for (int orbit = part + random.nextInt(directed ? 4 : 2); orbit > 0; orbit--) {
      int from = random.nextInt(part);
      int to = random.nextInt(size);
      for (int turn = 0; turn < size && from != to; turn += part) {
        int source = (from + turn) % size;
        int target = (to + turn) % size;
        if (joined.add(ends(directed, source, target))) {
          builder.addEdge("" + source, "" + target, "x");
        }
      }
    }
    return builder.build();
  }
}
