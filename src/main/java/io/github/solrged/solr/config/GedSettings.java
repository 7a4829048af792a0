package io.github.solrged.solr.config;

import io.github.solrged.cost.CostModel;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.lucene.search.GedStages;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.util.ResourceLoader;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;

/** The configuration of the {@code ged} parser. */
public final class GedSettings {
  public static final String NAME = "ged";

  private final SearchKind kind;
  private final long maxVariables;
  private final Settings configuredCosts;
  private volatile Map<String, CostModel> costs = Map.of();

  /** The parser's plugin. */
  public interface Holder {
    GedSettings settings();
  }

  /** Reads all but the cost models, which wait for {@link #loadCosts}. */
  public GedSettings(NamedList<?> arguments) {
    Settings settings = new Settings("queryParser " + NAME, arguments);
    settings.allowOnly(
        Stream.concat(SearchKind.SETTINGS.stream(), Stream.of("maxVariables", "costs")).toList());
    kind = new SearchKind(NAME, GedStages.NAMES, settings);
    maxVariables = settings.whole("maxVariables", 1, Pipeline.DEFAULT_MAX_VARIABLES);
    configuredCosts = settings.section("costs");
  }

  /** Those of the core's parser named {@code ged}. */
  public static GedSettings of(SolrCore core) {
    if (core.getQueryPlugin(NAME) instanceof Holder plugin) {
      return plugin.settings();
    }
    throw new SolrException(
        ErrorCode.BAD_REQUEST, "core " + core.getName() + " has no queryParser named " + NAME);
  }

  public void loadCosts(ResourceLoader loader) {
    costs = NamedCosts.build(configuredCosts, loader);
  }

  public SearchKind kind() {
    return kind;
  }

  public long maxVariables() {
    return maxVariables;
  }

  /** The built-in models' names, then the configured ones'. */
  public List<String> costNames() {
    return List.copyOf(costs.keySet());
  }

  /**
   * The model with this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public CostModel costs(String name) {
    CostModel model = costs.get(name);
    if (model == null) {
      throw new IllegalArgumentException(
          "costs must be one of " + String.join(", ", costNames()) + ", but is '" + name + "'");
    }
    return model;
  }
}
