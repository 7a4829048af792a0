package io.github.solrged.graph.packed;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The labels of the edges between two vertices, as a multiset. With a bundle's {@link #name} as the
 * label of one edge, a multigraph is a simple graph, which is all that the solvers need to know.
 *
 * @param counts how many of the edges have each label
 */
public record Bundle(SortedMap<String, Integer> counts) {
  /** No label starts with a space, so no label can be taken for a bundle of several. */
  private static final char MARK = ' ';

  /** The bundle of these edges of a graph. */
  public static Bundle of(PackedGraph graph, List<Integer> edges) {
    SortedMap<String, Integer> counts = new TreeMap<>();
    edges.forEach(edge -> counts.merge(graph.edges.nameOf(edge), 1, Integer::sum));
    return new Bundle(Collections.unmodifiableSortedMap(counts));
  }

  /** The inverse of {@link #name}. */
  public static Bundle named(String name) {
    SortedMap<String, Integer> counts = new TreeMap<>();
    if (!hasSeveral(name)) {
      counts.put(name, 1);
    }
    for (int at = 1; hasSeveral(name) && at < name.length(); ) {
      int times = name.indexOf('x', at);
      int colon = name.indexOf(':', times);
      int end = colon + 1 + Integer.parseInt(name, times + 1, colon, 10);
      counts.put(name.substring(colon + 1, end), Integer.parseInt(name, at, times, 10));
      at = end;
    }
    return new Bundle(Collections.unmodifiableSortedMap(counts));
  }

  /** Whether this is the name of a bundle of two or more edges. */
  public static boolean hasSeveral(String name) {
    return !name.isEmpty() && name.charAt(0) == MARK;
  }

  /** The number of edges. */
  public int size() {
    return counts.values().stream().mapToInt(count -> count).sum();
  }

  /** A text that only equal bundles share. For a single edge, it is the edge's label. */
  public String name() {
    if (size() == 1) {
      return counts.firstKey();
    }
    StringBuilder name = new StringBuilder().append(MARK);
    counts.forEach(
        (label, count) ->
            name.append(count).append('x').append(label.length()).append(':').append(label));
    return name.toString();
  }
}
