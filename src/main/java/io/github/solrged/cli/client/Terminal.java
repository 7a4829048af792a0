package io.github.solrged.cli.client;

import java.util.stream.Collectors;

/** Keeps text from files and servers from acting on a terminal. */
public final class Terminal {
  private Terminal() {}

  /** The text on one line, with control and invisible characters spelled as Unicode escapes. */
  public static String safe(String text) {
    StringBuilder line = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            codePoint -> {
              if (!isHidden(codePoint)) {
                line.appendCodePoint(codePoint);
                return;
              }
              for (char unit : Character.toChars(codePoint)) {
                line.append(String.format("\\u%04x", (int) unit));
              }
            });
    return line.toString();
  }

  /** As {@link #safe}, but keeps line breaks, for messages that point at a place with a caret. */
  public static String safeLines(String text) {
    return text.lines().map(Terminal::safe).collect(Collectors.joining(System.lineSeparator()));
  }

  private static boolean isHidden(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }
}
