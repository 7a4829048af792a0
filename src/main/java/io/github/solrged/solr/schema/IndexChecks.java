package io.github.solrged.solr.schema;

import io.github.solrged.lucene.encoding.IndexedReadings;
import io.github.solrged.lucene.encoding.Reading;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;

/** Refuses, with a 400 that says what to do, a search that the index would answer wrongly. */
public final class IndexChecks {
  private IndexChecks() {}

  /** Requires that every graph in the field was read as the schema says. */
  public static void requireAgreement(SolrIndexSearcher searcher, SchemaField field)
      throws IOException {
    Reading schema = Objects.requireNonNull(GraphOptions.of(field.getType())).reading();
    for (Reading indexed : IndexedReadings.of(searcher.getRawReader(), field.getName())) {
      if (!indexed.differencesFrom(schema).isEmpty()) {
        throw disagreement(field.getName(), indexed, schema);
      }
    }
  }

  /**
   * Requires that no graph in the field is in format version 1.
   *
   * @param question what needs version 2, such as "{!smarts}"
   */
  public static void requireVersion2(SolrIndexSearcher searcher, String field, String question)
      throws IOException {
    IndexReader reader = searcher.getRawReader();
    if (IndexedReadings.of(reader, field).stream().anyMatch(Reading::isVersion1)) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          ("field %s has graphs in index format 1, which lacks what %s needs; run `bin/solr-ged"
                  + " upgrade`, or reindex them")
              .formatted(field, question));
    }
  }

  static SolrException disagreement(String field, Reading indexed, Reading schema) {
    List<String> options = indexed.differencesFrom(schema);
    return new SolrException(
        ErrorCode.BAD_REQUEST,
        ("field %s has graphs that were indexed with %s, but its type now has %s; reindex them,"
                + " which `bin/solr-ged upgrade` does from their stored text, or change the type"
                + " back")
            .formatted(field, indexed.describe(options), schema.describe(options)));
  }
}
