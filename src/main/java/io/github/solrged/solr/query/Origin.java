package io.github.solrged.solr.query;

/**
 * The request that a query came from, as far as Solr's caches need to know.
 *
 * <p>Solr caches whatever a search returns, even if a limit made the search skip documents. So a
 * cut request withdraws its queries: they then equal no other request's, and what was cached under
 * them can never be found.
 */
final class Origin {
  private volatile boolean withdrawn;

  void withdraw() {
    withdrawn = true;
  }

  boolean isWithdrawn() {
    return withdrawn;
  }
}
