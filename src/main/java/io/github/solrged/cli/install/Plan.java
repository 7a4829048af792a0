package io.github.solrged.cli.install;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The commands for one of Solr's APIs, which applies all of them or none, and what they do. */
final class Plan {
  private final String api;
  private final ObjectNode commands = JsonNodeFactory.instance.objectNode();
  private final List<String> changes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * @param api "/config" or "/schema"
   */
  Plan(String api) {
    this.api = api;
  }

  /** The start of a definition, as both APIs take it. */
  static ObjectNode named(String name) {
    return JsonNodeFactory.instance.objectNode().put("name", name);
  }

  void add(String command, ObjectNode definition, String description) {
    commands.withArrayProperty(command).add(definition);
    changes.add(description);
  }

  /** The Config API takes only the name of what it deletes. */
  void delete(String command, String name, String description) {
    commands.withArrayProperty(command).add(name);
    changes.add(description);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  String api() {
    return api;
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  ObjectNode commands() {
    return commands;
  }

  /** The request's body. The Config API takes no list of names, so each command has its own key. */
  String body() {
    StringJoiner body = new StringJoiner(",\n", "{\n", "\n}");
    for (Map.Entry<String, JsonNode> command : commands.properties()) {
      command.getValue().forEach(value -> body.add("  \"" + command.getKey() + "\": " + value));
    }
    return body.toString();
  }

  List<String> changes() {
    return changes;
  }

  List<String> warnings() {
    return warnings;
  }
}
