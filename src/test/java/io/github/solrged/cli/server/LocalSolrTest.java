package io.github.solrged.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.cli.client.CommandException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class LocalSolrTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aTakenPortIsNamedAndNothingIsWritten() throws IOException {
    Path home = folder.getRoot().toPath().resolve("home");
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> LocalSolr.start(home, other.getLocalPort(), 0))
          .isInstanceOf(PortTakenException.class)
          .hasMessageContaining("port " + other.getLocalPort());
    }
    assertThat(home).doesNotExist();
  }

  @Test
  public void twoServersCannotShareAHome() throws IOException {
    Path home = folder.getRoot().toPath();
    Closeable first = SolrHome.claim(home);
    try (first) {
      assertThatThrownBy(() -> LocalSolr.start(home, 0, 0))
          .hasMessageContaining("another server is using " + home);
    }
  }

  @Test
  public void anEditedConfigurationIsKeptAndItsFaultIsReported() throws IOException {
    Path home = folder.getRoot().toPath();
    SolrHome.claim(home).close();
    Path schema = home.resolve("graphs/conf/schema.xml");
    Files.writeString(schema, Files.readString(schema).replace("solr.StrField", "solr.StirField"));

    assertThatThrownBy(() -> LocalSolr.start(home, 0, 0))
        .isInstanceOf(CommandException.class)
        .hasMessageContainingAll("Solr cannot start in " + home, "StirField");
    SolrHome.claim(home).close();
  }
}
