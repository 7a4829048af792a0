package io.github.solrged.distance.dense;

/**
 * The loops over one thread's {@link Tables}, as the code that is compiled without the Vector API
 * sees them. Their arithmetic wraps at 16 bits, and they write only to {@code work} unless they say
 * otherwise.
 */
abstract class Kernel {
  final Tables tables;

  Kernel(Tables tables) {
    this.tables = tables;
  }

  /** Fills the table at {@code at} from one that has a single row for each kind of row. */
  abstract void spread(short[] byKind, int blocks, Kinds rows, short[] to, int at);

  /**
   * For each x, its profit plus its r and t, less its u and v. They are read from {@code duals}.
   */
  abstract void vertexGradient(short[] duals);

  /** For each z, its profit less its four duals. */
  abstract void edgeGradient(short[] duals);

  /** For each dual, by how much the x and z in {@code work} break its constraint. */
  abstract void dualGradient(short one);

  /**
   * Steps a range of the iterate along its gradient over 2^shift, reflects it, and moves it towards
   * the anchor by 1 / 2^pull. The gradient is replaced by the reflection.
   */
  abstract void step(int from, int to, int shift, short[] anchor, int pull);

  /** Copies a range of the iterate, raised to 0 and lowered to the ceiling. */
  abstract void clamp(int from, int to, short ceiling);

  /**
   * After {@link #edgeGradient}: sets the r of the near ends, and then of the far, to the least
   * values that leave no z with a gradient above 0.
   */
  abstract void cover();

  /**
   * After {@link #vertexGradient}: does the same for x with v, then with u, and brings the gradient
   * up to date.
   */
  abstract void assign();
}
