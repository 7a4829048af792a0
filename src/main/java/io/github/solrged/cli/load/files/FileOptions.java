package io.github.solrged.cli.load.files;

import io.github.solrged.format.reading.ReadOptions;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the files; null leaves a choice to their content.
 *
 * @param idColumn a column, SD tag or JSON key, or "none" to number the records
 * @param undirected whether the directions of edges are going to be dropped
 * @param reading how the records are going to be read
 */
public record FileOptions(
    @Nullable FileFormat format,
    @Nullable Charset encoding,
    @Nullable String idColumn,
    @Nullable String smilesColumn,
    boolean undirected,
    ReadOptions reading) {

  /** Past this length a record is refused, and not held in memory. */
  int maxChars() {
    return reading.limits().maxBytes();
  }

  /** Whether a label option asks for a TUDataset's attributes. */
  boolean withAttributes() {
    return reading.vertexLabel().attributes().contains("attributes")
        || reading.edgeLabel().attributes().contains("attributes");
  }
}
