package io.github.solrged.subgraph.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.subgraph.EmbeddingOracle;
import io.github.solrged.subgraph.RandomPair;
import io.github.solrged.subgraph.SubgraphMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.Test;

/** Small pairs never get past the first try, so each search is run here by itself. */
public class SearchesTest {
  @Test
  public void eachSearchFindsExactlyTheEmbeddingsOfBruteForce() {
    Random random = new Random(1);
    int hits = 0;
    for (int round = 0; round < 4000; round++) {
      RandomPair question = RandomPair.of(random, 7);
      Pair pair = Pairs.of(question);
      if (pair == null) {
        continue;
      }
      List<int[]> expected = question.oracle().all();
      hits += expected.isEmpty() ? 0 : 1;
      for (Search search : searches(pair, Long.MAX_VALUE)) {
        assertThat(texts(question, runToTheEnd(search).kept()))
            .as("round %d", round)
            .isEqualTo(expected.stream().map(Arrays::toString).sorted().toList());
      }
    }
    assertThat(hits).isBetween(1500, 3000);
  }

  @Test
  public void theSearchesAgreeOnGraphsOfSeveralWords() {
    Random random = new Random(2);
    int compared = 0;
    for (int round = 0; round < 150; round++) {
      RandomPair question = RandomPair.of(random, 100);
      Pair pair = Pairs.of(question);
      if (pair == null) {
        continue;
      }
      EmbeddingOracle oracle = question.oracle();
      List<Long> counts = new ArrayList<>();
      for (Search search : searches(pair, 5)) {
        if (search.advance(1_000_000)) {
          counts.add(search.found().count());
        }
        assertThat(search.found().kept())
            .allMatch(image -> oracle.accepts(mapping(question, image)));
      }
      assertThat(counts.stream().distinct()).as("round %d", round).hasSizeLessThan(2);
      compared += counts.size() > 2 ? 1 : 0;
    }
    assertThat(compared).isGreaterThan(100);
  }

  private static List<Search> searches(Pair pair, long limit) {
    Effort effort = new Effort(() -> {});
    Allowance allowance = new Allowance(Long.MAX_VALUE);
    Embeddings wanted = new Embeddings(limit, true);
    PairTables tables = new PairTables(pair, effort, allowance);
    List<Search> searches = new ArrayList<>();
    searches.add(new ConnectedSearch(pair, new ConnectedOrder(pair.pattern), wanted, effort));
    for (DomainSearch.Style style : DomainSearch.Style.values()) {
      searches.add(new DomainSearch(tables, style, wanted.fresh(), effort, allowance));
    }
    return searches;
  }

  /** Pauses it as often as can be. */
  private static Embeddings runToTheEnd(Search search) {
    boolean ended = false;
    while (!ended) {
      ended = search.advance(1);
    }
    return search.found();
  }

  private static List<String> texts(RandomPair question, List<int[]> images) {
    return images.stream()
        .map(image -> Arrays.toString(mapping(question, image)))
        .sorted()
        .toList();
  }

  private static int[] mapping(RandomPair question, int[] image) {
    if (question.mode() != SubgraphMode.WITHIN) {
      return image;
    }
    int[] mapping = new int[question.query().vertexCount()];
    Arrays.fill(mapping, -1);
    for (int docVertex = 0; docVertex < image.length; docVertex++) {
      mapping[image[docVertex]] = docVertex;
    }
    return mapping;
  }
}
