package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameters;

/** Every combination against a plain scan, on one core with search threads and one without. */
@RunWith(Parameterized.class)
public class StandaloneDuelTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static final List<LocalSolr> SERVERS = new ArrayList<>();
  private static Duel.Arena withThreads;
  private static Duel.Arena withoutThreads;

  private final Combination combination;

  public StandaloneDuelTest(Combination combination) {
    this.combination = combination;
  }

  @Parameters(name = "{0}")
  public static Combination[] combinations() {
    return Combination.values();
  }

  @BeforeClass
  public static void start() throws IOException {
    withThreads = arena(3);
    withoutThreads = arena(0);
  }

  @AfterClass
  public static void stop() {
    SERVERS.forEach(LocalSolr::close);
  }

  @Test
  public void agreesWithSearchThreads() {
    combination.fight(withThreads, 1, false);
  }

  @Test
  public void agreesWithoutSearchThreads() {
    combination.fight(withoutThreads, 2, false);
  }

  @Test
  public void agreesWhenCancellable() {
    combination.fight(withThreads, 3, true);
  }

  private static Duel.Arena arena(int searchThreads) throws IOException {
    LocalSolr server = LocalSolr.start(FOLDER.newFolder().toPath(), 0, searchThreads);
    SERVERS.add(server);
    SolrHttp solr = new SolrHttp(server.coreUrl());
    Corpus corpus = new Corpus(solr, new Random(searchThreads));
    JsonNode index = solr.request("/admin/luke", List.of("numTerms=0")).required("index");
    assertThat(index.required("segmentCount").asInt()).isGreaterThan(2);
    assertThat(index.required("deletedDocs").asInt()).isPositive();
    return new Duel.Arena(solr, List.of(solr), corpus);
  }
}
