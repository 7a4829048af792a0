package io.github.solrged.solr.query;

import io.github.solrged.distance.Solver;
import io.github.solrged.lucene.search.Distances;
import io.github.solrged.lucene.search.GedMeasure;
import io.github.solrged.lucene.search.NearestSearch;
import io.github.solrged.lucene.search.Placement;
import io.github.solrged.lucene.search.Scope;
import io.github.solrged.lucene.search.Search;
import io.github.solrged.lucene.search.SearchStats;
import io.github.solrged.lucene.search.SubgraphSearch;
import io.github.solrged.lucene.search.ThresholdSearch;
import io.github.solrged.solr.config.SearchKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.ExportQParserPlugin.ExportQuery;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.jspecify.annotations.Nullable;

/** All that one request's graph queries share. It lives in the request's context. */
public final class GraphRequest {
  /** Asks a shard for its counts. Solr switches debug off in the phase that searches. */
  public static final String SHARD_DEBUG = "graph.debug";

  /** Holds the topK queries for which a shard is to name its own nearest documents. */
  public static final String SHARD_NEAREST = "graph.nearest";

  /** Works out what will be reported about the documents of the response. */
  public interface PageWork {
    void run(IndexSearcher searcher, int[] docs) throws IOException;
  }

  private record Key(IndexReader reader, Object subject) {}

  private final SolrQueryRequest request;
  private final @Nullable SolrRequestInfo info;
  private final boolean deleting;
  private final long startNanos;
  private final @Nullable Cancellation cancellation;
  private final Origin origin = new Origin();
  private final ParsedQueries queries;
  private final QueryGraphs graphs = new QueryGraphs();
  private final List<PageWork> pageWork = new ArrayList<>();
  private final Map<SearchKind, Account> accounts = new LinkedHashMap<>();
  private final Map<Key, Distances> distances = new HashMap<>();
  private final Map<Key, Search> searches = new HashMap<>();
  private final IdentityHashMap<GraphQuery, Placement> placements = new IdentityHashMap<>(2);
  private @Nullable Conditions conditions;
  private volatile boolean reporting;

  private GraphRequest(SolrQueryRequest request, @Nullable SolrRequestInfo info, boolean deleting) {
    this.request = request;
    this.info = info;
    this.deleting = deleting;
    queries = new ParsedQueries(request);
    // One update request may stream for hours, so each deletion in it has the time limit anew.
    double spentMillis = deleting ? 0 : request.getRequestTimer().getTime();
    startNanos = System.nanoTime() - (long) (spentMillis * 1e6);
    cancellation = info == null || deleting ? null : Cancellation.of(request);
    if (info != null && !deleting) {
      info.addCloseHook(this::close);
    }
    ResponseBuilder response = response();
    if (response != null && wantsCounts(response)) {
      // A result from a cache would have no counts to show.
      origin.withdraw();
    }
  }

  /** The state of the request that is being served; a join's parser is handed another. */
  public static GraphRequest of(SolrQueryRequest parsing) {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    SolrQueryRequest request = info == null || info.getReq() == null ? parsing : info.getReq();
    Map<Object, Object> context = request.getContext();
    synchronized (context) {
      GraphRequest known = (GraphRequest) context.get(GraphRequest.class);
      if (known == null) {
        known = new GraphRequest(request, info, false);
        context.put(GraphRequest.class, known);
      }
      return known;
    }
  }

  /** The state of this thread's request. */
  public static GraphRequest current() {
    return of(
        SolrRequestInfo.getRequest()
            .orElseThrow(() -> new IllegalStateException("a graph query needs a Solr request")));
  }

  /** Null if the request has nothing to do with graphs. */
  public static @Nullable GraphRequest ifAny(SolrQueryRequest request) {
    return (GraphRequest) request.getContext().get(GraphRequest.class);
  }

  static GraphRequest forDeletion(SolrQueryRequest request) {
    return new GraphRequest(request, SolrRequestInfo.getRequestInfo(), true);
  }

  public static boolean wantsCounts(ResponseBuilder response) {
    return response.isDebug() || response.req.getParams().getBool(SHARD_DEBUG, false);
  }

  public ParsedQueries queries() {
    return queries;
  }

  public QueryGraphs graphs() {
    return graphs;
  }

  /** Null unless a search handler is serving the request. */
  public @Nullable ResponseBuilder response() {
    return info == null ? null : info.getResponseBuilder();
  }

  public synchronized Distances distances(
      IndexSearcher searcher, GedMeasure measure, SearchKind kind) {
    Account account = account(kind);
    if (measure.solver() == Solver.ORTOOLS) {
      account.budget.expectUnmeteredCpu();
    }
    return distances.computeIfAbsent(
        new Key(searcher.getIndexReader(), measure),
        key -> new Distances(searcher, measure, account, account.stats));
  }

