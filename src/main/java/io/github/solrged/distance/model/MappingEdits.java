package io.github.solrged.distance.model;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.graph.packed.Labels;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Works out the edits that a vertex mapping implies, in linear time and with no model. */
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

  /** Reports the edits in an order in which they can be made, and returns their total cost. */
  public static long list(
      PackedGraph query, PackedGraph doc, CostModel costs, int[] mapping, Listener listener) {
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
    Map<Long, Integer> docEdges = new HashMap<>();
    for (int edge = 0; edge < doc.edgeCount(); edge++) {
      docEdges.put(key(doc, doc.sources[edge], doc.targets[edge]), edge);
    }
    int[] edgeMapping = new int[query.edgeCount()];
    Arrays.fill(edgeMapping, UNMAPPED);
    for (int edge = 0; edge < edgeMapping.length; edge++) {
      int source = mapping[query.sources[edge]];
      int target = mapping[query.targets[edge]];
      Integer image =
          source == UNMAPPED || target == UNMAPPED ? null : docEdges.get(key(doc, source, target));
      if (image != null && worthKeeping(costs, query.edges.nameOf(edge), doc.edges.nameOf(image))) {
        edgeMapping[edge] = image;
      }
    }
    return edgeMapping;
  }

  private static boolean worthKeeping(CostModel costs, String from, String to) {
    return from.equals(to)
        || costs.substitution(Part.EDGE, from, to)
            <= costs.deletion(Part.EDGE, from) + costs.insertion(Part.EDGE, to);
  }

  private static long key(PackedGraph graph, int source, int target) {
    return graph.directed || source <= target
        ? (long) source * graph.vertexCount() + target
        : (long) target * graph.vertexCount() + source;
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
