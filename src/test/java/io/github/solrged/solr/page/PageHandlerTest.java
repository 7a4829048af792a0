package io.github.solrged.solr.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.apache.solr.security.Sha256AuthenticationProvider;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The handler in a Solr that asks for a password. It needs no browser. */
public class PageHandlerTest {
  @ClassRule public static final TemporaryFolder HOME = new TemporaryFolder();

  private static final String PASSWORD = "open sesame";
  private static final String SECURITY =
      """
      {"authentication": {"class": "solr.BasicAuthPlugin", "blockUnknown": true,
         "credentials": {"reader": "%1$s", "guest": "%1$s"}},
       "authorization": {"class": "solr.RuleBasedAuthorizationPlugin",
         "user-role": {"reader": "reading"},
         "permissions": [{"name": "read", "role": "reading"}, {"name": "all", "role": "admin"}]}}
      """;

  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static LocalSolr solr;

  @BeforeClass
  public static void start() throws IOException {
    Path home = HOME.getRoot().toPath();
    String hash = Sha256AuthenticationProvider.getSaltedHashedValue(PASSWORD);
    Files.writeString(home.resolve("security.json"), SECURITY.formatted(hash));
    solr = LocalSolr.start(home, 0, 0);
  }

  @AfterClass
  public static void stop() {
    solr.close();
  }

  @Test
  public void everyRouteNeedsTheReadPermissionAndNoOther() throws Exception {
    for (String path : List.of("/ged", "/ged/main.js", "/ged/schema", "/ged/drawing?f=graph")) {
      assertThat(get(path, "stranger").statusCode()).as(path).isEqualTo(401);
      assertThat(get(path, "guest").statusCode()).as(path).isEqualTo(403);
      assertThat(get(path, "reader").statusCode()).as(path).isEqualTo(200);
    }
  }

  @Test
  public void thePageFindsItsFilesWithOrWithoutAFinalSlash() throws Exception {
    assertThat(get("/ged", "reader").body()).contains("src=\"ged/main.js\"");
    assertThat(get("/ged/", "reader").body()).contains("src=\"./main.js\"");
  }

  @Test
  public void cytoscapeComesFromItsWebjarAsAModule() throws Exception {
    HttpResponse<String> script = get("/ged/cytoscape.js", "reader");
    assertThat(script.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/javascript");
    assertThat(script.body()).contains("as default}");
  }

  @Test
  public void onlyThePagesOwnFilesAreServed() throws Exception {
    for (String name : List.of("missing.js", "PageHandler.class", "folder/main.js")) {
      assertThat(get("/ged/" + name, "reader").statusCode()).as(name).isEqualTo(404);
    }
  }

  @Test
  public void aMalformedGraphIsExplained() throws Exception {
    JsonNode answer = json("/ged/drawing?f=graph&query=" + URLEncoder.encode("C1CC(", UTF_8));
    assertThat(answer.get("fault").asText()).contains("SMILES");
  }

  @Test
  public void aGraphIsReadAsItsFieldReadsIt() throws Exception {
    assertThat(json("/ged/drawing?f=graph&doc=CCO").at("/doc/vertexCount").asInt()).isEqualTo(3);
    assertThat(json("/ged/drawing?f=a_digraph&doc=CCO").get("fault").asText())
        .contains("the field is directed");
    assertThat(json("/ged/drawing?f=name&doc=CCO").at("/error/msg").asText())
        .isEqualTo("name is not a graph field");
  }

  private static JsonNode json(String path) throws Exception {
    return SolrHttp.parse(get(path, "reader").body().getBytes(UTF_8));
  }

  private static HttpResponse<String> get(String path, String user) throws Exception {
    String login = Base64.getEncoder().encodeToString((user + ":" + PASSWORD).getBytes(UTF_8));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(solr.coreUrl() + path))
            .header("Authorization", "Basic " + login)
            .build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
  }
}
