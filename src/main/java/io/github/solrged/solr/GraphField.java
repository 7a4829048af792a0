package io.github.solrged.solr;

import io.github.solrged.format.molecule.Parsed;
import io.github.solrged.format.text.GraphText;
import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.lucene.GraphFields;
import io.github.solrged.lucene.molecule.MoleculeValues;
import io.github.solrged.solr.schema.GraphOptions;
import io.github.solrged.solr.schema.GraphType;
import io.github.solrged.solr.schema.HiddenFieldType;
import io.github.solrged.solr.schema.IndexedGraphSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.response.TextResponseWriter;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaAware;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.uninverting.UninvertingReader;
import org.jspecify.annotations.Nullable;

/**
 * The field type for a graph, given as text and returned as it was sent. Public only so that Solr
 * can load it.
 */
public final class GraphField extends FieldType implements SchemaAware, GraphType {
  private @Nullable GraphOptions options;
  private volatile @Nullable IndexSchema schema;

  /** For Solr. */
  public GraphField() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> attributes) {
    try {
      options = GraphOptions.consume(attributes);
    } catch (IllegalArgumentException e) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST, "field type " + typeName + ": " + e.getMessage(), e);
    }
    properties &= ~UNINVERTIBLE;
  }

  @Override
  public void inform(IndexSchema schema) {
    this.schema = schema;
    HiddenFieldType.register(schema);
  }

  @Override
  public GraphOptions options() {
    return Objects.requireNonNull(options);
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    if (field.multiValued()) {
      throw refusal(field, "cannot be multiValued; give each graph a document or a field");
    }
    if (field.hasDocValues()) {
      throw refusal(field, "must not set docValues=\"true\"; it keeps doc values of its own");
    }
    super.checkSchemaField(field);
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    if (!field.stored() && !isCopyTarget(field)) {
      throw refusal(
          field, "must be stored, or be a copyField's target; an atomic update would drop it");
    }
    String text = value.toString();
    Parsed parsed;
    try {
      parsed = GraphText.parse(text, options().read());
    } catch (InvalidGraphException e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e.getMessage(), e);
    }
    List<IndexableField> fields = new ArrayList<>();
    if (field.stored()) {
      fields.add(new StoredField(field.getName(), text));
    }
    if (field.indexed()) {
      fields.addAll(GraphFields.create(field.getName(), parsed.graph()));
      fields.addAll(MoleculeValues.fields(field.getName(), parsed));
      fields.add(options().reading().field(field.getName()));
    }
    return fields;
  }

  @Override
  public boolean isPolyField() {
    return true;
  }

  @Override
  public void write(TextResponseWriter writer, String name, IndexableField value)
      throws IOException {
    writer.writeStr(name, toExternal(value), true);
  }

  @Override
  public Query getExistenceQuery(QParser parser, SchemaField field) {
    return GraphFields.exists(field.getName());
  }

  @Override
  public Query getFieldQuery(QParser parser, SchemaField field, String value) {
    throw notText(field);
  }

  @Override
  public Query getSetQuery(QParser parser, SchemaField field, Collection<String> values) {
    throw notText(field);
  }

  @Override
  public Query getPrefixQuery(QParser parser, SchemaField field, String prefix) {
    if (prefix.isEmpty()) {
      return getExistenceQuery(parser, field);
    }
    throw notText(field);
  }

  @Override
  protected Query getSpecializedRangeQuery(
      QParser parser, SchemaField field, String from, String to, boolean withFrom, boolean withTo) {
    throw notText(field);
  }

  @Override
  public SortField getSortField(SchemaField field, boolean descending) {
    throw refusal(field, "has no order; sort by ged() instead");
  }

  @Override
  public ValueSource getValueSource(SchemaField field, QParser parser) {
    return new IndexedGraphSource(field.getName());
  }

  @Override
  public UninvertingReader.@Nullable Type getUninversionType(SchemaField field) {
    return null;
  }

  private boolean isCopyTarget(SchemaField field) {
    IndexSchema known = schema;
    return known != null
        && (known.isCopyFieldTarget(field)
            || Arrays.stream(known.getDynamicCopyFields())
                .anyMatch(copy -> copy.getDestination().matches(field.getName())));
  }

  private static SolrException notText(SchemaField field) {
    return refusal(
        field, "is not searched as text; use {!ged} or {!subgraph}, or " + field.getName() + ":*");
  }

  private static SolrException refusal(SchemaField field, String rule) {
    return new SolrException(ErrorCode.BAD_REQUEST, "graph field " + field.getName() + " " + rule);
  }
}
