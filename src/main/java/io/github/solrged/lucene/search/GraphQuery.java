package io.github.solrged.lucene.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;

/**
 * A question about the graphs in one field. It is an immutable value; what is found out in
 * answering it is in a {@link Search}. Plain Lucene starts one for each weight, and Solr one for
 * each request.
 */
public abstract class GraphQuery extends Query {
  protected GraphQuery() {}

  /** The graph field. */
  public abstract String field();

  /** The names of the search's stages, as {@link SearchStats} numbers them. */
  protected abstract List<String> stages();

  /** A search that has done nothing yet. */
  protected abstract Search newSearch(SearchContext context) throws IOException;

  /** A search that shares nothing with any other. */
  public final Search start(IndexSearcher searcher, SearchLimits limits) throws IOException {
    return newSearch(new SearchContext(searcher, limits, new SearchStats(stages())));
  }

  @Override
  public final Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Search search = start(searcher, new SearcherLimits(searcher));
    Weight weight = new SearchWeight(this, search, Undecided.VERIFY, scoreMode, boost);
    if (searcher.getSlices().length > 1) {
      // The pool's threads score the slices, and would all wait for the first of them.
      search.prepare(null);
    }
    return weight;
  }

  @Override
  public final void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field())) {
      visitor.visitLeaf(this);
    }
  }
}
