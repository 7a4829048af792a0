package io.github.solrged.bench.kernels;

import io.github.solrged.assignment.Lsape;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** LSAPE on seeded random costs, at the size of a molecule. */
@State(Scope.Thread)
public class AssignmentKernel {
  private static final int PROBLEMS = 200;
  private static final int SIZE = 30;

  private final Lsape lsape = new Lsape();
  private final long[] costs = new Random(1).longs(PROBLEMS * SIZE * (SIZE + 2), 0, 100).toArray();

  /** One problem, from setting its costs to its optimum. */
  @Benchmark
  @OperationsPerInvocation(PROBLEMS)
  public long lsapeOfThirtyByThirty() {
    long total = 0;
    for (int next = 0; next < costs.length; ) {
      lsape.reset(SIZE, SIZE);
      for (int row = 0; row < SIZE; row++) {
        lsape.setDeletion(row, costs[next++]);
        lsape.setInsertion(row, costs[next++]);
        for (int column = 0; column < SIZE; column++) {
          lsape.set(row, column, costs[next++]);
        }
      }
      total += lsape.solve();
    }
    return total;
  }
}
