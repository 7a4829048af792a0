package io.github.solrged.lucene.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.NumericLabels;
import io.github.solrged.cost.NumericLabels.Metric;
import io.github.solrged.cost.NumericLabels.Role;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.distance.bounds.BranchMatchBound;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.bounds.SpareBranchBound;
import io.github.solrged.distance.pipeline.Stage;
import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.encoding.GraphEncoding;
import io.github.solrged.lucene.encoding.GraphValues;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.RandomLabels;
import io.github.solrged.testing.Seeds;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.FixedBitSet;
import org.junit.Test;

public class ScreensTest {
  private static final String FIELD = "graph";

  @Test
  public void neitherScreenLosesAGraphWithinTau() throws IOException {
    Random random = new Random(11);
    for (boolean directed : new boolean[] {false, true}) {
      // Enough graphs for a tree of several leaves, so that whole cells get skipped.
      List<Graph> docs =
          Stream.generate(() -> RandomGraphs.graph(random, directed, 4)).limit(6000).toList();
      try (DirectoryReader index = index(docs)) {
        long skipped = 0;
        for (int round = 0; round < 12; round++) {
          Graph query = RandomGraphs.graph(random, directed, 5);
          skipped += checkAgainstBruteForce(leaf(index), docs, query, RandomGraphs.costs(random));
        }
        assertThat(skipped).isGreaterThan(12L * docs.size() / 4);
      }
    }
  }

  @Test
  public void norUnderTheModelsThatReadTheirLabels() throws IOException {
    Random random = new Random(13);
    for (String name : RandomLabels.MODELS) {
      for (boolean directed : new boolean[] {false, true}) {
        Supplier<Graph> graphs =
            () -> RandomLabels.relabelled(random, name, RandomGraphs.graph(random, directed, 5));
        List<Graph> docs = Stream.generate(graphs).limit(name.equals("mces") ? 2500 : 200).toList();
        try (DirectoryReader index = index(docs)) {
          for (int round = 0; round < 8; round++) {
            checkAgainstBruteForce(leaf(index), docs, graphs.get(), Costs.builtIn().get(name));
          }
        }
      }
    }
  }

  @Test
  public void norUnderOtherSettingsForPoints() throws IOException {
    Random random = new Random(16);
    NumericLabels any = NumericLabels.of(Metric.MANHATTAN, new BigDecimal("0.7"));
    List<NumericLabels> settings =
        List.of(
            any,
            any.withPeriod(1.5),
            any.withFromZero(true),
            any.withParts(Role.EQUAL, Role.COORDINATE),
            any.withParts(Role.COORDINATE, Role.IGNORED),
            any.withParts(Role.EQUAL, Role.IGNORED),
            NumericLabels.of(Metric.COUNT, BigDecimal.ONE));
    Supplier<Graph> graphs =
        () -> RandomLabels.relabelled(random, "letter", RandomGraphs.graph(random, false, 4));
    List<Graph> docs = Stream.generate(graphs).limit(200).toList();
    try (DirectoryReader index = index(docs)) {
      for (NumericLabels labels : settings) {
        CostModel costs =
            Costs.basedOn(Costs.unit())
                .numbers(Part.VERTEX, labels)
                .constant(Operation.VERTEX_DELETION, new BigDecimal("1.5"))
                .build();
        for (int round = 0; round < 5; round++) {
          checkAgainstBruteForce(leaf(index), docs, graphs.get(), costs);
        }
      }
    }
  }

  @Test
  public void lsRejectsLettersOfTheSameShapeThatLieElsewhere() throws IOException {
    GraphReader reader = GraphReader.undirected();
    PackedGraph query = PackedGraph.of(reader.read("v 0 0:0\nv 1 0:1\ne 0 1\n"));
    try (DirectoryReader index = index(List.of(reader.read("v 0 .4:0\nv 1 -.4:1\ne 0 1\n")))) {
      GraphValues values = GraphValues.open(leaf(index), FIELD);
      assertThat(values.advanceExact(0)).isTrue();
      BoundScreen screen = new BoundScreen(new PreparedQuery(query, Costs.letter(), () -> {}));
      assertThat(screen.rejects(values, 599_999)).isEqualTo(Stage.LS);
      assertThat(screen.rejects(values, 600_000)).isNull();
    }
  }

  @Test
  public void norWhereRelabellingAVertexIsDearButSometimesWorthIt() throws IOException {
    Random random = new Random(14);
    for (boolean directed : new boolean[] {false, true}) {
      List<Graph> docs =
          Stream.generate(() -> RandomGraphs.graph(random, directed, 5)).limit(1200).toList();
      try (DirectoryReader index = index(docs)) {
        for (int round = 0; round < 12; round++) {
          CostModel costs =
              Costs.basedOn(RandomGraphs.costs(random))
                  .constant(Operation.VERTEX_INSERTION, BigDecimal.ZERO)
                  .constant(Operation.VERTEX_DELETION, BigDecimal.valueOf(random.nextInt(2)))
                  .constant(Operation.VERTEX_SUBSTITUTION, BigDecimal.valueOf(random.nextInt(2, 9)))
                  .build();
          checkAgainstBruteForce(leaf(index), docs, RandomGraphs.graph(random, directed, 5), costs);
        }
      }
    }
  }

