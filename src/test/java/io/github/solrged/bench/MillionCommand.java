package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static io.github.solrged.testing.ExpectedTable.MILLION;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.github.solrged.bench.MillionBuilds.LoadTime;
import io.github.solrged.bench.MillionBuilds.Loaded;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "million",
    description =
        "Loads and searches a million molecules in a 512 MB heap, beside a tenth of them.")
final class MillionCommand implements Callable<Integer> {
  private static final int NEAREST = 10;
  private static final int ALL = 10_000;
  private static final int WARM_UP_TAU = 6;

  @ParentCommand Benchmark benchmark;
  @Mixin Timing timing;
  @Mixin MillionBuilds million;

  @Option(
      names = "--taus",
      split = ",",
      paramLabel = "N",
      description = "Thresholds up to 8. Default: ${DEFAULT-VALUE}.")
  List<Integer> taus = List.of(2, 4, 6, 8);

  @Option(names = "--load-only", description = "With --against: compare no searches.")
  boolean loadOnly;

  @Override
  public Integer call() throws IOException, InterruptedException {
    MillionSet set = new MillionSet(million.file(), benchmark.workspace);
    List<Loaded> builds = million.load(benchmark.workspace);
    if (million.hasOther()) {
      compareBuilds(set, builds);
      return 0;
    }
    Map<String, String> queries = set.queries();
    Set<String> sampleIds = set.sampleIds();
    // In a copy, since other commands use the home and would load the sample's core too.
    Loaded copy = builds.get(0).copy(benchmark.workspace);
    try (ForkedSolr server = copy.start()) {
      SolrHttp whole = new SolrHttp(server.coreUrl());
      SolrHttp sample = new SideBySide.Side(copy.build(), copy.home(), server).addCore("sample");
      double sampleSeconds = set.loadSample(sample);
      timing.warmUpForked(
          sample, filters(queries, sampleIds, WARM_UP_TAU), filters(queries, sampleIds, 1));

      MarkdownTable growth = new MarkdownTable("", "sample", "whole set", "growth");
      long few = sample.count("graph:*");
      long many = whole.count("graph:*");
      growth.row("graphs", "%,d".formatted(few), "%,d".formatted(many), figure(1.0 * many / few));
      growth.row(grown("`load`, s", sampleSeconds, LoadTime.of(copy).seconds()));
      growth.row(grown("index, MB", megabytes(sample), megabytes(whole)));
      for (int tau : taus) {
        growth.row(
            grown(
                "tau " + tau + ", ms a query",
                1000 * timing.secondsEach(sample, filters(queries, sampleIds, tau)),
                1000
                    * timing.secondsEach(
                        whole, Search.filters(MILLION, queries, MILLION.tau(tau)))));
      }
      growth.print(
          ("The set and a seeded sample of it, in a Solr process of its own with `%s` and %d search"
                  + " threads. Loading is the whole `load` command, on the same machine. Searches"
                  + " are filters that return every hit. %s %s")
              .formatted(MillionSet.HEAP, MillionSet.THREADS, Timing.METHOD, Machine.describe()));
      queries.forEach(
          (query, text) -> checkedDistances(whole, query, text, MILLION.completeUpTo()));
      compareNearest(whole, queries);
    }
    return 0;
  }

  private void compareBuilds(MillionSet set, List<Loaded> builds) throws IOException {
    try (ForkedSolr ours = builds.get(0).start();
        ForkedSolr theirs = builds.get(1).start()) {
      compareCores(
          set, builds, List.of(new SolrHttp(ours.coreUrl()), new SolrHttp(theirs.coreUrl())));
    }
  }

  private void compareCores(MillionSet set, List<Loaded> builds, List<SolrHttp> cores)
      throws IOException {
    LoadTime ours = LoadTime.of(builds.get(0));
    LoadTime theirs = LoadTime.of(builds.get(1));
    long graphs = cores.get(0).count("graph:*");
    require(graphs == cores.get(1).count("graph:*"), "the builds hold different numbers of graphs");

    MarkdownTable out = new MarkdownTable("", "this build", builds.get(1).build().name(), "ratio");
    out.row(compared("`load`, s", ours.seconds(), theirs.seconds()));
    out.row(
        compared(
            "Solr's processor time for it, s", ours.processorSeconds(), theirs.processorSeconds()));
    out.row(compared("index, MB", cores.stream().mapToDouble(MillionCommand::megabytes).toArray()));
    if (!loadOnly) {
      Map<String, String> queries = set.queries();
      IntFunction<List<Search>> at = tau -> Search.filters(MILLION, queries, MILLION.tau(tau));
      cores.forEach(core -> timing.warmUpForked(core, at.apply(WARM_UP_TAU), at.apply(1)));
      for (int tau : taus) {
        DoubleStream each = Arrays.stream(timing.secondsEach(cores, at.apply(tau)));
        out.row(compared("tau " + tau + ", ms a query", each.map(time -> 1000 * time).toArray()));
      }
    }
    out.print(
        "%,d graphs in `%s`. The builds load one after the other. %s %s"
            .formatted(graphs, MillionSet.HEAP, SideBySide.METHOD, Machine.describe()));
  }

