package io.github.solrged.lucene.search;

/** What one thread needs to decide documents, and its findings that are not yet published. */
abstract class Worker {
  static final int LARGEST_CHUNK = 2048;

  final GraphCursor graphs;
  final SearchStats stats;
  final LongList accepted = new LongList();
  final LongList rejected = new LongList();
  int[] chunk = new int[16];

  Worker(GraphCursor graphs, SearchStats stats) {
    this.graphs = graphs;
    this.stats = stats;
  }

  /** Gives back the worker's share of memory. It is called before the worker waits or goes idle. */
  void rest() {}

  final void decided(int doc, boolean matches) {
    (matches ? accepted : rejected).add(doc);
  }

  final void decided(int doc, int stage, boolean matches) {
    decided(doc, matches);
    stats.decided(stage, matches);
  }
}
