package io.github.solrged.substructure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * The published queries have, through Solr, the hits on which RDKit and CDK agree. It tries a
 * sample of each set; -Dsolrged.patterns=9999 tries all.
 */
public class PublishedPatternsTest {
  private static final int SAMPLE = Integer.getInteger("solrged.patterns", 500);

  @Rule public final TemporaryFolder home = new TemporaryFolder();

  @Test
  public void everyCountIsRight() throws IOException {
    List<String> wrong = new ArrayList<>();
    try (LocalSolr server = LocalSolr.start(home.getRoot().toPath(), 0, 2)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      solr.add(
          PublishedPatterns.molecules().stream()
              .filter(molecule -> molecule.get(PublishedPatterns.COUNTED).equals(true))
              .toList());
      solr.commit();
      for (PublishedPatterns set : PublishedPatterns.values()) {
        List<PublishedPatterns.Row> rows = set.shuffled(2);
        assertThat(rows).hasSizeGreaterThan(1_000);
        for (PublishedPatterns.Row row : rows.subList(0, Math.min(SAMPLE, rows.size()))) {
          try {
            long found = set.count(solr, row);
            if (found != row.hits()) {
              wrong.add(row + " found " + found);
            }
          } catch (SolrHttp.Refusal e) {
            wrong.add(row + " " + e.getMessage());
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
  }
}
