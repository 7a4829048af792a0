package io.github.solrged.solr.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.lucene.search.Neighbours;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A whole collection's nearest documents, as the coordinator tells them to the shards.
 *
 * @param complete false if a cut left some out
 */
public record Winners(List<Winner> ranked, boolean complete) {
  /** A document's unique key, and its distance in millionths. */
  public record Winner(String id, long distance) {}

  public void addTo(ModifiableSolrParams params, Question.Nearest question) {
    List<String> values = new ArrayList<>(List.of(Boolean.toString(complete)));
    ranked.forEach(winner -> values.add(winner.distance() + ":" + winner.id()));
    params.set(parameter(question), values.toArray(String[]::new));
  }

  static @Nullable Winners from(SolrParams params, Question.Nearest question) {
    String[] values = params.getParams(parameter(question));
    if (values == null) {
      return null;
    }
    List<Winner> ranked =
        Arrays.stream(values)
            .skip(1)
            .map(value -> value.split(":", 2))
            .map(parts -> new Winner(parts[1], Long.parseLong(parts[0])))
            .toList();
    return new Winners(ranked, Boolean.parseBoolean(values[0]));
  }

  List<Neighbours.Hit> in(SolrIndexSearcher searcher) throws IOException {
    List<Neighbours.Hit> hits = new ArrayList<>();
    for (Winner winner : ranked) {
      int doc = UniqueKeys.find(searcher, winner.id());
      if (doc >= 0) {
        hits.add(new Neighbours.Hit(doc, winner.distance()));
      }
    }
    return hits;
  }

  private static String parameter(Question.Nearest question) {
    return "graph.winners." + DigestUtils.sha256Hex(question.spelling().getBytes(UTF_8));
  }
}
