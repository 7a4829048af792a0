package io.github.solrged.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/** In a heap of 512 MB, requests may keep 64, and one of them 48. Pairs have 192, and one 144. */
public class MemoryBudgetTest {
  private static final long MB = 1 << 20;

  @Rule public final Timeout hang = Timeout.seconds(60);

  private final MemoryBudget budget = new MemoryBudget(512 * MB);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @After
  public void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  public void aShareWaitsUntilAnotherCloses() throws Exception {
    MemoryShare first = budget.open();
    first.grow(40 * MB, this::cut);
    Future<?> second = waiting(budget::open, 40 * MB);
    assertThat(budget.used()).isEqualTo(40 * MB);
    first.close();
    second.get();
    assertThat(budget.used()).isZero();
  }

  @Test
  public void aCutWaitLeavesNothingBehind() throws Exception {
    MemoryShare first = threads.submit(budget::open).get();
    first.grow(40 * MB, this::cut);
    MemoryShare second = budget.open();
    assertThatThrownBy(() -> second.grow(40 * MB, this::cut))
        .isInstanceOf(CancellationException.class);
    assertThat(second.isWanted()).isFalse();
    first.close();
    first.grow(MB, this::cut);
    assertThat(budget.used()).isZero();
  }

  @Test
  public void whatCouldNeverFitIsRefusedAtOnce() {
    assertThatThrownBy(() -> budget.open().grow(49 * MB, this::cut))
        .isInstanceOf(MemoryLimitException.class)
        .hasMessageContaining("over 48 MB");
  }

  @Test
  public void smallSharesPassTheQueueAndLargeOnesDoNot() throws Exception {
    MemoryShare first = budget.open();
    first.grow(40 * MB, this::cut);
    Future<?> second = waiting(budget::open, 40 * MB);
    assertThat(budget.open().tryGrow(MB)).isTrue();
    assertThat(budget.open().tryGrow(4 * MB)).isFalse();
    first.close();
    second.get();
  }

  @Test
  public void ofTwoHoldersThatWaitForEachOtherOneIsRefused() throws Exception {
    CyclicBarrier bothHold = new CyclicBarrier(2);
    List<Future<Boolean>> served = new ArrayList<>();
    for (int request = 0; request < 2; request++) {
      served.add(
          threads.submit(
              () -> {
                try (MemoryShare share = budget.open()) {
                  share.grow(20 * MB, this::cut);
                  bothHold.await();
                  share.grow(20 * MB, () -> {});
                  return true;
                } catch (MemoryLimitException e) {
                  return false;
                }
              }));
    }
    assertThat(List.of(served.get(0).get(), served.get(1).get()))
        .containsExactlyInAnyOrder(true, false);
  }

  @Test
  public void aRequestDoesNotWaitForTheOneThatItIsPartOf() {
    budget.open().grow(40 * MB, this::cut);
    assertThatThrownBy(() -> budget.open().grow(40 * MB, () -> {}))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  public void anInsistentPairIsLetInAlone() throws Exception {
    MemoryShare ordinary = budget.open().forPairs();
    ordinary.grow(MB, this::cut);
    Future<?> huge = waiting(() -> budget.openInsistent().forPairs(), 300 * MB);
    assertThat(budget.open().forPairs().tryGrow(MB)).isFalse();
    ordinary.close();
    huge.get();
    assertThatThrownBy(() -> budget.openInsistent().forPairs().grow(400 * MB, () -> {}))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  public void randomRequestsAllEndWithinTheBudget() throws Exception {
    List<Future<?>> clients = new ArrayList<>();
    for (int client = 0; client < 12; client++) {
      Random random = new Random(client);
      clients.add(threads.submit(() -> random.ints(100).forEach(unused -> request(random))));
    }
    for (Future<?> client : clients) {
      client.get();
    }
    assertThat(budget.used()).isZero();
  }

  private void cut() {
    throw new CancellationException();
  }

  private void request(Random random) {
    try (MemoryShare share = budget.open()) {
      for (int step = 0; step < 3; step++) {
        share.grow(random.nextInt(16 << 20), () -> {});
        try (MemoryShare pair = share.forPairs()) {
          pair.grow(random.nextInt(100 << 20), () -> {});
          assertThat(budget.used()).isLessThanOrEqualTo(256 * MB);
        }
      }
    } catch (MemoryLimitException e) {
      assertThat(e).hasMessageContaining("try again");
    }
  }

  /** Starts a request on another thread, and returns once it is waiting. */
  private Future<?> waiting(Supplier<MemoryShare> opener, long bytes) throws InterruptedException {
    CountDownLatch waits = new CountDownLatch(1);
    Future<?> request =
        threads.submit(
            () -> {
              try (MemoryShare share = opener.get()) {
                share.grow(bytes, waits::countDown);
              }
            });
    waits.await();
    return request;
  }
}
