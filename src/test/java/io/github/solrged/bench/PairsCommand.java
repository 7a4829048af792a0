package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.distance.Solver;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.Hits;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "pairs",
    description = "Decides every pair of the paper's tables without Solr, and lists the slowest.")
final class PairsCommand implements Callable<Integer> {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int WARM_UP_STEP = 10;

  @Mixin TableChoice choice;

  @Option(
      names = "--queries",
      split = ",",
      paramLabel = "ID",
      description = "Only these queries. Default: all ten of each table.")
  List<String> onlyQueries = List.of();

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many pairs to list for a table. Default: ${DEFAULT-VALUE}.")
  int top = 1;

  private record Decision(String query, String document, long tau, boolean match, double seconds) {}

  @Override
  public Integer call() {
    MarkdownTable out =
        new MarkdownTable("table", "query", "document", "tau", "match", "seconds", "all pairs");
    for (ExpectedTable table : choice.tables) {
      PackedSet set = PackedSet.of(table);
      decideAll(set, table.tau(WARM_UP_STEP));
      List<Decision> decisions = new ArrayList<>();
      for (int step : choice.steps()) {
        List<Decision> atTau = decideAll(set, table.tau(step));
        Benchmark.progress(
            "%s, tau %s: %s s for %d pairs"
                .formatted(table, ExpectedTable.text(table.tau(step)), sum(atTau), atTau.size()));
        decisions.addAll(atTau);
      }
      decisions.sort(Comparator.comparingDouble(Decision::seconds).reversed());
      for (Decision slow : decisions.subList(0, Math.min(top, decisions.size()))) {
        out.row(
            table,
            slow.query(),
            slow.document(),
            ExpectedTable.text(slow.tau()),
            slow.match() ? "yes" : "no",
            figure(slow.seconds()),
            sum(decisions));
      }
    }
    out.print(
        "The slowest decisions, in seconds of one thread's processor time in the engine, beside the"
            + " total for all of the table's pairs and thresholds:");
    return 0;
  }

  /** Queries run side by side, which processor time is blind to. */
  private List<Decision> decideAll(PackedSet set, long tau) {
    return set.table().queries().parallelStream()
        .filter(query -> onlyQueries.isEmpty() || onlyQueries.contains(query))
        .flatMap(query -> decide(set, query, tau).stream())
        .toList();
  }

  private static List<Decision> decide(PackedSet set, String query, long tau) {
    Pipeline pipeline = set.pipeline(query, Solver.BUILTIN, () -> {});
    List<Decision> decisions = new ArrayList<>();
    for (Map.Entry<String, PackedGraph> document : set.graphs().entrySet()) {
      long start = THREADS.getCurrentThreadCpuTime();
      boolean match = pipeline.solve(document.getValue(), Goal.DECISION, tau).matches();
      double seconds = (THREADS.getCurrentThreadCpuTime() - start) / 1e9;
      decisions.add(new Decision(query, document.getKey(), tau, match, seconds));
    }
    Hits.check(
        "%s, %s at tau %s".formatted(set.table(), query, ExpectedTable.text(tau)),
        decisions.stream().filter(Decision::match).map(Decision::document).toList(),
        set.table().hits(query, tau));
    return decisions;
  }

  private static String sum(List<Decision> decisions) {
    return figure(decisions.stream().mapToDouble(Decision::seconds).sum());
  }
}
