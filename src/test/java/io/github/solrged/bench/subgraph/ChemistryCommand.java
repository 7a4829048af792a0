package io.github.solrged.bench.subgraph;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.bench.MarkdownTable;
import io.github.solrged.bench.Search;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.substructure.PublishedPatterns;
import io.github.solrged.substructure.PublishedPatterns.Row;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Chemical search through Solr, beside RDKit. */
@Command(
    name = "chemistry",
    description =
        "BindingDB's queries and published SMARTS on HIV and the actives: Solr and RDKit.")
public final class ChemistryCommand implements Callable<Integer> {
  private static final int PAGE = 10;

  @Option(
      names = "--queries",
      paramLabel = "N",
      description = "How many of BindingDB's queries are timed. Default: ${DEFAULT-VALUE}.")
  int queries = 1200;

  @Option(
      names = "--smarts",
      paramLabel = "N",
      description = "How many SMARTS are timed. Default: ${DEFAULT-VALUE}.")
  int smarts = 250;

  @Option(names = "--seed", description = "Chooses the samples. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description =
          "How long Solr answers other queries of each set first. Default: ${DEFAULT-VALUE}.")
  double warmUp = 15;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "The most that one of RDKit's searches counts for. Default: ${DEFAULT-VALUE}.")
  double limit = 2;

  @Option(names = "--python", description = "An interpreter with RDKit. Default: ${DEFAULT-VALUE}.")
  String python = "/usr/bin/python3";

  /** Milliseconds, and whether the two found as many hits. */
  private record Times(double page, double everyId, double rdkit, boolean agree) {}

  @Override
  public Integer call() throws IOException {
    List<Map<String, Object>> molecules = PublishedPatterns.molecules();
    List<String> smiles = molecules.stream().map(doc -> doc.get("graph").toString()).toList();
    MarkdownTable table =
        new MarkdownTable(
            "Set",
            "Queries",
            "RDKit, ms",
            "Solr, ms",
            "Solr / RDKit",
            "Median of the ratios",
            "With every id, Solr / RDKit",
            "Same count");
    Path home = Files.createTempDirectory("solr-ged-chemistry");
    try (LocalSolr server = LocalSolr.start(home, 0, 2);
        RdkitLibrary rdkit = new RdkitLibrary(python, smiles, limit)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      solr.turnCachesOff();
      System.err.println("loading, then warming up");
      solr.add(molecules);
      solr.commit();
      for (PublishedPatterns set : PublishedPatterns.values()) {
        warmUp(set, solr, warmUp);
      }
      int read = rdkit.awaitBuilt();
      for (PublishedPatterns set : PublishedPatterns.values()) {
        System.err.println("timing {!" + set.parser + "}");
        table.row(summary(set, measure(set, solr, rdkit)));
      }
      table.print(
          ("Mean milliseconds a query. Solr: %,d molecules, the count and 10 ids over loopback HTTP,"
                  + " two search threads, caches off. RDKit %s: the %,d that it reads, the count"
                  + " from SubstructLibrary on two threads, at most %s s a query. Each of Solr's"
                  + " answers agrees with the table of hits.")
              .formatted(molecules.size(), rdkit.version, read, limit));
    } finally {
      FileUtils.deleteDirectory(home.toFile());
    }
    return 0;
  }

  private int timed(PublishedPatterns set, List<Row> rows) {
    return Math.min(rows.size(), set == PublishedPatterns.SMARTS ? smarts : queries);
  }

  /** Asks the queries that are not timed, if there are any. */
  private void warmUp(PublishedPatterns set, SolrHttp solr, double seconds) throws IOException {
    List<Row> rows = set.shuffled(seed);
    List<Row> others = rows.subList(timed(set, rows) % rows.size(), rows.size());
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int at = 0; System.nanoTime() < end; at++) {
      ask(solr, set.request(others.get(at % others.size()), at % 8 == 0 ? 999 : PAGE));
    }
  }

  /** Each takes a pass of its own, so that neither empties the processor's caches for the other. */
  private List<Times> measure(PublishedPatterns set, SolrHttp solr, RdkitLibrary rdkit)
      throws IOException {
    warmUp(set, solr, warmUp / 2);
    List<Row> rows = set.shuffled(seed);
    int timed = timed(set, rows);
    List<Row> sample = rows.subList(0, timed);
    List<Reply> pages = sample.stream().map(row -> ask(solr, set.request(row, PAGE))).toList();
    List<Reply> lists = new ArrayList<>();
    for (int at = 0; at < timed; at++) {
      lists.add(ask(solr, set.request(sample.get(at), (int) pages.get(at).hits)));
    }
    List<Times> times = new ArrayList<>();
    for (int at = 0; at < timed; at++) {
      Row row = sample.get(at);
      if (set.count(solr, row) != row.hits() || lists.get(at).hits != pages.get(at).hits) {
        throw new AssertionError("Solr has a wrong number of hits for " + row);
      }
      RdkitLibrary.Result theirs = rdkit.search(set, row);
      Reply page = pages.get(at);
      times.add(
          new Times(
              page.millis, lists.get(at).millis, theirs.millis(), theirs.hits() == page.hits));
    }
    return times;
  }

  private record Reply(long hits, double millis) {}

  private static Reply ask(SolrHttp solr, List<String> request) {
    Search.Timed timed = Search.send(solr, request);
    if (timed.isCut()) {
      throw new AssertionError("Solr ran out of time on " + request);
    }
    return new Reply(timed.hits(), timed.millis());
  }

  private static List<Object> summary(PublishedPatterns set, List<Times> times) {
    double rdkit = mean(times, Times::rdkit);
    double[] ratios = times.stream().mapToDouble(one -> one.page / one.rdkit).sorted().toArray();
    return List.of(
        "`{!" + set.parser + "}`",
        times.size(),
        figure(rdkit),
        figure(mean(times, Times::page)),
        figure(mean(times, Times::page) / rdkit),
        figure(ratios[ratios.length / 2]),
        figure(mean(times, Times::everyId) / rdkit),
        times.stream().filter(Times::agree).count());
  }

  private static double mean(List<Times> times, ToDoubleFunction<Times> column) {
    return times.stream().mapToDouble(column).average().orElseThrow();
  }
}
