package io.github.solrged.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.solrged.testing.CommandRun;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

/** Loads into a stand-in for a Solr whose one user may update and do nothing else. */
public class UnwillingServerTest {
  private final List<String> updates = new CopyOnWriteArrayList<>();
  private volatile int updateStatus = 200;
  private HttpServer server;
  private String url;

  @Before
  public void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    url = "http://127.0.0.1:" + server.getAddress().getPort() + "/solr/graphs";
  }

  @After
  public void stop() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String expected =
        "Basic " + Base64.getEncoder().encodeToString("writer:secret".getBytes(UTF_8));
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    int status = 403;
    if (!expected.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      status = 401;
    } else if (exchange.getRequestURI().getPath().endsWith("/update")) {
      updates.add(body);
      status = updateStatus;
    }
    exchange.sendResponseHeaders(status, 2);
    exchange.getResponseBody().write("{}".getBytes(UTF_8));
    exchange.close();
  }

  private CommandRun loadAs(String user) {
    return CommandRun.of("load", "--url", url, "--user", user, "examples/molecules.smi");
  }

  @Test
  public void theRightToUpdateIsEnough() {
    assertThat(loadAs("writer:secret").output()).startsWith("Loaded 153 graphs");
    assertThat(updates)
        .satisfiesExactly(
            documents ->
                assertThat(documents).startsWith("[{\"id\":\"aspirin\",\"graph\":\"CC(=O)O"),
            commit -> assertThat(commit).contains("commit"));
  }

  @Test
  public void aWrongPasswordIsOneLine() {
    assertThat(loadAs("writer:guess").failure()).hasLineCount(1).contains("password is wrong");
  }

  @Test
  public void aServersOwnFailureIsNotBlamedOnTheRecords() {
    updateStatus = 503;
    assertThat(loadAs("writer:secret").failure()).hasLineCount(1).contains("HTTP 503");
    assertThat(updates).hasSize(1);
  }

  @Test
  public void aServerThatIsDownIsOneLine() {
    server.stop(0);
    assertThat(loadAs("writer:secret").failure()).hasLineCount(1).contains("no server answers");
  }
}
