package io.github.solrged.solr.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SolrHttp;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.rules.ExternalResource;
import org.junit.rules.TemporaryFolder;
import org.junit.rules.TestRule;

/**
 * The page in a real browser, against a real Solr that sends the stock security policy. The core
 * has the example molecules, three with stereo in {@code chiral_graph}, and the {@link #TANGLES}.
 */
final class ServedPage extends TemporaryFolder {
  /** Random graphs between which no solver can prove a distance, in {@code tangle_graph}. */
  static final List<String> TANGLES = tangles();

  private final List<String> requests = new ArrayList<>();
  private Browser browser;
  private LocalSolr solr;

  @Override
  protected void before() throws Throwable {
    super.before();
    try {
      browser = new Browser(newFolder().toPath());
      solr = LocalSolr.start(newFolder("home").toPath(), 0, 2);
      fill(core());
    } catch (Throwable e) {
      // JUnit would not, and the browser would outlive the tests.
      after();
      throw e;
    }
  }

  @Override
  protected void after() {
    if (browser != null) {
      browser.close();
    }
    if (solr != null) {
      solr.close();
    }
    super.after();
  }

  /** Fails a test that leaves an error in the console, or in which the page asks another host. */
  TestRule behaves() {
    return new ExternalResource() {
      @Override
      protected void after() {
        List<String> sent = requests();
        requests.clear();
        assertThat(browser.complaints()).isEmpty();
        // A data: or blob: address is something that the page already holds.
        String origin = URI.create(solr.coreUrl()).resolve("/").toString();
        assertThat(sent)
            .filteredOn(url -> !url.matches("(?s)(data|blob|about|chrome):.*"))
            .allMatch(url -> url.startsWith(origin));
      }
    };
  }

  Browser browser() {
    return browser;
  }

  SolrHttp core() {
    return new SolrHttp(solr.coreUrl());
  }

  void open(String fragment) {
    browser.open(solr.coreUrl() + "/ged#" + fragment);
  }

  /** The address of each request that the page has begun in this test. */
  List<String> requests() {
    requests.addAll(browser.requests());
    return List.copyOf(requests);
  }

  static String encode(String value) {
    return URLEncoder.encode(value, UTF_8);
  }

  private static void fill(SolrHttp graphs) {
    graphs.add(
        List.of(
            Map.of("id", "L-alanine", "chiral_graph", "C[C@H](N)C(=O)O"),
            Map.of("id", "D-alanine", "chiral_graph", "C[C@@H](N)C(=O)O"),
            Map.of("id", "ester", "chiral_graph", "C[C@H](N)C(=O)OC")));
    for (int number = 0; number < TANGLES.size(); number++) {
      graphs.add(List.of(Map.of("id", "tangle" + number, "tangle_graph", TANGLES.get(number))));
    }
    // It commits.
    CommandRun.of("load", "--url", graphs.url(), "examples/molecules.smi").output();
  }

  private static List<String> tangles() {
    Random random = new Random(1);
    return Stream.generate(() -> NodeLinkWriter.write(RandomGraphs.unlabelled(random, 50, 120)))
        .limit(5)
        .toList();
  }
}
