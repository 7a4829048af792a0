package io.github.solrged.format.reading;

import java.util.Collection;
import java.util.stream.Collectors;

/** Shows pieces of the input in messages, which stay short however long the input is. */
public final class Excerpts {
  /** How many names {@link #list} shows. */
  public static final int NAMES_LISTED = 20;

  private static final int WIDTH = 60;

  private Excerpts() {}

  /** The start of the text, in quotes. */
  public static String quote(String text) {
    return "'" + clip(text, WIDTH) + "'";
  }

  /** The first names, each in quotes. */
  public static String list(Collection<String> names) {
    return names.stream().limit(NAMES_LISTED).map(Excerpts::quote).collect(Collectors.joining(", "))
        + (names.size() > NAMES_LISTED ? " and more" : "");
  }

  /** The text, cut short if it has more characters than this. */
  public static String clip(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    boolean splitsPair = Character.isHighSurrogate(text.charAt(length - 1));
    return text.substring(0, splitsPair ? length - 1 : length) + "...";
  }

  /** Two lines: the part of a line around an offset, and a caret under that place. */
  public static String caret(String line, int offset) {
    int from = Math.max(0, offset - WIDTH);
    String lead = from > 0 ? "..." : "";
    return lead
        + clip(line.substring(from), offset - from + WIDTH)
        + "\n"
        + " ".repeat(lead.length() + offset - from)
        + "^";
  }
}
