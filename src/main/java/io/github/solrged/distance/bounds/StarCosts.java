package io.github.solrged.distance.bounds;

import io.github.solrged.assignment.Lsape;
import io.github.solrged.distance.model.LabelCosts;
import io.github.solrged.distance.model.LabelCosts.DocLabel;
import io.github.solrged.graph.packed.LongKeyCache;
import java.util.Map;

/**
 * The cost of turning each of the query's stars into a document's, by an LSAPE over their edge
 * ends. An end is charged its edge's whole cost, so these are twice their share of a distance. Data
 * sets have few distinct stars, so the answers are remembered.
 */
final class StarCosts {
  private static final int KEY_KIND_BITS = 7;
  private static final int KEY_COUNT_BITS = 5;
  private static final int KEY_ENTRIES = 5;
  private static final long NO_KEY = -1;
  private static final int MAX_REMEMBERED_COSTS = 1 << 19;

  /** One star of a document against every star of the query. */
  static final class Row {
    final long[] substitution;

    /** For each entry of the query's stars, its optimal dual as a profit. */
    final long[] endDual;

    long insertion;

    /** A star of the query that becomes this one for nothing, or -1. */
    int equalStar = -1;

    private Row(Branches query) {
      substitution = new long[query.starCount];
      endDual = new long[query.firstEnd[query.starCount]];
    }
  }

  private final Branches query;
  private final LabelCosts edgeCosts;
  private final Runnable checkpoint;
  private final Lsape lsape;
  private final int maxRows;
  private final Map<Long, Row> sharedRows;

  /** In front of the shared rows, so that a look-up boxes nothing. */
  private final LongKeyCache<Row> rows;

  private int solvesSinceCheckpoint;

  StarCosts(Branches query, PreparedQuery prepared) {
    this.query = query;
    edgeCosts = prepared.costs.edges();
    checkpoint = prepared.checkpoint;
    sharedRows = prepared.starRows;
    lsape = new Lsape(checkpoint);
    maxRows = MAX_REMEMBERED_COSTS / (8 * query.firstEnd[query.starCount] + 32);
    rows = new LongKeyCache<>(maxRows);
  }

  long deletion(int queryStar) {
    long cost = 0;
    for (int end = query.firstEnd[queryStar]; end < query.firstEnd[queryStar + 1]; end++) {
      cost += endDeletion(end) * query.endCount[end];
    }
    return cost;
  }

  /** The costs for one of the document's stars, whose edge labels are given by their codes. */
  Row of(Branches doc, int star, DocLabel[] edgeLabels) {
    long key = key(doc, star, edgeLabels);
    if (key == NO_KEY) {
      return compute(doc, star, edgeLabels);
    }
    Row row = rows.get(key);
    if (row == null) {
      row = shared(key, doc, star, edgeLabels);
      rows.put(key, row);
    }
    return row;
  }

  private Row shared(long key, Branches doc, int star, DocLabel[] edgeLabels) {
    Row row = sharedRows.get(key);
    if (row == null) {
      row = compute(doc, star, edgeLabels);
      if (sharedRows.size() >= maxRows) {
        sharedRows.clear();
      }
      sharedRows.put(key, row);
    }
    return row;
  }

  /** The whole star in one long, where it fits. */
  private static long key(Branches doc, int star, DocLabel[] edgeLabels) {
    if (doc.firstEnd[star + 1] - doc.firstEnd[star] > KEY_ENTRIES) {
      return NO_KEY;
    }
    long key = 0;
    for (int end = doc.firstEnd[star]; end < doc.firstEnd[star + 1]; end++) {
      long serial = edgeLabels[Branches.labelOf(doc.endKind[end])].serial;
      long kind = 3 * serial + Branches.roleOf(doc.endKind[end]);
      if (kind >>> KEY_KIND_BITS != 0 || doc.endCount[end] >>> KEY_COUNT_BITS != 0) {
        return NO_KEY;
      }
      key = (key << KEY_KIND_BITS | kind) << KEY_COUNT_BITS | doc.endCount[end];
    }
    return key;
  }

  private Row compute(Branches doc, int star, DocLabel[] edgeLabels) {
    Row row = new Row(query);
    for (int end = doc.firstEnd[star]; end < doc.firstEnd[star + 1]; end++) {
      row.insertion += edgeLabels[Branches.labelOf(doc.endKind[end])].insertion * doc.endCount[end];
    }
    for (int queryStar = 0; queryStar < query.starCount; queryStar++) {
      int first = query.firstEnd[queryStar];
      int size = query.firstEnd[queryStar + 1] - first;
      pose(first, size, doc, star, edgeLabels);
      row.substitution[queryStar] = lsape.solve();
      row.equalStar = row.substitution[queryStar] == 0 ? queryStar : row.equalStar;
      for (int entry = 0; entry < size; entry++) {
        row.endDual[first + entry] = endDeletion(first + entry) - lsape.rowDual(entry);
      }
      if (++solvesSinceCheckpoint % 256 == 0) {
        checkpoint.run();
      }
    }
    return row;
  }

  private void pose(int queryFirst, int querySize, Branches doc, int star, DocLabel[] edgeLabels) {
    int docFirst = doc.firstEnd[star];
    int docSize = doc.firstEnd[star + 1] - docFirst;
    lsape.reset(querySize, docSize);
    for (int row = 0; row < querySize; row++) {
      lsape.setRowCount(row, query.endCount[queryFirst + row]);
      lsape.setDeletion(row, endDeletion(queryFirst + row));
    }
    for (int column = 0; column < docSize; column++) {
      int docKind = doc.endKind[docFirst + column];
      DocLabel label = edgeLabels[Branches.labelOf(docKind)];
      lsape.setColumnCount(column, doc.endCount[docFirst + column]);
      lsape.setInsertion(column, label.insertion);
      for (int row = 0; row < querySize; row++) {
        int queryKind = query.endKind[queryFirst + row];
        long cost =
            Branches.roleOf(queryKind) == Branches.roleOf(docKind)
                ? label.substitutions()[Branches.labelOf(queryKind)]
                : endDeletion(queryFirst + row) + label.insertion;
        lsape.set(row, column, cost);
      }
    }
  }

  private long endDeletion(int queryEnd) {
    return edgeCosts.deletions()[Branches.labelOf(query.endKind[queryEnd])];
  }
}
