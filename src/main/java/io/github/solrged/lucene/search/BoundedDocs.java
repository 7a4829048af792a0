package io.github.solrged.lucene.search;

/** Packs a document and a lower bound on its distance into one long, which sorts by the bound. */
final class BoundedDocs {
  private BoundedDocs() {}

  /** The bound is rounded down to a float, so it stays a lower bound. */
  static long pack(int doc, long bound) {
    float rounded = (float) bound;
    if ((long) rounded > bound) {
      rounded = Math.nextDown(rounded);
    }
    return (long) Float.floatToRawIntBits(rounded) << Integer.SIZE | doc;
  }

  static int doc(long packed) {
    return (int) packed;
  }

  static long bound(long packed) {
    return (long) Float.intBitsToFloat((int) (packed >>> Integer.SIZE));
  }
}
