package io.github.solrged.distance.bounds;

import io.github.solrged.graph.packed.Labels;

/** The multiset of a graph's vertex labels, or of its edge labels. Reused from graph to graph. */
public final class LabelCounts {
  public int distinct;
  public int total;
  public String[] names = {};
  public int[] counts = {};

  /** Empties the multiset, with room for that many distinct labels. */
  public void clear(int capacity) {
    distinct = 0;
    total = 0;
    if (names.length < capacity) {
      names = new String[2 * capacity];
      counts = new int[2 * capacity];
    }
  }

  /** Adds a label that is not there yet. Its code is the number of those before it. */
  public void add(String name, int count) {
    names[distinct] = name;
    counts[distinct++] = count;
    total += count;
  }

  void load(Labels labels) {
    clear(labels.names.length);
    int[] used = labels.counts();
    for (int code = 0; code < used.length; code++) {
      add(labels.names[code], used[code]);
    }
  }
}
