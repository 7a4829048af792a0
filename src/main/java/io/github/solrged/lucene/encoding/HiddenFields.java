package io.github.solrged.lucene.encoding;

import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/**
 * The Lucene fields that a graph field writes beside its own. Each new part of the index needs a
 * field of its own, because Lucene refuses to add a data structure to a field that an index has.
 */
public final class HiddenFields {
  /** Solr leaves a dynamic field out of the Schema API if its pattern starts with "*___". */
  public static final String SUFFIX = "___ged";

  /** Format version 1 had one hidden field, named with this after the graph field's name. */
  public static final String VERSION_1_SUFFIX = "#features1";

  /** The type of a hidden field whose token stream gives terms with frequencies. */
  public static final FieldType COUNTED_TERMS = new FieldType();

  /** The length of a {@link #term}. */
  public static final int TERM_LENGTH = 5;

  private static final int BITS_IN_ASCII = 7;

  static {
    COUNTED_TERMS.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    COUNTED_TERMS.setOmitNorms(true);
    // For a tokenized field, Lucene would ask Solr's analyzer about gaps between values.
    COUNTED_TERMS.setTokenized(false);
    COUNTED_TERMS.freeze();
  }

  private HiddenFields() {}

  /**
   * The name of one part of a graph field. The part comes first, so that an application's dynamic
   * field such as {@code workflow_*} does not match the name.
   */
  public static String name(String graphField, String part) {
    return part + "#" + graphField + SUFFIX;
  }

  /** Whether this is the name of a hidden field, in any format version. */
  public static boolean isHidden(String name) {
    return name.endsWith(SUFFIX) || name.endsWith(VERSION_1_SUFFIX);
  }

  /** A number as a term. It is ASCII, because Solr's admin handlers read every term as UTF-8. */
  public static BytesRef term(int number) {
    byte[] bytes = new byte[TERM_LENGTH];
    writeTerm(number, bytes);
    return new BytesRef(bytes);
  }

  /** Writes a {@link #term} into the first {@link #TERM_LENGTH} bytes. */
  public static void writeTerm(int number, byte[] bytes) {
    for (int at = TERM_LENGTH - 1, rest = number; at >= 0; at--, rest >>>= BITS_IN_ASCII) {
      bytes[at] = (byte) (rest & 0x7F);
    }
  }
}
