package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "tables", description = "The FORI-SIM paper's five tables, through Solr.")
final class TablesCommand implements Callable<Integer> {
  /** Below this threshold a request has too little work to share between threads. */
  private static final int LEAST_PARALLEL_STEP = 20;

  private static final int WARM_UP_STEP = 10;

  @ParentCommand Benchmark benchmark;
  @Mixin TableChoice choice;
  @Mixin Timing timing;
  @Mixin Against against;
  @Mixin Seed seed;

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description =
          "Search threads. The first count is compared with the paper, and the others with the"
              + " first. Default: ${DEFAULT-VALUE}.")
  List<Integer> threadCounts = List.of(2, 1);

  @Option(names = "--quick", description = "With --against: four queries of each kind, not ten.")
  boolean quick;

  /** One line of a table: a value for each threshold. */
  private record Series(Map<Integer, Double> byStep) {
    static Series of(List<Integer> steps, IntFunction<Double> value) {
      Map<Integer, Double> byStep = new LinkedHashMap<>();
      steps.forEach(step -> byStep.put(step, value.apply(step)));
      return new Series(byStep);
    }

    double sumFrom(int leastStep) {
      return byStep.keySet().stream().filter(s -> s >= leastStep).mapToDouble(byStep::get).sum();
    }

    double sum() {
      return sumFrom(0);
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (against.isGiven()) {
      try (SideBySide both =
          against.start(benchmark.workspace, threadCounts.get(0), "-Xms2g", "-Xmx2g")) {
        new TablesAgainst(choice, timing, seed.random(), quick ? 4 : 10).run(both);
      }
      return 0;
    }
    System.out.printf(
        "Each request is `q=*:*&fq={!ged costs=C tau=T v=$g}&fl=id`, and returns every hit. %s %s%n%n",
        Timing.METHOD, Machine.describe());
    MarkdownTable summary = new MarkdownTable(summaryHeadings());
    for (ExpectedTable table : choice.tables) {
      Series paper = Series.of(choice.steps(), step -> PaperTimes.seconds(table, step));
      List<Series> runs = new ArrayList<>();
      for (int threads : threadCounts) {
        runs.add(measure(table, threads));
      }
      print(table, paper, runs);
      summary.row(summaryRow(table, paper, runs));
    }
    summary.print(
        "Sums over the thresholds, in seconds a query. For chem and protein, tau counts multiples"
            + " of the table's first threshold.");
    return 0;
  }

  private Series measure(ExpectedTable table, int threads)
      throws IOException, InterruptedException {
    Map<String, String> texts = DataSets.texts(table.set());
    Map<Integer, Double> byStep = new LinkedHashMap<>();
    try (LocalSolr server = Workspace.serve(benchmark.workspace.home(table.set()), threads)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      timing.warmUpHere(
          solr,
          Search.filters(table, texts, table.tau(WARM_UP_STEP)),
          Search.filters(table, texts, table.tau(1)));
      // Each threshold and cost model has hot code of its own, and compiling it takes up a core.
      for (int step : choice.steps()) {
        Search.filters(table, texts, table.tau(step)).forEach(search -> search.run(solr));
      }
      for (int step : choice.steps()) {
        long tau = table.tau(step);
        double seconds = timing.secondsEach(solr, Search.filters(table, texts, tau));
        byStep.put(step, seconds);
        benchmark.workspace.savedTimes().add(SavedTimes.solr(threads), table, tau, seconds);
        Benchmark.progress(
            "%s, tau %s, %s: %s s"
                .formatted(
                    table, ExpectedTable.text(tau), SavedTimes.threads(threads), figure(seconds)));
      }
    }
    return new Series(byStep);
  }

  private void print(ExpectedTable table, Series paper, List<Series> runs) {
    MarkdownTable out =
        new MarkdownTable(line("tau", step -> ExpectedTable.text(table.tau(step)), "sum"));
    out.row(line("mean matches", step -> "%.1f".formatted(meanMatches(table, step)), ""));
    out.row(seconds("the paper", paper));
    out.row(seconds(threads(0), runs.get(0)));
    out.row(ratios("the paper / " + threads(0), paper, runs.get(0)));
    for (int run = 1; run < runs.size(); run++) {
      out.row(seconds(threads(run), runs.get(run)));
      out.row(ratios(threads(run) + " / " + threads(0), runs.get(run), runs.get(0)));
    }
    out.print("**%s, %s costs**, in seconds a query:".formatted(table.set(), table.costs()));
  }

  private List<String> summaryHeadings() {
    List<String> headings = new ArrayList<>(List.of("table", "the paper", threads(0), "ratio"));
    for (int run = 1; run < threadCounts.size(); run++) {
      headings.add(threads(run));
      headings.add("%s / %s, tau >= %d".formatted(threads(run), threads(0), LEAST_PARALLEL_STEP));
    }
    return headings;
  }

  private static List<String> summaryRow(ExpectedTable table, Series paper, List<Series> runs) {
    Series first = runs.get(0);
    List<String> cells = new ArrayList<>();
    cells.add(table.toString());
    cells.add(figure(paper.sum()));
    cells.add(figure(first.sum()));
    cells.add(figure(paper.sum() / first.sum()));
    double parallel = first.sumFrom(LEAST_PARALLEL_STEP);
    for (Series other : runs.subList(1, runs.size())) {
      cells.add(figure(other.sum()));
      cells.add(parallel == 0 ? "" : figure(other.sumFrom(LEAST_PARALLEL_STEP) / parallel));
    }
    return cells;
  }

  private String threads(int run) {
    return SavedTimes.threads(threadCounts.get(run));
  }

  private List<String> seconds(String name, Series series) {
    return line(name, step -> figure(series.byStep().get(step)), figure(series.sum()));
  }

  private List<String> ratios(String name, Series above, Series below) {
    return line(
        name,
        step -> figure(above.byStep().get(step) / below.byStep().get(step)),
        figure(above.sum() / below.sum()));
  }

  private List<String> line(String first, Function<Integer, String> cell, String last) {
    List<String> cells = new ArrayList<>(List.of(first));
    choice.steps().stream().map(cell).forEach(cells::add);
    cells.add(last);
    return cells;
  }

  /** Every reply has been checked against the table, so its counts are Solr's. */
  private static double meanMatches(ExpectedTable table, int step) {
    return table.queries().stream()
        .mapToInt(query -> table.hits(query, table.tau(step)).size())
        .average()
        .orElseThrow();
  }
}
