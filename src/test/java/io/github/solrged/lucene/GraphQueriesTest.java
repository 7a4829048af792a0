package io.github.solrged.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import io.github.solrged.subgraph.SubgraphMatcher;
import io.github.solrged.subgraph.SubgraphMode;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.RandomGraphs;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.AfterClass;
import org.junit.Test;

/** Duels the queries with a scan, on random indexes with deletions and documents without graphs. */
public class GraphQueriesTest {
  private static final String FIELD = "graph";
  private static final Query EVEN = new TermQuery(new Term("parity", "0"));
  private static final ExecutorService POOL = Executors.newFixedThreadPool(3);

  @AfterClass
  public static void stopPool() {
    POOL.shutdown();
  }

  /** Nothing merges, so a document's number is its place in the order of adding. */
  private static final class RandomIndex implements AutoCloseable {
    final Map<Integer, Graph> graphs = new HashMap<>();
    final boolean directed;
    final IndexWriter writer;
    final DirectoryReader reader;
    final IndexSearcher searcher;

    RandomIndex(Random random) throws IOException {
      directed = random.nextBoolean();
      IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
      writer = new IndexWriter(new ByteBuffersDirectory(), config);
      // Some indexes are large enough that topK asks the points, and not every document.
      int size = random.nextInt(6) == 0 ? 1400 : random.nextInt(80);
      for (int doc = 0; doc < size; doc++) {
        add(doc, random.nextInt(6) == 0 ? null : RandomGraphs.graph(random, directed, 4));
        if (doc % 2 == 1 && random.nextInt(5) == 0) {
          writer.deleteDocuments(new Term("id", "" + doc));
          graphs.remove(doc);
        }
        if (doc % 2 == 1 && random.nextInt(1 + size / 12) == 0) {
          writer.flush();
        }
      }
      reader = DirectoryReader.open(writer);
      searcher = new IndexSearcher(reader, random.nextBoolean() ? POOL : null);
    }

    private void add(int doc, Graph graph) throws IOException {
      Document document = new Document();
      document.add(new StringField("id", "" + doc, Field.Store.NO));
      document.add(new StringField("parity", "" + doc % 2, Field.Store.NO));
      if (graph != null) {
        GraphFields.create(FIELD, graph).forEach(document::add);
        graphs.put(doc, graph);
      }
      writer.addDocument(document);
    }

    List<Integer> hits(Query query) throws IOException {
      List<Integer> docs = new ArrayList<>();
      for (ScoreDoc hit : searcher.search(query, 10_000).scoreDocs) {
        docs.add(hit.doc);
      }
      return docs;
    }

    List<Integer> scan(Predicate<Integer> wanted) {
      return graphs.keySet().stream().filter(wanted).sorted().toList();
    }

    Map<Integer, BigDecimal> distances(Graph query, CostModel costs) {
      Map<Integer, BigDecimal> distances = new HashMap<>();
      graphs.forEach((doc, graph) -> distances.put(doc, BruteForce.distance(query, graph, costs)));
      return distances;
    }

    @Override
    public void close() throws IOException {
      reader.close();
      writer.close();
    }
  }

  private static Query both(Query first, Occur occur, Query second) {
    return new BooleanQuery.Builder().add(first, Occur.FILTER).add(second, occur).build();
  }

