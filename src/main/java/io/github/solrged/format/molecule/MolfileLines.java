package io.github.solrged.format.molecule;

import io.github.solrged.format.reading.Excerpts;
import io.github.solrged.graph.InvalidGraphException;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;

/** The lines of a molfile, in turn. */
final class MolfileLines {
  private static final int HEADER_LINES = 3;

  /** Trimming takes a blank title away, and pasting adds lines, so the counts may be off line 4. */
  private static final int LINES_SEARCHED = 8;

  private static final Pattern COUNTS = Pattern.compile("[ \\d]{4,50}[Vv][23]000\\s*");

  private final String text;
  private final Iterator<String> lines;
  private int number;

  MolfileLines(String text) {
    this.text = text;
    lines = text.lines().iterator();
  }

  static boolean hasCountsLine(String text) {
    return text.contains("000") && headerLength(text) >= 0;
  }

  static String title(String text) {
    int header = headerLength(text);
    int before = header < 0 ? 0 : header - HEADER_LINES;
    return before < 0 ? "" : text.lines().skip(before).findFirst().orElse("");
  }

  /** Passes over the header. Molfiles from before V2000 have no version on their counts line. */
  String countsLine() {
    int header = headerLength(text);
    for (int skipped = 0; skipped < (header < 0 ? HEADER_LINES : header); skipped++) {
      next("the counts line");
    }
    String counts = next("the counts line");
    // As line 1 it may have lost its own leading spaces; the version belongs in column 35.
    int lost = header == 0 ? 34 - counts.toUpperCase(Locale.ROOT).indexOf('V') : 0;
    return lost == 1 || lost == 2 ? " ".repeat(lost) + counts : counts;
  }

  String next(String expected) {
    if (!lines.hasNext()) {
      throw new InvalidGraphException("the text ends before " + expected);
    }
    number++;
    return lines.next();
  }

  int number() {
    return number;
  }

  /** After M END there may be the data of one SD record, and nothing else. */
  void requireNoSecondMolecule() {
    boolean inData = false;
    boolean recordEnded = false;
    while (lines.hasNext()) {
      String line = next("").strip();
      inData |= line.startsWith(">");
      if (line.startsWith("$$$$")) {
        recordEnded = true;
      } else if (!line.isEmpty() && (recordEnded || !inData || line.equals("M  END"))) {
        throw new InvalidGraphException(
            "more follows M  END, but a value holds one molecule; solr-ged load splits SD files");
      }
    }
  }

  static InvalidGraphException fault(int line, InvalidGraphException problem) {
    return new InvalidGraphException(
        "molfile, line " + line + ": " + problem.getMessage(), problem);
  }

  /** The number in these columns of a line; 0 where they are blank or the line is shorter. */
  static int field(String line, int from, int to, String meaning) {
    String digits = columns(line, from, to);
    return digits.isEmpty() ? 0 : number(digits, meaning);
  }

  /** For coordinates and stereo, which are no reason to refuse a molecule: 0 if it is no number. */
  static double numberOrZero(String digits) {
    try {
      return digits.isEmpty() ? 0 : Double.parseDouble(digits.replace(',', '.'));
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  static String columns(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  static int number(String digits, String meaning) {
    try {
      return Integer.parseInt(digits);
    } catch (NumberFormatException e) {
      throw new InvalidGraphException(
          meaning + " must be a whole number, but is " + Excerpts.quote(digits), e);
    }
  }

  private static int headerLength(String text) {
    Iterator<String> lines = text.lines().iterator();
    for (int before = 0; before < LINES_SEARCHED && lines.hasNext(); before++) {
      if (COUNTS.matcher(lines.next()).matches()) {
        return before;
      }
    }
    return -1;
  }
}
