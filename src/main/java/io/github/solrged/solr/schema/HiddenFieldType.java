package io.github.solrged.solr.schema;

import io.github.solrged.lucene.encoding.HiddenFields;
import java.util.List;
import org.apache.lucene.index.IndexableField;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.ManagedIndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;

/**
 * Tells a schema that the {@link HiddenFields} are neither stored nor searchable. Solr would
 * otherwise give each a CSV column, or the type of an application's catch-all field.
 */
public final class HiddenFieldType extends StrField {
  private HiddenFieldType() {
    typeName = HiddenFields.SUFFIX;
  }

  /** Adds the dynamic fields to a schema in memory, unless it has them. */
  public static void register(IndexSchema schema) {
    register(schema, HiddenFields.SUFFIX);
    // A managed schema would save this pattern, with a type that it cannot load. There, `install`
    // declares it.
    if (!(schema instanceof ManagedIndexSchema)) {
      register(schema, HiddenFields.VERSION_1_SUFFIX);
    }
  }

  private static void register(IndexSchema schema, String suffix) {
    schema.registerDynamicFields(new SchemaField("*" + suffix, new HiddenFieldType(), 0, null));
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    throw new SolrException(
        ErrorCode.BAD_REQUEST, "the name " + field.getName() + " is reserved for graph fields");
  }
}
