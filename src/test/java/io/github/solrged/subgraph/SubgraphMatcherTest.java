package io.github.solrged.subgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.subgraph.search.PairMatcher;
import io.github.solrged.subgraph.search.Verdict;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SharedData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import org.junit.Test;

public class SubgraphMatcherTest {
  private static final GraphReader READER = GraphReader.undirected();

  @Test
  public void findsAndCountsTheEmbeddingsOfBruteForceInEveryModeAndDirection() {
    Random random = new Random(5);
    for (int round = 0; round < 3000; round++) {
      RandomPair pair = RandomPair.of(random, 7);
      List<String> expected = texts(pair.oracle().all());
      SubgraphMatcher matcher = pair.matcher();

      assertThat(texts(matcher.all(pair.doc(), Integer.MAX_VALUE)))
          .as("round %d", round)
          .isEqualTo(expected);
      assertThat(matcher.count(pair.doc())).isEqualTo(expected.size());
      assertThat(matcher.matches(pair.doc())).isEqualTo(!expected.isEmpty());
      assertThat(matcher.first(pair.doc()).isPresent()).isEqualTo(!expected.isEmpty());
      int limit = random.nextInt(4);
      assertThat(texts(matcher.all(pair.doc(), limit)))
          .hasSize(Math.min(limit, expected.size()))
          .doesNotHaveDuplicates()
          .allMatch(expected::contains);
    }
  }

  @Test
  public void countsTheSharedCases() throws IOException {
    JsonNode cases = new ObjectMapper().readTree(SharedData.path("cases/cases.json").toFile());
    assertThat(cases.get("subgraph")).isNotEmpty();
    for (JsonNode known : cases.get("subgraph")) {
      SubgraphMatcher matcher =
          SubgraphMatcher.of(READER.read(known.get("query").asText()))
              .withInduced(known.get("induced").asBoolean());
      assertThat(matcher.count(READER.read(known.get("doc").asText())))
          .as(known.get("what").asText())
          .isEqualTo(known.get("mappings").asLong());
    }
  }

  @Test
  public void answersASampleOfSolnonsPairsWithCheckedEmbeddings() throws IOException {
    List<SolnonPair> pairs = new ArrayList<>(SolnonPair.all());
    pairs.removeIf(pair -> Math.min(pair.ladMillis(), pair.glasgowMillis()) > 100);
    Collections.shuffle(pairs, new Random(6));
    int solved = 0;
    for (SolnonPair pair : pairs.subList(0, 150)) {
      Graph pattern = pair.pattern();
      Graph target = pair.target();
      try {
        Optional<int[]> found =
            SubgraphMatcher.of(pattern).withCheckpoint(givingUpAfter(1000)).first(target);
        assertThat(pair.contradicts(found.isPresent())).as(pair.name()).isFalse();
        assertThat(found.stream())
            .allMatch(new EmbeddingOracle(pattern, target, SubgraphMode.CONTAINS, false)::accepts);
        solved++;
      } catch (CancellationException e) {
        assertThat(e).hasMessage("enough");
      }
    }
    assertThat(solved).isGreaterThan(140);
  }

  @Test
  public void aWildcardInADocumentIsAnOrdinaryLabel() {
    Graph plain = READER.read("CO");
    Graph wild = READER.read("C*");
    for (SubgraphMode mode : SubgraphMode.values()) {
      assertThat(SubgraphMatcher.of(wild).withMode(mode).matches(plain)).isTrue();
      assertThat(SubgraphMatcher.of(plain).withMode(mode).matches(wild)).isFalse();
    }
  }

  @Test
  public void theFirstTryLeavesAHardPairToTheFullSearch() {
    PairMatcher oddRing =
        new PairMatcher(PackedGraph.of(ring(9)), SubgraphMode.CONTAINS, false, () -> {});
    PackedGraph bipartite = PackedGraph.of(graph(30, (from, to) -> (from + to) % 2 == 1));
    assertThat(oddRing.tryQuickly(bipartite)).isEqualTo(Verdict.UNDECIDED);
    assertThat(oddRing.matches(bipartite)).isFalse();
  }