  private static List<String> compared(String name, double... both) {
    return List.of(name, figure(both[0]), figure(both[1]), figure(both[0] / both[1]));
  }

  private void compareNearest(SolrHttp solr, Map<String, String> queries) {
    MarkdownTable out =
        new MarkdownTable(
            "query", "tenth distance", "topK", "as `q`", "as `fq`", "topK / `q`", "topK / `fq`");
    double[] sums = new double[3];
    for (String query : MILLION.queries()) {
      String text = queries.get(query);
      JsonNode nearest = solr.request("/select", ranked("topK=" + NEAREST, text, NEAREST));
      long tenth = Hits.distance(Hits.documents(nearest).get(NEAREST - 1));
      double[] seconds = timing.medians(solr, nearestAndThresholds(solr, query, text, tenth));
      Arrays.setAll(sums, at -> sums[at] + seconds[at] / queries.size());
      out.row(nearestRow(query, ExpectedTable.text(tenth), seconds));
    }
    out.row(nearestRow("mean", "", sums));
    out.print(
        "`q={!ged topK=10}` on the whole set, beside a threshold search at the tenth distance, in"
            + " median milliseconds:");
  }

  /**
   * The table stops short of some tenth distances, so it vouches for the threshold search as far as
   * it goes, and that search for the other two.
   */
  private static List<Search> nearestAndThresholds(
      SolrHttp solr, String query, String text, long tenth) {
    Map<String, Long> within = checkedDistances(solr, query, text, tenth);
    List<Long> smallest = within.values().stream().sorted().limit(NEAREST).toList();
    return List.of(
        new Search(
            ranked("topK=" + NEAREST, text, NEAREST),
            reply ->
                require(
                    within.entrySet().containsAll(distances(reply).entrySet())
                        && smallest.equals(new ArrayList<>(distances(reply).values())),
                    query + " has the nearest " + distances(reply) + ", among " + within)),
        new Search(
            ranked("tau=" + ExpectedTable.text(tenth), text, within.size()),
            reply -> Hits.check(query + " as q", reply, within.keySet())),
        Search.filter(MILLION, query, text, tenth, within.keySet()));
  }

  /** The hits within tau with their distances, which must be the table's as far as it goes. */
  private static Map<String, Long> checkedDistances(
      SolrHttp solr, String query, String text, long tau) {
    String threshold = "tau=" + ExpectedTable.text(tau);
    Map<String, Long> within = distances(solr.request("/select", ranked(threshold, text, ALL)));
    Map<String, Long> listed = Maps.filterValues(MILLION.distances(query), far -> far <= tau);
    Map<String, Long> listable = Maps.filterValues(within, far -> far <= MILLION.completeUpTo());
    require(listable.equals(listed), query + " has the hits " + listable + ", not " + listed);
    return within;
  }

  private static List<String> ranked(String parameter, String text, int rows) {
    return List.of(
        "q={!ged " + parameter + " v=$g}", "g=" + text, "fl=id,dist:ged()", "rows=" + rows);
  }

  private static Map<String, Long> distances(JsonNode reply) {
    Map<String, Long> distances = new LinkedHashMap<>();
    Hits.documents(reply).forEach(hit -> distances.put(Hits.id(hit), Hits.distance(hit)));
    return distances;
  }

  private static List<Search> filters(Map<String, String> queries, Set<String> among, int steps) {
    long tau = MILLION.tau(steps);
    List<Search> searches = new ArrayList<>();
    for (String query : MILLION.queries()) {
      Set<String> hits = Set.copyOf(Sets.intersection(MILLION.hits(query, tau), among));
      searches.add(Search.filter(MILLION, query, queries.get(query), tau, hits));
    }
    return searches;
  }

  /** Of the committed segments. The folder also holds the files of any merge that is under way. */
  private static double megabytes(SolrHttp core) {
    JsonNode segments = core.request("/admin/segments", List.of()).required("segments");
    return segments.findValues("sizeInBytes").stream().mapToLong(JsonNode::asLong).sum() / 1e6;
  }

  private static List<String> grown(String name, double sample, double whole) {
    return List.of(name, figure(sample), figure(whole), figure(whole / sample));
  }

  private static List<String> nearestRow(String query, String tenth, double[] seconds) {
    List<String> cells = new ArrayList<>(List.of(query, tenth));
    Arrays.stream(seconds).forEach(each -> cells.add(figure(1000 * each)));
    cells.add(figure(seconds[0] / seconds[1]));
    cells.add(figure(seconds[0] / seconds[2]));
    return cells;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