  @Test
  public void norAmongParallelEdges() throws IOException {
    Random random = new Random(15);
    for (boolean directed : new boolean[] {false, true}) {
      for (boolean mces : new boolean[] {false, true}) {
        Supplier<Graph> graphs =
            () -> {
              Graph graph =
                  RandomLabels.withParallelEdges(random, RandomGraphs.graph(random, directed, 4));
              return mces ? RandomLabels.relabelled(random, "mces", graph) : graph;
            };
        List<Graph> docs = Stream.generate(graphs).limit(1200).toList();
        try (DirectoryReader index = index(docs)) {
          for (int round = 0; round < 8; round++) {
            CostModel costs = mces ? Costs.mces() : RandomGraphs.costs(random);
            checkAgainstBruteForce(leaf(index), docs, graphs.get(), costs);
          }
        }
      }
    }
  }

  @Test
  public void eachScreenRejectsUnderMcesAlthoughAtomsAreFree() throws IOException {
    // All have a chain's sizes and single bonds. They differ from the query in their elements, in
    // the elements that their bonds join, and in the bonds that meet at an atom.
    List<Graph> docs =
        Stream.of("CCCCCCCC", "CCCCCOOC", "COCOCCCC", "CCOCCOCC")
            .map(GraphReader.undirected()::read)
            .toList();
    Graph query = docs.get(3);
    try (DirectoryReader index = index(docs)) {
      FixedBitSet found = candidates(leaf(index), query, Costs.mces(), CostModel.ONE / 2);
      assertThat(IntStream.range(0, 4).filter(found::get)).containsExactly(1, 2, 3);
      BoundScreen screen =
          new BoundScreen(new PreparedQuery(PackedGraph.of(query), Costs.mces(), () -> {}));
      GraphValues values = GraphValues.open(leaf(index), FIELD);
      List<Stage> stages = new ArrayList<>();
      for (int doc = 1; doc < docs.size(); doc++) {
        assertThat(values.advanceExact(doc)).isTrue();
        stages.add(screen.rejects(values, CostModel.ONE / 2));
      }
      assertThat(stages).containsExactly(Stage.LS, Stage.BM, null);
    }
  }

  @Test
  public void theMcesScreenReachesTheMyopicProgramsStrongestFilter() throws IOException {
    List<List<String>> pairs = PublishedSets.rows("data/molecules/mces-pairs.csv", ",");
    List<List<String>> filtered =
        PublishedSets.rows("expected/mces-pairs.csv", ",").stream()
            .filter(row -> row.get(3).equals("4"))
            .toList();
    assertThat(filtered).isNotEmpty();
    GraphReader reader = GraphReader.undirected();
    for (List<String> row : filtered) {
      List<String> pair = pairs.get(Integer.parseInt(row.get(0)));
      PackedGraph query = PackedGraph.of(reader.read(pair.get(1)));
      try (DirectoryReader index = index(List.of(reader.read(pair.get(2))))) {
        GraphValues values = GraphValues.open(leaf(index), FIELD);
        assertThat(values.advanceExact(0)).isTrue();
        BoundScreen screen = new BoundScreen(new PreparedQuery(query, Costs.mces(), () -> {}));
        assertThat(screen.lowerBound(values, 999 * CostModel.ONE))
            .as("pair " + row.get(0))
            .isEqualTo(Millionths.parse("bound", row.get(1)));
      }
    }
  }

  @Test
  public void theIndexedBranchMatchIsThePairwiseOne() throws IOException {
    Random random = new Random(12);
    int spared = 0;
    for (boolean directed : new boolean[] {false, true}) {
      List<Graph> docs =
          Stream.generate(() -> RandomGraphs.graph(random, directed, 9)).limit(200).toList();
      try (DirectoryReader index = index(docs)) {
        for (int round = 0; round < 12; round++) {
          Graph query = RandomGraphs.shuffled(random, docs.get(round));
          CostModel costs = RandomGraphs.costs(random);
          PreparedQuery prepared = new PreparedQuery(PackedGraph.of(query), costs, () -> {});
          BranchMatchBound whole = new BranchMatchBound(prepared);
          SpareBranchBound spare = SpareBranchBound.of(prepared, whole);
          spared += spare == null ? 0 : 1;
          GraphValues values = GraphValues.open(leaf(index), FIELD);
          for (int doc = 0; doc < docs.size(); doc++) {
            assertThat(values.advanceExact(doc)).isTrue();
            long bound = whole.of(values.branches(), Long.MAX_VALUE / 4);
            assertThat(Millionths.toDecimal(bound))
                .isEqualTo(GraphEditDistance.using(costs).branchMatchBound(query, docs.get(doc)));
            if (spare != null) {
              assertThat(spare.of(values.branches(), Long.MAX_VALUE / 4)).isEqualTo(bound);
            }
          }
        }
      }
    }
    assertThat(spared).isGreaterThan(5);
  }

