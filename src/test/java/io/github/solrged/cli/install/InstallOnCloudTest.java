package io.github.solrged.cli.install;

import com.carrotsearch.randomizedtesting.annotations.ThreadLeakScope;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.solr.SolrTestCaseJ4.SuppressSSL;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.client.solrj.request.ConfigSetAdminRequest;
import org.apache.solr.cloud.SolrCloudTestCase;
import org.apache.solr.common.cloud.Replica;
import org.assertj.core.api.Assertions;
import org.junit.BeforeClass;
import org.junit.Test;

@SuppressSSL
@ThreadLeakScope(ThreadLeakScope.Scope.NONE) // Java 17 cannot close the commands' HTTP client.
public class InstallOnCloudTest extends SolrCloudTestCase {
  private static final Path RELEASED =
      Path.of("src/test/resources/release-1.0.0/home/graphs/conf").toAbsolutePath();

  @BeforeClass
  public static void startCluster() throws Exception {
    configureCluster(2)
        .addConfig("articles", Path.of("src/test/resources/text-application").toAbsolutePath())
        .addConfig("trusted", RELEASED)
        .configure();
    CollectionAdminRequest.createCollection("articles", "articles", 2, 1)
        .process(cluster.getSolrClient());
    cluster.waitForActiveCollection("articles", 2, 2);
  }

  @Test
  public void everyShardSearchesGraphsAsSoonAsItReturns() {
    SolrHttp first = node(0);
    SolrHttp second = node(1);
    CommandRun.of("install", "--url", first.url()).output();

    second.load(Map.of("1", "CCO", "2", "CCN", "3", "CCCO", "4", "CCCCO", "5", "F/C=C\\F"));
    for (SolrHttp node : List.of(first, second)) {
      Assertions.assertThat(Hits.ids(node.select("q=<!ged tau=2>CCO")))
          .containsExactly("1", "2", "3");
    }
    Assertions.assertThat(
            CommandRun.of("search", "--url", second.url(), "--top-k=1", "F/C=C\\Cl").output())
        .containsPattern("1 +5\\R1 hit");
    Assertions.assertThat(CommandRun.of("install", "--url", second.url()).output())
        .startsWith("Nothing to change");
  }

  @Test
  public void upgradeReachesEveryReplicaAndASchemaThatIsEditedByHand() throws Exception {
    uploadWithoutAUser(RELEASED, "released");
    CollectionAdminRequest.createCollection("released", "released", 2, 2)
        .process(cluster.getSolrClient());
    cluster.waitForActiveCollection("released", 2, 4);
    SolrHttp graphs = node(0).sibling("released");
    CommandRun.of("load", "--url", graphs.url(), "examples/molecules.smi").output();
    String nitro = "q={!subgraph}CN(=O)=O";
    Assertions.assertThat(Hits.ids(graphs.select(nitro))).isEmpty();

    Assertions.assertThat(CommandRun.of("upgrade", "--batch=30", "--url", graphs.url()).output())
        .contains("153 documents to rewrite", "set standardize");
    long hits = 0;
    for (Replica replica :
        getCollectionState("released").getSlices().stream()
            .flatMap(shard -> shard.getReplicas().stream())
            .toList()) {
      hits +=
          Hits.found(
              new SolrHttp(replica.getCoreUrl().replaceAll("/$", ""))
                  .select(nitro, "distrib=false"));
    }
    Assertions.assertThat(hits).isEqualTo(2 * 4);
    Assertions.assertThat(graphs.count("*:*")).isEqualTo(153);
  }

  @Test
  public void upgradePrintsWhatSolrWillNotLetItWrite() throws Exception {
    CollectionAdminRequest.createCollection("trusted", "trusted", 1, 1)
        .process(cluster.getSolrClient());
    cluster.waitForActiveCollection("trusted", 1, 1);
    CommandRun run = CommandRun.of("upgrade", "--url", node(0).sibling("trusted").url());
    Assertions.assertThat(run.output()).doesNotContain("standardize");
    Assertions.assertThat(run.err())
        .contains("<fieldType name=\"graph\"", "standardize=\"groups\"/>");
  }

  /** Solr lets anyone change a configset that came this way. */
  private static void uploadWithoutAUser(Path conf, String name) throws Exception {
    Path zip = createTempFile();
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String file : List.of("schema.xml", "solrconfig.xml")) {
        out.putNextEntry(new ZipEntry(file));
        Files.copy(conf.resolve(file), out);
      }
    }
    new ConfigSetAdminRequest.Upload()
        .setConfigSetName(name)
        .setUploadFile(zip.toFile(), "application/zip")
        .process(cluster.getSolrClient());
  }

  private static SolrHttp node(int index) {
    return new SolrHttp(cluster.getJettySolrRunner(index).getBaseUrl() + "/articles");
  }
}
