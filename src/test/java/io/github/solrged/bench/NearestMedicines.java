package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.bench.Search.Timed;
import io.github.solrged.cost.CostModel;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The ten nearest to medicines. The exact search is timed beside a filter at one less than the
 * tenth distance, which is all that it has to prove. The two must agree on what is that near.
 */
final class NearestMedicines {
  private static final int TOP_K = 10;
  private static final int LEAST_MILLIS = 100;
  private static final int MILLION_MILLIS = 500;
  private static final double WARM_UP_SECONDS = 10;

  private final SolrHttp solr;
  private final boolean million;

  /** For the exact search and for the filter. */
  private final int limitMillis;

  NearestMedicines(SolrHttp solr, boolean million, int limitSeconds) {
    this.solr = solr;
    this.million = million;
    limitMillis = 1000 * limitSeconds;
  }

  void measure(long seed, int count) {
    List<List<String>> medicines =
        new ArrayList<>(PublishedSets.rows("data/molecules/drugs.smi", "\t"));
    Collections.shuffle(medicines, new Random(seed));
    warmUp(medicines);
    MarkdownTable table =
        new MarkdownTable(
            "Medicine",
            "Tenth distance",
            "`topK=10`, s",
            "Filter, s",
            "Ratio",
            "Of ten, in a tenth of the time",
            "In 500 ms");
    double[] sums = new double[4];
    double cutSeconds = 0;
    int cut = 0;
    for (int at = 0; at < count; at++) {
      String smiles = medicines.get(at).get(0);
      String name = medicines.get(at).get(1);
      Timed exact = nearest(smiles, false, limitMillis);
      if (exact.isCut()) {
        cutSeconds += exact.seconds();
        cut++;
        table.row(name, "", "cut at " + figure(exact.seconds()), "", "", "", "");
        continue;
      }
      List<JsonNode> hits = Hits.documents(exact.reply());
      assertThat(hits).as(name).hasSize(TOP_K);
      long tenth = Hits.distance(hits.get(TOP_K - 1));
      Timed filter = filter(smiles, Math.max(0, tenth - CostModel.ONE));
      if (tenth > 0 && !filter.isCut()) {
        Hits.check(name, filter.reply(), idsBelow(hits, tenth));
      }
      long tenthOfTheTime = Math.max(LEAST_MILLIS, Math.round(exact.seconds() * 100));
      long soon = found(hits, nearest(smiles, true, tenthOfTheTime));
      long quickly = million ? found(hits, nearest(smiles, true, MILLION_MILLIS)) : 0;
      sums[0] += exact.seconds();
      sums[1] += filter.seconds();
      sums[2] += (double) soon;
      sums[3] += (double) quickly;
      table.row(
          name,
          ExpectedTable.text(tenth),
          figure(exact.seconds()),
          (filter.isCut() ? "cut at " : "") + figure(filter.seconds()),
          figure(exact.seconds() / filter.seconds()),
          soon,
          million ? quickly : "");
    }
    table.row(
        cut == 0 ? "Sum, or mean" : "Sum, or mean, of the %d that finished".formatted(count - cut),
        "",
        figure(sums[0]),
        figure(sums[1]),
        figure(sums[0] / sums[1]),
        figure(sums[2] / (count - cut)),
        million ? figure(sums[3] / (count - cut)) : "");
    if (cut > 0) {
      table.row("Sum of all " + count, "", "over " + figure(sums[0] + cutSeconds), "", "", "", "");
    }
    table.print(
        "Medicines among %s: all %d that were drawn, of which %d were cut at the limit of %d s."
            .formatted(
                million ? "the million" : "HIV and the actives", count, cut, limitMillis / 1000));
  }

  /** It goes by the end of the list, which the measurement does not reach. */
  private void warmUp(List<List<String>> medicines) {
    double seconds = 0;
    for (int at = medicines.size() - 1; seconds < WARM_UP_SECONDS; at--) {
      String smiles = medicines.get(at).get(0);
      seconds += nearest(smiles, true, MILLION_MILLIS).seconds();
      seconds += filter(smiles, (million ? 6 : 9) * CostModel.ONE).seconds();
    }
  }

  private static Set<String> idsBelow(List<JsonNode> hits, long distance) {
    return hits.stream()
        .filter(hit -> Hits.distance(hit) < distance)
        .map(Hits::id)
        .collect(Collectors.toSet());
  }

  /** How many of the approximate hits are among the true ones, or have a path that ties. */
  private static long found(List<JsonNode> exact, Timed approximate) {
    long tenth = Hits.distance(exact.get(TOP_K - 1));
    Set<String> ids = idsBelow(exact, tenth + 1);
    return Hits.documents(approximate.reply()).stream()
        .filter(hit -> ids.contains(Hits.id(hit)) || Hits.distance(hit) <= tenth)
        .count();
  }

  private Timed nearest(String smiles, boolean approximate, long millis) {
    return timed(
        "q={!ged topK=%d approximate=%b v=$g}".formatted(TOP_K, approximate),
        "g=" + smiles,
        "fl=id,dist:ged()",
        "timeAllowed=" + millis);
  }

  private Timed filter(String smiles, long tau) {
    return timed(
        "q=*:*",
        "fq={!ged tau=" + ExpectedTable.text(tau) + " v=$g}",
        "g=" + smiles,
        "fl=id",
        "timeAllowed=" + limitMillis);
  }

  private Timed timed(String... parameters) {
    return Search.send(solr, List.of(parameters));
  }
}
