package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(name = "mces", description = "Threshold searches by costs=mces among the ChEMBL actives.")
final class McesCommand implements Callable<Integer> {
  /** The table is exact up to the last. */
  private static final List<Integer> TAUS = List.of(2, 5, 10);

  private static final List<String> SCREENS = List.of("size", "ls", "bm");

  @ParentCommand Benchmark benchmark;
  @Mixin final Timing timing = new Timing();

  @Override
  public Integer call() throws IOException {
    Map<String, String> actives = PublishedSets.actives();
    Map<String, Map<String, String>> table = PublishedSets.distances("actives-mces");
    try (LocalSolr server = Workspace.serve(benchmark.workspace.emptyHome("actives"), 2)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      solr.turnCachesOff();
      solr.load(actives);
      timing.warmUpHere(solr, searches(table, actives, 10), searches(table, actives, 2));
      MarkdownTable out =
          new MarkdownTable("tau", "left by size", "by LS", "by BM", "hits", "ms a query");
      for (int tau : TAUS) {
        List<Object> row = new ArrayList<>(List.of(tau));
        double[] left = new double[SCREENS.size() + 1];
        for (String query : table.keySet()) {
          List<String> parameters = new ArrayList<>(parameters(actives.get(query), tau));
          parameters.add("debug=true");
          JsonNode reply = solr.request("/select", parameters);
          long open = actives.size();
          for (int screen = 0; screen < SCREENS.size(); screen++) {
            open -= reply.findValue(SCREENS.get(screen)).required("rejected").asLong();
            left[screen] += (double) open;
          }
          left[SCREENS.size()] += (double) Hits.found(reply);
        }
        for (double sum : left) {
          row.add(figure(sum / table.size()));
        }
        row.add(figure(1000 * timing.secondsEach(solr, searches(table, actives, tau))));
        out.row(row);
      }
      out.print(
          "Means over %d queries among %,d molecules, on two threads, with Solr warm and its caches off. %s"
              .formatted(table.size(), actives.size(), Machine.describe()));
    }
    return 0;
  }

  /** Each is checked on the pairs that the myopic-mces program solved. */
  private static List<Search> searches(
      Map<String, Map<String, String>> table, Map<String, String> actives, int tau) {
    List<Search> searches = new ArrayList<>();
    table.forEach(
        (query, docs) ->
            searches.add(
                new Search(
                    parameters(actives.get(query), tau),
                    reply ->
                        docs.forEach(
                            (doc, distance) ->
                                assertThat(Hits.ids(reply).contains(doc))
                                    .as("%s to %s", query, doc)
                                    .isEqualTo(isWithin(distance, tau))))));
    return searches;
  }

  private static boolean isWithin(String distance, int tau) {
    return !distance.startsWith(">") && Double.parseDouble(distance) <= tau;
  }

  private static List<String> parameters(String smiles, int tau) {
    return List.of(
        "q=*:*", "fq={!ged costs=mces tau=" + tau + " v=$g}", "g=" + smiles, "fl=id", "rows=99999");
  }
}
