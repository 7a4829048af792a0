package io.github.solrged.solr.schema;

import io.github.solrged.cost.Part;
import io.github.solrged.lucene.encoding.GraphValues;
import io.github.solrged.lucene.search.GraphCursor;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.IntDocValues;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * The functions {@code vertexCount(FIELD)} and {@code edgeCount(FIELD)}. They read the doc value,
 * since the point's counts stop at 255. A document with no graph has no value.
 */
public final class GraphSizeSource extends ValueSource {
  private final String field;
  private final Part part;

  private GraphSizeSource(String field, Part part) {
    this.field = field;
    this.part = part;
  }

  /** Reads the function's one argument. */
  public static ValueSource parse(FunctionQParser parser, Part part) throws SyntaxError {
    String name = parser.hasMoreArguments() ? parser.parseArg() : null;
    SchemaField field = name == null ? null : parser.getReq().getSchema().getFieldOrNull(name);
    if (field == null || GraphOptions.of(field.getType()) == null || !field.indexed()) {
      // Solr would take a syntax error in fl or sort for a field's name, and hide the message.
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "%s takes the name of an indexed graph field, but was given %s"
              .formatted(function(part), name == null ? "none" : "'" + name + "'"));
    }
    return new GraphSizeSource(field.getName(), part);
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf) {
    GraphCursor graphs = new GraphCursor(leaf.reader(), field);
    return new IntDocValues(this) {
      @Override
      public int intVal(int doc) throws IOException {
        GraphValues values = graphs.find(doc);
        if (values == null) {
          return 0;
        }
        return part == Part.VERTEX ? values.vertexCount() : values.edgeCount();
      }

      @Override
      public boolean exists(int doc) throws IOException {
        return graphs.find(doc) != null;
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GraphSizeSource size && field.equals(size.field) && part == size.part;
  }

  @Override
  public int hashCode() {
    return description().hashCode();
  }

  @Override
  public String description() {
    return function(part) + "(" + field + ")";
  }

  private static String function(Part part) {
    return part == Part.VERTEX ? "vertexCount" : "edgeCount";
  }
}