  @Test
  public void aThresholdFindsWhatAScanFindsWhereverItStands() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      try (RandomIndex index = new RandomIndex(random)) {
        Graph graph = RandomGraphs.graph(random, index.directed, 5);
        CostModel costs = RandomGraphs.costs(random);
        Map<Integer, BigDecimal> distances = index.distances(graph, costs);
        BigDecimal tau = distances.getOrDefault(random.nextInt(20), BigDecimal.ONE);
        Predicate<Integer> near = doc -> distances.get(doc).compareTo(tau) <= 0;
        GedQuery query = GedQuery.within(FIELD, graph, tau).withCosts(costs);

        assertThat(index.hits(query)).as("seed %s", seed).hasSameElementsAs(index.scan(near));
        assertThat(index.searcher.count(query)).isEqualTo(index.scan(near).size());
        assertThat(index.hits(both(EVEN, Occur.FILTER, query)))
            .isEqualTo(index.scan(near.and(doc -> doc % 2 == 0)));
        assertThat(index.hits(both(GraphFields.exists(FIELD), Occur.MUST_NOT, query)))
            .isEqualTo(index.scan(near.negate()));
        for (ScoreDoc hit : index.searcher.search(query, 5).scoreDocs) {
          assertThat(hit.score).isEqualTo((float) (1 / (1 + distances.get(hit.doc).doubleValue())));
          assertThat(index.searcher.explain(query, hit.doc).getValue()).isEqualTo(hit.score);
        }
      }
    }
  }

  @Test
  public void theNearestAreThoseOfAScanWithEarlierDocumentsWinningTies() throws IOException {
    for (int seed = 100; seed < 180; seed++) {
      Random random = new Random(seed);
      try (RandomIndex index = new RandomIndex(random)) {
        Graph graph = RandomGraphs.graph(random, index.directed, 6);
        CostModel costs = RandomGraphs.costs(random);
        Map<Integer, BigDecimal> distances = index.distances(graph, costs);
        int topK = 1 + random.nextInt(random.nextBoolean() ? 5 : 100);
        boolean filtered = random.nextBoolean();
        BigDecimal tau = random.nextBoolean() ? distances.get(random.nextInt(20)) : null;
        GedQuery query = GedQuery.nearest(FIELD, graph, topK, filtered ? EVEN : null);

        List<Integer> expected =
            index.scan(doc -> !filtered || doc % 2 == 0).stream()
                .filter(doc -> tau == null || distances.get(doc).compareTo(tau) <= 0)
                .sorted((one, other) -> distances.get(one).compareTo(distances.get(other)))
                .limit(topK)
                .toList();
        assertThat(index.hits((tau == null ? query : query.withTau(tau)).withCosts(costs)))
            .as("seed %s", seed)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  @Test
  public void aPatternFindsWhatTheMatcherFinds() throws IOException {
    for (int seed = 200; seed < 240; seed++) {
      Random random = new Random(seed);
      try (RandomIndex index = new RandomIndex(random)) {
        Graph pattern = RandomGraphs.graph(random, index.directed, 3);
        boolean induced = random.nextBoolean();
        for (SubgraphMode mode : SubgraphMode.values()) {
          SubgraphMatcher matcher = SubgraphMatcher.of(pattern).withMode(mode).withInduced(induced);
          assertThat(
                  index.hits(SubgraphQuery.of(FIELD, pattern).withMode(mode).withInduced(induced)))
              .as("seed %s, %s", seed, mode)
              .isEqualTo(index.scan(doc -> matcher.matches(index.graphs.get(doc))));
        }
      }
    }
  }

  @Test
  public void aTimeoutIsThrownAndNotPassedOffAsAResult() throws IOException {
    try (RandomIndex index = new RandomIndex(new Random(1))) {
      index.searcher.setTimeout(() -> true);
      Graph graph = index.graphs.values().iterator().next();
      for (Query query :
          List.of(GedQuery.nearest(FIELD, graph, 1), SubgraphQuery.of(FIELD, graph))) {
        assertThatThrownBy(() -> index.hits(query)).isInstanceOf(ExitingReaderException.class);
      }
    }
  }

  @Test
  public void aQueryOfTheOtherDirectionIsRefused() throws IOException {
    try (RandomIndex index = new RandomIndex(new Random(1))) {
      Graph graph = Graph.builder(!index.directed).addVertex("a", "absent").build();
      for (Query query :
          List.of(GedQuery.within(FIELD, graph, BigDecimal.ZERO), SubgraphQuery.of(FIELD, graph))) {
        assertThatThrownBy(() -> index.hits(query))
            .isInstanceOf(IllegalArgumentException.class)
            .hasMessageContaining("but the graphs in field graph are not");
      }
    }
  }

  @Test
  public void queriesAreEqualOnlyIfEveryOptionIs() {
    Graph graph = GraphReader.undirected().read("CCO");
    GedQuery near = GedQuery.within(FIELD, graph, BigDecimal.ONE);
    SubgraphQuery contains = SubgraphQuery.of(FIELD, graph);
    assertThat(near)
        .isEqualTo(near.withTau(new BigDecimal("1.0")))
        .hasSameHashCodeAs(near.withTau(new BigDecimal("1.0")));
    assertThat(
            List.of(
                near,
                near.withTau(BigDecimal.TEN),
                near.withCosts(Costs.chem()),
                GedQuery.within("other", graph, BigDecimal.ONE),
                GedQuery.nearest(FIELD, graph, 1),
                GedQuery.nearest(FIELD, graph, 1, EVEN),
                contains,
                contains.withInduced(true),
                contains.withMode(SubgraphMode.WITHIN)))
        .doesNotHaveDuplicates();
    assertThatThrownBy(() -> GedQuery.nearest(FIELD, graph, 0)).hasMessageContaining("topK");
    assertThatThrownBy(() -> near.withTau(BigDecimal.ONE.negate())).hasMessageContaining("tau");
  }
}
