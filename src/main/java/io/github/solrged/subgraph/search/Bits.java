package io.github.solrged.subgraph.search;

/** Bit sets that lie at an offset in an array of longs, and a hash. */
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

  /** Scrambles a number, so that sums of the results make good hashes of sets. */
  static long mix(long value) {
    long mixed = (value ^ value >>> 31) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
    return mixed ^ mixed >>> 32;
  }

  /** The lowest member among the bits of a set's word, which is not zero. */
  static int lowest(int word, long bits) {
    return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }
}
