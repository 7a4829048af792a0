package io.github.solrged.cli.load.files;

import io.github.solrged.format.Format;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the files; null leaves a choice to their content.
 *
 * @param idColumn a column, SD tag or JSON key, or "none" to number the records
 * @param withAttributes whether a label option asks for a TUDataset's attributes
 * @param maxChars past this length a record is refused, and not held in memory
 */
public record FileOptions(
    @Nullable Format format,
    @Nullable Charset encoding,
    @Nullable String idColumn,
    @Nullable String smilesColumn,
    boolean withAttributes,
    int maxChars) {}
