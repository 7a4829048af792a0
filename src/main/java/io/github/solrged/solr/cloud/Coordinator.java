package io.github.solrged.solr.cloud;

import io.github.solrged.solr.query.GraphRequest;
import java.util.Map;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;

/** What the node that received a distributed request settles before any shard searches. */
public final class Coordinator {
  /** Queries that Solr parses only on the shards, under the switch that turns each on. */
  private static final Map<String, String> PARSED_LATE =
      Map.of(
          FacetParams.FACET, FacetParams.FACET_QUERY, GroupParams.GROUP, GroupParams.GROUP_QUERY);

  private Coordinator() {}

  /** Every shard request copies the request's parameters, so what shards need is put there. */
  public static void start(ResponseBuilder response, SearchComponent component) {
    parseLateQueries(response);
    GraphRequest request = GraphRequest.ifAny(response.req);
    if (request == null) {
      return;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(response.req.getParams());
    params.add(request.graphs().forShards());
    if (response.isDebug()) {
      params.set(GraphRequest.SHARD_DEBUG, true);
    }
    response.req.setParams(params);
    ShardRequest nearest = NearestRound.ask(response, request);
    if (nearest != null) {
      response.addRequest(component, nearest);
    }
  }

  private static void parseLateQueries(ResponseBuilder response) {
    SolrParams params = response.req.getParams();
    PARSED_LATE.forEach(
        (feature, parameter) -> {
          String[] queries = params.getParams(parameter);
          if (queries != null && params.getBool(feature, false)) {
            for (String query : queries) {
              parseIfAboutGraphs(query, response);
            }
          }
        });
  }

  private static void parseIfAboutGraphs(String query, ResponseBuilder response) {
    try {
      if (query.contains("ged") || query.contains("subgraph") || query.contains("$")) {
        QParser.getParser(query, response.req).getQuery();
      }
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
  }
}
