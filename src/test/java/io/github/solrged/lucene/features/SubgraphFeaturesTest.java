package io.github.solrged.lucene.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.GraphFields;
import io.github.solrged.lucene.encoding.GraphEncoding;
import io.github.solrged.subgraph.RandomPair;
import io.github.solrged.subgraph.SubgraphMode;
import io.github.solrged.subgraph.search.PairMatcher;
import io.github.solrged.subgraph.search.Verdict;
import io.github.solrged.testing.RandomGraphs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

public class SubgraphFeaturesTest {
  private static final GraphReader READER = GraphReader.undirected();

  @Test
  public void theScreenNeverDropsAHitOfASmallGraph() throws IOException {
    Random random = new Random(1);
    assertNoHitIsDropped(() -> RandomPair.of(random, 8), 1200);
  }

  @Test
  public void norOneOfAMultigraph() throws IOException {
    Random random = new Random(3);
    assertNoHitIsDropped(() -> RandomPair.ofMultigraphs(random, 5), 600);
  }

  @Test
  public void theScreenNeverDropsAHitWhereThereAreTooManyFeatures() throws IOException {
    Random random = new Random(2);
    IndexSearcher searcher = assertNoHitIsDropped(() -> RandomPair.of(random, 24), 150);
    assertThat(terms(searcher).toString()).contains("00000012x", "00000013x");
  }

  /** Asks each random question of every document, and not just of the one made for it. */
  private static IndexSearcher assertNoHitIsDropped(Supplier<RandomPair> questions, int count)
      throws IOException {
    List<RandomPair> pairs = Stream.generate(questions).limit(count).toList();
    List<PackedGraph> docs = pairs.stream().map(pair -> PackedGraph.of(pair.doc())).toList();
    IndexSearcher searcher = index(pairs.stream().map(RandomPair::doc).toList());
    int hits = 0;
    int dropped = 0;
    for (RandomPair pair : pairs) {
      PackedGraph query = PackedGraph.of(pair.query());
      PairMatcher matcher = new PairMatcher(query, pair.mode(), false, () -> {});
      Set<Integer> passed = passed(searcher, pair.query(), pair.mode());
      for (int doc = 0; doc < count; doc++) {
        if (docs.get(doc).directed == query.directed) {
          dropped += passed.contains(doc) ? 0 : 1;
          if (matcher.tryQuickly(docs.get(doc)) == Verdict.MATCH) {
            assertThat(passed.contains(doc)).as("%s drops %d", pair, doc).isTrue();
            hits++;
          }
        }
      }
    }
    assertThat(hits).isGreaterThan(count);
    assertThat(dropped).isGreaterThan(count * count / 5);
    return searcher;
  }

  @Test
  public void eachKindOfFeatureRulesOutWhatTheSmallerKindsCannot() throws IOException {
    assertScreens(SubgraphMode.CONTAINS, "O.O", "OCO", "CCO");
    assertScreens(SubgraphMode.CONTAINS, "C=O", "CC=O", "C=CO");
    assertScreens(SubgraphMode.CONTAINS, "NCCO", "NCCOC", "NCCCO");
    assertScreens(SubgraphMode.CONTAINS, "CC(C)C", "CC(C)CO", "CCCCCC");
    assertScreens(SubgraphMode.CONTAINS, "C1CCCCC1", "CC1CCCCC1", "C1CCCCCC1");
    assertScreens(SubgraphMode.CONTAINS, "*1**1", "C1CO1", "C1CCO1");
    assertScreens(SubgraphMode.CONTAINS, "*C=O", "NC=O", "NCO");
    assertScreens(SubgraphMode.WITHIN, "CCCCCO", "CCO", "CCN");
    assertScreens(SubgraphMode.WITHIN, "C*", "CN", "CNC");
    assertScreens(SubgraphMode.EQUALS, "CCCO", "OCCC", "CC(C)O");
  }

  private static void assertScreens(SubgraphMode mode, String query, String hit, String miss)
      throws IOException {
    IndexSearcher searcher = index(List.of(READER.read(hit), READER.read(miss)));
    assertThat(passed(searcher, READER.read(query), mode)).as(query).containsExactly(0);
  }

