package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import io.github.solrged.bench.MillionBuilds.Filler;
import io.github.solrged.bench.MillionBuilds.Loaded;
import io.github.solrged.format.GraphReader;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "fresh",
    description = "Distance queries drawn from a seed: with each kernel, and on another build.")
final class FreshCommand implements Callable<Integer> {
  private static final int LIMIT_MILLIS = 20_000;
  private static final int WARM_UP_LIMIT_MILLIS = 500;
  private static final int ROWS = 1_000;

  /** The four smaller sets are fields of one index, so that one warm-up serves them all. */
  enum Part {
    sets,
    million
  }

  enum DataSet {
    muta,
    aids,
    enzymes,
    hiv,
    million;

    Part part() {
      return this == million ? Part.million : Part.sets;
    }
  }

  /** This build with the vector kernel, this build without it, and that of {@code --against}. */
  enum Kind {
    vector,
    scalar,
    other
  }

  @ParentCommand Benchmark benchmark;
  @Mixin MillionBuilds million;
  @Mixin Seed seed;

  @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Part> parts = List.of(Part.values());

  @Option(names = "--sets", split = ",", description = "Only these of ${COMPLETION-CANDIDATES}.")
  List<DataSet> sets = List.of(DataSet.values());

  @Option(names = "--builds", split = ",", description = "Only these of ${COMPLETION-CANDIDATES}.")
  Set<Kind> kinds;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Of other queries, for each server at first. Default: ${DEFAULT-VALUE}.")
  double warmUp = 25;

