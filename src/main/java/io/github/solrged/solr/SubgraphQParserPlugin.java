package io.github.solrged.solr;

import io.github.solrged.solr.config.SearchKind;
import io.github.solrged.solr.query.SubgraphQParser;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.metrics.SolrMetricsContext;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.jspecify.annotations.Nullable;

/** The <code>{!subgraph}</code> parser. Public only so that Solr can load it. */
public final class SubgraphQParserPlugin extends QParserPlugin {
  private SearchKind kind = SearchKind.subgraph(new NamedList<>());

  /** For Solr. */
  public SubgraphQParserPlugin() {}

  @Override
  public void init(NamedList<?> arguments) {
    kind = SearchKind.subgraph(arguments);
  }

  @Override
  public QParser createParser(
      String text, @Nullable SolrParams localParams, SolrParams params, SolrQueryRequest request) {
    return new SubgraphQParser(text, localParams, params, request, kind);
  }

  @Override
  public void initializeMetrics(SolrMetricsContext parent, String scope) {
    kind.registerMetrics(parent.getChildContext(this));
  }

  @Override
  public @Nullable SolrMetricsContext getSolrMetricsContext() {
    return kind.metricsContext();
  }

  @Override
  public String getName() {
    return SearchKind.SUBGRAPH;
  }

  @Override
  public String getDescription() {
    return "Exact subgraph search";
  }
}
