package io.github.solrged.cli.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.github.solrged.cli.client.CommandException;
import io.github.solrged.cli.client.Parameters;
import io.github.solrged.cli.client.RefusedException;
import io.github.solrged.cli.client.SolrConnection;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.solr.schema.GraphOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a core. For a user who may not read them, they are taken to be solr-config's. */
final class Schema {
  private static final String DEFAULT_FIELD = "graph";

  private final JsonNode schema;

  private Schema(JsonNode schema) {
    this.schema = schema;
  }

  static Schema of(SolrConnection solr) {
    try {
      return new Schema(solr.get("/schema", new Parameters()).path("schema"));
    } catch (RefusedException e) {
      if (e.status() != 403) {
        throw e;
      }
      return new Schema(MissingNode.getInstance());
    }
  }

  String idField() {
    return schema.path("uniqueKey").asText("id");
  }

  /** The field that was asked for; else "graph", or the only graph field. */
  String graphField(@Nullable String asked) {
    String wanted = asked == null ? DEFAULT_FIELD : asked;
    if (schema.isMissingNode() || holdsGraphs(definition(wanted))) {
      return wanted;
    }
    List<String> names = graphFields("fields");
    if (asked == null && names.size() == 1) {
      return names.get(0);
    }
    names.addAll(graphFields("dynamicFields"));
    throw new CommandException(
        names.isEmpty()
            ? "the schema has no graph field; add one with `solr-ged install`"
            : "'"
                + wanted
                + "' is not a graph field; give --field one of "
                + String.join(", ", names));
  }

  /** How the graph field reads its values. */
  ReadOptions readOptions(String field) {
    if (schema.isMissingNode()) {
      return ReadOptions.DEFAULTS
          .withDirected(field.matches(".*_(multi)?digraph"))
          .withMultigraph(field.matches(".*_multi(di)?graph"));
    }
    Map<String, String> attributes = new HashMap<>();
    type(definition(field))
        .properties()
        .forEach(option -> attributes.put(option.getKey(), option.getValue().asText()));
    return GraphOptions.consume(attributes).read();
  }

  /** Whether a value that is no graph can go to this field, and be kept. */
  boolean takesValues(String field) {
    if (schema.isMissingNode()) {
      return field.equals("name") || field.matches(".+_[sidt]");
    }
    JsonNode definition = definition(field);
    return !definition.isMissingNode()
        && !holdsGraphs(definition)
        && !field.equals(idField())
        && !field.matches("_.*_")
        && !definition.path("type").asText().equals("ignored");
  }

  private List<String> graphFields(String kind) {
    List<String> names = new ArrayList<>();
    for (JsonNode field : schema.path(kind)) {
      if (holdsGraphs(field)) {
        names.add(field.path("name").asText());
      }
    }
    return names;
  }

  private boolean holdsGraphs(JsonNode field) {
    return type(field).path("class").asText().endsWith("solrged.solr.GraphField");
  }

  private JsonNode type(JsonNode field) {
    return named("fieldTypes", field.path("type").asText());
  }

  /** Solr lists dynamic fields in the order in which it tries them. */
  private JsonNode definition(String field) {
    JsonNode explicit = named("fields", field);
    if (!explicit.isMissingNode()) {
      return explicit;
    }
    for (JsonNode dynamic : schema.path("dynamicFields")) {
      String pattern = dynamic.path("name").asText();
      String fixed = pattern.replace("*", "");
      if (pattern.startsWith("*") ? field.endsWith(fixed) : field.startsWith(fixed)) {
        return dynamic;
      }
    }
    return explicit;
  }

  private JsonNode named(String kind, String name) {
    for (JsonNode entry : schema.path(kind)) {
      if (entry.path("name").asText().equals(name)) {
        return entry;
      }
    }
    return MissingNode.getInstance();
  }
}
