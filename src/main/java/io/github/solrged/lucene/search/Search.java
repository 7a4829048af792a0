package io.github.solrged.lucene.search;

import java.io.IOException;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.FixedBitSet;

/** What one query has found out about one reader's documents. It is thread-safe. */
public abstract class Search {
  Search() {}

  /** A measure of the work that deciding every document would take. */
  public abstract long cost() throws IOException;

  /** Says that hits will be scored, so that each is solved once, for its score. */
  void expectScores() {}

  /** Decides the documents in the scope, in parallel. A cut is kept for {@link #matches}. */
  abstract void prepare(Scope scope) throws IOException;

  /**
   * The documents that are hits or are undecided. The set is live, and only ever shrinks.
   *
   * @throws ExitingReaderException if a cut left it unknown, unless {@code partial} allows that
   */
  abstract FixedBitSet possible(boolean partial) throws IOException;

  /**
   * Whether a document from {@link #possible} is a hit. It is decided now if need be.
   *
   * @throws ExitingReaderException if a cut left it undecided
   */
  abstract boolean matches(int doc) throws IOException;

  /** A hit's score, at most 1. */
  abstract float score(int doc) throws IOException;

  /** Why a hit has its score. */
  abstract Explanation explainHit(int doc) throws IOException;

  /** Why a document is no hit. */
  abstract String explainMiss();
}
