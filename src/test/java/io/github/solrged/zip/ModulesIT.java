package io.github.solrged.zip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A stock Solr with other modules than the usual one. */
public class ModulesIT {
  private static final List<String> WITH_ADD_ON = List.of("ged", "ged-ortools");
  private static final String GRANT = "permission java.lang.RuntimePermission \"loadLibrary.*\";";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void withoutThePluginInstallGivesTheRemedyAndChangesNothing() throws IOException {
    Path install = folder.getRoot().toPath();
    try (StockSolr solr = new StockSolr(install, List.of(), "")) {
      assertThat(install(solr.core()).failure()).contains("copy modules/ged", "SOLR_MODULES");
      assertThat(install.resolve("home/articles/conf/configoverlay.json")).doesNotExist();
    }
  }

  @Test
  public void theStockPolicyDeniesOrToolsAndTheErrorNamesTheGrant() throws IOException {
    try (StockSolr solr = new StockSolr(folder.getRoot().toPath(), WITH_ADD_ON, "")) {
      SolrHttp core = installAndIndex(solr);
      assertThatThrownBy(() -> hits(core, "ortools"))
          .hasMessageContainingAll("HTTP 400", GRANT.replace("\"", "\\\""));
      assertThat(hits(core, "builtin")).containsExactly("propanol", "isopropanol");
    }
  }

  @Test
  public void withThatGrantOrToolsWorksAndOutlastsAReload() throws IOException {
    try (StockSolr solr =
        new StockSolr(folder.getRoot().toPath(), WITH_ADD_ON, "grant { " + GRANT + " };")) {
      SolrHttp core = installAndIndex(solr);
      assertThat(hits(core, "ortools")).containsExactly("propanol", "isopropanol");
      solr.reload();
      assertThat(hits(core, "ortools")).containsExactly("propanol", "isopropanol");
    }
  }

  private static CommandRun install(SolrHttp core) {
    return CommandRun.of("install", "--url", core.url());
  }

  private static SolrHttp installAndIndex(StockSolr solr) {
    install(solr.core()).output();
    solr.core().load(Map.of("propanol", "CCCO", "isopropanol", "CC(C)O", "benzene", "c1ccccc1"));
    return solr.core();
  }

  private static List<String> hits(SolrHttp core, String solver) {
    return Hits.ids(core.select("q={!ged tau=2 solver=" + solver + "}CCCO"));
  }
}
