package io.github.solrged.distance.model;

import io.github.solrged.assignment.Lsape;
import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.graph.packed.Bundle;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Extends a cost model to the names of {@link Bundle}s. Once the vertices are mapped, an edge can
 * only become one of the bundle between its ends' images, so the cheapest way to edit one bundle
 * into another is an LSAPE over their labels. A bundle may cost more than {@link CostModel#MAX}.
 */
record BundleCosts(CostModel single, Runnable checkpoint) {
  /** The LSAPE then takes 15 MB. */
  private static final long MAX_CELLS = 1 << 20;

  long insertion(Part part, String name) {
    return Bundle.hasSeveral(name)
        ? sum(name, label -> single.insertion(part, label))
        : single.insertion(part, name);
  }

  long deletion(Part part, String name) {
    return Bundle.hasSeveral(name)
        ? sum(name, label -> single.deletion(part, label))
        : single.deletion(part, name);
  }

  long substitution(Part part, String from, String to) {
    return Bundle.hasSeveral(from) || Bundle.hasSeveral(to)
        ? assignment(Bundle.named(from), Bundle.named(to)).solve()
        : single.substitution(part, from, to);
  }

  /** The problem, yet to be solved. Its rows and columns are the bundles' labels, in order. */
  Lsape assignment(Bundle from, Bundle to) {
    List<String> rows = List.copyOf(from.counts().keySet());
    List<String> columns = List.copyOf(to.counts().keySet());
    if ((long) rows.size() * columns.size() > MAX_CELLS) {
      throw new PairTooLargeException(
          "parallel edges with %,d and %,d distinct labels make over %,d pairs to compare"
              .formatted(rows.size(), columns.size(), MAX_CELLS));
    }
    Lsape lsape = new Lsape(checkpoint);
    lsape.reset(rows.size(), columns.size());
    int column = 0;
    for (int count : to.counts().values()) {
      lsape.setColumnCount(column, count);
      lsape.setInsertion(column, single.insertion(Part.EDGE, columns.get(column)));
      column++;
    }
    int row = 0;
    for (int count : from.counts().values()) {
      String label = rows.get(row);
      lsape.setRowCount(row, count);
      lsape.setDeletion(row, single.deletion(Part.EDGE, label));
      for (column = 0; column < columns.size(); column++) {
        String other = columns.get(column);
        lsape.set(
            row, column, label.equals(other) ? 0 : single.substitution(Part.EDGE, label, other));
      }
      if (++row % 16 == 0) {
        checkpoint.run();
      }
    }
    return lsape;
  }

  private static long sum(String name, ToLongFunction<String> cost) {
    return Bundle.named(name).counts().entrySet().stream()
        .mapToLong(edges -> edges.getValue() * cost.applyAsLong(edges.getKey()))
        .sum();
  }
}
