package io.github.solrged.lucene.search;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.apache.lucene.util.ArrayUtil;

/** A growing list of unboxed numbers. */
final class LongList {
  private long[] items = new long[16];
  private int size;

  int size() {
    return size;
  }

  long get(int at) {
    return items[at];
  }

  void add(long item) {
    items = ArrayUtil.grow(items, size + 1);
    items[size++] = item;
  }

  /** Appends the other list's items, and empties it. */
  void drain(LongList other) {
    items = ArrayUtil.grow(items, size + other.size);
    System.arraycopy(other.items, 0, items, size, other.size);
    size += other.size;
    other.clear();
  }

  void removeIf(LongPredicate unwanted) {
    int kept = 0;
    for (int at = 0; at < size; at++) {
      if (!unwanted.test(items[at])) {
        items[kept++] = items[at];
      }
    }
    size = kept;
  }

  void sort() {
    Arrays.sort(items, 0, size);
  }

  void clear() {
    size = 0;
  }
}
