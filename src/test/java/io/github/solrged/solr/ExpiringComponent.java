package io.github.solrged.solr;

import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.search.QueryLimits;

/**
 * Makes Solr's own time limit pass in the phase that the parameter {@code expire} names, whatever
 * the machine's speed. It leaves shards alone.
 */
public final class ExpiringComponent extends SearchComponent {
  @Override
  public void prepare(ResponseBuilder response) {
    expireIn("prepare", response);
  }

  @Override
  public void process(ResponseBuilder response) {
    expireIn("process", response);
  }

  @Override
  public void modifyRequest(ResponseBuilder response, SearchComponent sender, ShardRequest round) {
    expireIn("send", response);
  }

  @Override
  public void handleResponses(ResponseBuilder response, ShardRequest round) {
    expireIn("receive", response);
  }

  @Override
  public String getDescription() {
    return "Uses up timeAllowed";
  }

  private static void expireIn(String phase, ResponseBuilder response) {
    SolrParams params = response.req.getParams();
    if (phase.equals(params.get("expire")) && !params.getBool(ShardParams.IS_SHARD, false)) {
      response.req.setParams(new ModifiableSolrParams(params).set(CommonParams.TIME_ALLOWED, 0));
      QueryLimits passed = new QueryLimits(response.req, response.rsp);
      response.req.setParams(params);
      while (!passed.shouldExit()) {
        Thread.onSpinWait();
      }
      response
          .req
          .getContext()
          .replaceAll((key, value) -> value instanceof QueryLimits ? passed : value);
    }
  }
}
