package io.github.solrged.solr.upgrade;

import static org.apache.solr.common.params.CommonParams.VERSION_FIELD;
import static org.apache.solr.schema.IndexSchema.NEST_PATH_FIELD_NAME;
import static org.apache.solr.schema.IndexSchema.ROOT_FIELD_NAME;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.StoredFields;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.schema.CopyField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.PrimitiveFieldType;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.DocValuesIteratorCache;
import org.apache.solr.search.SolrDocumentFetcher;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds documents as they were sent, from stored fields and doc values. An atomic update does
 * much the same, but it drops what was sent straight to a copyField's target, and doubles the
 * values of a dynamic target.
 */
final class StoredDocuments {
  private final IndexSchema schema;
  private final StoredFields stored;
  private final SolrDocumentFetcher fetcher;
  private final DocValuesIteratorCache docValues;
  private final Set<String> inDocValues = new HashSet<>();

  StoredDocuments(SolrIndexSearcher searcher, IndexSchema schema) throws IOException {
    this.schema = schema;
    stored = searcher.getRawReader().storedFields();
    fetcher = searcher.getDocFetcher();
    docValues = new DocValuesIteratorCache(searcher);
    for (FieldInfo info : searcher.getFieldInfos()) {
      SchemaField field = schema.getFieldOrNull(info.name);
      if (field != null && hasWholeDocValues(field)) {
        inDocValues.add(info.name);
      }
    }
  }

  /** Whether the field's doc values are its values. A text field's are cut short. */
  static boolean hasWholeDocValues(SchemaField field) {
    return field.hasDocValues()
        && (field.getType() instanceof PrimitiveFieldType
            || field.getName().equals(NEST_PATH_FIELD_NAME)
            || (field.useDocValuesAsStored() && !(field.getType() instanceof TextField)));
  }

  /** One document, without its nested documents. */
  SolrInputDocument read(int doc) throws IOException {
    SolrInputDocument document = new SolrInputDocument();
    for (IndexableField value : stored.document(doc)) {
      SchemaField field = schema.getField(value.name());
      document.addField(value.name(), field.getType().toObject(value));
    }
    Set<String> unstored = new HashSet<>(inDocValues);
    unstored.removeAll(document.getFieldNames());
    fetcher.decorateDocValueFields(document, doc, unstored, docValues);
    document.removeField(ROOT_FIELD_NAME);
    removeCopies(document);
    return document;
  }

  /** Puts the documents of a block, given in the index's order, inside the last of them. */
  static SolrInputDocument nest(List<SolrInputDocument> block) {
    SolrInputDocument root = block.get(block.size() - 1);
    // A path such as /parts#1/screws#0 has a label and a position for each level.
    Map<String, SolrInputDocument> byPath = new HashMap<>(Map.of("", root));
    List<SolrInputDocument> children = block.subList(0, block.size() - 1);
    children.forEach(child -> byPath.putIfAbsent(path(child), child));
    for (SolrInputDocument child : children) {
      child.removeField(VERSION_FIELD);
      String path = path(child);
      int label = path.lastIndexOf('/');
      SolrInputDocument parent = label < 0 ? null : byPath.get(path.substring(0, label));
      if (parent == null) {
        root.addChildDocument(child);
        continue;
      }
      String name = path.substring(label + 1, path.lastIndexOf('#'));
      if (path.endsWith("#")) {
        parent.setField(name, child);
      } else if (parent.containsKey(name)) {
        parent.addField(name, child);
      } else {
        parent.setField(name, new ArrayList<>(List.of(child)));
      }
    }
    return root;
  }

  private static String path(SolrInputDocument document) {
    return document.getFieldValue(NEST_PATH_FIELD_NAME) instanceof String path ? path : "";
  }

  /** Takes out of each copyField's target the values that Solr will copy there again. */
  private void removeCopies(SolrInputDocument document) {
    // Solr copies only what was sent, so a source must lose its own copies before it is looked at.
    Set<String> done = new HashSet<>();
    for (String name : List.copyOf(document.getFieldNames())) {
      removeCopiesInto(name, document, done);
    }
  }

  private void removeCopiesInto(String target, SolrInputDocument document, Set<String> done) {
    if (!done.add(target)) {
      return;
    }
    for (String source : List.copyOf(document.getFieldNames())) {
      for (CopyField copy : schema.getCopyFieldsList(source)) {
        if (copy.getDestination().getName().equals(target) && !source.equals(target)) {
          removeCopiesInto(source, document, done);
          removeCopies(copy, document.getField(source), document);
        }
      }
    }
  }

  private static void removeCopies(
      CopyField copy, @Nullable SolrInputField source, SolrInputDocument document) {
    SchemaField target = copy.getDestination();
    if (source == null || !document.containsKey(target.getName())) {
      return;
    }
    List<Object> values = new ArrayList<>(document.getFieldValues(target.getName()));
    List<Object> keys =
        new ArrayList<>(values.stream().map(value -> asIndexed(target, value)).toList());
    for (Object value : source) {
      Object copied = value instanceof String text ? copy.getLimitedValue(text) : value;
      int at = keys.indexOf(asIndexed(target, copied));
      if (at >= 0) {
        keys.remove(at);
        values.remove(at);
      }
    }
    document.removeField(target.getName());
    values.forEach(value -> document.addField(target.getName(), value));
  }

  /** Tells values apart as the field does: to a field of numbers, "5" and 5.0 are the same. */
  private static Object asIndexed(SchemaField field, Object value) {
    return field.createFields(value).stream()
        .filter(Objects::nonNull)
        .findFirst()
        .<Object>map(
            made -> Arrays.asList(made.numericValue(), made.stringValue(), made.binaryValue()))
        .orElse(value);
  }
}
