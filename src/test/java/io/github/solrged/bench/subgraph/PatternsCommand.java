package io.github.solrged.bench.subgraph;

import static io.github.solrged.bench.MarkdownTable.figure;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.bench.MarkdownTable;
import io.github.solrged.bench.Search;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.subgraph.HivPatterns;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.io.FileUtils;
import org.openscience.cdk.isomorphism.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Subgraph search through Solr, beside scans by CDK's two matchers. */
@Command(
    name = "patterns",
    description = "Twelve patterns on the HIV set: Solr, and CDK on molecules in memory.")
public final class PatternsCommand implements Callable<Integer> {
  private static final int PAGE = 10;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "How often each search is timed. Default: ${DEFAULT-VALUE}.")
  int repeats = 5;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "How long each way of searching is warmed up. Default: ${DEFAULT-VALUE}.")
  double warmUp = 4;

  private Map<String, Set<String>> expected = Map.of();

  @Override
  public Integer call() throws IOException {
    expected = HivPatterns.hits();
    Map<String, String> molecules = DataSets.texts("hiv");
    List<double[]> columns = new ArrayList<>();
    Path home = Files.createTempDirectory("solr-ged-patterns");
    try (LocalSolr server = LocalSolr.start(home, 0, 2)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      solr.turnCachesOff();
      solr.load(molecules);
      columns.add(medians(pattern -> request(solr, pattern, PAGE)));
      columns.add(medians(pattern -> request(solr, pattern, expected.get(pattern).size())));
    } finally {
      FileUtils.deleteDirectory(home.toFile());
    }
    CdkScan cdk = new CdkScan(molecules);
    columns.add(medians(pattern -> scan(cdk, cdk::ventoFoggia, pattern)));
    columns.add(medians(pattern -> scan(cdk, cdk::depthFirst, pattern)));
    print(columns, molecules.size());
    return 0;
  }

  private double request(SolrHttp solr, String pattern, int rows) {
    Search.Timed timed = Search.send(solr, HivPatterns.request(pattern, rows));
    JsonNode reply = timed.reply();
    Set<String> hits = expected.get(pattern);
    if (rows >= hits.size()) {
      Hits.check(pattern, reply, hits);
    } else if (Hits.found(reply) != hits.size() || !hits.containsAll(Hits.ids(reply))) {
      throw new AssertionError(pattern + ": the first page or the count is wrong");
    }
    return timed.millis();
  }

  private double scan(CdkScan cdk, Function<String, Pattern> compiler, String pattern) {
    long start = System.nanoTime();
    List<String> hits = cdk.hits(compiler.apply(pattern));
    double millis = (System.nanoTime() - start) / 1e6;
    Hits.check("CDK on " + pattern, hits, expected.get(pattern));
    return millis;
  }

  /** Each pattern's median milliseconds; the patterns take turns. */
  private double[] medians(ToDoubleFunction<String> search) {
    List<String> patterns = List.copyOf(expected.keySet());
    for (double spent = 0; spent < 1000 * warmUp; ) {
      spent += patterns.stream().mapToDouble(search).sum();
    }
    double[][] times = new double[patterns.size()][repeats];
    for (int run = 0; run < repeats; run++) {
      for (int at = 0; at < times.length; at++) {
        times[at][run] = search.applyAsDouble(patterns.get(at));
      }
    }
    return Arrays.stream(times)
        .mapToDouble(runs -> Arrays.stream(runs).sorted().toArray()[repeats / 2])
        .toArray();
  }

  private void print(List<double[]> columns, int molecules) {
    MarkdownTable table =
        new MarkdownTable(
            "pattern", "hits", "Solr, count and 10 ids", "Solr, every id", "CDK VF", "CDK DF");
    List<String> patterns = List.copyOf(expected.keySet());
    for (int at = 0; at < patterns.size(); at++) {
      List<Object> row = new ArrayList<>();
      row.add("`" + patterns.get(at) + "`");
      row.add(expected.get(patterns.get(at)).size());
      for (double[] column : columns) {
        row.add(figure(column[at]));
      }
      table.row(row);
    }
    double[] sums = columns.stream().mapToDouble(column -> Arrays.stream(column).sum()).toArray();
    table.row("total", "", figure(sums[0]), figure(sums[1]), figure(sums[2]), figure(sums[3]));
    table.row("CDK VF / Solr", "", figure(sums[2] / sums[0]), figure(sums[2] / sums[1]), "", "");
    table.row("CDK DF / Solr", "", figure(sums[3] / sums[0]), figure(sums[3] / sums[1]), "", "");
    table.print(
        ("Median milliseconds on %,d molecules, every answer checked. Solr: over loopback HTTP, two"
                + " search threads, caches off. CDK: one thread over parsed molecules, with"
                + " VentoFoggia (VF) and DfPattern (DF).")
            .formatted(molecules));
  }
}
