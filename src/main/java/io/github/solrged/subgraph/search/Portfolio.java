package io.github.solrged.subgraph.search;

import java.util.ArrayList;
import java.util.List;

/**
 * Lets complete searches of one pair take turns until one of them ends. Each is the quickest by
 * orders of magnitude on some kind of graph, and nothing cheap tells which.
 */
final class Portfolio {
  private static final long STEPS_A_TURN = 100_000;

  /** For the shared tables, and again for each search that keeps domains. */
  private static final long BYTES_ALLOWED = 24L << 20;

  private Portfolio() {}

  /**
   * Finishes a pair that the connected search has begun. That search needs no allowance, so it
   * decides the pair alone if the others outgrow theirs.
   */
  static Embeddings finish(Pair pair, ConnectedSearch begun, Effort effort) {
    List<Search> searches = start(pair, begun.found(), effort);
    while (true) {
      for (int turn = 0; turn < searches.size(); turn++) {
        try {
          if (searches.get(turn).advance(STEPS_A_TURN)) {
            return searches.get(turn).found();
          }
        } catch (Allowance.Exhausted e) {
          searches.remove(turn);
          break;
        }
      }
      if (begun.advance(STEPS_A_TURN / 4)) {
        return begun.found();
      }
    }
  }

  private static List<Search> start(Pair pair, Embeddings wanted, Effort effort) {
    List<Search> searches = new ArrayList<>();
    try {
      PairTables tables = new PairTables(pair, effort, new Allowance(BYTES_ALLOWED));
      for (DomainSearch.Style style : DomainSearch.Style.values()) {
        searches.add(
            new DomainSearch(tables, style, wanted.fresh(), effort, new Allowance(BYTES_ALLOWED)));
      }
      return searches;
    } catch (Allowance.Exhausted e) {
      // The styles come leanest first, so the rest would not fit either.
      return searches;
    }
  }
}
