package io.github.solrged.solr;

import io.github.solrged.solr.config.GedSettings;
import io.github.solrged.solr.parse.GedQParser;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.metrics.SolrMetricsContext;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.jspecify.annotations.Nullable;

/** The <code>{!ged}</code> parser. Public only so that Solr can load it. */
public final class GedQParserPlugin extends QParserPlugin
    implements ResourceLoaderAware, GedSettings.Holder {
  private GedSettings settings = new GedSettings(new NamedList<>());

  /** For Solr. */
  public GedQParserPlugin() {}

  @Override
  public void init(NamedList<?> arguments) {
    settings = new GedSettings(arguments);
  }

  @Override
  public void inform(ResourceLoader loader) {
    settings.loadCosts(loader);
  }

  @Override
  public GedSettings settings() {
    return settings;
  }

  @Override
  public QParser createParser(
      String text, @Nullable SolrParams localParams, SolrParams params, SolrQueryRequest request) {
    return new GedQParser(text, localParams, params, request, settings);
  }

  @Override
  public void initializeMetrics(SolrMetricsContext parent, String scope) {
    settings.kind().registerMetrics(parent.getChildContext(this));
  }

  @Override
  public @Nullable SolrMetricsContext getSolrMetricsContext() {
    return settings.kind().metricsContext();
  }

  @Override
  public String getName() {
    return GedSettings.NAME;
  }

  @Override
  public String getDescription() {
    return "Exact search by graph edit distance";
  }
}
