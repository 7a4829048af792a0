package io.github.solrged.bench.subgraph;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.bench.MarkdownTable;
import io.github.solrged.graph.Graph;
import io.github.solrged.subgraph.EmbeddingOracle;
import io.github.solrged.subgraph.SolnonPair;
import io.github.solrged.subgraph.SubgraphMatcher;
import io.github.solrged.subgraph.SubgraphMode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The subgraph matcher on the pairs that LAD and Glasgow were measured on. */
@Command(
    name = "solnon",
    description = "Solnon's pairs under a time limit, and igraph's LAD on a sample of them.")
public final class SolnonCommand implements Callable<Integer> {
  private static final double WARM_UP_LIMIT = 0.05;
  private static final int WARM_UP_PAIRS = 150;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "The time for one pair. Default: ${DEFAULT-VALUE}.")
  double limit = 1;

  @Option(names = "--pairs", paramLabel = "N", description = "Try only so many. Default: all.")
  int pairCount = Integer.MAX_VALUE;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "How many of the pairs igraph gets too. Default: ${DEFAULT-VALUE}.")
  int sampleSize = 200;

  @Option(names = "--seed", description = "Shuffles the pairs. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Pairs tried at once, each on one thread. Default: ${DEFAULT-VALUE}.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--python",
      paramLabel = "PATH",
      description = "A Python that has igraph. Default: ${DEFAULT-VALUE}.")
  String python = "/usr/bin/python3";

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    List<SolnonPair> shuffled = new ArrayList<>(SolnonPair.all());
    Collections.shuffle(shuffled, new Random(seed));
    List<SolnonPair> pairs = shuffled.subList(0, Math.min(pairCount, shuffled.size()));
    List<SolnonPair> sample = pairs.subList(0, Math.min(sampleSize, pairs.size()));

    MarkdownTable sideBySide = new MarkdownTable("solver", "solved", "seconds in all");
    // First, so that a missing igraph is known before minutes have gone.
    if (!sample.isEmpty()) {
      try (IgraphLad igraph = new IgraphLad(python, limit)) {
        List<Attempt> attempts = new ArrayList<>();
        for (SolnonPair pair : sample) {
          attempts.add(igraph.solve(pair));
        }
        sideBySide.row("LAD in igraph " + igraph.version(), solved(attempts), seconds(attempts));
      }
    }
    solveAll(shuffled.subList(shuffled.size() - WARM_UP_PAIRS, shuffled.size()), WARM_UP_LIMIT);
    List<Attempt> ours = solveAll(pairs, limit);
    printFamilies(ours);
    if (!sample.isEmpty()) {
      List<Attempt> onSample = ours.subList(0, sample.size());
      sideBySide.row("solr-ged", solved(onSample), seconds(onSample));
      sideBySide.print(
          "Side by side on %d pairs (seed %d). An unsolved pair counts as %s s."
              .formatted(sample.size(), seed, limit));
    }
    return 0;
  }

  private List<Attempt> solveAll(List<SolnonPair> pairs, double seconds)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Attempt>> futures =
          pairs.stream().map(pair -> pool.submit(() -> solve(pair, seconds))).toList();
      List<Attempt> attempts = new ArrayList<>();
      for (Future<Attempt> future : futures) {
        attempts.add(future.get());
      }
      return attempts;
    } finally {
      pool.shutdownNow();
    }
  }

  /** The clock runs from the two parsed graphs to the answer. */
  private static Attempt solve(SolnonPair pair, double limit) {
    Graph pattern = pair.pattern();
    Graph target = pair.target();
    long start = System.nanoTime();
    Runnable checkpoint =
        () -> {
          if (System.nanoTime() - start > limit * 1e9) {
            throw new CancellationException();
          }
        };
    Optional<int[]> found;
    try {
      found = SubgraphMatcher.of(pattern).withCheckpoint(checkpoint).first(target);
    } catch (CancellationException e) {
      return Attempt.of(pair, false, limit, limit);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    EmbeddingOracle oracle = new EmbeddingOracle(pattern, target, SubgraphMode.CONTAINS, false);
    if (pair.contradicts(found.isPresent()) || !found.stream().allMatch(oracle::accepts)) {
      throw new AssertionError("a wrong answer or embedding for " + pair.name());
    }
    return Attempt.of(pair, true, seconds, limit);
  }

  private void printFamilies(List<Attempt> all) {
    MarkdownTable table =
        new MarkdownTable("family", "pairs", "solr-ged", "LAD, published", "Glasgow, published");
    for (String family :
        all.stream().map(one -> one.pair().family()).distinct().sorted().toList()) {
      addRow(
          table, family, all.stream().filter(one -> one.pair().family().equals(family)).toList());
    }
    addRow(table, "all", all);
    table.print(
        ("Pairs solved within %s s each, on one thread, with every answer and embedding checked."
                + " The published counts (McCreesh and Prosser, 2015) are from older hardware.")
            .formatted(limit));
  }

  private void addRow(MarkdownTable table, String name, List<Attempt> attempts) {
    table.row(
        name,
        attempts.size(),
        solved(attempts),
        attempts.stream().filter(one -> one.pair().ladMillis() <= 1000 * limit).count(),
        attempts.stream().filter(one -> one.pair().glasgowMillis() <= 1000 * limit).count());
  }

  private static long solved(List<Attempt> attempts) {
    return attempts.stream().filter(Attempt::solved).count();
  }

  private static String seconds(List<Attempt> attempts) {
    return figure(attempts.stream().mapToDouble(Attempt::seconds).sum());
  }
}
