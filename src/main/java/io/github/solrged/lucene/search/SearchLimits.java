package io.github.solrged.lucene.search;

import io.github.solrged.memory.MemoryBudget;
import io.github.solrged.memory.MemoryShare;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;

/** What a search needs from the application that runs it. Any thread may call these. */
public interface SearchLimits {
  /**
   * Called about every millisecond of work.
   *
   * @throws ExitingReaderException to cut the search short
   */
  void checkpoint();

  /** Notes that a search ended with questions open, though no limit was reached. */
  default ExitingReaderException leftOpen(String reason) {
    return new ExitingReaderException(reason);
  }

  /** How many threads may work on one search, the caller included. */
  int threads();

  /**
   * What the search's memos and open pairs are charged to. An application that knows when its
   * request ends returns that request's share, and closes it then.
   */
  default MemoryShare memory() {
    return MemoryBudget.JVM.openDetached();
  }

  /**
   * Whether earlier documents must win a tie for the last place among the nearest. A search is
   * quicker without that, as it need not look for documents that only equal the last.
   */
  default boolean earlierDocsWinTies() {
    return true;
  }

  /** What to throw when one document cannot be compared with the query. */
  default RuntimeException translatePair(PairFailure failure) {
    return translate(failure.reason());
  }

  /** What to throw for any other failure of the engine. */
  default RuntimeException translate(RuntimeException failure) {
    return failure;
  }
}
