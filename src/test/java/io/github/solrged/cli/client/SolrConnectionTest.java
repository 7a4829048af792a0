package io.github.solrged.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

/** The answers that come from proxies and sick servers; the commands' tests have a real Solr. */
public class SolrConnectionTest {
  private HttpServer server;
  private String url;
  private volatile int status = 200;
  private volatile String body = "{}";
  private volatile String authorization;

  @Before
  public void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          authorization = exchange.getRequestHeaders().getFirst("Authorization");
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    url = "http://127.0.0.1:" + server.getAddress().getPort() + "/solr/graphs";
  }

  @After
  public void stopServer() {
    server.stop(0);
  }

  @Test
  public void credentialsInTheUrlAreSentButNeverShown() {
    SolrConnection solr = new SolrConnection(url.replace("//", "//ada:p%40ss@") + "/", null);
    solr.get("/select", new Parameters());
    assertThat(authorization).isEqualTo("Basic YWRhOnBAc3M=");
    assertThat(solr.url()).isEqualTo(url);
  }

  @Test
  public void aLoginPageSaysWhatToDo() {
    status = 401;
    body = "<html>Log in</html>";
    assertThatThrownBy(() -> select(null)).hasMessageContaining("--user");
    assertThatThrownBy(() -> select("ada:wrong")).hasMessageContaining("password is wrong");
  }

  @Test
  public void anErrorWithOnlyAStackTraceGivesItsFirstLine() {
    status = 500;
    body = "{\"error\":{\"trace\":\"java.io.IOException: disk full\\n\\tat a.B.c\"}}";
    assertThatThrownBy(() -> select(null))
        .isInstanceOf(RefusedException.class)
        .hasMessageEndingWith("(HTTP 500): java.io.IOException: disk full");
  }

  @Test
  public void aServerThatIsNoSolrIsNamedAsSuch() {
    body = "<html>Welcome</html>";
    assertThatThrownBy(() -> select(null)).hasMessageContaining("does not answer as a Solr");
  }

  @Test
  public void aServerThatIsDownGetsOneLine() {
    server.stop(0);
    assertThatThrownBy(() -> select(null))
        .isInstanceOf(CommandException.class)
        .hasMessageStartingWith("no server answers at " + url);
  }

  @Test
  public void addressesThatAreNoCoresAreRefusedBeforeAnythingIsSent() {
    String adminUi = url.replace("/graphs", "/#/graphs/query");
    for (String wrong : List.of("graphs", "", adminUi, url + "/select?q=a", url + " x")) {
      assertThatThrownBy(() -> new SolrConnection(wrong, null))
          .as(wrong)
          .hasMessageContaining("--url must be the address of a core");
    }
  }

  private JsonNode select(String credentials) {
    return new SolrConnection(url, credentials).postForm("/select", new Parameters());
  }
}
