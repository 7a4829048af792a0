package io.github.solrged.solr.page;

import io.github.solrged.solr.config.GedSettings;
import io.github.solrged.solr.schema.GraphOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/** What the page needs to know of a core. Solr's Schema API would need a further permission. */
final class SchemaSummary {
  private SchemaSummary() {}

  /** The unique {@code key}, a {@code title} for hits, the graph {@code fields} and the costs. */
  static Map<String, @Nullable Object> of(SolrQueryRequest request) {
    IndexSchema schema = request.getSchema();
    SchemaField key = schema.getUniqueKeyField();
    Set<String> inUse = new TreeSet<>();
    request.getSearcher().getFieldNames().forEach(inUse::add);

    Map<String, @Nullable Object> summary = new HashMap<>();
    summary.put("key", key == null ? null : key.getName());
    summary.put("title", firstStored(schema, Stream.of("name", "title")));
    summary.put("fields", graphFields(schema, inUse));
    summary.put("costs", List.copyOf(GedSettings.of(request.getCore()).costNames()));
    return summary;
  }

  /** The page starts on the first, so those with documents lead, and among them "graph". */
  private static List<Map<String, @Nullable Object>> graphFields(
      IndexSchema schema, Set<String> inUse) {
    List<String> names =
        Stream.concat(inUse.stream(), schema.getFields().keySet().stream())
            .distinct()
            .sorted(
                Comparator.comparing((String name) -> !inUse.contains(name))
                    .thenComparing(name -> !name.equals("graph"))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    List<Map<String, @Nullable Object>> fields = new ArrayList<>();
    for (String name : names) {
      SchemaField field = schema.getFieldOrNull(name);
      GraphOptions options = field == null ? null : GraphOptions.of(field.getType());
      if (options != null) {
        // An unstored graph is a copy, so its text is in the field that it was copied from.
        Stream<String> sources = schema.getCopySources(name).stream();
        Map<String, @Nullable Object> json = new HashMap<>();
        json.put("name", name);
        json.put("stored", firstStored(schema, Stream.concat(Stream.of(name), sources)));
        json.put("directed", options.directed());
        json.put("costs", options.costs());
        json.put("standardize", options.read().standardize().toString());
        fields.add(json);
      }
    }
    return fields;
  }

  private static @Nullable String firstStored(IndexSchema schema, Stream<String> names) {
    return names
        .filter(name -> !name.contains("*") && isStored(schema.getFieldOrNull(name)))
        .findFirst()
        .orElse(null);
  }

  private static boolean isStored(@Nullable SchemaField field) {
    return field != null && field.stored();
  }
}
