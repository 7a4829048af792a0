package io.github.solrged.testing;

import java.util.Random;

/** The seed of tests that explore: a new one on each run, but the same in CI. */
public final class Seeds {
  private static final String PROPERTY = "solrged.seed";

  public static final long SEED =
      Long.getLong(
          PROPERTY, Boolean.parseBoolean(System.getenv("CI")) ? 1 : new Random().nextInt(1 << 30));

  private Seeds() {}

  /** For a failure's message. */
  public static String toRepeat() {
    return "repeat with -D" + PROPERTY + "=" + SEED;
  }
}
