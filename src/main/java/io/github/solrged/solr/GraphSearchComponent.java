package io.github.solrged.solr;

import io.github.solrged.solr.merge.Coordinator;
import io.github.solrged.solr.merge.NearestRound;
import io.github.solrged.solr.parse.AngleBrackets;
import io.github.solrged.solr.parse.GraphParsers;
import io.github.solrged.solr.plan.CollationTrials;
import io.github.solrged.solr.plan.PlanRunner;
import io.github.solrged.solr.report.ReturnedDocuments;
import io.github.solrged.solr.report.Subqueries;
import io.github.solrged.solr.search.GraphRequest;
import io.github.solrged.solr.search.GuardedHeader;
import io.github.solrged.solr.search.ServedRequest;
import io.github.solrged.solr.warm.WarmUp;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrInfoBean.Category;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.util.plugin.SolrCoreAware;

/**
 * A search handler's first component. It turns <code>&lt;!ged ...&gt;</code> into <code>{!ged ...}
 * </code>, plans a request's graph queries, and has them searched. It also starts the {@link
 * WarmUp}. Public only so that Solr can load it.
 */
public final class GraphSearchComponent extends SearchComponent
    implements GraphRequest.Planning, SolrCoreAware {
  /** For Solr. */
  public GraphSearchComponent() {}

  @Override
  public void inform(SolrCore core) {
    WarmUp.register(core, List.of(this, new QueryComponent(), new GraphResultsComponent()));
  }

  @Override
  public void prepare(ResponseBuilder response) {
    AngleBrackets.replaceWithBraces(response.req);
    Subqueries.prepare(response.req);
    GuardedHeader.install(ServedRequest.around(response.req), () -> mayBeAboutGraphs(response));
  }

  @Override
  public void process(ResponseBuilder response) throws IOException {
    if (response.getQuery() == null || !isAboutGraphs(response)) {
      return;
    }
    WarmUp.giveWayTo(response.req);
    PlanRunner.plan(response);
    ReturnedDocuments.refuseInExport(GraphRequest.of(response.req));
    if (NearestRound.isRequested(response)) {
      NearestRound.answer(response);
    } else {
      PlanRunner.search(response);
      CollationTrials.install(response);
    }
  }

  @Override
  @SuppressWarnings("deprecation") // The getter for the stage came with Solr 9.10.
  public int distributedProcess(ResponseBuilder response) throws IOException {
    if (response.stage == ResponseBuilder.STAGE_START && response.getQuery() != null) {
      Coordinator.start(response, this);
    }
    return ResponseBuilder.STAGE_DONE;
  }

  @Override
  public void handleResponses(ResponseBuilder response, ShardRequest round) {
    Coordinator.handleResponses(response, this, round);
  }

  @Override
  public String getDescription() {
    return "Prepares graph queries";
  }

  @Override
  public Category getCategory() {
    return Category.QUERY;
  }

  /** A limit may pass before Solr has parsed anything, and then only the parameters can tell. */
  private static boolean mayBeAboutGraphs(ResponseBuilder response) {
    return response.getQuery() != null
        ? isAboutGraphs(response)
        : response.req.getParams().stream()
            .flatMap(parameter -> Arrays.stream(parameter.getValue()))
            .anyMatch(
                text -> text != null && GraphParsers.areNamedIn(text, response.req.getCore()));
  }

  /** Solr parses facet and group queries later, so their text must tell. */
  private static boolean isAboutGraphs(ResponseBuilder response) {
    return GraphRequest.ifAny(response.req) != null
        || NearestRound.isRequested(response)
        || Coordinator.facetAndGroupQueries(response.req).findAny().isPresent();
  }
}
