package io.github.solrged.bench;

import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.ExpectedTable;
import java.util.LinkedHashMap;
import java.util.Map;

/** A table's graphs as the engine takes them, for timing it without Solr. */
record PackedSet(ExpectedTable table, Map<String, PackedGraph> graphs) {
  static PackedSet of(ExpectedTable table) {
    Map<String, PackedGraph> graphs = new LinkedHashMap<>();
    DataSets.graphs(table.set()).forEach((id, graph) -> graphs.put(id, PackedGraph.of(graph)));
    return new PackedSet(table, graphs);
  }

  Pipeline pipeline(String query, Solver solver, Runnable checkpoint) {
    return new Pipeline(
        new PreparedQuery(graphs.get(query), table.costModel(), checkpoint),
        solver,
        Pipeline.DEFAULT_MAX_VARIABLES);
  }
}