  @Test
  public void matchesGraphsOfTenThousandVertices() {
    Graph ring = ring(10_000);
    Graph shuffled = RandomGraphs.shuffled(new Random(7), ring);
    int[] found = SubgraphMatcher.of(ring).withMode(SubgraphMode.EQUALS).first(shuffled).get();
    assertThat(new EmbeddingOracle(ring, shuffled, SubgraphMode.EQUALS, true).accepts(found))
        .isTrue();
    assertThat(SubgraphMatcher.of(ring(6)).matches(ring)).isFalse();
    assertThat(SubgraphMatcher.of(ring).withMode(SubgraphMode.WITHIN).matches(ring(6))).isFalse();
  }

  @Test
  public void tellsLargeTreesApartWithLittleSearch() {
    Random random = new Random(8);
    Graph tree = tree(random);
    Graph shuffled = RandomGraphs.shuffled(random, tree);
    SubgraphMatcher matcher =
        SubgraphMatcher.of(tree).withMode(SubgraphMode.EQUALS).withCheckpoint(givingUpAfter(100));
    assertThat(matcher.first(shuffled).get())
        .matches(new EmbeddingOracle(tree, shuffled, SubgraphMode.EQUALS, true)::accepts);
    assertThat(matcher.matches(tree(random))).isFalse();
  }

  @Test
  public void decidesAPairWhoseDomainsWouldOutgrowTheirMemory() {
    assertThat(SubgraphMatcher.of(ring(5200)).matches(ring(5201))).isFalse();
  }

  @Test
  public void whatTheCheckpointThrowsEndsTheSearch() {
    Graph clique = graph(30, (from, to) -> true);
    SubgraphMatcher matcher = SubgraphMatcher.of(ring(20)).withCheckpoint(givingUpAfter(20));
    assertThatThrownBy(() -> matcher.count(clique)).isInstanceOf(CancellationException.class);
  }

  @Test
  public void refusesMixedDirectionsAndANegativeLimit() {
    SubgraphMatcher matcher = SubgraphMatcher.of(ring(3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> matcher.matches(Graph.builder(true).build()))
        .withMessage("the query is undirected, but the document is directed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> matcher.all(ring(3), -1))
        .withMessageContaining("-1");
  }

  /** Limits work rather than time, so that the outcome is the same on any machine. */
  private static Runnable givingUpAfter(int calls) {
    AtomicInteger left = new AtomicInteger(calls);
    return () -> {
      if (left.decrementAndGet() < 0) {
        throw new CancellationException("enough");
      }
    };
  }

  private static Graph tree(Random random) {
    Graph.Builder tree = Graph.builder(false).addVertex("0", "");
    for (int v = 1; v < 10_000; v++) {
      tree.addVertex("" + v, "").addEdge("" + random.nextInt(v), "" + v, "");
    }
    return tree.build();
  }

  private static Graph ring(int size) {
    Graph.Builder ring = Graph.builder(false).addVertex("0", "");
    for (int v = 1; v < size; v++) {
      ring.addVertex("" + v, "").addEdge("" + (v - 1), "" + v, "");
    }
    return ring.addEdge("" + (size - 1), "0", "").build();
  }

  private static Graph graph(int size, BiPredicate<Integer, Integer> joined) {
    Graph.Builder graph = Graph.builder(false);
    for (int v = 0; v < size; v++) {
      graph.addVertex("" + v, "");
      for (int earlier = 0; earlier < v; earlier++) {
        if (joined.test(earlier, v)) {
          graph.addEdge("" + earlier, "" + v, "");
        }
      }
    }
    return graph.build();
  }

  private static List<String> texts(List<int[]> embeddings) {
    return embeddings.stream().map(Arrays::toString).sorted().toList();
  }
}
