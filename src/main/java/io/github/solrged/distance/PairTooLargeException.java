package io.github.solrged.distance;

/** The cheap bounds could not decide a pair, and its model is larger than is allowed. */
public final class PairTooLargeException extends IllegalArgumentException {
  /** Reports the pair's size and the limit. */
  public PairTooLargeException(String message) {
    super(message);
  }
}
