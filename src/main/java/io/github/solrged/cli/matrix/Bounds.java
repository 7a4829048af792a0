package io.github.solrged.cli.matrix;

/** What is proved of a distance, in millionths. The upper bound is the cost of a real edit path. */
record Bounds(long lower, long upper) {
  static final Bounds ZERO = new Bounds(0, 0);

  Bounds {
    assert 0 <= lower && lower <= upper;
  }

  boolean isExact() {
    return lower == upper;
  }
}
