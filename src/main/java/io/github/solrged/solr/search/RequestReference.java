package io.github.solrged.solr.search;

import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a query or a function to the request that parsed it. Solr keeps those as cache keys
 * and runs them again to warm a new searcher, so this must not keep the request alive.
 */
public final class RequestReference {
  private final WeakReference<GraphRequest> request;

  public RequestReference(GraphRequest request) {
    this.request = new WeakReference<>(request);
  }

  /** The request, or null if it has ended. */
  @Nullable GraphRequest ifOpen() {
    GraphRequest own = request.get();
    return own == null || own.searches().isClosed() ? null : own;
  }

  /** The request's searches or, once it has ended, those of the request that warms the caches. */
  public RequestSearches searches() {
    GraphRequest own = ifOpen();
    if (own != null) {
      return own.searches();
    }
    return RequestSearches.of(
        Objects.requireNonNull(ServedRequest.current(), "a graph query needs a Solr request"));
  }
}
