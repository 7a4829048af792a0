package io.github.solrged.cli.install;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.solrged.cli.client.CommandException;
import io.github.solrged.cli.install.RequiredConfig.GraphType;
import io.github.solrged.lucene.encoding.HiddenFields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Plans changes to a schema, from what {@code /schema} shows and the fields that are in use. */
final class SchemaPlanner {
  static final String REPLACE_TYPE = "replace-field-type";

  /** Declared so that this field of format version 1 gets no column in CSV. */
  private static final String VERSION_1_PATTERN = "*" + HiddenFields.VERSION_1_SUFFIX;

  private final JsonNode schema;
  private final Set<String> indexed;

  SchemaPlanner(TargetCollection target) {
    schema = target.read("/schema", "schema");
    indexed = target.indexedFields();
  }

  boolean hasGraphType() {
    return isGraphType(RequiredConfig.GRAPH.name());
  }

  /** Adds what is missing. No field that exists changes its type, or how it reads graphs. */
  Plan install() {
    Plan plan = new Plan("/schema");
    boolean hasVersion1 = indexed.stream().anyMatch(name -> matches(VERSION_1_PATTERN, name));
    for (GraphType type : RequiredConfig.TYPES) {
      if (RequiredConfig.isMissing(
          type(type.name()), "fieldType " + type.name(), RequiredConfig.FIELD_CLASS)) {
        ObjectNode definition = Plan.named(type.name()).put("class", RequiredConfig.FIELD_CLASS);
        if (!(hasVersion1 && type.equals(RequiredConfig.GRAPH))) {
          new TreeMap<>(type.options()).forEach(definition::put);
        }
        plan.add("add-field-type", definition, "add fieldType " + type.name());
      }
    }
    Set<String> overlapped = new TreeSet<>();
    for (GraphType type : RequiredConfig.TYPES) {
      type.fields().forEach(name -> addField(name, type, plan, overlapped));
    }
    if (!overlapped.isEmpty()) {
      plan.warn(
          "a new field that matches both "
              + String.join(" or ", overlapped)
              + " and a pattern such as *_graph or *_parent will be a graph field");
    }
    if (hasVersion1 && declared(VERSION_1_PATTERN).isMissingNode()) {
      plan.add(
          "add-dynamic-field",
          field(VERSION_1_PATTERN, RequiredConfig.GRAPH, false),
          "add dynamicField " + VERSION_1_PATTERN);
    }
    return plan;
  }

  /** Whether the type {@code graph} lacks an option that a new one would get. */
  boolean isOutdated() {
    return hasGraphType()
        && !RequiredConfig.GRAPH.options().keySet().stream()
            .allMatch(type(RequiredConfig.GRAPH.name())::has);
  }

  /** Adds those options to a plan. The graphs of that type must then be rewritten. */
  void updateGraphType(Plan plan) {
    ObjectNode type = type(RequiredConfig.GRAPH.name()).deepCopy();
    List<String> settings = new ArrayList<>();
    RequiredConfig.GRAPH
        .options()
        .forEach(
            (name, value) -> {
              if (type.putIfAbsent(name, type.textNode(value)) == null) {
                settings.add(name + "=\"" + value + "\"");
              }
            });
    plan.add(REPLACE_TYPE, type, "set " + String.join(" ", settings) + " on fieldType graph");
  }

  /** The names, among these of an index, that are graph fields. */
  List<String> graphFields(Set<String> names) {
    return names.stream()
        .filter(name -> !HiddenFields.isHidden(name) && isGraphField(resolve(name)))
        .toList();
  }

  /**
   * @throws CommandException if the application has built on the graph fields
   */
  Plan uninstall() {
    Plan plan = new Plan("/schema");
    List<String> byHand = new ArrayList<>();
    for (JsonNode copy : schema.path("copyFields")) {
      String source = copy.path("source").asText();
      String target = copy.path("dest").asText();
      if (isGraphField(resolve(source)) || isGraphField(resolve(target))) {
        byHand.add("copyField from " + source + " to " + target);
      }
    }
    List<String> ours = new ArrayList<>(List.of(VERSION_1_PATTERN));
    RequiredConfig.TYPES.forEach(type -> ours.addAll(type.fields()));
    for (JsonNode field : all("fields", "dynamicFields").filter(this::isGraphField).toList()) {
      String name = field.path("name").asText();
      if (ours.contains(name)) {
        plan.add("delete-" + command(name), Plan.named(name), "remove " + kind(name) + " " + name);
      } else {
        byHand.add(kind(name) + " " + name);
      }
    }
    for (JsonNode type : schema.path("fieldTypes")) {
      String name = type.path("name").asText();
      if (isGraphType(name)
          && RequiredConfig.TYPES.stream().anyMatch(our -> our.name().equals(name))) {
        plan.add("delete-field-type", Plan.named(name), "remove fieldType " + name);
      } else if (isGraphType(name)) {
        byHand.add("fieldType " + name);
      }
    }
    if (!byHand.isEmpty()) {
      throw new CommandException(
          "nothing was changed, because `install` did not add these; remove them from the schema,"
              + " and run this again:\n  "
              + String.join("\n  ", byHand));
    }
    List<String> inUse = graphFields(indexed);
    if (!inUse.isEmpty()) {
      plan.warn(
          "documents keep the text of their graphs in "
              + String.join(", ", inUse)
              + ", and refuse atomic updates until they are sent again without it");
    }
    return plan;
  }

