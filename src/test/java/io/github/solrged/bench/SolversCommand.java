package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.distance.Solver;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Outcome;
import io.github.solrged.distance.pipeline.Stage;
import io.github.solrged.testing.ExpectedTable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solvers", description = "The builtin solver against OR-Tools, on sampled pairs.")
final class SolversCommand implements Callable<Integer> {
  /** The solvers share these stages, so the pairs that end there tell them apart in nothing. */
  private static final Set<Stage> SHARED = EnumSet.of(Stage.LS, Stage.BM);

  private static final int MOST_DRAWS = 1_000_000;
  private static final int WARM_UP_PAIRS = 500;
  private static final int BUILTIN_REPEATS = 5;

  @Mixin TableChoice choice;

  @Option(
      names = "--pairs",
      paramLabel = "N",
      description = "Pairs drawn from each table. Default: ${DEFAULT-VALUE}.")
  int pairCount = 8;

  @Option(
      names = "--cap",
      paramLabel = "SECONDS",
      description = "When a solver is stopped on one pair. Default: ${DEFAULT-VALUE}.")
  double cap = 2;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  private record Pair(PackedSet set, String query, String document, long tau) {
    Outcome decide(Solver solver, Runnable checkpoint) {
      return set.pipeline(query, solver, checkpoint)
          .solve(set.graphs().get(document), Goal.DECISION, tau);
    }
  }

  private record Result(double builtin, double ortools, boolean greedy) {}

  @Override
  public Integer call() {
    MarkdownTable out =
        new MarkdownTable("table", "pairs", "builtin", "ortools", "ortools stopped", "ratio");
    List<Result> all = new ArrayList<>();
    for (ExpectedTable table : choice.tables) {
      PackedSet set = PackedSet.of(table);
      warmUp(set);
      List<Result> results =
          draw(set, choice.steps(), pairCount, seed).stream().map(this::race).toList();
      out.row(row(table.toString(), results));
      all.addAll(results);
    }
    out.row(row("all", all));
    List<Result> hard = all.stream().filter(result -> !result.greedy()).toList();
    if (!hard.isEmpty()) {
      out.row(row("those that builtin's greedy mapping leaves open", hard));
    }
    out.print(
        ("Total seconds, on one thread and without Solr, to decide a seeded sample of the pairs"
                + " and thresholds that LS and BM leave open. A solver is stopped after %s s on a"
                + " pair, which then counts as that long.")
            .formatted(figure(cap)));
    return 0;
  }

  private void warmUp(PackedSet set) {
    draw(set, List.of(10, 15, 20), WARM_UP_PAIRS, ~seed);
    // The first use of OR-Tools unpacks and links its native library.
    String query = set.table().queries().get(0);
    seconds(new Pair(set, query, query, 0), Solver.ORTOOLS);
  }

  private static List<Pair> draw(PackedSet set, List<Integer> steps, int count, long seed) {
    Random random = new Random(seed);
    List<String> queries = set.table().queries();
    List<String> documents = List.copyOf(set.graphs().keySet());
    List<Pair> pairs = new ArrayList<>();
    for (int draws = 0; pairs.size() < count && draws < MOST_DRAWS; draws++) {
      long tau = set.table().tau(pick(steps, random));
      Pair pair = new Pair(set, pick(queries, random), pick(documents, random), tau);
      if (!SHARED.contains(pair.decide(Solver.BUILTIN, () -> {}).stage())) {
        pairs.add(pair);
      }
    }
    return pairs;
  }

  private Result race(Pair pair) {
    DescriptiveStatistics builtin = new DescriptiveStatistics();
    for (int run = 0; run < BUILTIN_REPEATS; run++) {
      builtin.addValue(seconds(pair, Solver.BUILTIN));
    }
    boolean greedy = pair.decide(Solver.BUILTIN, () -> {}).stage() == Stage.UPPER_BOUND;
    Result result = new Result(builtin.getPercentile(50), seconds(pair, Solver.ORTOOLS), greedy);
    Benchmark.progress(
        "%s: builtin %s s, ortools %s s"
            .formatted(name(pair), figure(result.builtin()), figure(result.ortools())));
    return result;
  }

  private double seconds(Pair pair, Solver solver) {
    boolean expected = pair.set().table().hits(pair.query(), pair.tau()).contains(pair.document());
    long start = System.nanoTime();
    Runnable checkpoint =
        () -> {
          if (System.nanoTime() - start > cap * 1e9) {
            throw new CancellationException();
          }
        };
    try {
      if (pair.decide(solver, checkpoint).matches() != expected) {
        throw new AssertionError(solver + " is wrong on " + name(pair));
      }
      return Math.min(cap, (System.nanoTime() - start) / 1e9);
    } catch (CancellationException stopped) {
      return cap;
    }
  }

  private List<Object> row(String name, List<Result> results) {
    double builtin = results.stream().mapToDouble(Result::builtin).sum();
    double ortools = results.stream().mapToDouble(Result::ortools).sum();
    long stopped = results.stream().filter(result -> result.ortools() >= cap).count();
    return List.of(
        name, results.size(), figure(builtin), figure(ortools), stopped, figure(ortools / builtin));
  }

  private static String name(Pair pair) {
    return "%s, %s to %s at tau %s"
        .formatted(
            pair.set().table(), pair.query(), pair.document(), ExpectedTable.text(pair.tau()));
  }

  private static <T> T pick(List<T> values, Random random) {
    return values.get(random.nextInt(values.size()));
  }
}
