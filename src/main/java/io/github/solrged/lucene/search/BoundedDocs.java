package io.github.solrged.lucene.search;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** A list of documents, each with a lower bound on its distance. For one thread at a time. */
final class BoundedDocs {
  /** With the room to grow, and to sort. */
  static final int BYTES_A_DOC = 36;

  /** In place of a bound: the document has been dealt with. */
  private static final long STRUCK = Long.MAX_VALUE;

  private int[] docs = {};
  private long[] bounds = {};
  private int size;

  int size() {
    return size;
  }

  int doc(int index) {
    return docs[index];
  }

  long bound(int index) {
    return bounds[index];
  }

  void add(int doc, long bound) {
    docs = ArrayUtil.grow(docs, size + 1);
    bounds = ArrayUtil.grow(bounds, size + 1);
    docs[size] = doc;
    bounds[size++] = bound;
  }

  /** Appends the other list's documents, and empties it. */
  void drain(BoundedDocs other) {
    for (int index = 0; index < other.size; index++) {
      add(other.docs[index], other.bounds[index]);
    }
    other.size = 0;
  }

  /**
   * Leaves the document out of {@link #leastBound}. Threads may strike different places at once.
   */
  void strike(int index) {
    bounds[index] = STRUCK;
  }

  /** Long.MAX_VALUE if there is no document. */
  long leastBound() {
    return Arrays.stream(bounds, 0, size).min().orElse(STRUCK);
  }

  /** Removes the documents whose bounds are above the ceiling, and returns how many there were. */
  int removeAbove(long ceiling) {
    int kept = 0;
    for (int index = 0; index < size; index++) {
      if (bounds[index] <= ceiling) {
        docs[kept] = docs[index];
        bounds[kept++] = bounds[index];
      }
    }
    int removed = size - kept;
    size = kept;
    return removed;
  }

  /**
   * Removes and returns the documents with the least bounds. They come in runs of growing length,
   * the best run first, and each run in the order of the index, which is the quickest to read.
   */
  BoundedDocs removeBest(int count) {
    long[] order = new long[size];
    for (int index = 0; index < size; index++) {
      order[index] = pack(Float.floatToRawIntBits((float) bounds[index]), index);
    }
    Arrays.sort(order);
    int taken = Math.min(count, size);
    for (int at = 0; at < taken; at++) {
      order[at] = pack(docs[(int) order[at]], (int) order[at]);
    }
    for (int from = 0, to = 1; from < taken; from = to, to += 1 + to / 4) {
      Arrays.sort(order, from, Math.min(to, taken));
    }
    BoundedDocs best = new BoundedDocs();
    for (int at = 0; at < taken; at++) {
      int index = (int) order[at];
      best.add(docs[index], bounds[index]);
      strike(index);
    }
    removeAbove(STRUCK - 1);
    return best;
  }

  private static long pack(int key, int index) {
    return (long) key << Integer.SIZE | index;
  }
}
