package io.github.solrged.solr.search;

import io.github.solrged.lucene.GedQuery;
import io.github.solrged.lucene.search.Distances;
import io.github.solrged.lucene.search.GedParameters;
import io.github.solrged.lucene.search.GraphQuery;
import io.github.solrged.lucene.search.Search;
import io.github.solrged.lucene.search.SearchContext;
import io.github.solrged.lucene.search.SearchStats;
import io.github.solrged.memory.MemoryBudget;
import io.github.solrged.memory.MemoryShare;
import io.github.solrged.solr.config.SearchKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QueryLimitsExceededException;
import org.jspecify.annotations.Nullable;

/** The searches of a request that Solr serves, with their limits, memory and counts. */
public final class RequestSearches {
  /** Asks a shard for its counts. Solr switches debug off in the phase that searches. */
  public static final String SHARD_DEBUG = "graph.debug";

  /** A key of the request's context, whose presence keeps the request out of the core's metrics. */
  public static final String UNMETERED = "graph.unmetered";

  private record Key(IndexReader reader, Object input) {}

  final ServedRequest served;
  final MemoryShare memory;
  final boolean metered;
  private final boolean deleting;
  private final long startNanos;
  private final @Nullable Cancellation cancellation;

  private final Map<SearchKind, RequestLimits> limits = new LinkedHashMap<>();
  private final Map<Key, SearchContext> contexts = new HashMap<>();
  private final Map<Key, Search> searches = new HashMap<>();

  /**
   * Keeps these from being collected: queries refer to them weakly, and so may nothing else, since
   * a join drops its request as soon as it has parsed.
   */
  private final List<GraphRequest> requests = new ArrayList<>();

  private volatile boolean reporting;
  private volatile boolean closed;

  RequestSearches(ServedRequest served, boolean deleting) {
    this.served = served;
    this.deleting = deleting;
    metered = !served.request().getContext().containsKey(UNMETERED);
    // One update request may stream for hours, so each deletion in it has the time limit anew.
    startNanos = System.nanoTime() - (deleting ? 0 : TimeLimit.nanosSpent(served.request()));
    cancellation = deleting ? null : Cancellation.of(served.request());
    boolean willClose = deleting || served.onClose(this::close);
    memory = willClose ? MemoryBudget.JVM.open() : MemoryBudget.JVM.openDetached();
    GuardedHeader.install(served, () -> true);
  }

  static RequestSearches of(ServedRequest served) {
    Map<Object, Object> context = served.request().getContext();
    synchronized (context) {
      return (RequestSearches)
          context.computeIfAbsent(RequestSearches.class, key -> new RequestSearches(served, false));
    }
  }

  public ServedRequest served() {
    return served;
  }

  public boolean isDeleting() {
    return deleting;
  }

  /** Whether the response is to hold the counts of each stage. */
  public boolean wantsStats() {
    ResponseBuilder builder = served.builder();
    return builder != null
        && (builder.isDebug() || builder.req.getParams().getBool(SHARD_DEBUG, false));
  }

  /** The limits on one kind of search. They differ in their default time. */
  public synchronized RequestLimits limits(SearchKind kind) {
    return limits.computeIfAbsent(
        kind,
        key ->
            new RequestLimits(this, kind, new TimeLimit(served, startNanos, kind), cancellation));
  }

  /** The search for a query. Equal queries share it. */
  public synchronized Search search(IndexSearcher searcher, GraphQuery query, SearchKind kind)
      throws IOException {
    Key key = new Key(searcher.getIndexReader(), query);
    Search search = searches.get(key);
    if (search == null) {
      search = start(searcher, query, kind);
      searches.put(key, search);
    }
    return search;
  }

  /** The distances from a query's graph, shared by its searches, functions and transformers. */
  public Distances distances(IndexSearcher searcher, GedParameters parameters, SearchKind kind) {
    limits(kind).expect(parameters);
    return context(searcher, kind).distances(parameters);
  }

  /** Ends the searching. What is left to do may use the time that was held in reserve. */
  public void startReporting() {
    reporting = true;
  }

  public boolean isReporting() {
    return reporting;
  }

  /** The work so far, under the name of each kind of search that the request has. */
  public synchronized Map<String, SearchStats> counts() {
    Map<String, SearchStats> counts = new LinkedHashMap<>();
    limits.forEach((kind, own) -> counts.put(kind.name(), own.stats.copy()));
    return counts;
  }

  public synchronized void updateMetrics() {
    if (metered) {
      limits.values().forEach(RequestLimits::updateMetrics);
    }
  }

  /**
   * Flags the response as partial, and returns what to throw to stop the search.
   *
   * @throws SolrException where no flag would be seen
   */
  ExitingReaderException stopEarly(String reason) {
    if (deleting || !served.canReportPartial()) {
      throw served.refusePartial(reason, deleting);
    }
    synchronized (served) {
      served.flagPartial(reason);
    }
    return new QueryLimitsExceededException(reason);
  }

  /**
   * Fails the request if a shard or Solr itself has flagged it as partial, but the client would not
   * see the flag.
   */
  public void failIfPartialGoesUnseen(SolrQueryResponse response) {
    NamedList<Object> header = response.getResponseHeader();
    boolean partial = header != null && header.get(CommonParams.PARTIAL_RESULTS) != null;
    if (partial && !counts().isEmpty() && !served.canReportPartial()) {
      Object reason = header.get(SolrQueryResponse.RESPONSE_HEADER_PARTIAL_RESULTS_DETAILS_KEY);
      throw stopEarly(Objects.toString(reason, "the search was cut short"));
    }
  }

  /** A new search, which is shared with no other query. */
  Search start(IndexSearcher searcher, GraphQuery query, SearchKind kind) throws IOException {
    if (cancellation != null) {
      cancellation.register();
    }
    if (query instanceof GedQuery ged) {
      limits(kind).expect(ged.parameters());
    }
    if (metered) {
      kind.countSearch();
    }
    return context(searcher, kind).start(query);
  }

  synchronized void keep(GraphRequest request) {
    requests.add(request);
  }

  boolean isClosed() {
    return closed;
  }

  synchronized void close() {
    closed = true;
    updateMetrics();
    memory.close();
    requests.clear();
    if (cancellation != null) {
      cancellation.unregister();
    }
  }

  private synchronized SearchContext context(IndexSearcher searcher, SearchKind kind) {
    return contexts.computeIfAbsent(
        new Key(searcher.getIndexReader(), kind),
        key -> new SearchContext(searcher, limits(kind).on(searcher), limits(kind).stats));
  }
}