  private void addField(String name, GraphType type, Plan plan, Set<String> overlapped) {
    if (!declared(name).isMissingNode()) {
      if (isLeftByUninstall(name)) {
        // A schema that guesses fields declares one for the first document sent after `uninstall`.
        plan.warn(
            ("field %s holds graphs, but has the type %s; to search them, delete the field and any"
                    + " copyField of it from the schema, and run this again")
                .formatted(name, declared(name).path("type").asText()));
      } else if (!isGraphField(declared(name))) {
        plan.warn(kind(name) + " " + name + " is the application's own, so it holds no graphs");
      }
      return;
    }
    List<String> taken = inUse().filter(field -> wouldTakeOver(name, field)).toList();
    if (!taken.isEmpty()) {
      plan.warn(
          ("%s %s is left out, because it would change the type of %s; declare a field of type %s"
                  + " under another name")
              .formatted(kind(name), name, String.join(", ", taken), type.name()));
      return;
    }
    plan.add("add-" + command(name), field(name, type, true), "add " + kind(name) + " " + name);
    all("dynamicFields")
        .map(field -> field.path("name").asText())
        .filter(pattern -> isPattern(name) && pattern.length() <= name.length())
        .filter(pattern -> pattern.endsWith("*") || matches(pattern, name))
        .forEach(overlapped::add);
  }

  /** The fields that documents have, and those that a copyField names. */
  private Stream<String> inUse() {
    Stream<String> copied =
        all("copyFields")
            .flatMap(copy -> Stream.of(copy.path("source"), copy.path("dest")))
            .map(JsonNode::asText);
    return Stream.concat(indexed.stream(), copied).distinct();
  }

  /** Solr gives a field to its declaration, or else to the longest pattern that matches. */
  private boolean wouldTakeOver(String added, String field) {
    String ownerName = resolve(field).path("name").asText();
    return matches(added, field)
        && !isLeftByUninstall(field)
        && !ownerName.equals(field)
        && (!isPattern(added) || ownerName.length() <= added.length());
  }

  /** Whether the index has graphs in a field that the schema no longer takes for a graph field. */
  private boolean isLeftByUninstall(String field) {
    return !isGraphField(resolve(field))
        && (indexed.contains(field + HiddenFields.VERSION_1_SUFFIX)
            || indexed.contains(HiddenFields.name(field, "reading")));
  }

  private JsonNode resolve(String field) {
    return !declared(field).isMissingNode()
        ? declared(field)
        : all("dynamicFields")
            .filter(dynamic -> matches(dynamic.path("name").asText(), field))
            .max(Comparator.comparingInt(dynamic -> dynamic.path("name").asText().length()))
            .orElse(MissingNode.getInstance());
  }

  private boolean isGraphField(JsonNode field) {
    return isGraphType(field.path("type").asText());
  }

  private boolean isGraphType(String name) {
    return RequiredConfig.hasClass(type(name), RequiredConfig.FIELD_CLASS);
  }

  private JsonNode type(String name) {
    return find("fieldTypes", name);
  }

  private JsonNode declared(String name) {
    return find(kind(name) + "s", name);
  }

  private JsonNode find(String section, String name) {
    return all(section)
        .filter(definition -> definition.path("name").asText().equals(name))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  private Stream<JsonNode> all(String... sections) {
    return Stream.of(sections)
        .flatMap(section -> StreamSupport.stream(schema.path(section).spliterator(), false));
  }

  private static ObjectNode field(String name, GraphType type, boolean used) {
    return Plan.named(name).put("type", type.name()).put("indexed", used).put("stored", used);
  }

  private static boolean matches(String pattern, String name) {
    if (pattern.startsWith("*")) {
      return name.endsWith(pattern.substring(1));
    }
    return isPattern(pattern)
        ? name.startsWith(pattern.substring(0, pattern.length() - 1))
        : name.equals(pattern);
  }

  private static boolean isPattern(String name) {
    return name.contains("*");
  }

  private static String kind(String name) {
    return isPattern(name) ? "dynamicField" : "field";
  }

  private static String command(String name) {
    return isPattern(name) ? "dynamic-field" : "field";
  }
}
