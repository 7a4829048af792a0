package io.github.solrged.cli.install;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.solrged.cli.client.CommandException;
import java.util.List;
import java.util.Locale;

/** What graph search needs of a schema and a configuration; solr-config has the same as XML. */
final class Parts {
  static final String FIRST_COMPONENT = "graphSearch";
  static final String LAST_COMPONENT = "graphResults";

  private static final String GUARD = "graphReading";
  private static final String PACKAGE = "io.github.solrged.solr.";
  private static final String FIELD_CLASS = PACKAGE + "GraphField";

  private record Plugin(String kind, String name, String className) {}

  private static final List<Plugin> PLUGINS =
      List.of(
          new Plugin("queryParser", "ged", "GedQParserPlugin"),
          new Plugin("queryParser", "subgraph", "SubgraphQParserPlugin"),
          new Plugin("valueSourceParser", "ged", "GedValueSourceParser"),
          new Plugin("valueSourceParser", "vertexCount", "VertexCountValueSourceParser"),
          new Plugin("valueSourceParser", "edgeCount", "EdgeCountValueSourceParser"),
          new Plugin("transformer", "ged", "GedTransformerFactory"),
          new Plugin("transformer", "subgraph", "SubgraphTransformerFactory"),
          new Plugin("searchComponent", FIRST_COMPONENT, "GraphSearchComponent"),
          new Plugin("searchComponent", LAST_COMPONENT, "GraphResultsComponent"),
          new Plugin("updateProcessor", GUARD, "GraphUpdateProcessorFactory"),
          new Plugin("requestHandler", "/ged", "page.PageHandler"));

  private Parts() {}

  /** What is missing from a configuration, as {@code /config} shows it. */
  static Plan missingFromConfig(JsonNode config) {
    Plan plan = new Plan();
    for (Plugin plugin : PLUGINS) {
      String what = plugin.kind + " " + plugin.name;
      String className = PACKAGE + plugin.className;
      if (isMissing(config.path(plugin.kind).path(plugin.name), what, className)) {
        plan.add(
            "add-" + plugin.kind.toLowerCase(Locale.ROOT),
            Plan.named(plugin.name).put("class", className),
            "add " + what);
      }
    }
    if (!config.path("initParams").toString().contains(GUARD)) {
      ObjectNode updates = Plan.named("ged:updates").put("path", "/update/**");
      updates.putObject("appends").put("post-processor", GUARD);
      plan.add("add-initparams", updates, "add " + GUARD + " to the update handlers");
    }
    SearchHandlers.addComponents(config, plan);
    return plan;
  }

  /** What is missing from a schema, as {@code /schema} shows it. */
  static Plan missingFromSchema(JsonNode schema) {
    Plan plan = new Plan();
    addType(schema, plan, Plan.named("graph"));
    addType(schema, plan, Plan.named("digraph").put("directed", "true"));
    addType(schema, plan, Plan.named("multigraph").put("multigraph", "true"));
    addType(
        schema, plan, Plan.named("multidigraph").put("multigraph", "true").put("directed", "true"));
    addField(schema, plan, "graph", "graph");
    addField(schema, plan, "*_graph", "graph");
    addField(schema, plan, "*_digraph", "digraph");
    addField(schema, plan, "*_multigraph", "multigraph");
    addField(schema, plan, "*_multidigraph", "multidigraph");
    return plan;
  }

  private static void addType(JsonNode schema, Plan plan, ObjectNode type) {
    String name = type.get("name").asText();
    if (isMissing(find(schema.path("fieldTypes"), name), "fieldType " + name, FIELD_CLASS)) {
      plan.add("add-field-type", type.put("class", FIELD_CLASS), "add fieldType " + name);
    }
  }

  private static void addField(JsonNode schema, Plan plan, String name, String type) {
    boolean dynamic = name.startsWith("*");
    String kind = dynamic ? "dynamicField" : "field";
    JsonNode existing = find(schema.path(kind + "s"), name);
    if (!existing.isMissingNode()) {
      JsonNode itsType = find(schema.path("fieldTypes"), existing.path("type").asText());
      if (!hasClass(itsType, FIELD_CLASS)) {
        plan.warn(kind + " " + name + " is the application's own, so it holds no graphs");
      }
      return;
    }
    plan.add(
        dynamic ? "add-dynamic-field" : "add-field",
        Plan.named(name).put("type", type).put("indexed", true).put("stored", true),
        "add " + kind + " " + name);
  }

  /** Throws if the name is taken by something else, which must not be replaced. */
  private static boolean isMissing(JsonNode existing, String what, String className) {
    if (existing.isMissingNode() || hasClass(existing, className)) {
      return existing.isMissingNode();
    }
    throw new CommandException(
        "the application has its own "
            + what
            + " ("
            + existing.path("class").asText()
            + "), so nothing was changed; docs/installing.md has XML that you can adapt");
  }

  /** A class from Solr's package manager is written {@code package:class}. */
  private static boolean hasClass(JsonNode definition, String className) {
    return definition.path("class").asText().endsWith(className);
  }

  private static JsonNode find(JsonNode definitions, String name) {
    for (JsonNode definition : definitions) {
      if (definition.path("name").asText().equals(name)) {
        return definition;
      }
    }
    return MissingNode.getInstance();
  }
}
