package io.github.solrged.solr;

import io.github.solrged.solr.cloud.ShardCounts;
import io.github.solrged.solr.query.GraphRequest;
import io.github.solrged.solr.results.ReturnedDocuments;
import io.github.solrged.solr.results.StageReport;
import java.io.IOException;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;

/**
 * A search handler's last component. It works out what is returned about the hits while a cut can
 * still be flagged, and adds the stage counts to the debug output. Public only so that Solr can
 * load it.
 */
public final class GraphResultsComponent extends SearchComponent {
  /** For Solr. */
  public GraphResultsComponent() {}

  @Override
  public void prepare(ResponseBuilder response) {}

  @Override
  public void process(ResponseBuilder response) throws IOException {
    GraphRequest request = GraphRequest.ifAny(response.req);
    if (request == null) {
      return;
    }
    if (!ReturnedDocuments.prepare(request, response)) {
      response.rsp.setPartialResults(response.req);
    }
    request.updateMetrics();
    if (response.req.getParams().getBool(ShardParams.IS_SHARD, false)) {
      if (GraphRequest.wantsCounts(response)) {
        response.rsp.add(ShardCounts.SECTION, StageReport.of(request.counts()));
      }
    } else if (response.isDebug()) {
      StageReport.of(request.counts()).forEach(response::addDebugInfo);
    }
  }

  @Override
  public void finishStage(ResponseBuilder response) {
    if (response.isDebug() && response.getStage() == ResponseBuilder.STAGE_GET_FIELDS) {
      ShardCounts.sum(response).forEach(response::addDebugInfo);
    }
  }

  @Override
  public String getDescription() {
    return "Reports on graph queries";
  }

  @Override
  public Category getCategory() {
    return Category.QUERY;
  }
}
