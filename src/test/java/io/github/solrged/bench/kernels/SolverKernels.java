package io.github.solrged.bench.kernels;

import static io.github.solrged.testing.ExpectedTable.MUTA_UNIT;

import io.github.solrged.cost.Costs;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.testing.DataSets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The builtin solver on seeded pairs whose distance is close to the threshold. */
@State(Scope.Thread)
public class SolverKernels {
  private static final int PAIRS = 200;
  private static final long TAU = MUTA_UNIT.tau(20);
  private static final long CLOSE = MUTA_UNIT.tau(3);

  private record Pair(Pipeline pipeline, PackedGraph document, long distance) {}

  private List<Pair> pairs;

  @Setup
  public void draw() {
    Map<String, Graph> graphs = DataSets.graphs(MUTA_UNIT.set());
    List<Pair> close = new ArrayList<>();
    for (String id : MUTA_UNIT.queries()) {
      PackedGraph query = PackedGraph.of(graphs.get(id));
      Pipeline pipeline =
          new Pipeline(
              new PreparedQuery(query, Costs.unit(), () -> {}),
              Solver.BUILTIN,
              Pipeline.DEFAULT_MAX_VARIABLES);
      for (Map.Entry<String, Long> row : MUTA_UNIT.distances(id).entrySet()) {
        if (Math.abs(row.getValue() - TAU) <= CLOSE) {
          close.add(new Pair(pipeline, PackedGraph.of(graphs.get(row.getKey())), row.getValue()));
        }
      }
    }
    Collections.shuffle(close, new Random(1));
    pairs = close.subList(0, PAIRS);
  }

  @Benchmark
  @OperationsPerInvocation(PAIRS)
  public void decisionOfOnePair() {
    for (Pair pair : pairs) {
      boolean matches = pair.pipeline().solve(pair.document(), Goal.DECISION, TAU).matches();
      require(matches == (pair.distance() <= TAU));
    }
  }

  @Benchmark
  @OperationsPerInvocation(PAIRS)
  public void distanceOfOnePair() {
    for (Pair pair : pairs) {
      long found = pair.pipeline().solve(pair.document(), Goal.DISTANCE, Pipeline.NO_LIMIT).cost();
      require(found == pair.distance());
    }
  }

  private static void require(boolean asExpected) {
    if (!asExpected) {
      throw new AssertionError("the solver disagrees with " + MUTA_UNIT);
    }
  }
}
