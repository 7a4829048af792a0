package io.github.solrged.cli;

import io.github.solrged.cli.client.Terminal;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Aligned columns of text from anywhere. A column with nothing under its heading is left out. */
final class Table {
  /** A longer cell pushes its own row aside, and no other. */
  private static final int WIDEST_COLUMN = 40;

  private final List<List<String>> rows = new ArrayList<>();

  Table(String... headings) {
    add(headings);
  }

  void add(String... cells) {
    rows.add(List.of(cells).stream().map(Terminal::safe).toList());
  }

  void print(PrintWriter out) {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      List<String> cells = cells(column);
      if (cells.stream().skip(1).allMatch(String::isEmpty)) {
        continue;
      }
      int width = Math.min(WIDEST_COLUMN, cells.stream().mapToInt(String::length).max().orElse(0));
      for (int row = 0; row < cells.size(); row++) {
        lines.get(row).append(String.format("%-" + width + "s  ", cells.get(row)));
      }
    }
    if (rows.size() > 1) {
      lines.forEach(line -> out.println(line.toString().stripTrailing()));
    }
  }

  private List<String> cells(int column) {
    return rows.stream().map(row -> row.get(column)).toList();
  }
}
