package io.github.solrged.solr.search;

import io.github.solrged.lucene.search.NearestSearch;
import io.github.solrged.lucene.search.Neighbours;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;

/**
 * A whole collection's nearest documents, as the coordinator tells them to the shards.
 *
 * @param complete false if a cut left some out
 */
public record Winners(List<Winner> ranked, boolean complete) {
  /** The parameters of a coordinator's first round start so. In it, each shard ranks its own. */
  public static final String ASKING = "graph.nearest";

  /** The parameters that hold the winners start so. */
  public static final String TELLING = "graph.winners.";

  private static final String COLLECTIONS = ".collections";

  /**
   * A document's unique key and its distance in millionths.
   *
   * @param collection empty if unknown; under an alias, two collections may share a key
   */
  public record Winner(String id, long distance, String collection) {}

  /** The name of the request's collection, or nothing outside SolrCloud. */
  public static String collectionOf(SolrQueryRequest request) {
    CloudDescriptor cloud = request.getCore().getCoreDescriptor().getCloudDescriptor();
    return cloud == null ? "" : cloud.getCollectionName();
  }

  public void addTo(ModifiableSolrParams params, SolrGraphQuery query, boolean wholeIndex) {
    String name = parameter(query, wholeIndex);
    params.set(name, complete);
    params.add(
        name, ranked.stream().map(one -> one.distance() + ":" + one.id()).toArray(String[]::new));
    params.set(name + COLLECTIONS, ranked.stream().map(Winner::collection).toArray(String[]::new));
  }

  static boolean areNeeded(SolrParams params) {
    return params.getBool(ShardParams.IS_SHARD, false) && params.get(ASKING) == null;
  }

  static Winners from(SolrParams params, SolrGraphQuery query, boolean wholeIndex) {
    String name = parameter(query, wholeIndex);
    String[] values = params.getParams(name);
    if (values == null) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "{!ged}: across shards, topK needs the graphSearch component on the request handler,"
              + " and cannot stand in a facet's domain");
    }
    String[] collections = params.getParams(name + COLLECTIONS);
    List<Winner> ranked = new ArrayList<>();
    for (int at = 1; at < values.length; at++) {
      String[] parts = values[at].split(":", 2);
      if (parts.length < 2 || !parts[0].matches("[0-9]{1,18}")) {
        throw new SolrException(ErrorCode.BAD_REQUEST, name + " is not as a coordinator writes it");
      }
      boolean placed = collections != null && at <= collections.length;
      ranked.add(new Winner(parts[1], Long.parseLong(parts[0]), placed ? collections[at - 1] : ""));
    }
    return new Winners(ranked, Boolean.parseBoolean(values[0]));
  }

  /** Makes the winners that this shard holds the search's hits, if their distances are true. */
  void confirmIn(SolrQueryRequest request, NearestSearch search, RequestSearches searches)
      throws IOException {
    List<Neighbours.Hit> claimed = new ArrayList<>();
    for (Winner winner : ranked) {
      boolean elsewhere =
          !winner.collection().isEmpty() && !winner.collection().equals(collectionOf(request));
      int doc = elsewhere ? -1 : UniqueKeys.find(request.getSearcher(), winner.id());
      if (doc >= 0) {
        claimed.add(new Neighbours.Hit(doc, winner.distance()));
      }
    }
    boolean confirmed = search.confirm(claimed);
    if (!complete) {
      search.markCut(searches.cut("{!ged} was cut short on a shard"));
    } else if (!confirmed) {
      search.markCut(searches.cut("{!ged}: one of the nearest graphs changed during the request"));
    }
  }

  private static String parameter(SolrGraphQuery query, boolean wholeIndex) {
    String hash = DigestUtils.sha256Hex(query.syntax().spelling().getBytes(StandardCharsets.UTF_8));
    return TELLING + hash + (wholeIndex ? ".whole" : "");
  }
}
