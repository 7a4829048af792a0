package io.github.solrged.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Talks to one core or collection as an application would. Parameters are "name=value" strings.
 *
 * <p>It blocks on a kept-alive connection and has no threads of its own, so a benchmark can use it
 * without taking a core from the server. It is thread-safe.
 */
public final class SolrHttp {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  private static final String FORM = "application/x-www-form-urlencoded; charset=UTF-8";
  private static final int TIMEOUT_MILLIS = 300_000;
  private static final int BATCH = 2_000;

  /** A reply with a status other than 200. */
  public static final class Refusal extends RuntimeException {
    private final int status;

    private Refusal(int status, String body) {
      super("HTTP " + status + ": " + body.substring(0, Math.min(body.length(), 3_000)));
      this.status = status;
    }

    public int status() {
      return status;
    }
  }

  private final String url;

  public SolrHttp(String coreUrl) {
    url = coreUrl;
  }

  public String url() {
    return url;
  }

  /** The name of the core or collection. */
  public String name() {
    return url.substring(url.lastIndexOf('/') + 1);
  }

  /** Another core, or a node-level path such as "admin", on the same server. */
  public SolrHttp sibling(String name) {
    return new SolrHttp(url.substring(0, url.lastIndexOf('/') + 1) + name);
  }

  public JsonNode select(String... parameters) {
    return request("/select", List.of(parameters));
  }

  /** Posts the parameters as a form. */
  public JsonNode request(String path, List<String> parameters) {
    return parse(send(path, form(parameters)));
  }

  /** For the APIs that take a POST as a change. */
  public JsonNode get(String pathAndQuery) {
    return parse(exchange(pathAndQuery, FORM, null));
  }

  /** Posts a form that {@link #form} encoded, and returns once the whole reply has been read. */
  public byte[] send(String path, byte[] form) {
    return exchange(path, FORM, form);
  }

  /** Posts maps, lists and strings as JSON. */
  public JsonNode postJson(String path, Object body) {
    try {
      return parse(exchange(path, "application/json", JSON.writeValueAsBytes(body)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void add(Collection<? extends Map<String, ?>> documents) {
    Iterables.partition(documents, BATCH).forEach(batch -> postJson("/update", batch));
  }

  /** Adds a document for each id, with its text in the field "graph", and commits. */
  public void load(Map<String, String> graphs) {
    add(
        graphs.entrySet().stream()
            .map(graph -> Map.of("id", graph.getKey(), "graph", graph.getValue()))
            .toList());
    commit();
  }

  public void delete(List<String> ids) {
    postJson("/update", Map.of("delete", ids));
  }

  public void deleteByQuery(String query) {
    postJson("/update", Map.of("delete", Map.of("query", query)));
  }

  public void commit() {
    postJson("/update", Map.of("commit", Map.of()));
  }

  public long count(String query) {
    return select("q=" + query, "rows=0").requiredAt("/response/numFound").asLong();
  }

  /** Removes the core's caches through the Config API, unless it has none, and checks that. */
  public void turnCachesOff() {
    List<String> caches = List.of("filterCache", "queryResultCache", "documentCache");
    if (caches.stream().anyMatch(this::hasCache)) {
      postJson(
          "/config",
          Map.of(
              "set-property",
              caches.stream().map(name -> Map.of("query." + name + ".enabled", false)).toList()));
    }
    if (caches.stream().anyMatch(this::hasCache)) {
      throw new IllegalStateException(url + " still has a cache");
    }
  }

  public static byte[] form(List<String> parameters) {
    StringJoiner form = new StringJoiner("&");
    for (String parameter : parameters) {
      int value = parameter.indexOf('=') + 1;
      form.add(
          parameter.substring(0, value) + URLEncoder.encode(parameter.substring(value), UTF_8));
    }
    return form.toString().getBytes(UTF_8);
  }

  public static JsonNode parse(byte[] reply) {
    try {
      return JSON.readTree(reply);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean hasCache(String name) {
    return request("/admin/mbeans", List.of("cat=CACHE")).findValue(name) != null;
  }

  private byte[] exchange(String path, String contentType, byte[] body) {
    try {
      HttpURLConnection connection =
          (HttpURLConnection) URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setRequestProperty("Content-Type", contentType);
      connection.setRequestProperty("Accept", "application/json");
      if (body != null) {
        connection.setDoOutput(true);
        try (OutputStream out = connection.getOutputStream()) {
          out.write(body);
        }
      }
      int status = connection.getResponseCode();
      if (status != HttpURLConnection.HTTP_OK) {
        try (InputStream in = connection.getErrorStream()) {
          throw new Refusal(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
        }
      }
      try (InputStream in = connection.getInputStream()) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(url + path + ": " + e.getMessage(), e);
    }
  }
}
