package io.github.solrged.solr.query;

import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.search.SubgraphPattern;
import io.github.solrged.solr.config.SearchKind;
import io.github.solrged.solr.schema.GraphOptions;
import io.github.solrged.subgraph.SubgraphMode;
import java.util.List;
import java.util.Objects;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.jspecify.annotations.Nullable;

/** Parses one <code>{!subgraph}</code> query. */
public final class SubgraphQParser extends GraphQParser {
  public SubgraphQParser(
      @Nullable String text,
      @Nullable SolrParams localParams,
      SolrParams params,
      SolrQueryRequest request,
      SearchKind kind) {
    super(text, localParams, params, request, kind, List.of("mode", "induced"));
  }

  @Override
  Question question(String field, GraphOptions type, Graph graph, GraphRequest request) {
    boolean induced = GraphOptions.flag("induced", option("induced"), false);
    return new Question.Subgraph(new SubgraphPattern(field, graph, mode(), induced));
  }

  private SubgraphMode mode() {
    String name = Objects.requireNonNullElse(option("mode"), "contains");
    return switch (name) {
      case "contains" -> SubgraphMode.CONTAINS;
      case "within" -> SubgraphMode.WITHIN;
      case "equals" -> SubgraphMode.EQUALS;
      default ->
          throw new IllegalArgumentException(
              "mode must be contains, within or equals, but is '" + name + "'");
    };
  }
}
