package io.github.solrged.distance.model;

import io.github.solrged.distance.PairTooLargeException;

/** The share of the heap that one pair may take, so that a few large pairs cannot exhaust it. */
public final class HeapAllowance {
  private static final long BYTES = Runtime.getRuntime().maxMemory() / 8;

  private HeapAllowance() {}

  public static boolean covers(long bytes) {
    return bytes <= BYTES;
  }

  /** Throws {@link PairTooLargeException} unless the allowance covers that much. */
  public static void require(long bytes) {
    if (!covers(bytes)) {
      throw new PairTooLargeException(
          ("the cheap bounds cannot decide a pair, and its model needs about %,d MB, over an eighth"
                  + " of the heap; lower tau or raise the heap")
              .formatted(bytes >> 20));
    }
  }
}
