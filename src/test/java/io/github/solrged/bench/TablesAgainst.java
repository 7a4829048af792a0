package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.format.GraphReader;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** {@code tables --against}: two builds on the paper's queries, and on as many fresh ones. */
record TablesAgainst(TableChoice choice, Timing timing, Random random, int queryCount) {
  private static final int WARM_UP_STEP = 10;

  void run(SideBySide both) throws IOException {
    MarkdownTable out =
        new MarkdownTable(
            "table",
            "queries",
            "this build",
            both.otherName(),
            "ratio",
            "at the least tau",
            "worst tau's");
    Set<String> loaded = new HashSet<>();
    double[] total = new double[2];
    for (ExpectedTable table : choice.tables) {
      Map<String, String> texts = DataSets.texts(table.set());
      boolean cold = loaded.isEmpty();
      List<SolrHttp> cores =
          loaded.add(table.set()) ? both.addCore(table.set(), texts) : both.cores(table.set());
      if (cold) {
        List<Search> hard = Search.filters(table, texts, table.tau(WARM_UP_STEP));
        List<Search> quick = Search.filters(table, texts, table.tau(1));
        cores.forEach(core -> timing.warmUpForked(core, hard, quick));
      }
      for (String kind : List.of("the paper's", "fresh")) {
        List<String> queries = kind.equals("fresh") ? fresh(table, texts) : draw(table.queries());
        Benchmark.progress(table + ", " + kind + ": " + queries);
        List<double[]> byStep = new ArrayList<>();
        for (int step : choice.steps()) {
          List<Search> searches =
              queries.stream()
                  .map(query -> search(table, query, texts, table.tau(step), cores))
                  .toList();
          byStep.add(timing.secondsEach(cores, searches));
        }
        double[] sums = {sum(byStep, 0), sum(byStep, 1)};
        double worst = byStep.stream().mapToDouble(TablesAgainst::ratio).max().orElseThrow();
        out.row(
            table,
            kind,
            figure(sums[0]),
            figure(sums[1]),
            figure(ratio(sums)),
            figure(ratio(byStep.get(0))),
            figure(worst));
        total[0] += sums[0];
        total[1] += sums[1];
      }
    }
    out.row("all", "", figure(total[0]), figure(total[1]), figure(ratio(total)), "", "");
    out.print(
        ("Seconds a query, summed over the thresholds, for %d queries of each kind. A ratio below 1"
                + " means that this build is quicker. Fresh queries are other members of the set,"
                + " and the two builds must agree on their hits. %s %s")
            .formatted(queryCount, SideBySide.METHOD, Machine.describe()));
  }

  /** A search that both builds have answered once, which also warms them for it. */
  private static Search search(
      ExpectedTable table,
      String query,
      Map<String, String> texts,
      long tau,
      List<SolrHttp> cores) {
    String text = texts.get(query);
    if (table.queries().contains(query)) {
      Search search = Search.filter(table, query, text, tau, table.hits(query, tau));
      cores.forEach(search::run);
      return search;
    }
    List<String> all = Search.filterParameters(table, text, tau, texts.size());
    Set<String> hits = Set.copyOf(Hits.ids(cores.get(1).request("/select", all)));
    Search search = Search.filter(table, query, text, tau, hits);
    search.run(cores.get(0));
    return search;
  }

  /** Members no larger than the paper's largest query, since a far larger one takes minutes. */
  private List<String> fresh(ExpectedTable table, Map<String, String> texts) {
    GraphReader reader = GraphReader.undirected();
    int largest =
        table.queries().stream()
            .mapToInt(id -> reader.read(texts.get(id)).vertexCount())
            .max()
            .orElseThrow();
    Stream<String> others = texts.keySet().stream().filter(id -> !table.queries().contains(id));
    return draw(others.filter(id -> reader.read(texts.get(id)).vertexCount() <= largest).toList());
  }

  private List<String> draw(List<String> ids) {
    List<String> shuffled = new ArrayList<>(ids);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, queryCount);
  }

  private static double sum(List<double[]> byStep, int side) {
    return byStep.stream().mapToDouble(seconds -> seconds[side]).sum();
  }

  private static double ratio(double[] seconds) {
    return seconds[0] / seconds[1];
  }
}
