package io.github.solrged.solr.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Finds the facet and group queries whose matches Solr uses only among the request's hits. */
final class FacetQueries {
  private FacetQueries() {}

  /**
   * Their texts, compared by identity. Solr parses these by itself and tells the parser nothing of
   * their use, but it does hand over the very string.
   */
  static Set<String> askedAboutHits(SolrQueryRequest request) {
    Set<String> texts = Collections.newSetFromMap(new IdentityHashMap<>(2));
    for (String name : List.of(FacetParams.FACET_QUERY, GroupParams.GROUP_QUERY)) {
      String[] values = request.getParams().getParams(name);
      if (values != null) {
        // A caller inside the JVM may have used one string for another parameter too.
        String[] copies = Arrays.stream(values).map(String::new).toArray(String[]::new);
        request.setParams(new ModifiableSolrParams(request.getParams()).set(name, copies));
        if (!name.equals(FacetParams.FACET_QUERY) || !pivotsOverQueries(request.getParams())) {
          Arrays.stream(copies).filter(text -> !excludes(text, request)).forEach(texts::add);
        }
      }
    }
    if (request.getJSON() != null) {
      collect(request.getJSON().get("facet"), texts);
    }
    return texts;
  }

  /** A pivot that hangs a query below it may have excluded a filter. */
  private static boolean pivotsOverQueries(SolrParams params) {
    return params.get(FacetParams.FACET_PIVOT) != null;
  }

  private static boolean excludes(String text, SolrQueryRequest request) {
    try {
      SolrParams local = QueryParsing.getLocalParams(text, request.getParams());
      return local != null && local.get(CommonParams.EXCLUDE) != null;
    } catch (SyntaxError e) {
      // Solr will report it, if it uses the query.
      return true;
    }
  }

  /** Takes the queries of JSON facets, down to the first change of domain. */
  private static void collect(@Nullable Object part, Set<String> texts) {
    if (part instanceof Map<?, ?> map
        && !map.containsKey("domain")
        && !map.containsKey("excludeTags")) {
      map.forEach(
          (key, value) -> {
            if (value instanceof String text && ("q".equals(key) || "query".equals(key))) {
              texts.add(text);
            }
            collect(value, texts);
          });
    }
  }
}
