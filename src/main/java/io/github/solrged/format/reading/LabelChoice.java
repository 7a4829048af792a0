package io.github.solrged.format.reading;

import java.util.Arrays;
import java.util.List;

/**
 * Which attributes make a label.
 *
 * @param attributes empty if the input is to settle it, or if there are to be no labels
 * @param none whether there are to be no labels
 */
public record LabelChoice(List<String> attributes, boolean none) {
  public static final LabelChoice DEFAULT = new LabelChoice(List.of(), false);

  /** Reads the value of the option with this name. */
  public static LabelChoice parse(String option, String value) {
    if (value.strip().equals("none")) {
      return new LabelChoice(List.of(), true);
    }
    List<String> names = Arrays.stream(value.split(",", -1)).map(String::strip).toList();
    if (names.contains("")) {
      throw new IllegalArgumentException(
          option + " must be attribute names between commas, or none, but is '" + value + "'");
    }
    return new LabelChoice(names, false);
  }

  /** The label for an element of a format that has no attributes to choose from. */
  public String applyTo(String label) {
    return none ? "" : label;
  }
}
