package io.github.solrged.substructure;

import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SharedData;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * The published queries, with their numbers of hits among a part of the HIV set and the actives.
 */
public enum PublishedPatterns {
  BINDINGDB("substructure", "bindingdb.smi", "bindingdb-hits"),
  SMARTS("smarts", "published.smarts", "smarts-hits");

  /** The field that says whether a molecule is among those that the tables count. */
  public static final String COUNTED = "counted_b";

  /** A query, its line in its file, and its hits. */
  public record Row(int line, String text, long hits) {}

  public final String parser;
  private final String file;
  private final String table;

  PublishedPatterns(String parser, String file, String table) {
    this.parser = parser;
    this.file = file;
    this.table = table;
  }

  /** Documents for all of both sets. */
  public static List<Map<String, Object>> molecules() {
    Set<String> counted = new HashSet<>();
    PublishedSets.rows("expected/pattern-molecules.txt.gz", " ").forEach(counted::addAll);
    List<Map<String, Object>> documents = new ArrayList<>();
    for (Map<String, String> set : List.of(DataSets.texts("hiv"), PublishedSets.actives())) {
      set.forEach(
          (id, smiles) ->
              documents.add(Map.of("id", id, "graph", smiles, COUNTED, counted.contains(id))));
    }
    return documents;
  }

  /** The rows of the table, in a random order. */
  public List<Row> shuffled(long seed) throws IOException {
    List<String> patterns = Files.readAllLines(SharedData.path("data/patterns/" + file));
    List<List<String>> lines = PublishedSets.rows("expected/" + table + ".tsv.gz", "\t");
    List<Row> rows = new ArrayList<>();
    for (List<String> cells : lines.subList(1, lines.size())) {
      int line = Integer.parseInt(cells.get(0));
      rows.add(new Row(line, patterns.get(line - 1), Long.parseLong(cells.get(1))));
    }
    Collections.shuffle(rows, new Random(seed));
    return rows;
  }

  /** Asks for the first ids of a query's hits. */
  public List<String> request(Row row, int ids) {
    return List.of("q={!" + parser + " v=$p}", "p=" + row.text, "fl=id", "rows=" + ids);
  }

  /** The hits that Solr finds among the molecules that the table counts. */
  public long count(SolrHttp solr, Row row) {
    List<String> request = new ArrayList<>(request(row, 0));
    request.add("fq=" + COUNTED + ":true");
    return Hits.found(solr.request("/select", request));
  }
}
