package io.github.solrged.lucene.search;

import java.util.List;

/**
 * The outcome of a search for the nearest documents.
 *
 * @param hits nearest first
 * @param frontier no document that a cut left undecided is nearer than this; {@link #COMPLETE} if
 *     there was no cut
 */
public record Neighbours(List<Hit> hits, long frontier) {
  public static final long COMPLETE = Long.MAX_VALUE;

  /** A document and its exact distance in millionths. */
  public record Hit(int doc, long distance) {}
}
