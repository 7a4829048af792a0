package io.github.solrged.cost;

/** The edit distance of two strings, by the bit-parallel recurrence of Myers (1999). */
final class Levenshtein {
  private static final int ASCII = 128;

  /** For each character, where it stands in the shorter string. All zero between calls. */
  private static final ThreadLocal<long[]> POSITIONS =
      ThreadLocal.withInitial(() -> new long[ASCII]);

  private Levenshtein() {}

  /** The distance between what follows the first {@code skip} characters of each string. */
  static int ofTails(String first, String second, int skip) {
    String shorter = first.length() <= second.length() ? first : second;
    String longer = first.length() <= second.length() ? second : first;
    int length = shorter.length() - skip;
    if (length <= 0) {
      return Math.max(0, longer.length() - skip);
    }
    return length <= Long.SIZE && isAscii(shorter)
        ? inOneWord(shorter, longer, skip)
        : byRows(shorter, longer, skip);
  }

  private static boolean isAscii(String text) {
    int all = 0;
    for (int at = 0; at < text.length(); at++) {
      all |= text.charAt(at);
    }
    return all < ASCII;
  }

  private static int inOneWord(String shorter, String longer, int skip) {
    long[] positions = POSITIONS.get();
    for (int at = skip; at < shorter.length(); at++) {
      positions[shorter.charAt(at)] |= 1L << (at - skip);
    }
    long rises = -1;
    long falls = 0;
    for (int at = skip; at < longer.length(); at++) {
      char letter = longer.charAt(at);
      long equal = (letter < ASCII ? positions[letter] : 0) | falls;
      long diagonal = (((equal & rises) + rises) ^ rises) | equal;
      long risesAcross = (falls | ~(diagonal | rises)) << 1 | 1;
      long fallsAcross = (rises & diagonal) << 1;
      rises = fallsAcross | ~(diagonal | risesAcross);
      falls = risesAcross & diagonal;
    }
    for (int at = skip; at < shorter.length(); at++) {
      positions[shorter.charAt(at)] = 0;
    }
    long used = -1L >>> (Long.SIZE - (shorter.length() - skip));
    return longer.length() - skip + Long.bitCount(rises & used) - Long.bitCount(falls & used);
  }

  private static int byRows(String shorter, String longer, int skip) {
    int length = shorter.length() - skip;
    int[] row = new int[length + 1];
    for (int column = 0; column <= length; column++) {
      row[column] = column;
    }
    for (int at = skip; at < longer.length(); at++) {
      int diagonal = row[0]++;
      for (int column = 1; column <= length; column++) {
        int kept = diagonal + (shorter.charAt(skip + column - 1) == longer.charAt(at) ? 0 : 1);
        diagonal = row[column];
        row[column] = Math.min(kept, Math.min(diagonal, row[column - 1]) + 1);
      }
    }
    return row[length];
  }
}
