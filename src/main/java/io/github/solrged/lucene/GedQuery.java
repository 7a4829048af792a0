package io.github.solrged.lucene;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.search.Distances;
import io.github.solrged.lucene.search.GedMeasure;
import io.github.solrged.lucene.search.GedParameters;
import io.github.solrged.lucene.search.GedStages;
import io.github.solrged.lucene.search.GraphQuery;
import io.github.solrged.lucene.search.NearestSearch;
import io.github.solrged.lucene.search.Search;
import io.github.solrged.lucene.search.SearchContext;
import io.github.solrged.lucene.search.ThresholdSearch;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Query;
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
public final class GedQuery extends GraphQuery {
  private static final int ALL = 0;

  private final GedParameters asked;

  private GedQuery(GedMeasure measure, long tau, int topK, @Nullable Query filter) {
    this(new GedParameters(measure, tau, topK, filter, false));
  }

  /** Internal, like its argument. */
  public GedQuery(GedParameters asked) {
    this.asked = asked;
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
    return new GedQuery(asked.measure(), Millionths.of("tau", tau), asked.topK(), asked.filter());
  }

  /** The same with other costs. */
  public GedQuery withCosts(CostModel costs) {
    return with(Objects.requireNonNull(costs), asked.measure().solver());
  }

  /** The same with another solver. The hits do not change. */
  public GedQuery withSolver(Solver solver) {
    return with(asked.measure().costs(), Objects.requireNonNull(solver));
  }

  /** Internal, like its result. */
  public GedParameters parameters() {
    return asked;
  }

  @Override
  public String field() {
    return asked.measure().field();
  }

  @Override
  protected List<String> stages() {
    return GedStages.NAMES;
  }

  @Override
  protected Search newSearch(SearchContext context) throws IOException {
    IndexReader reader = context.searcher().getIndexReader();
    GraphFields.requireSameKind(reader, field(), asked.measure().query());
    Distances distances = context.distances(asked);
    return asked.topK() == ALL
        ? new ThresholdSearch(distances, asked.tau())
        : new NearestSearch(distances, asked);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GedQuery query && asked.equals(query.asked);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + asked.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return "ged(f="
        + field()
        + (asked.topK() == ALL ? "" : " topK=" + asked.topK())
        + (asked.tau() == Pipeline.NO_LIMIT ? "" : " tau=" + Millionths.toDecimal(asked.tau()))
        + (asked.approximate() ? " approximate" : "")
        + (asked.filter() == null ? "" : " filter=" + asked.filter())
        + " "
        + asked.measure().query()
        + ")";
  }

  private GedQuery with(CostModel costs, Solver solver) {
    GedMeasure old = asked.measure();
    return new GedQuery(
        asked.with(new GedMeasure(old.field(), old.query(), costs, solver, old.maxVariables())));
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
