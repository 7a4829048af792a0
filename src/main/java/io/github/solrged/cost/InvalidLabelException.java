package io.github.solrged.cost;

/** A cost model cannot read a label. The message quotes the label, and says what was expected. */
public final class InvalidLabelException extends IllegalArgumentException {
  private static final int LONGEST_QUOTE = 80;

  /**
   * Reports a label of a vertex or of an edge.
   *
   * @param problem completes a sentence that begins with the label, as "is not a number" does
   */
  public InvalidLabelException(Part part, String label, String problem) {
    super("the %s label '%s' %s".formatted(name(part), clipped(label), problem));
  }

  static String name(Part part) {
    return part == Part.VERTEX ? "vertex" : "edge";
  }

  private static String clipped(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_QUOTE
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_QUOTE)) + "...";
  }
}
