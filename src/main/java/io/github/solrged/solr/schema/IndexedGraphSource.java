package io.github.solrged.solr.schema;

import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.lucene.encoding.GraphValues;
import io.github.solrged.lucene.search.GraphCursor;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.StrDocValues;
import org.jspecify.annotations.Nullable;

/** A graph field as a function: the graph as it was indexed, in node-link JSON. */
public final class IndexedGraphSource extends ValueSource {
  private final String field;

  public IndexedGraphSource(String field) {
    this.field = field;
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf) {
    GraphCursor graphs = new GraphCursor(leaf.reader(), field);
    return new StrDocValues(this) {
      @Override
      public @Nullable String strVal(int doc) throws IOException {
        GraphValues values = graphs.find(doc);
        return values == null ? null : NodeLinkWriter.write(values.graph());
      }

      @Override
      public boolean exists(int doc) throws IOException {
        return graphs.find(doc) != null;
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IndexedGraphSource source && field.equals(source.field);
  }

  @Override
  public int hashCode() {
    return field.hashCode();
  }

  @Override
  public String description() {
    return "graph(" + field + ")";
  }
}
