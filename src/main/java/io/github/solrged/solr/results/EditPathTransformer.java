package io.github.solrged.solr.results;

import io.github.solrged.distance.Edit;
import io.github.solrged.distance.EditPath;
import io.github.solrged.lucene.search.Distances;
import io.github.solrged.solr.config.GedSettings;
import io.github.solrged.solr.query.GraphQuery;
import io.github.solrged.solr.query.GraphRequest;
import io.github.solrged.solr.query.ParsedQueries.Reference;
import io.github.solrged.solr.query.Question;
import java.io.IOException;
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

/** The transformer {@code [ged]}: an optimal edit path from the query to the document. */
public final class EditPathTransformer extends GraphTransformer {
  private final GraphRequest request;
  private final GraphQuery query;

  private EditPathTransformer(String name, GraphRequest request, GraphQuery query) {
    super(name);
    this.request = request;
    this.query = query;
  }

  public static DocTransformer create(String name, SolrParams params, SolrQueryRequest parsing) {
    Reference named = References.ofTransformer(GedSettings.NAME, params, List.of("q"), parsing);
    GraphRequest request = GraphRequest.of(parsing);
    GraphQuery query;
    try {
      query = References.ged(request, named, "[ged q=$p]");
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
    EditPathTransformer transformer = new EditPathTransformer(name, request, query);
    transformer.distances(parsing.getSearcher()).expectPaths();
    request.beforeReporting(
        (searcher, docs) -> transformer.distances(searcher).measure(docs, true));
    return transformer;
  }

  @Override
  @Nullable Object value(IndexSearcher searcher, int doc) throws IOException {
    EditPath path = distances(searcher).path(doc);
    if (path == null) {
      return null;
    }
    Map<String, Object> value = new LinkedHashMap<>();
    value.put("distance", path.distance().doubleValue());
    value.put("mapping", path.mapping());
    value.put("edits", path.edits().stream().map(EditPathTransformer::describe).toList());
    return value;
  }

  private Distances distances(IndexSearcher searcher) {
    return request.distances(searcher, ((Question.Ged) query.question()).measure(), query.kind());
  }

  private static Map<String, Object> describe(Edit edit) {
    Map<String, Object> value = new LinkedHashMap<>();
    value.put("op", edit.op());
    if (!edit.query().isEmpty()) {
      value.put("query", edit.query());
    }
    if (!edit.doc().isEmpty()) {
      value.put("doc", edit.doc());
    }
    if (edit.from() != null) {
      value.put("from", edit.from());
    }
    if (edit.to() != null) {
      value.put("to", edit.to());
    }
    value.put("cost", edit.cost().doubleValue());
    return value;
  }
}
