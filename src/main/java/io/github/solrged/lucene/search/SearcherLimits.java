package io.github.solrged.lucene.search;

import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;

/** Runs a search with what a plain searcher offers. */
record SearcherLimits(IndexSearcher searcher) implements SearchLimits {
  @Override
  public void checkpoint() {
    QueryTimeout timeout = searcher.getTimeout();
    if (timeout != null && timeout.shouldExit()) {
      throw new ExitingReaderException("the searcher's timeout passed during a graph search");
    }
  }

  /** An executor does not tell its size. Workers that find no thread or no work cost nothing. */
  @Override
  public int threads() {
    return Runtime.getRuntime().availableProcessors();
  }
}
