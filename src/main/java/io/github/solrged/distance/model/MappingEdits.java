package io.github.solrged.distance.model;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.assignment.Lsape;
import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.graph.packed.Bundle;
import io.github.solrged.graph.packed.Labels;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Works out the edits that a vertex mapping implies, with no model. That takes linear time, but for
 * an LSAPE between parallel edges.
 */
public final class MappingEdits {
  /** Told of each edit. The item on a side that has none is {@link ForiModel#UNMAPPED}. */
  public interface Listener {
    void edit(Part part, int queryItem, int docItem, long cost);
  }

  private final CostModel costs;
  private final Listener listener;
  private long total;

  private MappingEdits(CostModel costs, Listener listener) {
    this.costs = costs;
    this.listener = listener;
  }

  /**
   * Reports the edits in an order in which they can be made, and returns their total cost. The
   * edges of a bundled graph are those of its multigraph.
   */
  public static long list(
      PackedGraph from, PackedGraph to, CostModel costs, int[] mapping, Listener listener) {
    PackedGraph query = from.unbundled();
    PackedGraph doc = to.unbundled();
    if (mapping.length != query.vertexCount()) {
      throw new IllegalArgumentException(
          "the query has " + query.vertexCount() + " vertices, but the mapping " + mapping.length);
    }
    requireOneToOne(mapping, doc.vertexCount());
    int[] edgeMapping = mapEdges(query, doc, costs, mapping);
    MappingEdits edits = new MappingEdits(costs, listener);
    edits.relabel(Part.VERTEX, query.vertices, doc.vertices, mapping);
    edits.relabel(Part.EDGE, query.edges, doc.edges, edgeMapping);
    edits.delete(Part.EDGE, query.edges, edgeMapping);
    edits.delete(Part.VERTEX, query.vertices, mapping);
    edits.insert(Part.VERTEX, doc.vertices, mapping);
    edits.insert(Part.EDGE, doc.edges, edgeMapping);
    return edits.total;
  }

  /** Whether the mapping is one that {@link #list} takes for these graphs. */
  public static boolean fits(PackedGraph query, PackedGraph doc, int[] mapping) {
    int[] images = Arrays.stream(mapping).filter(image -> image != UNMAPPED).toArray();
    return mapping.length == query.vertexCount()
        && Arrays.stream(images)
                .filter(image -> image >= 0 && image < doc.vertexCount())
                .distinct()
                .count()
            == images.length;
  }

  /** Throws {@link IllegalArgumentException} unless each image is a different document vertex. */
  public static void requireOneToOne(int[] mapping, int docVertices) {
    BitSet used = new BitSet();
    for (int image : mapping) {
      if (image != UNMAPPED) {
        if (image < 0 || image >= docVertices || used.get(image)) {
          throw new IllegalArgumentException(
              "document vertex " + image + " does not exist, or is mapped to twice");
        }
        used.set(image);
      }
    }
  }

  private static int[] mapEdges(
      PackedGraph query, PackedGraph doc, CostModel costs, int[] mapping) {
    Map<Long, List<Integer>> docEdges = doc.edgesByEnds();
    int[] edgeMapping = new int[query.edgeCount()];
    Arrays.fill(edgeMapping, UNMAPPED);
    for (List<Integer> edges : query.edgesByEnds().values()) {
      int edge = edges.get(0);
      int source = mapping[query.sources[edge]];
      int target = mapping[query.targets[edge]];
      List<Integer> images =
          source == UNMAPPED || target == UNMAPPED ? null : docEdges.get(doc.ends(source, target));
      if (images == null) {
        continue;
      }
      if (edges.size() + images.size() > 2) {
        Lsape lsape =
            new BundleCosts(costs, () -> {})
                .assignment(Bundle.of(query, edges), Bundle.of(doc, images));
        lsape.solve();
        pairUp(lsape, byLabel(query, edges), byLabel(doc, images), edgeMapping);
      } else if (worthKeeping(costs, query.edges.nameOf(edge), doc.edges.nameOf(images.get(0)))) {
        edgeMapping[edge] = images.get(0);
      }
    }
    return edgeMapping;
  }

  /** In the order of a bundle's labels. */
  private static List<Deque<Integer>> byLabel(PackedGraph graph, List<Integer> edges) {
    Map<String, Deque<Integer>> groups = new TreeMap<>();
    for (int edge : edges) {
      groups.computeIfAbsent(graph.edges.nameOf(edge), label -> new ArrayDeque<>()).add(edge);
    }
    return List.copyOf(groups.values());
  }

  private static void pairUp(
      Lsape solved, List<Deque<Integer>> rows, List<Deque<Integer>> columns, int[] edgeMapping) {
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        for (int left = solved.paired(row, column); left > 0; left--) {
          edgeMapping[rows.get(row).remove()] = columns.get(column).remove();
        }
      }
    }
  }

  private static boolean worthKeeping(CostModel costs, String from, String to) {
    return from.equals(to)
        || costs.substitution(Part.EDGE, from, to)
            <= costs.deletion(Part.EDGE, from) + costs.insertion(Part.EDGE, to);
  }

  private void relabel(Part part, Labels query, Labels doc, int[] mapping) {
    for (int item = 0; item < mapping.length; item++) {
      int image = mapping[item];
      if (image != UNMAPPED && !query.nameOf(item).equals(doc.nameOf(image))) {
        report(part, item, image, costs.substitution(part, query.nameOf(item), doc.nameOf(image)));
      }
    }
  }

  private void delete(Part part, Labels query, int[] mapping) {
    for (int item = 0; item < mapping.length; item++) {
      if (mapping[item] == UNMAPPED) {
        report(part, item, UNMAPPED, costs.deletion(part, query.nameOf(item)));
      }
    }
  }

  private void insert(Part part, Labels doc, int[] mapping) {
    BitSet kept = new BitSet();
    Arrays.stream(mapping).filter(image -> image != UNMAPPED).forEach(kept::set);
    for (int item = 0; item < doc.codes.length; item++) {
      if (!kept.get(item)) {
        report(part, UNMAPPED, item, costs.insertion(part, doc.nameOf(item)));
      }
    }
  }

  private void report(Part part, int queryItem, int docItem, long cost) {
    total += cost;
    listener.edit(part, queryItem, docItem, cost);
  }
}
