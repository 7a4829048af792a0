package io.github.solrged.acceptance;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.Seeds;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Generated requests, and approximate searches, on one core. */
public class SingleCoreRequestsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void anApproximateSearchAnswersWithItsBestPaths() throws IOException {
    try (LocalSolr server = LocalSolr.start(folder.newFolder().toPath(), 0, 2)) {
      new HardNeighbours(new SolrHttp(server.coreUrl())).expectTheBestSoFar("/select");
    }
  }

  @Test
  public void aRequestAnswersAsItsTwinWithListsOfIds() throws IOException {
    try (LocalSolr server = LocalSolr.start(folder.newFolder().toPath(), 0, 2)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      Corpus corpus = new Corpus(solr, new Random(Seeds.SEED));
      GeneratedRequests.check(new Duel.Arena(solr, List.of(solr), corpus), 59_900);
    }
  }
}
