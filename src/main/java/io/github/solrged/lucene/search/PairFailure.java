package io.github.solrged.lucene.search;

/** One document could not be compared with the query: it is too large, or has a bad label. */
public final class PairFailure extends RuntimeException {
  private final int doc;
  private final IllegalArgumentException reason;

  PairFailure(int doc, IllegalArgumentException reason) {
    super(reason.getMessage(), reason);
    this.doc = doc;
    this.reason = reason;
  }

  /** The document's number in the searcher's whole index. */
  public int doc() {
    return doc;
  }

  /** What the engine or the cost model threw. */
  public IllegalArgumentException reason() {
    return reason;
  }
}
