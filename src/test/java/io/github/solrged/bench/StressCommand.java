package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "stress",
    description = "Many clients search while another indexes; watches hits, threads and memory.")
final class StressCommand implements Callable<Integer> {
  private static final String HEAP = "-Xmx512m";
  private static final int SEARCH_THREADS = 2;
  private static final int ROUNDS = 4;
  private static final int MOST_REQUESTS_A_ROUND = 1_000_000;

  /** Jetty's pool and Lucene's merges add and drop a few threads as the load shifts. */
  private static final int THREAD_SLACK = 6;

  /** Solr's statistics and per-thread buffers fill up slowly, and then stay level. */
  private static final double MEGABYTE_SLACK = 10;

  private static final Pattern LIVE_BYTES = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

  @ParentCommand Benchmark benchmark;

  @Option(names = "--seconds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int seconds = 120;

  @Option(names = "--clients", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int clients = 16;

  private record Round(long searches, long commits, int threads, double megabytes) {}

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    List<Round> rounds = new ArrayList<>();
    ExecutorService pool = Executors.newFixedThreadPool(clients + 1);
    Path home = benchmark.workspace.emptyHome("stress");
    try (ForkedSolr server = ForkedSolr.start(home, SEARCH_THREADS, HEAP)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      StressTraffic traffic = new StressTraffic(solr);
      for (int round = 0; round < ROUNDS; round++) {
        List<Long> counts = runRound(pool, traffic, round);
        long searches = counts.stream().skip(1).mapToLong(Long::longValue).sum();
        // A last commit empties the caches, so that each round is measured in the same state.
        traffic.write(new Random(round));
        rounds.add(new Round(searches, counts.get(0), threads(solr), liveMegabytes(server)));
        Benchmark.progress(rounds.get(round).toString());
      }
    } finally {
      pool.shutdownNow();
    }
    print(rounds);
    Round first = rounds.get(0);
    Round last = rounds.get(ROUNDS - 1);
    if (last.threads() > first.threads() + THREAD_SLACK
        || last.megabytes() > first.megabytes() + MEGABYTE_SLACK) {
      throw new AssertionError("the server grew from " + first + " to " + last);
    }
    return 0;
  }

  /** How many requests the writer made, and then each reader. */
  private List<Long> runRound(ExecutorService pool, StressTraffic traffic, int round)
      throws InterruptedException, ExecutionException {
    long end = System.nanoTime() + seconds * 1_000_000_000L / ROUNDS;
    Random seeds = new Random(round);
    List<Callable<Long>> loops = new ArrayList<>();
    loops.add(loop(traffic::write, seeds.nextLong(), end));
    for (int client = 0; client < clients; client++) {
      loops.add(loop(traffic::read, seeds.nextLong(), end));
    }
    List<Long> counts = new ArrayList<>();
    for (Future<Long> count : pool.invokeAll(loops)) {
      counts.add(count.get());
    }
    return counts;
  }

  private static Callable<Long> loop(Consumer<Random> request, long seed, long end) {
    return () -> {
      Random random = new Random(seed);
      long count = 0;
      for (; count < MOST_REQUESTS_A_ROUND && end - System.nanoTime() > 0; count++) {
        request.accept(random);
      }
      return count;
    };
  }

  private void print(List<Round> rounds) throws IOException {
    MarkdownTable out =
        new MarkdownTable("after", "searches", "commits", "threads", "live heap, MB");
    for (int at = 0; at < ROUNDS; at++) {
      Round round = rounds.get(at);
      out.row(
          seconds * (at + 1) / ROUNDS + " s",
          "%,d".formatted(round.searches()),
          round.commits(),
          round.threads(),
          figure(round.megabytes()));
    }
    out.print(
        ("%d clients search Mutagenicity while another replaces, adds and deletes documents, in a"
                + " Solr process with `%s` and its caches on. No request failed, and every answer"
                + " was right. The heap is measured after a full collection. %s")
            .formatted(clients, HEAP, Machine.describe()));
  }

  private static int threads(SolrHttp solr) {
    return solr.sibling("admin")
        .request("/info/threads", List.of())
        .requiredAt("/system/threadCount/current")
        .asInt();
  }

  /** A class histogram counts only what survives a full collection. */
  private static double liveMegabytes(ForkedSolr server) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process process =
        new ProcessBuilder(jcmd, String.valueOf(server.pid()), "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    String histogram = new String(process.getInputStream().readAllBytes(), UTF_8);
    Matcher total = LIVE_BYTES.matcher(histogram);
    if (!total.find()) {
      throw new IOException("jcmd gave no histogram, but: " + histogram);
    }
    return Long.parseLong(total.group(1)) / 1e6;
  }
}
