package io.github.solrged.solr.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** The graph queries of a request, and which of them a function or a transformer means. */
public final class ParsedQueries {
  private final SolrQueryRequest request;
  private final List<GraphQuery> searching = new ArrayList<>();

  /** Where queries go that are parsed only to be looked at. */
  private @Nullable List<GraphQuery> aside;

  private @Nullable List<GraphQuery> inQueryAndFilters;
  private boolean readingReference;
  private boolean surveying;

  ParsedQueries(SolrQueryRequest request) {
    this.request = request;
  }

  synchronized void add(GraphQuery query) {
    (aside == null ? searching : aside).add(query);
  }

  /** Those that have been parsed to be searched with, in order. */
  public synchronized List<GraphQuery> all() {
    return List.copyOf(searching);
  }

  /** Whether the query being parsed only names a graph and costs, and so needs no threshold. */
  synchronized boolean isReadingReference() {
    return readingReference;
  }

  /** Whether q and fq are being parsed by {@link #only}. A function in them must not ask again. */
  public synchronized boolean isSurveying() {
    return surveying;
  }

  /** Parses a query that a function or a transformer was given. */
  public interface Reference {
    @Nullable Query parse() throws SyntaxError;
  }

  /** The query that {@code user}, such as {@code ged()}, was given by name. */
  public synchronized GraphQuery named(
      Reference reference, Class<? extends Question> type, String user, String parser)
      throws SyntaxError {
    List<GraphQuery> outer = aside;
    aside = new ArrayList<>();
    readingReference = true;
    try {
      if (reference.parse() instanceof GraphQuery query && type.isInstance(query.question())) {
        return query;
      }
    } finally {
      aside = outer;
      readingReference = false;
    }
    throw new SolrException(
        ErrorCode.BAD_REQUEST, user + " must be given a {!" + parser + "} query");
  }

  /**
   * The one query of a type in q and fq. Solr parses fl before them, so they are parsed here too.
   *
   * @param identity what must differ for two queries to count as two
   * @param naming how to name a query, for the error
   */
  public synchronized <T extends Question> GraphQuery only(
      Class<T> type, Function<T, Object> identity, String parser, String naming)
      throws SyntaxError {
    List<GraphQuery> found =
        survey().stream().filter(query -> type.isInstance(query.question())).toList();
    long distinct =
        found.stream().map(query -> identity.apply(type.cast(query.question()))).distinct().count();
    if (distinct != 1) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "q and fq hold %s {!%s} queries, so name the one that is meant: %s"
              .formatted(distinct == 0 ? "no" : distinct, parser, naming));
    }
    return found.get(0);
  }

  private List<GraphQuery> survey() throws SyntaxError {
    if (inQueryAndFilters != null) {
      return inQueryAndFilters;
    }
    List<GraphQuery> found = new ArrayList<>();
    aside = found;
    surveying = true;
    try {
      SolrParams params = request.getParams();
      String main = params.get(CommonParams.Q);
      if (main != null) {
        String parser = params.get(QueryParsing.DEFTYPE, QParserPlugin.DEFAULT_QTYPE);
        QParser.getParser(main, parser, request).getQuery();
      }
      QueryUtils.parseFilterQueries(request);
    } finally {
      aside = null;
      surveying = false;
    }
    inQueryAndFilters = found;
    return found;
  }
}
