package io.github.solrged.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "start", description = "The first queries on the million, soon after a start.")
final class StartCommand implements Callable<Integer> {
  private static final List<Integer> TAUS = List.of(2, 4, 6);
  private static final int QUERIES = 10;

  /** Solr takes time for each row that is asked for, whether or not it is filled. */
  private static final int ROWS = 1_000;

  @ParentCommand Benchmark benchmark;
  @Mixin MillionBuilds million;
  @Mixin Seed seed;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "From the core's loading to the first query. Default: ${DEFAULT-VALUE}.")
  int wait = 15;

  /** The first reply to each request, which every later one must agree with. */
  private final Map<List<String>, Answer> answers = new HashMap<>();

  /** The builds' indexes differ in order, so ids are compared only if they all fit in the rows. */
  private record Answer(long hits, Set<String> ids) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<MillionBuilds.Loaded> builds = million.load(benchmark.workspace);
    List<String> queries = draw(seed.random());
    MarkdownTable table = new MarkdownTable("", "tau 2", "tau 4", "tau 6", "sum");
    List<double[]> firstTimes = new ArrayList<>();
    for (MillionBuilds.Loaded build : builds) {
      try (ForkedSolr server = build.start()) {
        TimeUnit.SECONDS.sleep(wait);
        SolrHttp core = new SolrHttp(server.coreUrl());
        double[] first = meanMillis(core, queries);
        firstTimes.add(first);
        table.row(row(build.build().name(), first));
        table.row(row("the same queries again", meanMillis(core, queries)));
      }
    }
    if (builds.size() > 1) {
      double[] ratios = new double[TAUS.size() + 1];
      Arrays.setAll(ratios, at -> firstTimes.get(1)[at] / firstTimes.get(0)[at]);
      table.row(row("times faster, at first", ratios));
    }
    table.print(
        ("Mean milliseconds of the first %d queries at each tau, %d s after the core has loaded."
                + " They are molecules of the set, as filters, for up to %d ids. The builds run"
                + " one after the other, and must have the same hits. %s")
            .formatted(QUERIES, wait, ROWS, Machine.describe()));
    return 0;
  }

  private List<String> draw(Random random) throws IOException {
    List<String> lines = Files.readAllLines(million.file());
    return Stream.generate(() -> lines.get(random.nextInt(lines.size()))).limit(QUERIES).toList();
  }

  /** For each tau, and then their sum. */
  private double[] meanMillis(SolrHttp core, List<String> lines) {
    double[] means = new double[TAUS.size() + 1];
    for (int at = 0; at < TAUS.size(); at++) {
      for (String line : lines) {
        String[] smilesAndId = line.split(" ", 2);
        List<String> request =
            List.of(
                "q=*:*",
                "fq={!ged tau=" + TAUS.get(at) + " v=$g}",
                "g=" + smilesAndId[0],
                "fl=id",
                "rows=" + ROWS);
        Search.Timed timed = Search.send(core, request);
        means[at] += timed.millis() / lines.size();
        JsonNode reply = timed.reply();
        long hits = Hits.found(reply);
        Answer answer = new Answer(hits, hits > ROWS ? Set.of() : Set.copyOf(Hits.ids(reply)));
        if (Hits.isPartial(reply)
            || !answer.equals(answers.computeIfAbsent(request, first -> answer))
            || (hits <= ROWS && !answer.ids.contains(smilesAndId[1]))) {
          throw new AssertionError(request + " has a wrong or partial answer: " + answer);
        }
      }
      means[TAUS.size()] += means[at];
    }
    return means;
  }

  private static List<String> row(String name, double[] figures) {
    return Stream.concat(Stream.of(name), Arrays.stream(figures).mapToObj(MarkdownTable::figure))
        .toList();
  }
}
