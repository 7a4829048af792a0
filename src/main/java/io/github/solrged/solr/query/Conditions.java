package io.github.solrged.solr.query;

import io.github.solrged.lucene.search.Placement;
import io.github.solrged.lucene.search.Scope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.AnalyticsQuery;
import org.apache.solr.search.CollapsingQParserPlugin.CollapsingPostFilter;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.PostFilter;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SolrIndexSearcher.ProcessedFilter;
import org.apache.solr.search.WrappedQuery;
import org.jspecify.annotations.Nullable;

/**
 * A request's q and fq, as the conditions that a hit must meet. It tells each graph query which of
 * them come before it. For a threshold or a pattern that only saves work; for {@code topK} it fixes
 * the documents that compete.
 *
 * <p>Ordinary conditions come first, then graph queries from the cheapest up, and {@code topK}
 * last.
 */
final class Conditions {
  private static final int NOT_POST_FILTER = -1;
  private static final int POST_FILTER_COST = 100;

  /**
   * The main query, or one filter.
   *
   * @param wholeIndex whether Solr evaluates it by itself, for the filter cache
   * @param shared whether its matches may reach another request through the filter cache
   * @param postCost its place among the post filters
   */
  private record Root(int number, Clause whole, boolean wholeIndex, boolean shared, int postCost) {
    /** Such a filter looks at all hits together, so it cannot be asked about some beforehand. */
    boolean regroups() {
      return whole.query() instanceof CollapsingPostFilter
          || whole.query() instanceof AnalyticsQuery;
    }
  }

  private record Condition(int number, Root root, Clause clause) {}

  private final GraphRequest request;
  private final SolrIndexSearcher searcher;
  private final boolean eager;
  private final boolean partialAllowed;
  private final List<Root> roots = new ArrayList<>();
  private final List<Condition> conditions = new ArrayList<>();

  Conditions(GraphRequest request, ResponseBuilder response) {
    this.request = request;
    searcher = response.req.getSearcher();
    eager = response.req.getParams().getBool(CommonParams.MULTI_THREADED, false);
    partialAllowed = SolrQueryRequest.allowPartialResults(response.req.getParams());
    Query main = response.getQuery();
    boolean shared = isCached(main) && mayFilterCacheMainQuery(response);
    add(new Root(0, Clause.of(uncached(main), true), false, shared, NOT_POST_FILTER));
    for (Query filter : Objects.requireNonNullElse(response.getFilters(), List.<Query>of())) {
      if (filter != null) {
        boolean cached = isCached(filter);
        add(new Root(roots.size(), Clause.of(filter, true), cached, cached, postCost(filter)));
      }
    }
  }

  static boolean mayFilterCacheMainQuery(ResponseBuilder response) {
    return response.isNeedDocSet()
        || response.req.getCore().getSolrConfig().useFilterForSortedQuery;
  }

  Placement place(GraphQuery query, boolean scored) {
    Condition own = find(query::isSameOccurrence);
    if (own == null && query.isNearest()) {
      // A request has one answer to a topK question, however often the question is parsed.
      Condition twin = find(query::equals);
      if (twin != null) {
        return new Placement(() -> filter(before(twin, true)), false, false);
      }
    }
    if (own == null) {
      // A facet or group query is asked about the hits. Of anything else, nothing is known.
      return query.isNested() || (scored && !query.isNearest())
          ? Placement.INLINE
          : new Placement(() -> filter(before(null, query.isNearest())), false, false);
    }
    Root root = own.root();
    boolean keepsPartial =
        partialAllowed && !root.shared() && own.clause().query() instanceof GraphQuery;
    boolean afterRegrouping =
        roots.stream().anyMatch(other -> other.regroups() && other.postCost() < root.postCost());
    Scope scope =
        afterRegrouping && !query.isNearest() ? null : () -> filter(before(own, query.isNearest()));
    return new Placement(scope, eager, keepsPartial);
  }

  private void add(Root root) {
    roots.add(root);
    for (Clause clause : root.whole().split()) {
      conditions.add(new Condition(conditions.size(), root, clause));
    }
  }

  private @Nullable Condition find(Predicate<GraphQuery> wanted) {
    for (Condition condition : conditions) {
      if (condition.clause().graphQueries().stream().anyMatch(wanted)) {
        return condition;
      }
    }
    return null;
  }

  /** What comes before a condition, or before a query that stands outside q and fq. */
  private List<Query> before(@Nullable Condition own, boolean nearest) throws IOException {
    List<Query> earlier = new ArrayList<>();
    for (Root root : roots) {
      boolean isOwn = own != null && own.root().number() == root.number();
      if (root.regroups() || (own != null && !isOwn && !nearest && !sees(own.root(), root))) {
        continue;
      }
      Clause whole = root.whole();
      if (whole.graphQueries().isEmpty() || (!isOwn && root.wholeIndex() && !whole.hasNearest())) {
        if (!whole.matchesAll()) {
          earlier.add(whole.query());
        }
        continue;
      }
      for (Condition other : conditions) {
        if (other.root().number() == root.number() && precedes(other, own)) {
          earlier.add(uncached(other.clause().query()));
        }
      }
    }
    return earlier;
  }

  /** Whether the other one spares this one any work. */
  private static boolean sees(Root own, Root other) {
    return !own.wholeIndex()
        && (other.postCost() == NOT_POST_FILTER || other.postCost() < own.postCost());
  }

  /** A strict order, so that no two graph queries wait for each other. */
  private boolean precedes(Condition other, @Nullable Condition own) throws IOException {
    Clause clause = other.clause();
    if (!clause.required() || clause.hasNearest()) {
      return false;
    }
    if (own == null || clause.graphQueries().isEmpty() || own.clause().hasNearest()) {
      return true;
    }
    if (other.number() == own.number() || other.root().postCost() != own.root().postCost()) {
      return other.root().postCost() < own.root().postCost();
    }
    long otherCost = cost(clause);
    long ownCost = cost(own.clause());
    return otherCost != ownCost ? otherCost < ownCost : other.number() > own.number();
  }

  private long cost(Clause clause) throws IOException {
    long cost = 0;
    for (GraphQuery query : clause.graphQueries()) {
      cost += request.search(searcher, query).cost();
    }
    return cost;
  }

  private @Nullable Query filter(List<Query> queries) throws IOException {
    if (queries.isEmpty()) {
      return null;
    }
    ProcessedFilter processed = searcher.getProcessedFilter(null, queries);
    return processed.postFilter == null
        ? processed.filter
        : searcher.getDocSet(queries).makeQuery();
  }

  private boolean isCached(Query query) {
    return searcher.getFilterCache() != null
        && (!(query instanceof ExtendedQuery extended) || extended.getCache());
  }

  private static int postCost(Query filter) {
    return filter instanceof PostFilter post
            && !post.getCache()
            && post.getCost() >= POST_FILTER_COST
        ? post.getCost()
        : NOT_POST_FILTER;
  }

  private static Query uncached(Query query) {
    WrappedQuery wrapped = new WrappedQuery(query);
    wrapped.setCache(false);
    return wrapped;
  }
}