  @Test
  public void largeAndDenseGraphsHaveFewTermsAndAreStillFound() throws IOException {
    Graph.Builder star = Graph.builder(false).addVertex("0", "C");
    Graph.Builder clique = Graph.builder(false);
    for (int v = 1; v < 10_000; v++) {
      star.addVertex("" + v, "C").addEdge("0", "" + v, "1");
    }
    for (int v = 0; v < 300; v++) {
      clique.addVertex("" + v, v % 2 == 0 ? "C" : "N");
      for (int other = 0; other < v; other++) {
        clique.addEdge("" + v, "" + other, "1");
      }
    }
    IndexSearcher searcher = index(List.of(star.build(), clique.build()));
    Graph shuffledClique = RandomGraphs.shuffled(new Random(3), clique.build());

    assertThat(terms(searcher)).hasSizeLessThan(20);
    assertThat(passed(searcher, READER.read("CC(C)C"), SubgraphMode.CONTAINS)).containsOnly(0, 1);
    assertThat(passed(searcher, READER.read("C1CN1"), SubgraphMode.CONTAINS)).containsOnly(1);
    assertThat(passed(searcher, shuffledClique, SubgraphMode.EQUALS)).containsOnly(1);
    assertThat(passed(searcher, shuffledClique, SubgraphMode.WITHIN)).containsOnly(1);
  }

  @Test
  public void aDocumentWithoutAGraphPassesNoScreen() throws IOException {
    Graph empty = Graph.builder(false).build();
    IndexSearcher searcher = index(Arrays.asList(null, empty));
    for (SubgraphMode mode : SubgraphMode.values()) {
      assertThat(passed(searcher, empty, mode)).containsExactly(1);
    }
  }

  @Test
  public void aGraphThatWasIndexedWithoutItsFeaturesIsAnError() throws IOException {
    Graph ethane = READER.read("CC");
    try (ByteBuffersDirectory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(GraphFields.create("g", ethane));
      writer.addDocument(GraphEncoding.fields("g", ethane));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertThatThrownBy(() -> passed(new IndexSearcher(reader), ethane, SubgraphMode.CONTAINS))
            .hasMessageContaining("without their features");
      }
    }
  }

  /** Stored indexes hold these terms. If they change, so must the version in the field's name. */
  @Test
  public void theTermsAreFixed() throws IOException {
    Graph arrows =
        Graph.builder(true)
            .addVertex("0", "é")
            .addVertex("1", "")
            .addEdge("0", "1", "x")
            .addEdge("1", "1", "y")
            .build();
    assertThat(String.join(" ", terms(index(List.of(arrows)))))
        .isEqualTo(
            "00000001x3 00000002x3 20aff285x1 273deaa0x1 2e294a4ex1 3a89dad0x1"
                + " 9eaceba2x1 af7ba22cx1 deaceba2x1");
    Graph molecule = READER.read("OC1CCCCCC1.C1CCCCCCC1");
    assertThat(String.join(" ", terms(index(List.of(molecule)))))
        .isEqualTo(
            "00000001x17 00000002x17 220a5428x1 2becc005x15 35a3ecc6x15 383c4749x1"
                + " 43afd96cx15 511840e9x2 5305dec0x2 5435a1ddx15 5c2f7a68x1 6c651fedx1"
                + " 7dc89bebx1 864ebfaex1 b0a7f371x1 cc041d4dx1");
  }

  /** Each term in hexadecimal, with its total frequency. */
  private static List<String> terms(IndexSearcher searcher) throws IOException {
    String field = "features2#g___ged";
    List<String> found = new ArrayList<>();
    TermsEnum terms = MultiTerms.getTerms(searcher.getIndexReader(), field).iterator();
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      assertThat(term.utf8ToString()).matches("\\p{ASCII}{5}");
      String hex =
          HexFormat.of()
              .toHexDigits(term.utf8ToString().chars().reduce(0, (high, low) -> high << 7 | low));
      found.add(hex + "x" + terms.totalTermFreq());
    }
    return found;
  }

  private static Set<Integer> passed(IndexSearcher searcher, Graph query, SubgraphMode mode)
      throws IOException {
    Query screen = SubgraphFeatures.screen("g", PackedGraph.of(query), mode);
    return Arrays.stream(searcher.search(screen, searcher.getIndexReader().maxDoc()).scoreDocs)
        .map(hit -> hit.doc)
        .collect(Collectors.toSet());
  }

  /** As Solr's analyzer treats a name that is not in the schema. */
  private static Analyzer refusingEveryField() {
    return new DelegatingAnalyzerWrapper(Analyzer.PER_FIELD_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        throw new IllegalArgumentException("undefined field " + field);
      }
    };
  }

  /** An index in memory, of several segments if it is large. A null stands for no graph. */
  private static IndexSearcher index(List<Graph> graphs) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig(refusingEveryField())
            .setMaxBufferedDocs(500)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    ByteBuffersDirectory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (Graph graph : graphs) {
        writer.addDocument(graph == null ? List.of() : SubgraphFeatures.fields("g", graph));
      }
    }
    return new IndexSearcher(DirectoryReader.open(directory));
  }
}
