package io.github.solrged.lucene;

import io.github.solrged.format.Standardize;
import io.github.solrged.graph.Graph;
import io.github.solrged.subgraph.SubgraphMode;
import io.github.solrged.testing.RandomGraphs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.Test;

/**
 * Lucene's own checks of a query's contract: equality, skipping, counting and explanations. Its
 * test framework picks the codec, the segments and the seed, and prints the seed on a failure.
 */
public class QueryContractTest extends LuceneTestCase {
  private static final String GRAPH = "graph";
  private static final MoleculeFields MOLECULES =
      MoleculeFields.named("molecule", Standardize.GROUPS);

  @Test
  public void everyQueryKeepsLucenesContract() throws IOException {
    Random random = new Random(random().nextLong());
    List<String> molecules = Files.readAllLines(Path.of("examples/molecules.smi"));
    try (Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory)) {
      for (int doc = 0; doc < 60; doc++) {
        Document document = new Document();
        document.add(new StringField("id", "" + doc, Field.Store.NO));
        if (random.nextInt(5) > 0) {
          GraphFields.create(GRAPH, RandomGraphs.graph(random, false, 5)).forEach(document::add);
          MOLECULES.create(molecules.get(random.nextInt(molecules.size()))).forEach(document::add);
        }
        writer.addDocument(document);
        if (random.nextInt(8) == 0) {
          writer.deleteDocuments(new Term("id", "" + random.nextInt(doc + 1)));
        }
      }
      Graph graph = RandomGraphs.graph(random, false, 3);
      Query within = GedQuery.within(GRAPH, graph, BigDecimal.valueOf(2 + random.nextInt(5)));
      Query contains = SubgraphQuery.of(GRAPH, graph);
      check(
          writer,
          within,
          contains,
          SubgraphQuery.of(GRAPH, RandomGraphs.graph(random, false, 6))
              .withMode(SubgraphMode.WITHIN),
          MOLECULES.smarts("[OX2H][CX3]=O", false),
          MOLECULES.substructure("c1ccccc1N", true),
          MOLECULES.sameCompound(molecules.get(0), false),
          new BooleanQuery.Builder().add(within, Occur.MUST).add(contains, Occur.MUST_NOT).build());
      // Some checks search each segment alone, and the nearest of a segment are not the index's.
      writer.forceMerge(1);
      check(writer, GedQuery.nearest(GRAPH, graph, 5), GedQuery.nearest(GRAPH, graph, 3, contains));
    }
  }

  private static void check(RandomIndexWriter writer, Query... queries) throws IOException {
    try (DirectoryReader reader = writer.getReader()) {
      IndexSearcher searcher = newSearcher(reader);
      for (Query query : queries) {
        QueryUtils.check(random(), query, searcher);
      }
    }
  }
}
