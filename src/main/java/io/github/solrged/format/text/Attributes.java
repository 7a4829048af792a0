package io.github.solrged.format.text;

import io.github.solrged.format.reading.Excerpts;
import io.github.solrged.format.reading.LabelChoice;
import io.github.solrged.graph.InvalidGraphException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a graph's vertices, or of its edges, and the labels that they make. Only values
 * that could end up in a label are kept.
 */
final class Attributes {
  static final String LABEL = "label";

  private final String element;
  private final LabelChoice choice;
  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, List<@Nullable String>> columns = new HashMap<>();
  private final List<String> preferred = new ArrayList<>(List.of(LABEL));
  private int count;

  /** The element is "vertex" or "edge". */
  Attributes(String element, LabelChoice choice) {
    this.element = element;
    this.choice = choice;
  }

  /** Makes this attribute the default where there is no better one. Call before any value. */
  void prefer(String name) {
    preferred.add(name);
  }

  /** Gives the current element an attribute. */
  void put(String name, String value) {
    if (names.size() <= Excerpts.NAMES_LISTED) {
      names.add(name);
    }
    // Of two attributes, one may yet be disregarded.
    boolean couldBeDefault = preferred.contains(name) || names.size() <= 2;
    if (isDefault() ? couldBeDefault : choice.attributes().contains(name)) {
      keep(name, value);
    }
  }

  /** Gives the current element an attribute that is a label only when it is asked for by name. */
  void putIfNamed(String name, String value) {
    if (choice.attributes().contains(name)) {
      put(name, value);
    }
  }

  /** Gives the current element its label, in a format that has no attributes to choose from. */
  void putLabel(String label) {
    put(choice.attributes().isEmpty() ? LABEL : choice.attributes().get(0), label);
  }

  /** Forgets an attribute that turned out to be part of the format, unless it was asked for. */
  void disregard(String name) {
    if (isDefault()) {
      names.remove(name);
      columns.remove(name);
    }
  }

  void endElement() {
    count++;
  }

  /** One label for each element. */
  List<String> labels() {
    List<List<@Nullable String>> parts = new ArrayList<>();
    for (String name : chosenNames()) {
      List<@Nullable String> column = columns.get(name);
      if (column != null) {
        parts.add(column);
      }
    }
    List<String> labels = new ArrayList<>(count);
    for (int item = 0; item < count; item++) {
      labels.add(join(parts, item));
    }
    return labels;
  }

  private static String join(List<List<@Nullable String>> parts, int item) {
    String label = null;
    for (List<@Nullable String> column : parts) {
      String value = item < column.size() ? column.get(item) : null;
      if (value != null) {
        label = label == null ? value : label + ":" + value;
      }
    }
    return label == null ? "" : label;
  }

  private void keep(String name, String value) {
    List<@Nullable String> column = columns.computeIfAbsent(name, unused -> new ArrayList<>());
    if (column.size() > count) {
      throw new InvalidGraphException(
          "one " + element + " has the attribute " + Excerpts.quote(name) + " twice");
    }
    while (column.size() < count) {
      column.add(null);
    }
    column.add(value.strip());
  }

  private List<String> chosenNames() {
    if (choice.none() || count == 0) {
      return List.of();
    }
    if (!isDefault()) {
      if (columns.isEmpty()) {
        String found = names.isEmpty() ? "there are none" : "there are " + Excerpts.list(names);
        throw unclear(
            "no %s has the attribute %s (%s)"
                .formatted(element, Excerpts.list(choice.attributes()), found));
      }
      return choice.attributes();
    }
    for (String name : preferred) {
      if (columns.containsKey(name)) {
        return List.of(name);
      }
    }
    if (names.size() > 1) {
      throw unclear(
          "no " + element + " attribute is named 'label', but there are " + Excerpts.list(names));
    }
    return List.copyOf(names);
  }

  private boolean isDefault() {
    return choice.equals(LabelChoice.DEFAULT);
  }

  private InvalidGraphException unclear(String problem) {
    return new InvalidGraphException(
        "%1$s; say which make the label with %2$sLabel (--%2$s-label on the command line), or give none"
            .formatted(problem, element));
  }
}
