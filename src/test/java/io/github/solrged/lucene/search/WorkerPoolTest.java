package io.github.solrged.lucene.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/** The order and the bounds of parallel work. */
public class WorkerPoolTest {
  private static final int MANY = 20_000;

  @Rule public final Timeout hang = Timeout.seconds(60);

  private final ExecutorService pool = Executors.newFixedThreadPool(3);

  private record Unlimited(int threads) implements SearchLimits {
    @Override
    public void checkpoint() {}
  }

  @After
  public void stopPool() {
    pool.shutdown();
  }

  private void run(int threads, int docs, Job<Worker> job) throws IOException {
    IndexSearcher searcher = new IndexSearcher(new MultiReader(), pool);
    GraphCursor unused = new GraphCursor(searcher.getIndexReader(), "graph");
    List<String> stages = List.of();
    new WorkerPool<Worker>(
            searcher,
            new Unlimited(threads),
            new SearchStats(stages),
            () -> new Worker(unused, new SearchStats(stages)) {})
        .run(DocQueue.of(docs, place -> place), job);
  }

  @Test
  public void everyDocumentIsTakenOnce() throws IOException {
    AtomicIntegerArray taken = new AtomicIntegerArray(MANY);
    run(
        3,
        MANY,
        (worker, docs, count, backlog) ->
            IntStream.range(0, count).forEach(at -> taken.incrementAndGet(docs[at])));
    assertThat(IntStream.range(0, MANY).map(taken::get)).containsOnly(1);
  }

  @Test
  public void aHardPairWaitsUntilEveryDocumentHasHadATry() throws IOException {
    AtomicInteger tried = new AtomicInteger();
    AtomicInteger triedBeforeTheSlice = new AtomicInteger();
    Job.Slices<Worker> hard =
        (worker, backlog) -> {
          triedBeforeTheSlice.set(tried.get());
          return 0;
        };
    run(
        1,
        MANY,
        (worker, docs, count, backlog) -> {
          backlog.defer(hard, docs[0] == 0 ? 1 : 0);
          tried.addAndGet(count);
        });
    assertThat(triedBeforeTheSlice).hasValue(MANY);
  }

  @Test
  public void oneHardPairGetsEveryThread() throws IOException {
    Phaser allAtOnce = new Phaser(3);
    Job.Slices<Worker> hard =
        (worker, backlog) -> {
          allAtOnce.arriveAndAwaitAdvance();
          return 0;
        };
    run(3, MANY, (worker, docs, count, backlog) -> backlog.defer(hard, docs[0] == 0 ? 3 : 0));
    assertThat(allAtOnce.getPhase()).isEqualTo(1);
  }

  @Test
  public void fewHardPairsAreOpenAtOnce() throws IOException {
    AtomicInteger open = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Job.Slices<Worker> hard =
        (worker, backlog) -> {
          most.accumulateAndGet(open.getAndDecrement(), Math::max);
          return 0;
        };
    run(
        1,
        MANY,
        (worker, docs, count, backlog) -> {
          open.addAndGet(count);
          backlog.defer(hard, count);
        });
    assertThat(open).hasValue(0);
    assertThat(most.get()).isLessThan(2 * Worker.LARGEST_CHUNK);
  }

  @Test
  public void aFailureStopsEndlessWorkOnEveryThread() {
    AtomicInteger slices = new AtomicInteger();
    Job.Slices<Worker> endless =
        (worker, backlog) -> {
          if (slices.incrementAndGet() == 1000) {
            throw new IllegalStateException("the thousandth");
          }
          return 1;
        };
    assertThatThrownBy(
            () -> run(3, MANY, (worker, docs, count, backlog) -> backlog.defer(endless, 1)))
        .hasMessage("the thousandth");
  }
}
