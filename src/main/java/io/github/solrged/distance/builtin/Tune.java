package io.github.solrged.distance.builtin;

/** Temporary. */
public final class Tune {
  private Tune() {}

  public static float eta = 0.06f,
      its = 20f,
      root = 12,
      node = 6,
      stall = 0.2f,
      over = 1,
      rowstep = 1.5f,
      guess = 1,
      cmp = 12f,
      again = 0.5f;
  public static float xi = 0,
      zi = 0,
      first = 10f,
      skip = 0,
      dp = 0f,
      xp = 0,
      theta = 0.6f,
      ratio = 2.3f,
      minr = 0,
      nits = 28f;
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
      p1 = 4f,
      p2 = 0.5f,
      p3 = 0;
}
