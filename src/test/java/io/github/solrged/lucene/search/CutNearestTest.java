package io.github.solrged.lucene.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.EditPath;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.GraphFields;
import io.github.solrged.lucene.search.Neighbours.Estimate;
import io.github.solrged.lucene.search.Neighbours.Hit;
import io.github.solrged.memory.MemoryBudget;
import io.github.solrged.memory.MemoryShare;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.EditPathChecker;
import io.github.solrged.testing.RandomGraphs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/** Nearest searches that are cut at random checkpoints: whatever they claim must be true. */
public class CutNearestTest {
  private static final int SEEDS = Integer.getInteger("solrged.seeds", 40);
  private static final String FIELD = "graph";
  private static final long NEVER = Long.MAX_VALUE;

  @Rule public final Timeout hang = Timeout.seconds(3L * SEEDS);

  private final ExecutorService pool = Executors.newFixedThreadPool(2);
  private final MemoryBudget budget = new MemoryBudget(512 << 20);
  private int unproved;
  private int provedBeforeACut;

  /** {@code truth} has the distance of each document that the search may return. */
  private record Case(
      IndexSearcher searcher,
      List<Graph> graphs,
      GedMeasure measure,
      Query filter,
      Map<Integer, Long> truth) {}

  private record Limits(
      AtomicLong checkpointsLeft, int threads, boolean earlierDocsWinTies, MemoryShare memory)
      implements SearchLimits {
    @Override
    public void checkpoint() {
      if (checkpointsLeft.decrementAndGet() < 0) {
        throw new ExitingReaderException("cut");
      }
    }

    @Override
    public RuntimeException translatePair(PairFailure failure) {
      return failure;
    }
  }

  @After
  public void stopPool() {
    pool.shutdown();
    assertThat(budget.used()).isZero();
  }

