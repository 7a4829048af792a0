package io.github.solrged.subgraph.search;

/** Bit sets that lie at an offset in an array of longs. */
final class Bits {
  private Bits() {}

  static int words(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  static boolean get(long[] set, int offset, int bit) {
    return (set[offset + (bit >> 6)] & 1L << bit) != 0;
  }

  static void set(long[] set, int offset, int bit) {
    set[offset + (bit >> 6)] |= 1L << bit;
  }

  static void clear(long[] set, int offset, int bit) {
    set[offset + (bit >> 6)] &= ~(1L << bit);
  }

  /** The lowest member among the bits of a set's word, which is not zero. */
  static int lowest(int word, long bits) {
    return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }
}
