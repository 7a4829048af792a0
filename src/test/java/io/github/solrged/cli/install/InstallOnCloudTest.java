package io.github.solrged.cli.install;

import com.carrotsearch.randomizedtesting.annotations.ThreadLeakScope;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.solr.SolrTestCaseJ4.SuppressSSL;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.cloud.SolrCloudTestCase;
import org.assertj.core.api.Assertions;
import org.junit.BeforeClass;
import org.junit.Test;

@SuppressSSL
@ThreadLeakScope(ThreadLeakScope.Scope.NONE) // Java 17 cannot close the commands' HTTP client.
public class InstallOnCloudTest extends SolrCloudTestCase {
  @BeforeClass
  public static void startCluster() throws Exception {
    configureCluster(2)
        .addConfig("articles", Path.of("src/test/resources/text-application").toAbsolutePath())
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

  private static SolrHttp node(int index) {
    return new SolrHttp(cluster.getJettySolrRunner(index).getBaseUrl() + "/articles");
  }
}