  /** The search for the query's question. Equal queries share it. */
  public synchronized Search search(IndexSearcher searcher, GraphQuery query) throws IOException {
    if (cancellation != null) {
      cancellation.claim();
    }
    Key key = new Key(searcher.getIndexReader(), query.question());
    Search search = searches.get(key);
    if (search == null) {
      search = start(searcher, query);
      searches.put(key, search);
      query.kind().countSearch();
    }
    return search;
  }

  public synchronized void beforeReporting(PageWork work) {
    pageWork.add(work);
  }

  /** Ends the searching. What is left to do may use the time that was held in reserve. */
  public synchronized List<PageWork> startReporting() {
    reporting = true;
    return List.copyOf(pageWork);
  }

  /** The work so far, under the name of each kind of search that the request has. */
  public synchronized Map<String, SearchStats> counts() {
    queries.all().forEach(query -> account(query.kind()));
    Map<String, SearchStats> counts = new LinkedHashMap<>();
    accounts.forEach((kind, account) -> counts.put(kind.name(), account.stats.copy()));
    return counts;
  }

  public synchronized void updateMetrics() {
    accounts.values().forEach(Account::updateMetrics);
  }

  Origin origin() {
    return origin;
  }

  boolean isDeleting() {
    return deleting;
  }

  boolean isReporting() {
    return reporting;
  }

  synchronized Placement placement(IndexSearcher searcher, GraphQuery query, boolean scored) {
    ResponseBuilder response = response();
    if (response == null
        || response.getQuery() == null
        || !searcher.equals(request.getSearcher())) {
      return Placement.INLINE;
    }
    if (conditions == null) {
      conditions = new Conditions(this, response);
    }
    Conditions known = conditions;
    return placements.computeIfAbsent(query, key -> known.place(query, scored));
  }

  /** Flags the response as partial, and returns what to throw; an error where no flag is seen. */
  RuntimeException cut(String reason) {
    origin.withdraw();
    ResponseBuilder response = response();
    if (deleting) {
      return new SolrException(ErrorCode.BAD_REQUEST, reason + "; nothing was deleted");
    }
    if (response != null && response.getRankQuery() instanceof ExportQuery) {
      return new SolrException(ErrorCode.BAD_REQUEST, reason + "; nothing was exported");
    }
    return flagPartial(reason);
  }

  private ExitingReaderException flagPartial(String reason) {
    if (info != null && info.getRsp() != null) {
      synchronized (origin) {
        info.getRsp().setPartialResults(request);
        info.getRsp().addPartialResponseDetail(reason);
      }
    }
    return new QueryLimitsExceededException(reason);
  }

  private Search start(IndexSearcher searcher, GraphQuery query) throws IOException {
    Question question = query.question();
    if (question instanceof Question.Threshold threshold) {
      return new ThresholdSearch(
          distances(searcher, threshold.measure(), query.kind()), threshold.tau());
    }
    if (question instanceof Question.Nearest nearest) {
      return startNearest(searcher, query, nearest);
    }
    Account account = account(query.kind());
    return SubgraphSearch.of(
        searcher, ((Question.Subgraph) question).pattern(), account, account.stats);
  }

  private Search startNearest(IndexSearcher searcher, GraphQuery query, Question.Nearest question)
      throws IOException {
    Scope scope = placement(searcher, query, false).scope();
    NearestSearch search =
        new NearestSearch(
            distances(searcher, question.measure(), query.kind()),
            question.topK(),
            question.tau(),
            scope == null ? Scope.EVERYTHING : scope);
    if (request.getParams().getBool(ShardParams.IS_SHARD, false)
        && request.getParams().get(SHARD_NEAREST) == null) {
      Winners winners = Winners.from(request.getParams(), question);
      if (winners == null) {
        throw new SolrException(
            ErrorCode.BAD_REQUEST,
            "{!ged}: across shards, topK needs the graphSearch component on the request handler,"
                + " and cannot stand in a facet's domain");
      }
      search.assume(
          winners.in(request.getSearcher()),
          winners.complete() ? null : flagPartial("{!ged} was cut short on a shard"));
    }
    return search;
  }

  private Account account(SearchKind kind) {
    Account account = accounts.get(kind);
    if (account == null) {
      QueryLimits limits = info == null ? QueryLimits.NONE : info.getLimits();
      Budget budget = new Budget(request.getParams(), limits, startNanos, kind.defaultMillis());
      int pool = request.getCoreContainer().getNodeConfig().getIndexSearcherExecutorThreads();
      int threads = pool < 0 ? Runtime.getRuntime().availableProcessors() : Math.max(pool, 1);
      account = new Account(this, kind, budget, cancellation, threads);
      accounts.put(kind, account);
    }
    return account;
  }

  private void close() {
    updateMetrics();
    if (cancellation != null) {
      cancellation.unlist();
    }
  }
}
