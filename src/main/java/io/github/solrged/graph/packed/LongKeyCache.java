package io.github.solrged.graph.packed;

import org.jspecify.annotations.Nullable;

/** A small map from longs that boxes nothing, and forgets everything when it is full. */
public final class LongKeyCache<T> {
  private static final int FIRST_CAPACITY = 64;

  private final int maxEntries;
  private long[] keys = new long[FIRST_CAPACITY];
  private @Nullable Object[] values = new Object[FIRST_CAPACITY];
  private int size;

  public LongKeyCache(int maxEntries) {
    this.maxEntries = maxEntries;
  }

  @SuppressWarnings("unchecked") // Only put() stores values.
  public @Nullable T get(long key) {
    return (T) values[slot(key)];
  }

  /** Adds a key that is absent. */
  public void put(long key, T value) {
    if (size >= maxEntries) {
      reset(keys.length);
    } else if (3 * size >= keys.length) {
      long[] oldKeys = keys;
      @Nullable Object[] oldValues = values;
      reset(4 * keys.length);
      for (int slot = 0; slot < oldKeys.length; slot++) {
        Object kept = oldValues[slot];
        if (kept != null) {
          insert(oldKeys[slot], kept);
        }
      }
    }
    insert(key, value);
  }

  private void reset(int capacity) {
    keys = new long[capacity];
    values = new Object[capacity];
    size = 0;
  }

  private void insert(long key, Object value) {
    int slot = slot(key);
    keys[slot] = key;
    values[slot] = value;
    size++;
  }

  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (keys[slot] != key && values[slot] != null) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
