package io.github.solrged.distance.bounds;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.distance.model.QueryCosts;
import io.github.solrged.graph.packed.Labels;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the types of a query's edges. An edge's type is the labels of its two ends, as in a bond
 * from carbon to oxygen. Every type that the query lacks is type 0. Thread-safe.
 */
final class EdgeTypes {
  /** A larger table would hold up the scan for longer than it saves. */
  static final int MAX_CELLS = 1 << 16;

  /** The least that relabelling a vertex costs. */
  final long relabelling;

  final int count;

  /** The work that each edge label of a document makes. */
  final int cellsPerLabel;

  /** For each type, the codes of the labels that the query's edges have, and how many have each. */
  final int[][] labels;

  final int[][] counts;

  /** By the label codes of the two ends, each plus 1. */
  private final int[][] typeOfEnds;

  private @Nullable PreparedQuery typedQuery;

  private EdgeTypes(PackedGraph query, long relabelling) {
    this.relabelling = relabelling;
    int side = query.vertices.names.length + 1;
    typeOfEnds = new int[side][side];
    List<Map<Integer, Integer>> byType = new ArrayList<>(List.of(Map.of()));
    for (int edge = 0; edge < query.edgeCount(); edge++) {
      int source = query.vertices.codes[query.sources[edge]] + 1;
      int target = query.vertices.codes[query.targets[edge]] + 1;
      if (typeOfEnds[source][target] == 0) {
        typeOfEnds[source][target] = byType.size();
        if (!query.directed) {
          typeOfEnds[target][source] = byType.size();
        }
        byType.add(new TreeMap<>());
      }
      byType.get(typeOfEnds[source][target]).merge(query.edges.codes[edge], 1, Integer::sum);
    }
    count = byType.size();
    labels = new int[count][];
    counts = new int[count][];
    Arrays.setAll(labels, type -> byType.get(type).keySet().stream().mapToInt(i -> i).toArray());
    Arrays.setAll(counts, type -> byType.get(type).values().stream().mapToInt(i -> i).toArray());
    cellsPerLabel = count + byType.stream().mapToInt(Map::size).sum();
  }

  /** The query's types, or null where vertices are cheap to relabel or have too many labels. */
  static @Nullable EdgeTypes of(QueryCosts query) {
    CostFloors floors = CostFloors.of(query.model(), Part.VERTEX);
    long labels = query.graph().vertices.names.length;
    return floors.relabellingIsDear() && labels * labels <= MAX_CELLS
        ? new EdgeTypes(query.graph(), floors.substitution())
        : null;
  }

  /** An edge's type, from the query's codes for its ends' labels; -1 is one that it lacks. */
  int of(int sourceLabel, int targetLabel) {
    return typeOfEnds[sourceLabel + 1][targetLabel + 1];
  }

  /** An edge's label with its type before it. */
  static String name(int type, String label) {
    return type + " " + label;
  }

  /** The query with its edges so named, under costs that keep each edge to its type. */
  synchronized PreparedQuery typedQuery(PreparedQuery plain) {
    if (typedQuery == null) {
      PackedGraph query = plain.costs.graph();
      int[] ends = query.vertices.codes;
      Labels named =
          Labels.of(
              query.edgeCount(),
              edge ->
                  name(
                      of(ends[query.sources[edge]], ends[query.targets[edge]]),
                      query.edges.nameOf(edge)));
      typedQuery =
          new PreparedQuery(
              query.withEdgeLabels(named), new TypedCosts(plain.costs.model()), plain.checkpoint);
    }
    return typedQuery;
  }

  private record TypedCosts(CostModel plain) implements CostModel {
    @Override
    public long insertion(Part part, String label) {
      return plain.insertion(part, plain(part, label));
    }

    @Override
    public long deletion(Part part, String label) {
      return plain.deletion(part, plain(part, label));
    }

    @Override
    public long substitution(Part part, String from, String to) {
      return part == Part.EDGE && !from.regionMatches(0, to, 0, from.indexOf(' ') + 1)
          ? Math.min(MAX, deletion(part, from) + insertion(part, to))
          : plain.substitution(part, plain(part, from), plain(part, to));
    }

    private static String plain(Part part, String label) {
      return part == Part.VERTEX ? label : label.substring(label.indexOf(' ') + 1);
    }
  }
}
