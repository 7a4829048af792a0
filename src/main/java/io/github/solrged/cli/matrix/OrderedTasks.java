package io.github.solrged.cli.matrix;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs tasks on several threads, and hands their results to the calling thread in their order. */
final class OrderedTasks implements AutoCloseable {
  /** So many may wait for each thread, so that none idles behind one slow task. */
  private static final int AHEAD = 64;

  private final ExecutorService workers;
  private final int mostWaiting;
  private final Deque<CompletableFuture<Runnable>> waiting = new ArrayDeque<>();

  OrderedTasks(int threads) {
    workers = Executors.newFixedThreadPool(threads);
    mostWaiting = AHEAD * threads;
  }

  <T> void add(Supplier<T> task, Consumer<T> receiver) {
    waiting.add(
        CompletableFuture.supplyAsync(task, workers)
            .thenApply(result -> () -> receiver.accept(result)));
    while (waiting.size() > mostWaiting || (!waiting.isEmpty() && waiting.peek().isDone())) {
      deliverNext();
    }
  }

  void finish() {
    while (!waiting.isEmpty()) {
      deliverNext();
    }
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }

  private void deliverNext() {
    try {
      waiting.remove().join().run();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
