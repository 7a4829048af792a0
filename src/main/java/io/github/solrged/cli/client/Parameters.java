package io.github.solrged.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.StringJoiner;

/** The parameters of one request. Values reach Solr as they are: macro expansion is off. */
public final class Parameters {
  private final StringJoiner encoded = new StringJoiner("&").add("wt=json&expandMacros=false");

  /** Adds a value; a name may be repeated. */
  public Parameters add(String name, Object value) {
    encoded.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(value.toString(), UTF_8));
    return this;
  }

  String encoded() {
    return encoded.toString();
  }
}
