package io.github.solrged.subgraph;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class HivThroughSolrTest {
  @Rule public final TemporaryFolder home = new TemporaryFolder();

  @Test
  public void everyPatternHasTheExpectedHitsAsAFilterAndAsTheQuery() throws IOException {
    Map<String, Set<String>> expected = HivPatterns.hits();
    assertThat(expected).hasSize(12);
    try (LocalSolr server = LocalSolr.start(home.getRoot().toPath(), 0, 2)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      solr.load(DataSets.texts("hiv"));
      expected.forEach(
          (pattern, hits) -> {
            JsonNode filtered = solr.request("/select", HivPatterns.request(pattern, hits.size()));
            Hits.check(pattern, filtered, hits);
            JsonNode asked = solr.select("q={!subgraph}" + pattern, "fl=id", "rows=" + hits.size());
            Hits.check(pattern, asked, hits);
          });
    }
  }
}
