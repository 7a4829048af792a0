package io.github.solrged.solr.results;

import io.github.solrged.lucene.search.SubgraphSearch;
import io.github.solrged.solr.config.SearchKind;
import io.github.solrged.solr.query.GraphQuery;
import io.github.solrged.solr.query.GraphRequest;
import io.github.solrged.solr.query.ParsedQueries.Reference;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** The transformer {@code [subgraph]}: where the pattern lies in the document. */
public final class EmbeddingTransformer extends GraphTransformer {
  /** A symmetric pattern has more embeddings than any heap holds. */
  private static final int GREATEST_LIMIT = 10_000;

  private final GraphRequest request;
  private final GraphQuery query;
  private final int limit;
  private final Map<Integer, Object> ready = new HashMap<>();

  private EmbeddingTransformer(String name, GraphRequest request, GraphQuery query, int limit) {
    super(name);
    this.request = request;
    this.query = query;
    this.limit = limit;
  }

  public static DocTransformer create(String name, SolrParams params, SolrQueryRequest parsing) {
    Reference named =
        References.ofTransformer(SearchKind.SUBGRAPH, params, List.of("q", "limit"), parsing);
    GraphRequest request = GraphRequest.of(parsing);
    GraphQuery query;
    try {
      query = References.subgraph(request, named, "[subgraph q=$p]");
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
    EmbeddingTransformer transformer =
        new EmbeddingTransformer(name, request, query, limit(params.get("limit", "1")));
    request.beforeReporting(transformer::prepare);
    return transformer;
  }

  @Override
  @Nullable Object value(IndexSearcher searcher, int doc) throws IOException {
    Object value = ready.get(doc);
    return value == null ? find(searcher, doc) : value;
  }

  private void prepare(IndexSearcher searcher, int[] docs) throws IOException {
    for (int doc : docs) {
      Object value = find(searcher, doc);
      if (value != null) {
        ready.put(doc, value);
      }
    }
  }

  private @Nullable Object find(IndexSearcher searcher, int doc) throws IOException {
    SubgraphSearch search = (SubgraphSearch) request.search(searcher, query);
    List<Map<String, String>> mappings = search.embeddings(doc, limit + 1);
    if (mappings == null) {
      return null;
    }
    Map<String, Object> value = new LinkedHashMap<>();
    value.put("mappings", mappings.subList(0, Math.min(limit, mappings.size())));
    value.put("more", mappings.size() > limit);
    return value;
  }

  private static int limit(String text) {
    int limit = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    if (limit < 1 || limit > GREATEST_LIMIT) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "[subgraph]: limit must be a whole number from 1 to %s, but is '%s'"
              .formatted(GREATEST_LIMIT, text));
    }
    return limit;
  }
}
