package io.github.solrged.solr.plan;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SolrIndexSearcher.ProcessedFilter;
import org.apache.solr.search.WrappedQuery;
import org.jspecify.annotations.Nullable;

/**
 * The documents that pass a list of Solr filters. It takes them from the filter cache and runs post
 * filters as Solr would, but only when it is rewritten, so that making a plan searches nothing.
 */
final class FiltersQuery extends Query {
  private final List<Query> filters;

  private FiltersQuery(List<Query> filters) {
    this.filters = List.copyOf(filters);
  }

  /** Null if there is no filter. */
  static @Nullable Query of(List<Query> filters) {
    return filters.isEmpty() ? null : new FiltersQuery(filters);
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    SolrIndexSearcher solr = (SolrIndexSearcher) searcher;
    ProcessedFilter processed = solr.getProcessedFilter(null, filters);
    if (processed.postFilter != null) {
      return solr.getDocSet(filters).makeQuery();
    }
    return processed.filter == null ? new MatchAllDocsQuery() : processed.filter;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FiltersQuery query && filters.equals(query.filters);
  }

  @Override
  public int hashCode() {
    return filters.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return filters.stream()
        .map(filter -> filter instanceof WrappedQuery wrapper ? wrapper.getWrappedQuery() : filter)
        .map(Query::toString)
        .collect(Collectors.joining(" and "));
  }
}
