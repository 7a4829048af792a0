package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.QuerySlots.NONE;
import static io.github.solrged.distance.tree.TreeKernel.EMPTY;

import io.github.solrged.distance.model.LabelCosts;
import io.github.solrged.distance.model.LabelCosts.DocLabel;
import io.github.solrged.graph.packed.Labels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The profits of a document's vertex labels, or of its edge labels, as rows of scaled numbers. Sets
 * have few labels, so the rows are kept from document to document. For one thread.
 */
final class LabelRows {
  private static final int REMEMBERED = 128;

  /** A label's row. It is whole if none of its costs has a remainder by the scale's unit. */
  private record Row(DocLabel label, int start, long greatest, boolean whole) {}

  short[] rows = {};

  // These describe the document that was loaded last.
  /** By label code: where its row starts. */
  int[] start = {};

  /** The cost of deleting all of the query's and inserting all of the document's. */
  long rebuildCost;

  /** The greatest scaled profit, which may be too great for a row to hold. */
  long greatest;

  boolean whole;

  /** By the query's label code: how many more the document has. */
  final int[] surplus;

  private final LabelCosts costs;
  private final Scale scale;
  private final int[] queryCodeAt;
  private final int[] queryCounts;
  private final long queryDeletion;
  private final @Nullable Row[] remembered = new Row[REMEMBERED];
  private DocLabel[] labels = {};
  private int[] counts = {};
  private int used;

  /** {@code queryCodeAt} gives each place in a row the query's label there, or NONE. */
  LabelRows(LabelCosts costs, Labels query, Scale scale, int[] queryCodeAt) {
    this.costs = costs;
    this.scale = scale;
    this.queryCodeAt = queryCodeAt;
    queryCounts = query.counts();
    surplus = new int[queryCounts.length];
    queryDeletion = Arrays.stream(query.codes).mapToLong(code -> costs.deletions()[code]).sum();
  }

  void load(Labels doc) {
    int distinct = doc.names.length;
    reserve(distinct);
    Arrays.fill(counts, 0, distinct, 0);
    for (int code : doc.codes) {
      counts[code]++;
    }
    for (int code = 0; code < surplus.length; code++) {
      surplus[code] = -queryCounts[code];
    }
    rebuildCost = queryDeletion;
    greatest = 0;
    whole = true;
    for (int code = 0; code < distinct; code++) {
      DocLabel label = costs.of(doc.names[code]);
      Row row = rowOf(label);
      labels[code] = label;
      start[code] = row.start;
      rebuildCost += counts[code] * label.insertion;
      greatest = Math.max(greatest, row.greatest);
      whole &= row.whole;
      if (label.queryCode >= 0) {
        surplus[label.queryCode] += counts[code];
      }
    }
  }

  /** The exact profit in millionths. It may be negative. */
  long profit(int queryCode, int docCode) {
    return profit(queryCode, labels[docCode]);
  }

  private long profit(int queryCode, DocLabel label) {
    return costs.deletions()[queryCode] + label.insertion - label.substitutions()[queryCode];
  }

  private void reserve(int distinct) {
    if (labels.length < distinct) {
      labels = new DocLabel[2 * distinct];
      start = new int[labels.length];
      counts = new int[labels.length];
    }
    int wanted = distinct * queryCodeAt.length;
    if (used + wanted > rows.length) {
      int room =
          Math.max(wanted, Math.min(2 * (used + wanted), REMEMBERED / 2 * queryCodeAt.length));
      rows = room > rows.length ? new short[room] : rows;
      used = 0;
      Arrays.fill(remembered, null);
    }
  }

  private Row rowOf(DocLabel label) {
    int place = (int) label.serial & (REMEMBERED - 1);
    Row row = remembered[place];
    if (row == null || row.label.serial != label.serial) {
      row = write(label);
      remembered[place] = row;
    }
    return row;
  }

  private Row write(DocLabel label) {
    long most = 0;
    boolean multiples = label.insertion % scale.unit == 0;
    short[] byCode = new short[queryCounts.length];
    for (int code = 0; code < byCode.length; code++) {
      long profit = profit(code, label);
      multiples &= profit % scale.unit == 0;
      most = Math.max(most, scale.up(profit));
      byCode[code] = (short) Math.max(EMPTY, scale.up(profit));
    }
    for (int code : queryCodeAt) {
      rows[used++] = code == NONE ? EMPTY : byCode[code];
    }
    return new Row(label, used - queryCodeAt.length, most, multiples);
  }
}
