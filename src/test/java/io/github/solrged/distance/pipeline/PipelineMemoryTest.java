package io.github.solrged.distance.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.cost.Costs;
import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.memory.MemoryBudget;
import io.github.solrged.memory.MemoryShare;
import io.github.solrged.testing.RandomGraphs;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/** Pairs under a memory budget that is tight for them. */
public class PipelineMemoryTest {
  private static final long MB = 1 << 20;

  @Rule public final Timeout hang = Timeout.seconds(120);

  @Test
  public void threadsThatTakeTurnsAtTheMemoryGiveTheSameDistances() throws Exception {
    MemoryBudget tight = new MemoryBudget(2 * MB);
    List<Callable<Boolean>> pairs = new ArrayList<>();
    for (int seed = 0; seed < 48; seed++) {
      Random random = new Random(seed);
      Graph query = RandomGraphs.unlabelled(random, 14, 22);
      PackedGraph doc = PackedGraph.of(RandomGraphs.unlabelled(random, 15, 22));
      pairs.add(
          () ->
              distance(query, doc, tight.open(), () -> {})
                  == distance(query, doc, MemoryBudget.JVM.openDetached(), () -> {}));
    }
    ExecutorService threads = Executors.newFixedThreadPool(6);
    try {
      for (Future<Boolean> same : threads.invokeAll(pairs)) {
        assertThat(same.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(tight.used()).isZero();
  }

  @Test
  public void aPairOverItsShareIsRefusedUnlessTheCallerInsists() {
    Random random = new Random(1);
    Graph query = RandomGraphs.unlabelled(random, 14, 22);
    PackedGraph doc = PackedGraph.of(RandomGraphs.unlabelled(random, 15, 22));
    MemoryBudget tiny = new MemoryBudget(MB * 3 / 4);
    assertThatThrownBy(() -> distance(query, doc, tiny.open(), () -> {}))
        .isInstanceOf(PairTooLargeException.class)
        .hasMessageContaining("raise the heap");
    assertThat(distance(query, doc, tiny.openInsistent(), () -> {}))
        .isEqualTo(distance(query, doc, MemoryBudget.JVM.openDetached(), () -> {}));
    assertThat(tiny.used()).isZero();
  }

  @Test
  public void theChargeCoversWhatIsAllocatedAndEndsWithACut() {
    Random random = new Random(2);
    Graph query = RandomGraphs.unlabelled(random, 200, 400);
    PackedGraph doc = PackedGraph.of(RandomGraphs.unlabelled(random, 200, 400));
    MemoryBudget budget = new MemoryBudget(512 * MB);
    com.sun.management.ThreadMXBean meter =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = meter.getCurrentThreadAllocatedBytes();
    AtomicInteger calls = new AtomicInteger();
    Runnable checkpoint =
        () -> {
          if (calls.incrementAndGet() == 150) {
            long allocated = meter.getCurrentThreadAllocatedBytes() - before;
            assertThat(allocated).isGreaterThan(30 * MB);
            assertThat(budget.used()).isBetween(allocated, 3 * allocated / 2);
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> distance(query, doc, budget.open(), checkpoint))
        .isInstanceOf(CancellationException.class);
    assertThat(budget.used()).isZero();
  }

  private static long distance(
      Graph query, PackedGraph doc, MemoryShare memory, Runnable checkpoint) {
    PreparedQuery prepared = new PreparedQuery(PackedGraph.of(query), Costs.unit(), checkpoint);
    return new Pipeline(prepared, Solver.BUILTIN, Pipeline.DEFAULT_MAX_VARIABLES, memory)
        .solve(doc, Goal.DISTANCE, Pipeline.NO_LIMIT)
        .cost();
  }
}
