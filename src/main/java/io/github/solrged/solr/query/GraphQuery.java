package io.github.solrged.solr.query;

import io.github.solrged.lucene.search.Placement;
import io.github.solrged.lucene.search.Search;
import io.github.solrged.lucene.search.SearchWeight;
import io.github.solrged.solr.config.SearchKind;
import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.DelegatingCollector;
import org.apache.solr.search.ExtendedQueryBase;
import org.apache.solr.search.PostFilter;
import org.jspecify.annotations.Nullable;

/**
 * An edit distance or subgraph query in Solr.
 *
 * <p>As a filter it is uncached unless told otherwise, and decides only what passes the other
 * filters. It does that as the last clause of the main search, which, unlike a collector, lets it
 * skip documents and run before a collapse. With a cost of 100 or more it is a post filter.
 */
public final class GraphQuery extends ExtendedQueryBase implements PostFilter {
  private final Question question;
  private final SearchKind kind;
  private final Origin origin;
  private final boolean nested;
  private final boolean cacheIsSet;
  private final int hash;

  GraphQuery(
      Question question, SearchKind kind, Origin origin, boolean nested, boolean cacheIsSet) {
    this.question = question;
    this.kind = kind;
    this.origin = origin;
    this.nested = nested;
    this.cacheIsSet = cacheIsSet;
    hash = question.hashCode();
    setCache(false);
  }

  public Question question() {
    return question;
  }

  public SearchKind kind() {
    return kind;
  }

  /** Whether another query's parser made it. */
  boolean isNested() {
    return nested;
  }

  @SuppressWarnings("ReferenceEquality") // An equal query may stand elsewhere in the request.
  boolean isSameOccurrence(GraphQuery other) {
    return this == other;
  }

  boolean isNearest() {
    return question instanceof Question.Nearest;
  }

  /**
   * Lets the query result cache keep a main query's pages, unless Solr would also put the query in
   * the filter cache: that would have it decide documents that the request's filters drop.
   */
  public static void cachePagesIfCheap(ResponseBuilder response) {
    if (response.getQuery() instanceof GraphQuery main
        && !main.cacheIsSet
        && main.isReusable()
        && !Conditions.mayFilterCacheMainQuery(response)) {
      main.setCache(true);
    }
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    GraphRequest request = GraphRequest.current();
    if (!isReusable() && !origin.equals(request.origin()) && request.response() == null) {
      // A cache is being warmed with a key that no request can ever look up.
      return new MatchNoDocsQuery().createWeight(searcher, scoreMode, boost);
    }
    Search search = request.search(searcher, this);
    Placement placement = request.placement(searcher, this, scoreMode.needsScores());
    return new SearchWeight(this, search, placement, scoreMode, boost);
  }

  @Override
  public DelegatingCollector getFilterCollector(IndexSearcher searcher) {
    return new VerifyingCollector(this, searcher);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(question.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GraphQuery query
        && (origin.equals(query.origin) || (isReusable() && query.isReusable()))
        && question.equals(query.question);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString(String defaultField) {
    return question.toString();
  }

  /** The nearest documents depend on the rest of the request, so they serve no other. */
  private boolean isReusable() {
    return !isNearest() && !origin.isWithdrawn();
  }
}