  /** Sparse graphs with few labels, where BM is close and the tree relaxation has the last word. */
  @Test
  public void theScreenRisesAboveBranchMatchAndNeverAboveTheDistance() throws IOException {
    Random random = new Random(Seeds.SEED);
    Supplier<Graph> graphs =
        () -> RandomGraphs.unlabelled(random, 5 + random.nextInt(3), 4 + random.nextInt(4));
    List<Graph> docs = Stream.generate(graphs).limit(60).toList();
    int raised = 0;
    int accepted = 0;
    try (DirectoryReader index = index(docs)) {
      for (int round = 0; round < 12; round++) {
        Graph query = graphs.get();
        CostModel costs = round % 2 == 0 ? Costs.unit() : RandomGraphs.costs(random);
        BoundScreen screen =
            new BoundScreen(new PreparedQuery(PackedGraph.of(query), costs, () -> {}));
        GraphValues values = GraphValues.open(leaf(index), FIELD);
        for (int doc = 0; doc < docs.size(); doc++) {
          long exact = Millionths.of("distance", BruteForce.distance(query, docs.get(doc), costs));
          assertThat(values.advanceExact(doc)).isTrue();
          long bound = screen.lowerBound(values, exact);
          assertThat(bound).as(Seeds.toRepeat()).isLessThanOrEqualTo(exact);
          BigDecimal branchMatch =
              GraphEditDistance.using(costs).branchMatchBound(query, docs.get(doc));
          raised += bound > Millionths.of("bound", branchMatch) ? 1 : 0;
          screen.rejects(values, exact - 1);
          assertThat(screen.isWithinTau()).as(Seeds.toRepeat()).isFalse();
          screen.rejects(values, exact);
          accepted += screen.isWithinTau() ? 1 : 0;
        }
      }
    }
    assertThat(raised).as(Seeds.toRepeat()).isGreaterThan(10);
    assertThat(accepted).as(Seeds.toRepeat()).isGreaterThan(200);
  }

  @Test
  public void countsPastOneByteLoseNoHit() throws IOException {
    List<Graph> chains = IntStream.range(245, 270).mapToObj(ScreensTest::chain).toList();
    try (DirectoryReader index = index(chains)) {
      for (int query = 0; query < chains.size(); query++) {
        FixedBitSet found =
            candidates(leaf(index), chains.get(query), Costs.unit(), 4 * CostModel.ONE);
        for (int doc = Math.max(0, query - 2); doc <= query + 2 && doc < chains.size(); doc++) {
          assertThat(found.get(doc)).as("chain %d against %d", query, doc).isTrue();
        }
        assertThat(found.get(0)).isEqualTo(query <= 2);
      }
    }
  }

  private static int checkAgainstBruteForce(
      LeafReader reader, List<Graph> docs, Graph query, CostModel costs) throws IOException {
    long[] distances =
        docs.stream()
            .mapToLong(d -> Millionths.of("distance", BruteForce.distance(query, d, costs)))
            .toArray();
    long tau = Arrays.stream(distances).sorted().toArray()[docs.size() / 20];
    FixedBitSet found = candidates(reader, query, costs, tau);
    BoundScreen screen = new BoundScreen(new PreparedQuery(PackedGraph.of(query), costs, () -> {}));
    GraphValues values = GraphValues.open(reader, FIELD);
    for (int doc = 0; doc < docs.size(); doc++) {
      assertThat(found.get(doc) || distances[doc] > tau).as("sketch of %d", doc).isTrue();
      assertThat(values.advanceExact(doc)).isTrue();
      assertThat(screen.rejects(values, distances[doc])).isNull();
      assertThat(screen.lowerBound(values, tau)).isLessThanOrEqualTo(distances[doc]);
    }
    return docs.size() - found.cardinality();
  }

  private static FixedBitSet candidates(LeafReader reader, Graph query, CostModel costs, long tau)
      throws IOException {
    FixedBitSet found = new FixedBitSet(reader.maxDoc());
    found.or(
        new SketchScreen(PackedGraph.of(query), costs).candidates(reader, FIELD, tau).iterator());
    return found;
  }

  private static Graph chain(int length) {
    Graph.Builder builder = Graph.builder(false).addVertex("0", "C");
    for (int vertex = 1; vertex < length; vertex++) {
      builder.addVertex("" + vertex, "C").addEdge("" + (vertex - 1), "" + vertex, "1");
    }
    return builder.build();
  }

  private static DirectoryReader index(List<Graph> graphs) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (Graph graph : graphs) {
        writer.addDocument(GraphEncoding.fields(FIELD, graph));
      }
    }
    return DirectoryReader.open(directory);
  }

  private static LeafReader leaf(DirectoryReader index) {
    assertThat(index.leaves()).hasSize(1);
    return index.leaves().get(0).reader();
  }
}
