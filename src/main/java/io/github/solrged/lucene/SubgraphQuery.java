package io.github.solrged.lucene;

import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.search.SearchStats;
import io.github.solrged.lucene.search.SearchWeight;
import io.github.solrged.lucene.search.SubgraphPattern;
import io.github.solrged.lucene.search.SubgraphSearch;
import io.github.solrged.subgraph.SubgraphMode;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches exactly the documents whose graph contains a pattern, with a constant score. In the
 * pattern, the label {@code *} matches any label.
 */
public final class SubgraphQuery extends Query {
  private final SubgraphPattern pattern;

  private SubgraphQuery(SubgraphPattern pattern) {
    this.pattern = pattern;
  }

  /** The documents that contain the pattern, with perhaps more edges among its vertices. */
  public static SubgraphQuery of(String field, Graph pattern) {
    return new SubgraphQuery(
        new SubgraphPattern(
            Objects.requireNonNull(field),
            Objects.requireNonNull(pattern),
            SubgraphMode.CONTAINS,
            false));
  }

  /** The same with another relation between the pattern and the document. */
  public SubgraphQuery withMode(SubgraphMode mode) {
    return with(Objects.requireNonNull(mode), pattern.induced());
  }

  /** If induced, the larger graph may have no more edges among the matched vertices. */
  public SubgraphQuery withInduced(boolean induced) {
    return with(pattern.mode(), induced);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    GraphFields.requireSameKind(searcher.getIndexReader(), pattern.field(), pattern.query());
    SearcherHost host = new SearcherHost(searcher);
    SubgraphSearch search =
        SubgraphSearch.of(searcher, pattern, host, new SearchStats(SubgraphSearch.STAGES));
    return new SearchWeight(this, search, host.placement(), scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(pattern.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubgraphQuery query && pattern.equals(query.pattern);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + pattern.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return "subgraph(f=%s mode=%s induced=%s %s)"
        .formatted(pattern.field(), pattern.mode(), pattern.induced(), pattern.query());
  }

  private SubgraphQuery with(SubgraphMode mode, boolean induced) {
    return new SubgraphQuery(new SubgraphPattern(pattern.field(), pattern.query(), mode, induced));
  }
}
