package io.github.solrged.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A table whose first column is text and whose other columns are figures. */
public final class MarkdownTable {
  private static final int DIGITS = 3;

  private final List<String> lines = new ArrayList<>();

  public MarkdownTable(String... headings) {
    this(List.of(headings));
  }

  public MarkdownTable(List<String> headings) {
    lines.add(line(headings));
    lines.add("|---" + "|--:".repeat(headings.size() - 1) + "|");
  }

  public void row(Object... cells) {
    row(List.of(cells));
  }

  public void row(List<?> cells) {
    lines.add(line(cells));
  }

  /** Prints the caption, then the table. */
  public void print(String caption) {
    System.out.println(caption + "\n\n" + String.join("\n", lines) + "\n");
  }

  /** Three significant digits, without an exponent. A mean or ratio of nothing is blank. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    if (value >= 1000) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(DIGITS));
    return rounded.setScale(rounded.scale() + DIGITS - rounded.precision()).toPlainString();
  }

  private static String line(List<?> cells) {
    return cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
  }
}
