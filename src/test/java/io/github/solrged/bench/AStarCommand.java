package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.format.GraphReader;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "astar", description = "Small thresholds through Solr, beside A*-BMao.")
final class AStarCommand implements Callable<Integer> {
  private record Rows(ExpectedTable table, List<Integer> taus) {}

  /** What both programs search: a Solr home, a file of the same graphs, and the queries. */
  private record Data(Path home, @Nullable Path database, Map<String, String> texts) {}

  private static final List<Rows> ROWS =
      List.of(
          new Rows(ExpectedTable.AIDS_UNIT, List.of(1, 5, 7)),
          new Rows(ExpectedTable.MUTA_UNIT, List.of(1, 5, 10)),
          new Rows(ExpectedTable.HIV, List.of(3, 6)),
          new Rows(ExpectedTable.MILLION, List.of(2, 4, 6)));

  @ParentCommand Benchmark benchmark;
  @Mixin Timing timing;

  @Option(
      names = "--binary",
      paramLabel = "FILE",
      description = "A*-BMao's executable, ged. Without it only Solr is timed.")
  @Nullable Path binary;

  @Option(
      names = "--million",
      paramLabel = "FILE",
      description = "The million set, as lines of SMILES and id. Without it that set is left out.")
  @Nullable Path million;

  @Option(
      names = "--sets",
      split = ",",
      paramLabel = "NAME",
      description = "Any of aids, muta, hiv and million. Default: all.")
  List<String> sets = List.of();

  @Option(
      names = "--taus",
      split = ",",
      paramLabel = "N",
      description = "Default: 1,5,7 for aids; 1,5,10 for muta; 3,6 for hiv; 2,4,6 for million.")
  List<Integer> taus = List.of();

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description = "Solr's search threads. Default: ${DEFAULT-VALUE}.")
  List<Integer> threadCounts = List.of(2, 1);

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (binary != null && !Files.isExecutable(binary)) {
      throw new IllegalArgumentException(binary + " is not an executable");
    }
    MarkdownTable out = new MarkdownTable(headings());
    for (Rows rows : chosenRows()) {
      Data data = prepare(rows.table());
      List<Map<Integer, Double>> solrRuns = new ArrayList<>();
      for (int threads : threadCounts) {
        solrRuns.add(timeSolr(rows, data, threads));
      }
      for (int tau : rows.taus()) {
        out.row(compare(rows.table(), data, tau, solrRuns));
      }
    }
    out.print(
        "Milliseconds a query, with unit costs. Solr answers `q=*:*&fq={!ged tau=T v=$g}&fl=id`"
            + " with every hit. %s A*-BMao runs `-m search -p astar -l BMao` on the same graphs;"
                .formatted(Timing.METHOD)
            + " its time is the one it reports, which leaves out loading. "
            + Machine.describe());
    return 0;
  }

  private List<Rows> chosenRows() {
    List<String> known = ROWS.stream().map(rows -> rows.table().set()).toList();
    if (!known.containsAll(sets)) {
      throw new IllegalArgumentException("the sets are " + known);
    }
    if (million == null && sets.contains("million")) {
      throw new IllegalArgumentException("the million set needs --million FILE");
    }
    return ROWS.stream()
        .filter(rows -> sets.isEmpty() || sets.contains(rows.table().set()))
        .filter(rows -> million != null || !rows.table().equals(ExpectedTable.MILLION))
        .map(rows -> taus.isEmpty() ? rows : new Rows(rows.table(), taus))
        .toList();
  }

  private Data prepare(ExpectedTable table) throws IOException, InterruptedException {
    Workspace workspace = benchmark.workspace;
    if (table.equals(ExpectedTable.MILLION)) {
      MillionSet set = new MillionSet(million, workspace);
      Path home = MillionBuilds.ofThisBuild(million, workspace).home();
      return new Data(home, binary == null ? null : set.forAStar(), set.queries());
    }
    Path database = null;
    if (binary != null) {
      StringBuilder graphs = new StringBuilder();
      DataSets.graphs(table.set()).forEach((id, g) -> graphs.append(AStarBinary.format(id, g)));
      database = Files.writeString(workspace.file("astar-" + table.set() + ".txt"), graphs);
    }
    return new Data(workspace.home(table.set()), database, DataSets.texts(table.set()));
  }

  private Map<Integer, Double> timeSolr(Rows rows, Data data, int threads) throws IOException {
    ExpectedTable table = rows.table();
    Map<Integer, Double> seconds = new HashMap<>();
    try (LocalSolr server = Workspace.serve(data.home(), threads)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      solr.turnCachesOff();
      int greatest = rows.taus().stream().max(Integer::compare).orElseThrow();
      timing.warmUpHere(
          solr,
          Search.filters(table, data.texts(), table.tau(greatest)),
          Search.filters(table, data.texts(), table.tau(1)));
      for (int tau : rows.taus()) {
        List<Search> searches = Search.filters(table, data.texts(), table.tau(tau));
        seconds.put(tau, timing.secondsEach(solr, searches));
        save(SavedTimes.solr(threads), table, tau, seconds.get(tau));
      }
    }
    return seconds;
  }

  private List<String> compare(
      ExpectedTable table, Data data, int tau, List<Map<Integer, Double>> solrRuns)
      throws IOException, InterruptedException {
    long matches =
        table.queries().stream().mapToLong(query -> table.hits(query, table.tau(tau)).size()).sum();
    List<String> cells = new ArrayList<>(List.of(table.set(), String.valueOf(tau)));
    cells.add("%.1f".formatted((double) matches / table.queries().size()));
    solrRuns.forEach(run -> cells.add(figure(1000 * run.get(tau))));
    if (binary != null) {
      GraphReader reader = GraphReader.undirected();
      List<String> queries =
          table.queries().stream()
              .map(id -> AStarBinary.format(id, reader.read(data.texts().get(id))))
              .toList();
      double seconds =
          new AStarBinary(binary, benchmark.workspace.file("astar-queries.txt"))
              .secondsEach(data.database(), queries, tau, matches, timing.repeats);
      save(SavedTimes.A_STAR, table, tau, seconds);
      cells.add(figure(1000 * seconds));
      solrRuns.forEach(run -> cells.add(figure(seconds / run.get(tau))));
    }
    return cells;
  }

  private List<String> headings() {
    List<String> headings = new ArrayList<>(List.of("set", "tau", "mean matches"));
    threadCounts.forEach(threads -> headings.add(SavedTimes.threads(threads)));
    if (binary != null) {
      headings.add("A\\*-BMao");
      threadCounts.forEach(threads -> headings.add("A\\*-BMao / " + SavedTimes.threads(threads)));
    }
    return headings;
  }

  private void save(String series, ExpectedTable table, int tau, double seconds)
      throws IOException {
    benchmark.workspace.savedTimes().add(series, table, table.tau(tau), seconds);
    Benchmark.progress(
        "%s, tau %d, %s: %s ms".formatted(table, tau, series, figure(1000 * seconds)));
  }
}
