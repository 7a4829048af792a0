package io.github.solrged.solr.page;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.solr.schema.GraphOptions;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;

/**
 * Answers the page's request for drawings. It names a field {@code f}, and gives the text of a
 * {@code query}, of a {@code doc}, or of both and the {@code mapping} between them. A query that is
 * a pattern names its parser in {@code as}.
 */
final class Drawings {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Drawings() {}

  /** Has a {@code query} and a {@code doc} as the request has, or else a {@code fault}. */
  static Map<String, Object> of(SolrQueryRequest request) {
    SolrParams params = request.getParams();
    GraphOptions options = optionsOf(request.getSchema().getField(params.required().get("f")));
    try {
      return draw(params, options);
    } catch (IllegalArgumentException fault) {
      // As a 400, every pause in typing a graph would put a stack trace in Solr's log.
      return Map.of("fault", String.valueOf(fault.getMessage()));
    }
  }

  private static Map<String, Object> draw(SolrParams params, GraphOptions options) {
    Map<String, Object> answer = new LinkedHashMap<>();
    String queryText = params.get("query");
    Drawing query =
        queryText == null ? null : query(queryText, params.get("as", ""), options.forQuery(params));
    String docText = params.get("doc");
    if (docText != null) {
      Drawing doc = Drawing.of(docText, options.read(), false);
      if (query != null) {
        doc.alignWith(query, requireNonNullElse(mapping(params.get("mapping", "{}")), Map.of()));
      }
      answer.put("doc", doc.toJson());
    }
    if (query != null) {
      answer.put("query", query.toJson());
    }
    return answer;
  }

  private static Drawing query(String text, String parser, ReadOptions options) {
    return switch (parser) {
      case "smarts" -> Drawing.ofSmarts(text);
      case "substructure" -> Drawing.ofDrawnQuery(text, options);
      default -> Drawing.of(text, options, parser.equals("subgraph"));
    };
  }

  private static GraphOptions optionsOf(SchemaField field) {
    GraphOptions options = GraphOptions.of(field.getType());
    if (options == null) {
      throw new SolrException(ErrorCode.BAD_REQUEST, field.getName() + " is not a graph field");
    }
    return options;
  }

  private static Map<String, String> mapping(String json) {
    try {
      return JSON.readValue(json, new TypeReference<Map<String, String>>() {});
    } catch (JsonProcessingException e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, "mapping must be a JSON object of ids", e);
    }
  }
}
