package io.github.solrged.subgraph;

import io.github.solrged.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The definition of an embedding, with no search in it, and brute force on top of that. */
public final class EmbeddingOracle {
  private final Graph pattern;
  private final Graph target;
  private final SubgraphMode mode;
  private final boolean induced;
  private final Map<Long, List<String>> targetEdges = new HashMap<>();

  public EmbeddingOracle(Graph query, Graph doc, SubgraphMode mode, boolean induced) {
    pattern = mode == SubgraphMode.WITHIN ? doc : query;
    target = mode == SubgraphMode.WITHIN ? query : doc;
    this.mode = mode;
    this.induced = induced || mode == SubgraphMode.EQUALS;
    for (int edge = 0; edge < target.edgeCount(); edge++) {
      targetEdges
          .computeIfAbsent(key(target.source(edge), target.target(edge)), key -> new ArrayList<>())
          .add(target.edgeLabel(edge));
    }
  }

  /** Whether a mapping from the query's vertices to the document's is an embedding. */
  public boolean accepts(int[] mapping) {
    if (mode != SubgraphMode.WITHIN) {
      return embeds(mapping);
    }
    return mapping.length == target.vertexCount()
        && Arrays.stream(mapping).filter(v -> v >= 0).count() == pattern.vertexCount()
        && embeds(inverse(mapping, pattern.vertexCount()));
  }

  /** Every embedding, from the query's vertices to the document's, by trying every injection. */
  public List<int[]> all() {
    List<int[]> found = new ArrayList<>();
    extend(new int[pattern.vertexCount()], 0, new boolean[target.vertexCount()], found);
    return found;
  }

  private void extend(int[] image, int u, boolean[] used, List<int[]> found) {
    if (u == image.length) {
      if (embeds(image)) {
        found.add(mode == SubgraphMode.WITHIN ? inverse(image, used.length) : image.clone());
      }
      return;
    }
    for (int v = 0; v < used.length; v++) {
      if (!used[v] && agree(pattern.vertexLabel(u), target.vertexLabel(v))) {
        used[v] = true;
        image[u] = v;
        extend(image, u + 1, used, found);
        used[v] = false;
      }
    }
  }

  private boolean embeds(int[] image) {
    if (image.length != pattern.vertexCount()
        || (mode == SubgraphMode.EQUALS && image.length != target.vertexCount())) {
      return false;
    }
    boolean[] used = new boolean[target.vertexCount()];
    for (int u = 0; u < image.length; u++) {
      int v = image[u];
      if (v < 0 || used[v] || !agree(pattern.vertexLabel(u), target.vertexLabel(v))) {
        return false;
      }
      used[v] = true;
    }
    Map<Long, List<String>> wanted = new HashMap<>();
    for (int edge = 0; edge < pattern.edgeCount(); edge++) {
      long key = key(image[pattern.source(edge)], image[pattern.target(edge)]);
      if (!targetEdges.containsKey(key)) {
        return false;
      }
      wanted.computeIfAbsent(key, absent -> new ArrayList<>()).add(pattern.edgeLabel(edge));
    }
    if (!wanted.keySet().stream().allMatch(key -> fit(wanted.get(key), targetEdges.get(key)))) {
      return false;
    }
    return !induced
        || pattern.edgeCount()
            == IntStream.range(0, target.edgeCount())
                .filter(edge -> used[target.source(edge)] && used[target.target(edge)])
                .count();
  }

  /** Whether each of the pattern's edges can have one of the target's, by trying every way. */
  private boolean fit(List<String> inPattern, List<String> inTarget) {
    for (int at = 0; !inPattern.isEmpty() && at < inTarget.size(); at++) {
      List<String> rest = new ArrayList<>(inTarget);
      if (agree(inPattern.get(0), rest.remove(at))
          && fit(inPattern.subList(1, inPattern.size()), rest)) {
        return true;
      }
    }
    return inPattern.isEmpty();
  }

  private boolean agree(String inPattern, String inTarget) {
    String inQuery = mode == SubgraphMode.WITHIN ? inTarget : inPattern;
    return inQuery.equals("*") || inPattern.equals(inTarget);
  }

  private long key(int from, int to) {
    boolean swap = !target.directed() && from > to;
    return (long) (swap ? to : from) * target.vertexCount() + (swap ? from : to);
  }

  private static int[] inverse(int[] mapping, int size) {
    int[] inverse = new int[size];
    Arrays.fill(inverse, -1);
    for (int from = 0; from < mapping.length; from++) {
      if (mapping[from] >= 0) {
        inverse[mapping[from]] = from;
      }
    }
    return inverse;
  }
}
