package io.github.solrged.solr.results;

import io.github.solrged.solr.config.GedSettings;
import io.github.solrged.solr.config.SearchKind;
import io.github.solrged.solr.query.GraphQuery;
import io.github.solrged.solr.query.GraphRequest;
import io.github.solrged.solr.query.ParsedQueries.Reference;
import io.github.solrged.solr.query.Question;
import java.util.List;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Finds the query that a function or a transformer reports on: the one named, or the only one. */
final class References {
  private References() {}

  /** Queries that differ only in tau or topK give the same distances, and count as one. */
  static GraphQuery ged(GraphRequest request, @Nullable Reference named, String usage)
      throws SyntaxError {
    String parser = GedSettings.NAME;
    return named == null
        ? request.queries().only(Question.Ged.class, Question.Ged::measure, parser, usage)
        : request.queries().named(named, Question.Ged.class, usage, parser);
  }

  static GraphQuery subgraph(GraphRequest request, @Nullable Reference named, String usage)
      throws SyntaxError {
    String parser = SearchKind.SUBGRAPH;
    Class<Question.Subgraph> type = Question.Subgraph.class;
    return named == null
        ? request.queries().only(type, Question.Subgraph::pattern, parser, usage)
        : request.queries().named(named, type, usage, parser);
  }

  /** Checks a transformer's parameters, and returns its {@code q}, if it has one. */
  static @Nullable Reference ofTransformer(
      String name, SolrParams params, List<String> known, SolrQueryRequest request) {
    for (String parameter : (Iterable<String>) params::getParameterNamesIterator) {
      if (!known.contains(parameter)) {
        throw new SolrException(
            ErrorCode.BAD_REQUEST,
            "[%s]: unknown parameter '%s'; it takes %s"
                .formatted(name, parameter, String.join(", ", known)));
      }
      if (params.get(parameter) == null) {
        throw new SolrException(
            ErrorCode.BAD_REQUEST,
            "[%s]: %s refers to a parameter that the request lacks".formatted(name, parameter));
      }
    }
    String text = params.get("q");
    return text == null ? null : () -> QParser.getParser(text, request).getQuery();
  }
}
