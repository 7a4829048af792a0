package io.github.solrged.solr;

import io.github.solrged.solr.cloud.Coordinator;
import io.github.solrged.solr.cloud.NearestRound;
import io.github.solrged.solr.query.AngleBrackets;
import io.github.solrged.solr.query.GraphQuery;
import io.github.solrged.solr.query.GraphRequest;
import java.io.IOException;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;

/**
 * A search handler's first component. It reads the spelling in angle brackets, and makes {@code
 * topK} and {@code doc} hold across shards. Public only so that Solr can load it.
 */
public final class GraphSearchComponent extends SearchComponent {
  /** For Solr. */
  public GraphSearchComponent() {}

  @Override
  public void prepare(ResponseBuilder response) {
    AngleBrackets.respell(response.req);
  }

  @Override
  public void process(ResponseBuilder response) throws IOException {
    NearestRound.answer(response);
    GraphQuery.cachePagesIfCheap(response);
  }

  @Override
  public int distributedProcess(ResponseBuilder response) {
    if (response.getStage() == ResponseBuilder.STAGE_START) {
      Coordinator.start(response, this);
    }
    return ResponseBuilder.STAGE_DONE;
  }

  @Override
  public void handleResponses(ResponseBuilder response, ShardRequest round) {
    GraphRequest request = GraphRequest.ifAny(response.req);
    if (request != null) {
      NearestRound.decide(response, request, round);
    }
  }

  @Override
  public String getDescription() {
    return "Prepares graph queries";
  }

  @Override
  public Category getCategory() {
    return Category.QUERY;
  }
}
