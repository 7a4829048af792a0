package io.github.solrged.distance.builtin;

/** Temporary. */
public final class Tune {
  private Tune() {}

  static float get(String name, double value) {
    return Float.parseFloat(System.getProperty(name, "" + value));
  }
}
