package io.github.solrged.solr.parse;

import io.github.solrged.solr.search.ServedRequest;
import io.github.solrged.solr.search.Winners;
import java.util.Arrays;
import java.util.List;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.RequestParams;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.util.SolrPluginUtils;
import org.jspecify.annotations.Nullable;

/**
 * The filters that a request's handler adds, by its appends and invariants, to whatever is asked.
 */
public final class HandlerFilters {
  private HandlerFilters() {}

  /**
   * Their texts. A join into another collection has none, as Solr's own joins are not filtered.
   *
   * @param parsing the request in which a query is being parsed
   */
  public static List<String> of(SolrQueryRequest parsing) {
    ServedRequest served = ServedRequest.around(parsing);
    SolrQueryRequest request = served.request();
    if (!indexOf(parsing).equals(indexOf(request))) {
      return List.of();
    }
    if (!(served.handler() instanceof RequestHandlerBase handler)) {
      if (request.getHttpSolrCall() != null) {
        throw new IllegalArgumentException("the filters of this request's handler cannot be told");
      }
      return List.of();
    }
    // Solr has already mixed them with the client's, so it is asked again, without those.
    ModifiableSolrParams params = new ModifiableSolrParams(request.getParams());
    List.copyOf(params.getParameterNames()).stream()
        .filter(name -> name.equals(CommonParams.FQ) || name.startsWith(CommonParams.JSON))
        .forEach(params::remove);
    params.remove(ShardParams.IS_SHARD);
    params.remove(RequestParams.USEPARAM);
    try (SolrQueryRequest bare = new SolrQueryRequestBase(request.getCore(), params) {}) {
      PluginInfo plugin = handler.getPluginInfo();
      if (plugin != null && plugin.attributes.containsKey(RequestParams.USEPARAM)) {
        bare.getContext()
            .put(RequestParams.USEPARAM, plugin.attributes.get(RequestParams.USEPARAM));
      }
      SolrPluginUtils.setDefaults(
          handler, bare, null, section(handler, "appends"), section(handler, "invariants"));
      String[] filters = bare.getParams().getParams(CommonParams.FQ);
      return filters == null
          ? List.of()
          : Arrays.stream(filters).filter(text -> !text.isBlank()).toList();
    }
  }

  private static @Nullable SolrParams section(RequestHandlerBase handler, String name) {
    NamedList<?> arguments = handler.getInitArgs();
    return arguments == null
        ? null
        : RequestHandlerBase.getSolrParamsFromNamedList(arguments, name);
  }

  private static String indexOf(SolrQueryRequest request) {
    String collection = Winners.collectionOf(request);
    return collection.isEmpty() ? request.getCore().getName() : collection;
  }
}
