package io.github.solrged.cli.install;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** The commands for one of Solr's APIs, which applies all of them or none, and what they do. */
final class Plan {
  private final ObjectNode commands = JsonNodeFactory.instance.objectNode();
  private final List<String> changes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** The start of a definition, as both APIs take it. */
  static ObjectNode named(String name) {
    return JsonNodeFactory.instance.objectNode().put("name", name);
  }

  void add(String command, ObjectNode definition, String description) {
    commands.withArrayProperty(command).add(definition);
    changes.add(description);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  ObjectNode commands() {
    return commands;
  }

  List<String> changes() {
    return changes;
  }

  List<String> warnings() {
    return warnings;
  }
}
