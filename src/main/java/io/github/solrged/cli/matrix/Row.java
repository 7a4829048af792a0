package io.github.solrged.cli.matrix;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distances from one class to those others that are near enough to be written. */
final class Row {
  /** The bounds on the distance to a class, or to a graph. */
  record Entry(int column, Bounds bounds) {}

  private final int[] columns;
  private final long[] lower;
  private final long[] upper;

  Row(List<Entry> entries) {
    List<Entry> sorted = entries.stream().sorted(Comparator.comparingInt(Entry::column)).toList();
    columns = sorted.stream().mapToInt(Entry::column).toArray();
    lower = sorted.stream().mapToLong(entry -> entry.bounds.lower()).toArray();
    long[] costs = sorted.stream().mapToLong(entry -> entry.bounds.upper()).toArray();
    upper = Arrays.equals(costs, lower) ? lower : costs;
  }

  static Row joined(List<Row> pieces) {
    return pieces.size() == 1
        ? pieces.get(0)
        : new Row(pieces.stream().flatMap(piece -> piece.entries().stream()).toList());
  }

  @Nullable Bounds get(int column) {
    int at = Arrays.binarySearch(columns, column);
    return at < 0 ? null : new Bounds(lower[at], upper[at]);
  }

  List<Entry> entries() {
    return IntStream.range(0, columns.length)
        .mapToObj(at -> new Entry(columns[at], new Bounds(lower[at], upper[at])))
        .toList();
  }
}
