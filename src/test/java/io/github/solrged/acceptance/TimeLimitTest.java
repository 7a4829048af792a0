package io.github.solrged.acceptance;

import static io.github.solrged.testing.ExpectedTable.PROTEIN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A limit ends a search, and what the search returns is flagged, true and not cached. */
public class TimeLimitTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private LocalSolr server;
  private SolrHttp solr;

  @Before
  public void start() throws IOException {
    server = LocalSolr.start(folder.newFolder().toPath(), 0, 2);
    solr = new SolrHttp(server.coreUrl());
  }

  @After
  public void stop() {
    server.close();
  }

  /** The shorter limits make sure of a cut, even if 500 ms should one day be enough. */
  @Test
  public void theHardestProteinQueryIsCutAndARepeatWithoutTheLimitIsComplete() {
    Map<String, String> proteins = DataSets.texts("prot");
    solr.load(proteins);
    Set<String> expected = PROTEIN.hits("enzyme_325", PROTEIN.tau(40));
    List<String> search =
        List.of(
            "q=*:*",
            "fq={!ged costs=protein tau=335 v=$g}",
            "g=" + proteins.get("enzyme_325"),
            "fl=id",
            "rows=600");
    int cuts = 0;
    for (int millis : List.of(2, 20, 100, 500)) {
      JsonNode reply = HopelessPair.limited(solr, search, "timeAllowed=" + millis);
      if (Hits.isPartial(reply)) {
        assertThat(Hits.ids(reply)).isSubsetOf(expected);
        cuts++;
      } else {
        Hits.check("an unflagged result", reply, expected);
      }
    }
    assertThat(cuts).isPositive();
    Hits.check("the repeat", solr.request("/select", search), expected);
  }

  @Test
  public void aHopelessPairIsAbandonedAndStarvesNoEasyHit() {
    new HopelessPair(solr).expectLimitsToLeaveTheEasyHit();
  }
}
