package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.units.Millionths;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The nearest other graph to each of ENZYMES that has one within 12, beside a filter at 12. */
final class NearestEnzymes {
  private NearestEnzymes() {}

  static void measure(SolrHttp solr) {
    List<Search> nearest = new ArrayList<>();
    List<Search> filters = new ArrayList<>();
    PublishedSets.distances("enzymes-unit")
        .forEach(
            (query, within) -> {
              nearest.add(nearest(query, within));
              filters.add(
                  new Search(
                      List.of("q=*:*", "fq={!ged tau=12 doc=" + query + "}", "fl=id", "rows=600"),
                      reply -> Hits.check(query, reply, within.keySet())));
            });
    double[] seconds = new double[3];
    // The first pass warms Solr up. The two kinds take turns, so a slow spell hits both alike.
    for (int pass = 0; pass < 2; pass++) {
      seconds = new double[3];
      for (int at = 0; at < nearest.size(); at++) {
        double one = nearest.get(at).run(solr);
        seconds[0] += one;
        seconds[1] += filters.get(at).run(solr);
        seconds[2] = Math.max(seconds[2], one);
      }
    }
    MarkdownTable table =
        new MarkdownTable("Queries", "`topK=2`, s", "Filter at 12, s", "Ratio", "Slowest, s");
    table.row(
        nearest.size(),
        figure(seconds[0]),
        figure(seconds[1]),
        figure(seconds[0] / seconds[1]),
        figure(seconds[2]));
    table.print("ENZYMES: the sums of the times. Every answer was right.");
  }

  private static Search nearest(String query, Map<String, String> within) {
    List<Long> least =
        within.values().stream().map(text -> Millionths.parse("", text)).sorted().limit(2).toList();
    return new Search(
        List.of("q={!ged topK=2 doc=" + query + "}", "fl=id,dist:ged()"),
        reply -> {
          assertThat(Hits.isPartial(reply)).as("%s is cut", query).isFalse();
          assertThat(Hits.documents(reply))
              .as(query)
              .allMatch(hit -> Millionths.parse("", within.get(Hits.id(hit))) == Hits.distance(hit))
              .map(Hits::distance)
              .isEqualTo(least);
        });
  }
}
