package io.github.solrged.lucene.search;

import io.github.solrged.lucene.encoding.GraphValues;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.jspecify.annotations.Nullable;

/** Reads a field's graphs in any order, on one thread at a time. Ascending order is quickest. */
public final class GraphCursor {
  private final List<LeafReaderContext> leaves;
  private final String field;
  private @Nullable GraphValues values;
  private @Nullable Thread openedOn;
  private int base;
  private int end;
  private int current = -1;
  private boolean found;

  public GraphCursor(IndexReader reader, String field) {
    leaves = reader.leaves();
    this.field = field;
  }

  /** The values, placed on the document; or null if it has no graph. */
  public @Nullable GraphValues find(int doc) throws IOException {
    // Doc values go forwards only, and belong to the thread that opened them.
    if (values == null || doc < current || doc >= end || !Thread.currentThread().equals(openedOn)) {
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      values = GraphValues.open(leaf.reader(), field);
      openedOn = Thread.currentThread();
      base = leaf.docBase;
      end = base + leaf.reader().maxDoc();
      current = -1;
    }
    if (doc != current) {
      found = values.advanceExact(doc - base);
      current = doc;
    }
    return found ? values : null;
  }

  /** The document that was last asked for, or -1. */
  int doc() {
    return current;
  }

  /** As {@link #find}, for a document that is known to have a graph. */
  public GraphValues at(int doc) throws IOException {
    GraphValues placed = find(doc);
    if (placed == null) {
      throw new IllegalStateException("document " + doc + " has no graph in field " + field);
    }
    return placed;
  }
}
