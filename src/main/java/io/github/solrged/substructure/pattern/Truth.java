package io.github.solrged.substructure.pattern;

/** The outcome of a test, which may hang on something that has not been looked at yet. */
public enum Truth {
  NO,
  MAYBE,
  YES;

  public static Truth of(boolean fact) {
    return fact ? YES : NO;
  }

  Truth not() {
    return this == MAYBE ? MAYBE : of(this == NO);
  }
}
