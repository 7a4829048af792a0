package io.github.solrged.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * JSON over HTTP to one core or collection. Thread-safe. Every call throws {@link RefusedException}
 * for an error status, and {@link CommandException} when no Solr answers.
 */
public final class SolrConnection {
  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final String url;
  private final @Nullable String credentials;

  /**
   * @param url such as {@code http://127.0.0.1:8983/solr/graphs}
   * @param credentials {@code name:password}; if null, those in the URL, if any
   */
  public SolrConnection(String url, @Nullable String credentials) {
    URI uri = parse(url);
    // The Admin UI's address for a core is /solr/#/CORE/...
    if (uri.getRawFragment() != null || uri.getRawQuery() != null) {
      throw notACore();
    }
    String authority = uri.getRawAuthority();
    this.url =
        uri.getScheme()
            + "://"
            + authority.substring(authority.lastIndexOf('@') + 1)
            + uri.getRawPath().replaceAll("/+$", "");
    this.credentials = credentials != null ? credentials : uri.getUserInfo();
  }

  /** The address, without credentials or a final slash. */
  public String url() {
    return url;
  }

  /** The last part of the address: a core, a collection or an alias. */
  public String name() {
    return url.substring(url.lastIndexOf('/') + 1);
  }

  /** Another core, or "admin", on the same server. */
  public SolrConnection sibling(String name) {
    String encoded = URLEncoder.encode(name, UTF_8);
    return new SolrConnection(url.substring(0, url.lastIndexOf('/') + 1) + encoded, credentials);
  }

  /** A GET of a path such as {@code /schema}. */
  public JsonNode get(String path, Parameters parameters) {
    return send(request(path + "?" + parameters.encoded()).GET());
  }

  /** Posts the parameters as a form, so that they may be of any length. */
  public JsonNode postForm(String path, Parameters parameters) {
    return send(
        request(path)
            .header("Content-Type", "application/x-www-form-urlencoded; charset=UTF-8")
            .POST(BodyPublishers.ofString(parameters.encoded())));
  }

  /** Posts a body of UTF-8 JSON. */
  public JsonNode postJson(String path, Parameters parameters, byte[] body) {
    return send(
        request(path + "?" + parameters.encoded())
            .header("Content-Type", "application/json; charset=UTF-8")
            .POST(BodyPublishers.ofByteArray(body)));
  }

  /** A GET of a file. */
  public byte[] getBytes(String path, Parameters parameters) {
    // With wt=json, Solr would not send the file as it is.
    String query = parameters.encoded().replace("wt=json&", "");
    return exchange(request(path + "?" + query).GET());
  }

  /** Posts a file. */
  public JsonNode postBytes(String path, Parameters parameters, byte[] body) {
    return send(
        request(path + "?" + parameters.encoded())
            .header("Content-Type", "application/octet-stream")
            .POST(BodyPublishers.ofByteArray(body)));
  }

  private HttpRequest.Builder request(String pathAndQuery) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + pathAndQuery));
    if (credentials != null) {
      String token = Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
      request.header("Authorization", "Basic " + token);
    }
    return request;
  }

  private JsonNode send(HttpRequest.Builder request) {
    JsonNode body = json(exchange(request));
    if (!body.isObject()) {
      throw new CommandException(url + " does not answer as a Solr core does: check --url");
    }
    return body;
  }

  private byte[] exchange(HttpRequest.Builder request) {
    HttpResponse<byte[]> response;
    try {
      response = http.send(request.build(), BodyHandlers.ofByteArray());
    } catch (ConnectException | HttpConnectTimeoutException e) {
      throw new CommandException(
          "no server answers at " + url + ": start one with `solr-ged serve`, or check --url", e);
    } catch (IOException e) {
      throw new CommandException("the connection to " + url + " failed: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CommandException("interrupted while waiting for " + url, e);
    }
    if (response.statusCode() / 100 != 2) {
      throw new RefusedException(
          url, response.statusCode(), reason(response, json(response.body())));
    }
    return response.body();
  }

  private static JsonNode json(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      // Jetty and proxies answer in HTML.
      return MissingNode.getInstance();
    }
  }

  private String reason(HttpResponse<byte[]> response, JsonNode body) {
    if (response.statusCode() == 401) {
      return credentials == null
          ? "it needs a user and password; give them with --user"
          : "the user or password is wrong";
    }
    JsonNode error = body.path("error");
    List<String> details = new ArrayList<>();
    for (JsonNode messages : error.findValues("errorMessages")) {
      for (JsonNode message : messages.isArray() ? messages : List.of(messages)) {
        details.add(message.asText().strip());
      }
    }
    if (!details.isEmpty()) {
      return String.join("; ", details);
    }
    if (error.hasNonNull("msg")) {
      return error.get("msg").asText().strip();
    }
    if (error.hasNonNull("trace")) {
      return error.get("trace").asText().lines().findFirst().orElse("");
    }
    return switch (response.statusCode()) {
      case 301, 302, 303, 307, 308 ->
          "it redirects to " + response.headers().firstValue("Location").orElse("elsewhere");
      case 403 -> "this user is not allowed to do that";
      case 404, 405 -> "no such core or collection; --url should end in /solr/NAME";
      case 503 -> "it is starting, stopping or overloaded";
      default -> "it gave no reason";
    };
  }

  private static URI parse(String url) {
    try {
      URI uri = new URI(url);
      boolean isHttp = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
      if (isHttp && uri.getHost() != null && uri.getPort() <= 0xFFFF) {
        return uri;
      }
      throw notACore();
    } catch (URISyntaxException e) {
      throw notACore();
    }
  }

  /** Does not repeat the URL, which may hold a password. */
  private static CommandException notACore() {
    return new CommandException(
        "--url must be the address of a core or collection, such as"
            + " http://127.0.0.1:8983/solr/graphs");
  }
}
