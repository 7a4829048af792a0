package io.github.solrged.subgraph.search;

/** A first-in, first-out queue that holds each vertex at most once. */
final class VertexQueue {
  private final int[] ring;
  private final boolean[] queued;
  private int head;
  private int size;

  VertexQueue(int vertexCount) {
    ring = new int[vertexCount];
    queued = new boolean[vertexCount];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int vertex) {
    if (!queued[vertex]) {
      queued[vertex] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = vertex;
    }
  }

  int remove() {
    int vertex = ring[head];
    head = head + 1 == ring.length ? 0 : head + 1;
    size--;
    queued[vertex] = false;
    return vertex;
  }
}
