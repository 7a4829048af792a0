package io.github.solrged.solr.query;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Respells <code>&lt;!ged ...&gt;</code>, which Solr would search for as words, with braces. */
public final class AngleBrackets {
  private static final String OPENING = "<!";
  private static final Pattern GRAPH_QUERY = Pattern.compile("<!(ged|subgraph)[\\s>]");

  private AngleBrackets() {}

  /** Any parameter may hold a query, since q and fq can refer to it. */
  public static void respell(SolrQueryRequest request) {
    ModifiableSolrParams changed = null;
    for (Map.Entry<String, String[]> parameter : request.getParams()) {
      String[] values = parameter.getValue();
      if (values != null && anyAngled(values)) {
        changed = changed == null ? new ModifiableSolrParams(request.getParams()) : changed;
        changed.set(
            parameter.getKey(),
            Arrays.stream(values)
                .map(value -> isAngled(value) ? withBraces(value) : value)
                .toArray(String[]::new));
      }
    }
    if (changed != null) {
      request.setParams(changed);
    }
  }

  private static boolean anyAngled(String[] values) {
    for (String value : values) {
      if (isAngled(value)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAngled(@Nullable String value) {
    return value != null && value.startsWith(OPENING) && GRAPH_QUERY.matcher(value).lookingAt();
  }

  private static String withBraces(String query) {
    try {
      int end = QueryParsing.parseLocalParams(query, 0, null, null, OPENING, '>');
      return "{!" + query.substring(OPENING.length(), end - 1) + "}" + query.substring(end);
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
  }
}
