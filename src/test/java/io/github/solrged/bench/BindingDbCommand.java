package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.SharedData;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "bindingdb",
    description = "The patterns that BindingDB's users drew, by {!subgraph} on the million.")
final class BindingDbCommand implements Callable<Integer> {
  private static final int LIMIT_MILLIS = 10_000;
  private static final int WARM_UP_LIMIT_MILLIS = 500;
  private static final int SLOWEST = 5;

  @ParentCommand Benchmark benchmark;
  @Mixin MillionBuilds million;
  @Mixin Seed seed;

  @Option(names = "--sample", paramLabel = "N", description = "Time only so many. Default: all.")
  int sampleSize = Integer.MAX_VALUE;

  @Option(
      names = "--warm-up",
      paramLabel = "N",
      description = "Untimed queries that each build gets first. Default: ${DEFAULT-VALUE}.")
  int warmUp = 200;

  private record Result(String pattern, double millis, long hits, boolean cut) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<MillionBuilds.Loaded> builds = million.load(benchmark.workspace);
    List<String> patterns =
        new ArrayList<>(Files.readAllLines(SharedData.path("data/patterns/bindingdb.smi")));
    Collections.shuffle(patterns, seed.random());
    List<ForkedSolr> servers = new ArrayList<>();
    List<List<Result>> results;
    try {
      for (MillionBuilds.Loaded build : builds) {
        servers.add(build.start());
      }
      List<SolrHttp> cores = servers.stream().map(one -> new SolrHttp(one.coreUrl())).toList();
      int count = patterns.size();
      searchAll(cores, patterns.subList(Math.max(0, count - warmUp), count), WARM_UP_LIMIT_MILLIS);
      results = searchAll(cores, patterns.subList(0, Math.min(sampleSize, count)), LIMIT_MILLIS);
    } finally {
      servers.forEach(ForkedSolr::close);
    }
    printSums(builds, results);
    printSlowest(results.get(0));
    return 0;
  }

  /** Each build's results. The builds take turns at being first. */
  private static List<List<Result>> searchAll(
      List<SolrHttp> cores, List<String> patterns, int limit) {
    List<List<Result>> results = new ArrayList<>();
    cores.forEach(core -> results.add(new ArrayList<>()));
    for (int at = 0; at < patterns.size(); at++) {
      for (int turn = 0; turn < cores.size(); turn++) {
        int build = (at + turn) % cores.size();
        results.get(build).add(search(cores.get(build), patterns.get(at), limit));
      }
      Result ours = results.get(0).get(at);
      Result theirs = results.get(cores.size() - 1).get(at);
      // A search that was cut has only some of the hits.
      if ((!ours.cut && ours.hits < theirs.hits) || (!theirs.cut && theirs.hits < ours.hits)) {
        throw new AssertionError("the builds disagree: " + ours + " and " + theirs);
      }
    }
    return results;
  }

  private static Result search(SolrHttp core, String pattern, int limit) {
    String graph = "g=" + FreshCommand.asDrawn(pattern);
    Search.Timed timed =
        Search.send(core, List.of("q={!subgraph v=$g}", graph, "fl=id", "timeAllowed=" + limit));
    return new Result(pattern, timed.millis(), timed.hits(), timed.isCut());
  }

  private static void printSums(List<MillionBuilds.Loaded> builds, List<List<Result>> results)
      throws IOException {
    MarkdownTable table =
        new MarkdownTable("", "sum, s", "times this build's", "median, ms", "slowest, ms", "cut");
    double ourSum = results.get(0).stream().mapToDouble(Result::millis).sum();
    for (int build = 0; build < builds.size(); build++) {
      List<Result> own = results.get(build);
      double[] millis = own.stream().mapToDouble(Result::millis).sorted().toArray();
      double sum = own.stream().mapToDouble(Result::millis).sum();
      table.row(
          builds.get(build).build().name(),
          figure(sum / 1e3),
          figure(sum / ourSum),
          figure(millis[millis.length / 2]),
          figure(millis[millis.length - 1]),
          own.stream().filter(Result::cut).count());
    }
    table.print(
        "%,d patterns, each asked once for its count and ten ids, with a limit of %d s. %s%s"
            .formatted(
                results.get(0).size(),
                LIMIT_MILLIS / 1000,
                builds.size() > 1 ? SideBySide.METHOD + " Their counts agree. " : "",
                Machine.describe()));
  }

  private static void printSlowest(List<Result> results) {
    MarkdownTable table = new MarkdownTable("pattern", "hits", "ms");
    results.stream()
        .sorted(Comparator.comparingDouble(Result::millis).reversed())
        .limit(SLOWEST)
        .forEach(
            one ->
                table.row("`" + one.pattern + "`", "%,d".formatted(one.hits), figure(one.millis)));
    table.print("This build's slowest:");
  }
}
