package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.memory.MemoryShare;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the solver has proved about each document's distance. Every exact distance is kept, in eight
 * bytes. Bounds and mappings only save work, so they are kept up to a fixed allowance, and while
 * the request's share of memory has room.
 */
final class PairMemo {
  static final long UNKNOWN = -1;

  private static final int PAGE = 64;
  private static final int ALLOWANCE_BYTES = 4 << 20;
  private static final int ENTRY_BYTES = 96;
  private static final int BLOCK_BYTES = 8 << 10;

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

    long bytes() {
      return ENTRY_BYTES + (mapping == null ? 0 : (long) Integer.BYTES * mapping.length);
    }

    boolean isExact() {
      return lower == upper;
    }
  }

  private final Map<Integer, long[]> exactPages = new HashMap<>();
  private final Map<Integer, Known> details = new HashMap<>();
  private final MemoryShare memory;
  private long detailBytes;
  private long prepaid;

  PairMemo(MemoryShare memory) {
    this.memory = memory;
  }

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

  /**
   * Adds to what is known. {@code needed} keeps the mapping even past the allowance. Returns the
   * bytes that had to be kept, which the caller must charge to the request.
   */
  synchronized long learn(int doc, Known proved, boolean needed) {
    Known old = get(doc);
    boolean better = proved.upper < old.upper || (proved.upper == old.upper && old.mapping == null);
    Known merged =
        new Known(
            Math.max(old.lower, proved.lower),
            Math.min(old.upper, proved.upper),
            better ? proved.mapping : old.mapping);
    int pages = exactPages.size();
    if (merged.isExact()) {
      exactPages.computeIfAbsent(doc / PAGE, PairMemo::newPage)[doc % PAGE] = merged.upper;
    }
    long owed = (long) (exactPages.size() - pages) * (ENTRY_BYTES + PAGE * Long.BYTES);
    if (merged.isExact() && merged.mapping == null) {
      details.remove(doc);
      return owed;
    }
    boolean listed = details.containsKey(doc);
    long bytes = Math.max(0, merged.bytes() - (listed ? old.bytes() : 0));
    if (needed || listed) {
      owed += bytes;
    } else if (detailBytes >= ALLOWANCE_BYTES || !prepay(bytes)) {
      return owed;
    }
    details.put(doc, merged);
    detailBytes += bytes;
    return owed;
  }

  /** Takes memory a block at a time, as all requests share the budget's lock. */
  private boolean prepay(long bytes) {
    if (prepaid < bytes && memory.tryGrow(bytes + BLOCK_BYTES)) {
      prepaid += bytes + BLOCK_BYTES;
    }
    if (prepaid < bytes) {
      return false;
    }
    prepaid -= bytes;
    return true;
  }

  private static long[] newPage(int unusedNumber) {
    long[] page = new long[PAGE];
    Arrays.fill(page, UNKNOWN);
    return page;
  }
}
