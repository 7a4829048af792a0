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
final class Search {
  private static final int DEFAULT_ROWS = 10;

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

  /** The seconds from before the request is sent until the reply's last byte is read. */
  double run(SolrHttp solr) {
    long start = System.nanoTime();
    byte[] reply = solr.send("/select", form);
    long nanos = System.nanoTime() - start;
    check.accept(SolrHttp.parse(reply));
    return nanos / 1e9;
  }
}
