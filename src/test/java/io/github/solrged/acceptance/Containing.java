package io.github.solrged.acceptance;

import io.github.solrged.graph.Graph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@code subgraph} query, answered by trying every one-to-one mapping. */
record Containing(Subject subject, String mode, boolean induced) implements Condition {
  @Override
  public String localParameters() {
    return "subgraph %s mode=%s induced=%s".formatted(subject.parameters(), mode, induced);
  }

  @Override
  public boolean matches(Doc doc) {
    return subject.isComparableTo(doc) && !mappings(doc).isEmpty();
  }

  /** Every embedding, from the query's vertex ids to the document's. */
  Set<Map<String, String>> mappings(Doc doc) {
    Graph query = subject.graph();
    Graph graph = subject.graphOf(doc);
    boolean within = mode.equals("within");
    boolean equal = mode.equals("equals");
    Set<Map<String, String>> mappings = new HashSet<>();
    if (equal && query.vertexCount() != graph.vertexCount()) {
      return mappings;
    }
    Search search = new Search(within ? graph : query, within ? query : graph, induced || equal);
    for (List<Integer> images : search.extend(List.of())) {
      Map<String, String> mapping = new HashMap<>();
      for (int vertex = 0; vertex < images.size(); vertex++) {
        int image = images.get(vertex);
        mapping.put(
            query.vertexId(within ? image : vertex), graph.vertexId(within ? vertex : image));
      }
      mappings.add(mapping);
    }
    return mappings;
  }

  private record Search(Graph small, Graph large, boolean induced) {
    List<List<Integer>> extend(List<Integer> images) {
      if (images.size() == small.vertexCount()) {
        return List.of(images);
      }
      List<List<Integer>> complete = new ArrayList<>();
      for (int image = 0; image < large.vertexCount(); image++) {
        List<Integer> longer = new ArrayList<>(images);
        longer.add(image);
        if (!images.contains(image) && lastFits(longer)) {
          complete.addAll(extend(longer));
        }
      }
      return complete;
    }

    private boolean lastFits(List<Integer> images) {
      int last = images.size() - 1;
      return small.vertexLabel(last).equals(large.vertexLabel(images.get(last)))
          && IntStream.rangeClosed(0, last)
              .allMatch(other -> edgeFits(images, last, other) && edgeFits(images, other, last));
    }

    private boolean edgeFits(List<Integer> images, int source, int target) {
      String wanted = edgeLabel(small, source, target);
      String present = edgeLabel(large, images.get(source), images.get(target));
      return wanted == null ? !induced || present == null : wanted.equals(present);
    }

    private static @Nullable String edgeLabel(Graph graph, int source, int target) {
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        boolean forwards = graph.source(edge) == source && graph.target(edge) == target;
        boolean backwards = graph.source(edge) == target && graph.target(edge) == source;
        if (forwards || (backwards && !graph.directed())) {
          return graph.edgeLabel(edge);
        }
      }
      return null;
    }
  }
}
