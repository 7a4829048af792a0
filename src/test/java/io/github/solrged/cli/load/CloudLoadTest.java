package io.github.solrged.cli.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.SolrHttp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.embedded.JettyConfig;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CloudLoadTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aBadRecordIsReportedWhicheverShardItWasFor() throws Exception {
    List<String> lines =
        IntStream.rangeClosed(1, 60)
            .mapToObj(line -> (line % 10 == 0 ? "CX m" : "CO m") + line)
            .toList();
    Path file = Files.write(folder.newFile("m.smi").toPath(), lines);
    MiniSolrCloudCluster cluster =
        new MiniSolrCloudCluster(1, folder.newFolder().toPath(), JettyConfig.builder().build());
    try {
      cluster.uploadConfigSet(Path.of("solr-config/conf"), "graphs");
      CollectionAdminRequest.createCollection("graphs", "graphs", 3, 1)
          .process(cluster.getSolrClient());
      cluster.waitForActiveCollection("graphs", 3, 3);
      String url = cluster.getJettySolrRunner(0).getBaseUrl() + "/graphs";

      CommandRun run = CommandRun.of("load", "--url", url, file.toString());

      assertThat(run.out()).contains("Loaded 54 graphs", "6 failed");
      assertThat(new SolrHttp(url).count("graph:*")).isEqualTo(54);
      for (int line = 10; line <= 60; line += 10) {
        assertThat(run.err())
            .contains("m.smi:" + line + ": SMILES, character 2: unexpected character 'X'");
      }
    } finally {
      cluster.shutdown();
    }
  }
}
