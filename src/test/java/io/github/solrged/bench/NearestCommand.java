package io.github.solrged.bench;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The search for the nearest graphs: exact, against the filters that bound it, and cut short. */
@Command(name = "nearest", description = "Times topK in a 512 MB heap, exact and approximate.")
final class NearestCommand implements Callable<Integer> {
  private static final List<String> HARD_SETS = List.of("imdb", "proteins", "control-flow");

  /** The million stands alone, since it needs a file. */
  enum Part {
    enzymes,
    medicines,
    hard,
    million
  }

  @ParentCommand Benchmark benchmark;

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of ${COMPLETION-CANDIDATES}, each of which takes minutes."
              + " Default: ${DEFAULT-VALUE}.")
  List<Part> parts = List.of(Part.enzymes, Part.medicines);

  @Option(names = "--million", paramLabel = "FILE", description = "For the part of that name.")
  Path million;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the queries. Default: any.")
  long seed = new Random().nextInt(1_000_000);

  @Option(
      names = "--queries",
      paramLabel = "N",
      description = "For each set. Default: 40 medicines, 16 among the million, 30 hard ones.")
  Integer queries;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "A medicine's exact search is cut after so long. Default: ${DEFAULT-VALUE}.")
  int limit = 120;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (parts.contains(Part.million) && million == null) {
      throw new IllegalArgumentException("the part million needs --million FILE");
    }
    System.out.printf("Queries from seed %d, on %d threads.%n%n", seed, MillionSet.THREADS);
    for (Part part : parts) {
      switch (part) {
        case enzymes -> serve(home("enzymes", "graph"), NearestEnzymes::measure);
        case medicines ->
            serve(
                home("hiv-actives", "graph", PublishedSets::hivAndActives),
                solr -> new NearestMedicines(solr, false, limit).measure(seed, count(40)));
        case million ->
            serve(
                MillionBuilds.ofThisBuild(million, benchmark.workspace).home(),
                solr -> new NearestMedicines(solr, true, limit).measure(seed, count(16)));
        case hard -> hardSets();
      }
    }
    return 0;
  }

  private void hardSets() throws IOException, InterruptedException {
    NearestWhenCut cut = new NearestWhenCut();
    for (String set : HARD_SETS) {
      String field = set.equals("control-flow") ? "flow_digraph" : "graph";
      serve(home(set, field), solr -> cut.measure(solr, set, field, seed, count(30)));
    }
    cut.print();
  }

  private int count(int usual) {
    return queries == null ? usual : queries;
  }

  private Path home(String set, String field) throws IOException, InterruptedException {
    return home(set, field, () -> PublishedSets.learning(set));
  }

  private Path home(String name, String field, Supplier<Map<String, String>> texts)
      throws IOException, InterruptedException {
    return benchmark.workspace.home(
        name,
        home -> {
          try (LocalSolr server = Workspace.serve(home, 1)) {
            SolrHttp solr = new SolrHttp(server.coreUrl());
            solr.turnCachesOff();
            solr.add(
                texts.get().entrySet().stream()
                    .map(graph -> Map.of("id", graph.getKey(), field, graph.getValue()))
                    .toList());
            solr.commit();
          }
        });
  }

  private static void serve(Path home, Consumer<SolrHttp> measurement) throws IOException {
    try (ForkedSolr server =
        new MillionBuilds.Loaded(Build.THIS, home).start("-Dsolrged.warmUp=false")) {
      measurement.accept(new SolrHttp(server.coreUrl()));
    }
  }
}