  @Test
  public void smallGraphsAgreeWithBruteForce() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      boolean directed = seed % 3 == 0;
      Graph query = RandomGraphs.graph(random, directed, 6);
      CostModel costs = RandomGraphs.costs(random);
      List<Graph> graphs = new ArrayList<>();
      for (int doc = random.nextInt(seed % 4 == 0 ? 600 : 60); doc >= 0; doc--) {
        graphs.add(RandomGraphs.graph(random, directed, 6));
      }
      // Under a low limit, many pairs have only the local search and the cheap bounds.
      long maxVariables = seed % 5 == 4 ? 40 : Pipeline.DEFAULT_MAX_VARIABLES;
      Case search = index(random, graphs, measure(query, costs, maxVariables));
      search
          .truth()
          .replaceAll(
              (doc, none) -> Millionths.of("", BruteForce.distance(query, graphs.get(doc), costs)));
      cutAtRandom("seed " + seed, search, random);
    }
    assertThat(unproved).isGreaterThan(SEEDS);
    assertThat(provedBeforeACut).isGreaterThan(SEEDS / 4);
  }

  /** These are beyond brute force, but hard enough for a cut to fall inside the solver. */
  @Test
  public void hardGraphsAgreeWithTheUncutSolver() throws IOException {
    for (int seed = 0; seed < SEEDS / 10; seed++) {
      Random random = new Random(seed * 104_729L);
      Graph query = RandomGraphs.unlabelled(random, 13, 26);
      List<Graph> graphs =
          IntStream.range(0, 12)
              .mapToObj(doc -> RandomGraphs.unlabelled(random, 12 + doc % 3, 24 + doc % 5))
              .toList();
      CostModel costs = seed % 2 == 0 ? Costs.unit() : Costs.chem();
      Case search = index(random, graphs, measure(query, costs, Pipeline.DEFAULT_MAX_VARIABLES));
      GraphEditDistance exact = GraphEditDistance.using(costs);
      search
          .truth()
          .replaceAll((doc, none) -> Millionths.of("", exact.distance(query, graphs.get(doc))));
      cutAtRandom("seed " + seed, search, random);
    }
    assertThat(unproved).isPositive();
  }

  @Test
  public void aHopelessOrHugePairIsNoObstacleToNearerOnes() throws IOException {
    Random random = new Random(3);
    Graph query = RandomGraphs.unlabelled(random, 60, 120);
    List<Graph> graphs = new ArrayList<>();
    for (int doc = 0; doc < 20; doc++) {
      graphs.add(RandomGraphs.unlabelled(random, doc == 0 ? 400 : 60, doc == 0 ? 800 : 120));
    }
    graphs.add(RandomGraphs.shuffled(random, query));
    graphs.add(RandomGraphs.shuffled(random, query));
    Case search = whole(graphs, measure(query, Costs.unit(), 50_000));
    try (MemoryShare memory = budget.open()) {
      BestFirstSearch nearest =
          start(search, new Limits(new AtomicLong(500), 1, false, memory), false);
      nearest.run(null);
      assertThat(nearest.result().hits()).containsExactly(new Hit(20, 0), new Hit(21, 0));
    }
  }

  @Test
  public void aHugePairThatIsNeededIsNamedOrEstimated() throws IOException {
    Random random = new Random(4);
    Graph query = RandomGraphs.unlabelled(random, 30, 60);
    Graph huge = RandomGraphs.unlabelled(random, 34, 66);
    Case search = whole(List.of(query, huge), measure(query, Costs.unit(), 1000));
    try (MemoryShare memory = budget.open()) {
      Limits limits = new Limits(new AtomicLong(NEVER), 1, false, memory);
      assertThatThrownBy(() -> start(search, limits, false).run(null))
          .isInstanceOfSatisfying(PairFailure.class, failure -> assertThat(failure.doc()).isOne())
          .hasCauseInstanceOf(PairTooLargeException.class);
      BestFirstSearch nearest = start(search, limits, true);
      nearest.run(null);
      assertThat(nearest.result().frontier()).isNotEqualTo(Neighbours.COMPLETE);
      assertThat(nearest.result().best()).map(Estimate::isExact).containsExactly(true, false);
    }
  }

  private static BestFirstSearch start(Case search, Limits limits, boolean approximate) {
    return new BestFirstSearch(distances(search, limits), 2, Pipeline.NO_LIMIT, approximate);
  }

  private static Distances distances(Case search, Limits limits) {
    return new Distances(
        search.searcher(), search.measure(), limits, new SearchStats(GedStages.NAMES));
  }

  private void cutAtRandom(String name, Case search, Random random) throws IOException {
    int topK = 1 + random.nextInt(random.nextInt(5) == 0 ? 80 : 6);
    List<Long> distances = List.copyOf(search.truth().values());
    long tau =
        random.nextInt(3) > 0 || distances.isEmpty()
            ? Pipeline.NO_LIMIT
            : distances.get(random.nextInt(distances.size()));
    long whole = check(name, search, topK, tau, NEVER, random);
    for (int cut = 0; cut < 8; cut++) {
      check(name, search, topK, tau, random.nextLong(whole + 1), random);
    }
  }

  /** Returns how many checkpoints the search passed. */
  private long check(String name, Case search, int topK, long tau, long cutAt, Random random)
      throws IOException {
    try (MemoryShare memory = budget.open()) {
      AtomicLong left = new AtomicLong(cutAt);
      Limits limits = new Limits(left, 1 + random.nextInt(3), random.nextBoolean(), memory);
      Distances distances = distances(search, limits);
      BestFirstSearch nearest =
          new BestFirstSearch(distances, topK, tau, true, 1 + random.nextInt(12));
      Throwable cut = catchThrowable(() -> nearest.run(search.filter()));
      if (cut != null) {
        assertThat(cut).as(name).isInstanceOf(ExitingReaderException.class);
        assertThat(nearest.result().frontier()).isNotEqualTo(Neighbours.COMPLETE);
      }
      long passed = cutAt - left.getAndSet(NEVER);
      Neighbours found = nearest.result();
      String as = "%s, topK %d, tau %d, cut at %d: %s".formatted(name, topK, tau, cutAt, found);
      checkEstimates(as, search, distances, found);
      assertThat(found.best()).as(as).hasSizeLessThanOrEqualTo(topK);
      assertThat(found.best()).as(as).allMatch(estimate -> estimate.distance() <= tau);
      checkHits(as, search, topK, tau, limits, found);
      if (cutAt == NEVER && search.measure().maxVariables() == Pipeline.DEFAULT_MAX_VARIABLES) {
        assertThat(found.frontier()).as(as).isEqualTo(Neighbours.COMPLETE);
        assertThat(distances.stats.copy().undecided()).as(as).isZero();
      }
      return passed;
    }
  }

  private void checkEstimates(String as, Case search, Distances distances, Neighbours found)
      throws IOException {
    distances.settleFor(found.best());
    Map<Integer, Long> leftOut = new TreeMap<>(search.truth());
    for (Estimate estimate : found.best()) {
      int doc = estimate.doc();
      assertThat(leftOut.remove(doc)).as(as).isBetween(estimate.lowerBound(), estimate.distance());
      assertThat(distances.distance(doc)).hasValue(estimate.distance());
      assertThat(distances.lowerBound(doc)).hasValue(estimate.lowerBound());
      EditPath path = distances.path(doc);
      GedMeasure measure = search.measure();
      EditPathChecker.check(measure.query(), search.graphs().get(doc), measure.costs(), path);
      assertThat(Millionths.of("", path.distance())).as(as).isEqualTo(estimate.distance());
      unproved += estimate.isExact() ? 0 : 1;
    }
    assertThat(leftOut.values()).as(as).allMatch(distance -> distance >= found.nearestLeftOut());
  }

  private void checkHits(
      String as, Case search, int topK, long tau, Limits limits, Neighbours found) {
    List<Hit> nearest =
        search.truth().entrySet().stream()
            .map(doc -> new Hit(doc.getKey(), doc.getValue()))
            .filter(hit -> hit.distance() <= tau)
            .sorted(Comparator.comparingLong(Hit::distance))
            .limit(topK)
            .toList();
    boolean complete = found.frontier() == Neighbours.COMPLETE;
    List<Hit> due = complete ? nearest : nearest.subList(0, found.hits().size());
    assertThat(found.hits())
        .as(as)
        .allMatch(hit -> search.truth().get(hit.doc()) == hit.distance())
        .map(Hit::distance)
        .isEqualTo(due.stream().map(Hit::distance).toList());
    assertThat(found.hits())
        .as(as)
        .containsAll(
            nearest.stream()
                .filter(hit -> hit.distance() < found.frontier())
                .filter(hit -> hit.distance() < nearest.get(nearest.size() - 1).distance())
                .toList());
    if (complete && limits.earlierDocsWinTies()) {
      assertThat(found.hits()).as(as).isEqualTo(nearest);
    }
    provedBeforeACut += complete ? 0 : found.hits().size();
  }

  private static GedMeasure measure(Graph query, CostModel costs, long maxVariables) {
    return new GedMeasure(FIELD, query, costs, Solver.BUILTIN, maxVariables);
  }

  private Case whole(List<Graph> graphs, GedMeasure measure) throws IOException {
    try (IndexWriter writer = writer()) {
      for (Graph graph : graphs) {
        writer.addDocument(GraphFields.create(FIELD, graph));
      }
      return new Case(new IndexSearcher(DirectoryReader.open(writer)), graphs, measure, null, null);
    }
  }

  /** Some documents are deleted, have no graph or fail the filter. The distances are left at 0. */
  private Case index(Random random, List<Graph> graphs, GedMeasure measure) throws IOException {
    Query filter = random.nextInt(3) == 0 ? new TermQuery(new Term("kind", "wanted")) : null;
    Map<Integer, Long> truth = new TreeMap<>();
    try (IndexWriter writer = writer()) {
      for (int doc = 0; doc < graphs.size(); doc++) {
        // Each segment begins with a live document, so that none is dropped and the numbers hold.
        int kind = doc % 50 == 0 ? 9 : random.nextInt(10);
        Document fields = new Document();
        String name = kind == 0 ? "deleted" : kind < 4 ? "other" : "wanted";
        fields.add(new StringField("kind", name, Field.Store.NO));
        if (kind != 4) {
          GraphFields.create(FIELD, graphs.get(doc)).forEach(fields::add);
        }
        writer.addDocument(fields);
        if (kind > 4 || (filter == null && name.equals("other"))) {
          truth.put(doc, 0L);
        }
        if (doc % 50 == 49) {
          writer.flush();
        }
      }
      writer.deleteDocuments(new Term("kind", "deleted"));
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(writer), pool);
      return new Case(searcher, graphs, measure, filter, truth);
    }
  }

  private static IndexWriter writer() throws IOException {
    return new IndexWriter(
        new ByteBuffersDirectory(), new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE));
  }
}
