package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.Pipeline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the solver has proved about each document's distance. Every exact distance is kept, in eight
 * bytes. Bounds and mappings only save work, so they are kept up to a fixed allowance.
 */
final class PairMemo {
  static final long UNKNOWN = -1;

  private static final int PAGE = 64;
  private static final int ALLOWANCE_BYTES = 4 << 20;
  private static final int ENTRY_BYTES = 96;

  /** The distance is from {@code lower} to {@code upper}. */
  static final class Known {
    static final Known NOTHING = new Known(0, Pipeline.NO_LIMIT, null);

    final long lower;
    final long upper;

    /** One that costs {@link #upper}, if it was kept. */
    final int @Nullable [] mapping;

    Known(long lower, long upper, int @Nullable [] mapping) {
      this.lower = lower;
      this.upper = upper;
      this.mapping = mapping;
    }

    boolean isExact() {
      return lower == upper;
    }
  }

  private final Map<Integer, long[]> exactPages = new HashMap<>();
  private final Map<Integer, Known> details = new HashMap<>();
  private long detailBytes;

  synchronized long distance(int doc) {
    long[] page = exactPages.get(doc / PAGE);
    return page == null ? UNKNOWN : page[doc % PAGE];
  }

  synchronized Known get(int doc) {
    Known known = details.get(doc);
    if (known != null) {
      return known;
    }
    long distance = distance(doc);
    return distance == UNKNOWN ? Known.NOTHING : new Known(distance, distance, null);
  }

  /** Adds to what is known. {@code needed} keeps the mapping even past the allowance. */
  synchronized void learn(int doc, Known proved, boolean needed) {
    Known old = get(doc);
    boolean better = proved.upper < old.upper || (proved.upper == old.upper && old.mapping == null);
    Known merged =
        new Known(
            Math.max(old.lower, proved.lower),
            Math.min(old.upper, proved.upper),
            better ? proved.mapping : old.mapping);
    if (merged.isExact()) {
      exactPages.computeIfAbsent(doc / PAGE, PairMemo::newPage)[doc % PAGE] = merged.upper;
    }
    int[] mapping = merged.mapping;
    if (merged.isExact() && mapping == null) {
      details.remove(doc);
    } else if (needed || detailBytes < ALLOWANCE_BYTES || details.containsKey(doc)) {
      details.put(doc, merged);
      detailBytes += ENTRY_BYTES + (mapping == null ? 0 : (long) Integer.BYTES * mapping.length);
    }
  }

  private static long[] newPage(int unusedNumber) {
    long[] page = new long[PAGE];
    Arrays.fill(page, UNKNOWN);
    return page;
  }
}
