package io.github.solrged.lucene.search;

import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;

/** What a search needs from the application that runs it. Any thread may call these. */
public interface SearchLimits {
  /**
   * Called about every millisecond of work.
   *
   * @throws ExitingReaderException to cut the search short
   */
  void checkpoint();

  /** How many threads may work on one search, the caller included. */
  int threads();

  /** What to throw for a failure of the engine. */
  default RuntimeException translate(RuntimeException failure) {
    return failure;
  }
}
