package io.github.solrged.format.reading;

import io.github.solrged.graph.InvalidGraphException;
import java.util.Locale;

/** How large one graph may be. Readers check as they go, so that a refusal is quick. */
public record Limits(int maxVertices, int maxEdges, int maxBytes, int maxDepth) {
  public static final Limits DEFAULTS = new Limits(10_000, 200_000, 16 << 20, 100);

  public Limits {
    requirePositive("maxVertices", maxVertices);
    requirePositive("maxEdges", maxEdges);
    requirePositive("maxBytes", maxBytes);
    requirePositive("maxDepth", maxDepth);
  }

  public void checkVertices(long count) {
    if (count > maxVertices) {
      throw exceeded("has more than", maxVertices, "vertices", "maxVertices");
    }
  }

  public void checkEdges(long count) {
    if (count > maxEdges) {
      throw exceeded("has more than", maxEdges, "edges", "maxEdges");
    }
  }

  public void checkDepth(int depth) {
    if (depth > maxDepth) {
      throw exceeded("is nested more than", maxDepth, "levels deep", "maxDepth");
    }
  }

  public void checkBytes(long count) {
    if (count > maxBytes) {
      throw exceeded("is longer than", maxBytes, "bytes", "maxBytes");
    }
  }

  /** Checks the text's length in UTF-8, without encoding it. */
  public void checkBytes(String text) {
    long bytes = text.length();
    if (bytes <= maxBytes && 3 * bytes > maxBytes) {
      for (int at = 0; at < text.length(); at++) {
        char c = text.charAt(at);
        if (c >= 0x80) {
          bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
        }
      }
    }
    checkBytes(bytes);
  }

  private static InvalidGraphException exceeded(String verb, int max, String unit, String option) {
    return new InvalidGraphException(
        String.format(
            Locale.ROOT, "the graph %s %,d %s, the limit that %s sets", verb, max, unit, option));
  }

  private static void requirePositive(String option, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(option + " must be at least 1, but is " + value);
    }
  }
}