  private MarkdownTable table;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (kinds == null) {
      kinds = million.hasOther() ? EnumSet.allOf(Kind.class) : EnumSet.of(Kind.vector, Kind.scalar);
    } else if (kinds.contains(Kind.other) && !million.hasOther()) {
      throw new IllegalArgumentException("the build other needs --against");
    }
    List<Part> chosen =
        parts.stream().filter(part -> sets.stream().anyMatch(set -> set.part() == part)).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException("--parts and --sets have no set in common");
    }
    Filler millionFiller =
        chosen.contains(Part.million) ? million.millionFiller(benchmark.workspace) : null;
    long drawn = seed.random().nextLong();
    table =
        new MarkdownTable(
            "",
            "queries",
            "vector, s",
            "scalar, s",
            "other, s",
            "other / vector",
            "other / scalar",
            "cut");
    for (Part part : chosen) {
      Random random = new Random(drawn + part.name().hashCode());
      switch (part) {
        case sets -> smallerSets(random);
        case million -> million(millionFiller, random);
      }
    }
    table.print(
        ("Summed seconds. Each query is asked once of each server in turn, with a limit of %d s,"
                + " which a query that is cut counts as. Thresholds are filters, and their queries"
                + " are members of the set. With no `f`, the set is the million. The servers' answers agree. %s")
            .formatted(LIMIT_MILLIS / 1000, Machine.describe()));
    return 0;
  }

  private void smallerSets(Random random) throws IOException, InterruptedException {
    Map<DataSet, Map<String, String>> texts = new EnumMap<>(DataSet.class);
    texts.put(DataSet.muta, DataSets.texts("muta"));
    texts.put(DataSet.aids, DataSets.texts("aids"));
    texts.put(DataSet.enzymes, PublishedSets.learning("enzymes"));
    texts.put(
        DataSet.hiv, Maps.transformValues(PublishedSets.hivAndActives(), FreshCommand::asDrawn));
    serve(
        Part.sets,
        (empty, server) -> fill(new SolrHttp(server.coreUrl()), texts),
        cores -> {
          boolean warm = false;
          for (DataSet set : texts.keySet()) {
            // Also for a set that is left out, so that a seed always gives a set the same queries.
            List<String> queries =
                set == DataSet.hiv
                    ? medicines(random)
                    : shuffled(texts.get(set).values().stream(), random);
            if (!sets.contains(set)) {
              continue;
            }
            if (set == DataSet.hiv) {
              measure(cores, "topK=10 f=hiv_graph", queries, 40, warm ? 0.25 : 1);
              continue;
            }
            for (int tau : set == DataSet.enzymes ? List.of(20) : List.of(20, 10, 30)) {
              measure(cores, "tau=%d f=%s_graph".formatted(tau, set), queries, 20, warm ? 0.06 : 1);
              warm = true;
            }
          }
        });
  }

  private static void fill(SolrHttp core, Map<DataSet, Map<String, String>> sets) {
    sets.forEach(
        (set, texts) ->
            core.add(
                texts.entrySet().stream()
                    .map(one -> Map.of("id", set + one.getKey(), set + "_graph", one.getValue()))
                    .toList()));
    core.commit();
  }

  private void million(Filler filler, Random random) throws IOException, InterruptedException {
    Stream<String> smiles =
        Files.readAllLines(million.file()).stream().map(line -> line.split(" ", 2)[0]);
    List<String> members = shuffled(smiles, random);
    serve(
        Part.million,
        filler,
        cores -> {
          for (int tau : List.of(6, 4, 2)) {
            measure(cores, "tau=" + tau, members, 60, tau == 6 ? 0.6 : 0.06);
          }
          measure(cores, "topK=10", medicines(random), 16, 0.25);
        });
  }

  private static List<String> medicines(Random random) {
    return shuffled(
        PublishedSets.rows("data/molecules/drugs.smi", "\t").stream()
            .map(row -> asDrawn(row.get(0))),
        random);
  }

  /** As a graph, so that builds whose configsets standardize differently get the same one. */
  static String asDrawn(String smiles) {
    return NodeLinkWriter.write(GraphReader.undirected().read(smiles));
  }

  private static List<String> shuffled(Stream<String> texts, Random random) {
    List<String> list = new ArrayList<>(texts.toList());
    Collections.shuffle(list, random);
    return list;
  }

  /** Starts a server for each kind of build that was asked for. */
  private void serve(Part part, Filler filler, Consumer<Map<Kind, SolrHttp>> measurement)
      throws IOException, InterruptedException {
    Workspace workspace = benchmark.workspace;
    Map<Kind, Loaded> builds = new EnumMap<>(Kind.class);
    for (Kind kind : kinds) {
      Loaded build =
          kind == Kind.other
              ? million.loadOther(workspace, part.name(), filler)
              : million.loadThis(workspace, part.name(), filler);
      boolean homeIsTaken = kind == Kind.scalar && kinds.contains(Kind.vector);
      builds.put(kind, homeIsTaken ? build.copy(workspace) : build);
    }
    Map<Kind, ForkedSolr> servers = new EnumMap<>(Kind.class);
    try {
      String noWarmUp = "-Dsolrged.warmUp=false";
      for (Kind kind : builds.keySet()) {
        Loaded build = builds.get(kind);
        servers.put(
            kind,
            kind == Kind.scalar
                ? build.start(noWarmUp, "-Dsolrged.vector=false")
                : build.start(noWarmUp));
      }
      measurement.accept(
          Maps.toMap(servers.keySet(), kind -> new SolrHttp(servers.get(kind).coreUrl())));
    } finally {
      servers.values().forEach(ForkedSolr::close);
    }
  }

  /** Times the first queries, after that share of the warm-up on the others. */
  private void measure(
      Map<Kind, SolrHttp> cores, String ask, List<String> queries, int count, double share) {
    for (SolrHttp core : cores.values()) {
      double seconds = 0;
      for (int at = 0; seconds < share * warmUp; at++) {
        String query = queries.get(count + at % (queries.size() - count));
        seconds += search(core, ask, query, WARM_UP_LIMIT_MILLIS).seconds;
      }
    }
    List<Kind> order = List.copyOf(cores.keySet());
    Map<Kind, Double> sums = new EnumMap<>(Kind.class);
    Map<Kind, Integer> cuts = new EnumMap<>(Kind.class);
    for (int at = 0; at < count; at++) {
      List<Object> answers = new ArrayList<>();
      for (int turn = 0; turn < cores.size(); turn++) {
        Kind kind = order.get((at + turn) % order.size());
        Result result = search(cores.get(kind), ask, queries.get(at), LIMIT_MILLIS);
        sums.merge(kind, result.seconds, Double::sum);
        cuts.merge(kind, result.answer == null ? 1 : 0, Integer::sum);
        answers.add(result.answer);
      }
      if (answers.stream().filter(Objects::nonNull).distinct().count() > 1) {
        throw new AssertionError("%s on %s: %s".formatted(ask, queries.get(at), answers));
      }
    }
    List<Object> row = new ArrayList<>(List.of("`" + ask + "`", count));
    double vector = sums.getOrDefault(Kind.vector, Double.NaN);
    double scalar = sums.getOrDefault(Kind.scalar, Double.NaN);
    double other = sums.getOrDefault(Kind.other, Double.NaN);
    Stream.of(vector, scalar, other, other / vector, other / scalar)
        .forEach(value -> row.add(figure(value)));
    row.add(Joiner.on(", ").join(cuts.values()));
    Benchmark.progress(row.toString());
    table.row(row);
  }

  /** The answer is null if the search was cut. */
  private record Result(double seconds, Object answer) {}

  private static Result search(SolrHttp core, String ask, String graph, int limit) {
    boolean nearest = ask.startsWith("topK");
    String query = "{!ged " + ask + " v=$g}";
    List<String> parameters = new ArrayList<>(List.of("g=" + graph, "timeAllowed=" + limit));
    parameters.addAll(
        nearest
            ? List.of("q=" + query, "fl=id,dist:ged()")
            : List.of("q=*:*", "fq=" + query, "fl=id", "rows=" + ROWS));
    Search.Timed timed = Search.send(core, parameters);
    JsonNode reply = timed.reply();
    // Ties fall either way, and the builds' indexes differ in order.
    Object answer =
        nearest
            ? Hits.documents(reply).stream().map(Hits::distance).toList()
            : Hits.found(reply) > ROWS ? Hits.found(reply) : Set.copyOf(Hits.ids(reply));
    return new Result(timed.seconds(), timed.isCut() ? null : answer);
  }
}
