package io.github.solrged.solr.parse;

import io.github.solrged.solr.config.SearchKind;
import java.util.List;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.metrics.SolrMetricsContext;
import org.apache.solr.search.QParserPlugin;
import org.jspecify.annotations.Nullable;

/** What the plugins of all parsers for patterns share: settings and metrics. */
public abstract class PatternQParserPlugin extends QParserPlugin {
  private final String name;
  private final List<String> stages;
  private SearchKind kind;

  protected PatternQParserPlugin(String name, List<String> stages) {
    this.name = name;
    this.stages = stages;
    kind = SearchKind.ofPatterns(name, stages, new NamedList<>());
  }

  protected final SearchKind kind() {
    return kind;
  }

  @Override
  public final void init(NamedList<?> arguments) {
    kind = SearchKind.ofPatterns(name, stages, arguments);
  }

  @Override
  public final void initializeMetrics(SolrMetricsContext parent, String scope) {
    kind.registerMetrics(parent.getChildContext(this));
  }

  @Override
  public final @Nullable SolrMetricsContext getSolrMetricsContext() {
    return kind.metricsContext();
  }

  @Override
  public final String getName() {
    return name;
  }
}
