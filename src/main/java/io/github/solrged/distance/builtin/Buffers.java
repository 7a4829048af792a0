package io.github.solrged.distance.builtin;

/** Work arrays that are kept from pair to pair. One that has to grow loses its contents. */
final class Buffers {
  private Buffers() {}

  static int[] atLeast(int[] array, int length) {
    return array.length >= length ? array : new int[Subproblem.withHeadroom(length)];
  }

  static long[] atLeast(long[] array, int length) {
    return array.length >= length ? array : new long[Subproblem.withHeadroom(length)];
  }

  static float[] atLeast(float[] array, int length) {
    return array.length >= length ? array : new float[Subproblem.withHeadroom(length)];
  }
}
