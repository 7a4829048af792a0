package io.github.solrged.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A request that is ready to send, and the check of its reply. */
public final class Search {
  private static final int DEFAULT_ROWS = 10;

  /** The time runs from before the request is sent until the reply's last byte is read. */
  public record Timed(JsonNode reply, double seconds) {
    public double millis() {
      return 1e3 * seconds;
    }

    public boolean isCut() {
      return Hits.isPartial(reply);
    }

    public long hits() {
      return Hits.found(reply);
    }
  }

  private final byte[] form;
  private final Consumer<JsonNode> check;

  Search(List<String> parameters, Consumer<JsonNode> check) {
    form = SolrHttp.form(parameters);
    this.check = check;
  }

  /** The table's ten threshold searches. */
  static List<Search> filters(ExpectedTable table, Map<String, String> texts, long tau) {
    return table.queries().stream()
        .map(query -> filter(table, query, texts.get(query), tau, table.hits(query, tau)))
        .toList();
  }

  /** A threshold search as a filter, which returns the id of every hit. */
  static Search filter(ExpectedTable table, String query, String text, long tau, Set<String> hits) {
    String name = "%s, %s at tau %s".formatted(table, query, ExpectedTable.text(tau));
    return new Search(
        filterParameters(table, text, tau, Math.max(DEFAULT_ROWS, hits.size())),
        reply -> Hits.check(name, reply, hits));
  }

  static List<String> filterParameters(ExpectedTable table, String text, long tau, int rows) {
    return List.of(
        "q=*:*",
        "fq={!ged costs=%s tau=%s v=$g}".formatted(table.costs(), ExpectedTable.text(tau)),
        "g=" + text,
        "fl=id",
        "rows=" + rows,
        "echoParams=none");
  }

  /** The seconds that it took, once the reply has passed its check. */
  double run(SolrHttp solr) {
    Timed timed = send(solr, form);
    check.accept(timed.reply());
    return timed.seconds();
  }

  /** For a search whose reply the caller judges. */
  public static Timed send(SolrHttp solr, List<String> parameters) {
    return send(solr, SolrHttp.form(parameters));
  }

  private static Timed send(SolrHttp solr, byte[] form) {
    long start = System.nanoTime();
    byte[] reply = solr.send("/select", form);
    long nanos = System.nanoTime() - start;
    return new Timed(SolrHttp.parse(reply), nanos / 1e9);
  }
}
