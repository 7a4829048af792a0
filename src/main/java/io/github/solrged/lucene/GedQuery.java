package io.github.solrged.lucene;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.search.Distances;
import io.github.solrged.lucene.search.GedMeasure;
import io.github.solrged.lucene.search.GedStages;
import io.github.solrged.lucene.search.NearestSearch;
import io.github.solrged.lucene.search.Search;
import io.github.solrged.lucene.search.SearchStats;
import io.github.solrged.lucene.search.SearchWeight;
import io.github.solrged.lucene.search.ThresholdSearch;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches exactly the documents whose graph is within an edit distance of a query graph, or the
 * nearest k of them. The score is 1 / (1 + distance); where no score is needed, a threshold is only
 * decided, which is quicker. Costs are {@link Costs#unit} unless changed.
 *
 * <pre>{@code
 * searcher.search(GedQuery.within("graph", aspirin, BigDecimal.TEN).withCosts(Costs.chem()), 20);
 * }</pre>
 */
public final class GedQuery extends Query {
  private static final int ALL = 0;

  private final GedMeasure measure;
  private final long tau;
  private final int topK;
  private final @Nullable Query filter;

  private GedQuery(GedMeasure measure, long tau, int topK, @Nullable Query filter) {
    this.measure = measure;
    this.tau = tau;
    this.topK = topK;
    this.filter = filter;
  }

  /**
   * The documents at a distance of at most {@code tau}.
   *
   * @throws IllegalArgumentException if it is negative or has over six decimal places
   */
  public static GedQuery within(String field, Graph query, BigDecimal tau) {
    return new GedQuery(defaults(field, query), Millionths.of("tau", tau), ALL, null);
  }

  /**
   * The {@code topK} nearest documents of the whole index. Earlier documents win ties.
   *
   * @throws IllegalArgumentException if {@code topK} is below 1
   */
  public static GedQuery nearest(String field, Graph query, int topK) {
    return nearest(field, query, topK, null);
  }

  /** The {@code topK} nearest among the documents that match the filter, or all if it is null. */
  public static GedQuery nearest(String field, Graph query, int topK, @Nullable Query filter) {
    if (topK < 1) {
      throw new IllegalArgumentException("topK must be at least 1, but is " + topK);
    }
    return new GedQuery(defaults(field, query), Pipeline.NO_LIMIT, topK, filter);
  }

  /** The same with another threshold. It limits how far the nearest documents may be. */
  public GedQuery withTau(BigDecimal tau) {
    return new GedQuery(measure, Millionths.of("tau", tau), topK, filter);
  }

  /** The same with other costs. */
  public GedQuery withCosts(CostModel costs) {
    return with(Objects.requireNonNull(costs), measure.solver());
  }

  /** The same with another solver. The hits do not change. */
  public GedQuery withSolver(Solver solver) {
    return with(measure.costs(), Objects.requireNonNull(solver));
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    GraphFields.requireSameKind(searcher.getIndexReader(), measure.field(), measure.query());
    SearcherHost host = new SearcherHost(searcher);
    Distances distances = new Distances(searcher, measure, host, new SearchStats(GedStages.NAMES));
    Search search =
        topK == ALL
            ? new ThresholdSearch(distances, tau)
            : new NearestSearch(distances, topK, tau, () -> filter);
    return new SearchWeight(this, search, host.placement(), scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(measure.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GedQuery query
        && tau == query.tau
        && topK == query.topK
        && measure.equals(query.measure)
        && Objects.equals(filter, query.filter);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), measure, tau, topK, filter);
  }

  @Override
  public String toString(String defaultField) {
    return "ged(f="
        + measure.field()
        + (tau == Pipeline.NO_LIMIT ? "" : " tau=" + Millionths.toDecimal(tau))
        + (topK == ALL ? "" : " topK=" + topK)
        + (filter == null ? "" : " filter=" + filter)
        + " "
        + measure.query()
        + ")";
  }

  private GedQuery with(CostModel costs, Solver solver) {
    GedMeasure changed =
        new GedMeasure(measure.field(), measure.query(), costs, solver, measure.maxVariables());
    return new GedQuery(changed, tau, topK, filter);
  }

  private static GedMeasure defaults(String field, Graph query) {
    return new GedMeasure(
        Objects.requireNonNull(field),
        Objects.requireNonNull(query),
        Costs.unit(),
        Solver.BUILTIN,
        Pipeline.DEFAULT_MAX_VARIABLES);
  }
}
