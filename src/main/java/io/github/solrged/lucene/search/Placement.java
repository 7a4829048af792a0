package io.github.solrged.lucene.search;

import org.jspecify.annotations.Nullable;

/**
 * How a query stands in the search that it is part of.
 *
 * @param scope the documents to verify ahead, in parallel; null if few will be asked about
 * @param eager whether to do that while the weight is made. That suits a searcher that scores on
 *     its pool's threads, which would otherwise all wait for the first of them.
 * @param keepsPartial whether documents that a cut left undecided may pass for misses. If not,
 *     reaching one throws the cut, as it must under a negation or on the way into a cache.
 */
public record Placement(@Nullable Scope scope, boolean eager, boolean keepsPartial) {
  /** Verifies each document when it is reached. */
  public static final Placement INLINE = new Placement(null, false, false);
}
