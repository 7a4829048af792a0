package io.github.solrged.solr.query;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.SolverUnavailableException;
import io.github.solrged.lucene.search.SearchLimits;
import io.github.solrged.lucene.search.SearchStats;
import io.github.solrged.solr.config.SearchKind;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.jspecify.annotations.Nullable;

/** One request's searches of one kind: it holds them to their limits, and counts their work. */
final class Account implements SearchLimits {
  final SearchStats stats;
  final Budget budget;

  private final GraphRequest request;
  private final SearchKind kind;
  private final @Nullable Cancellation cancellation;
  private final int threads;
  private final AtomicBoolean wasCut = new AtomicBoolean();
  private SearchStats inMetrics;

  Account(
      GraphRequest request,
      SearchKind kind,
      Budget budget,
      @Nullable Cancellation cancellation,
      int threads) {
    this.request = request;
    this.kind = kind;
    this.budget = budget;
    this.cancellation = cancellation;
    this.threads = threads;
    stats = new SearchStats(kind.stages());
    inMetrics = new SearchStats(kind.stages());
  }

  @Override
  public void checkpoint() {
    String reason =
        cancellation != null && cancellation.isCancelled()
            ? "the request was cancelled"
            : budget.reached(request.isReporting());
    if (reason != null) {
      if (!wasCut.getAndSet(true)) {
        kind.countCut();
      }
      throw request.cut("{!" + kind.name() + "} was cut short: " + reason);
    }
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public RuntimeException translate(RuntimeException failure) {
    String message = "{!" + kind.name() + "}: " + failure.getMessage();
    if (failure instanceof PairTooLargeException) {
      String remedy = "; filter the document out, or see the parser's maxVariables";
      return new SolrException(ErrorCode.BAD_REQUEST, message + remedy, failure);
    }
    return failure instanceof SolverUnavailableException
        ? new SolrException(ErrorCode.BAD_REQUEST, message, failure)
        : failure;
  }

  /** Adds what has been counted since the last call to the core's metrics. */
  synchronized void updateMetrics() {
    SearchStats now = stats.copy();
    kind.count(now.since(inMetrics));
    inMetrics = now;
  }
}
