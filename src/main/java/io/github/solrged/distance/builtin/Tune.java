package io.github.solrged.distance.builtin;

/** Temporary. */
public final class Tune {
  private Tune() {}

  public static float eta = 0.15f,
      its = 16,
      root = 12,
      node = 6,
      stall = 0.2f,
      over = 1,
      rowstep = 1,
      guess = 1,
      cmp = 8,
      again = 0.67f;
  public static float a = 3,
      b = 8,
      c = 0.6f,
      d = 40,
      e = 30,
      f = 1,
      g = 0.5f,
      h = 1.33f,
      x0 = 50,
      rule = 1,
      xw = 4,
      br = 0,
      p1 = 0,
      p2 = 0,
      p3 = 0;
}
