package io.github.solrged.lucene.search;

import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.lucene.bounds.BoundScreen;
import io.github.solrged.memory.MemoryShare;
import org.jspecify.annotations.Nullable;

/** One thread's bounds and solver. Each is built on first use: many searches need neither. */
final class GedWorker extends Worker {
  /** The documents that LS and BM have left, in a nearest search. */
  final BoundedDocs bounded = new BoundedDocs();

  /** A running mean of the time that LS takes on one document. */
  long lsNanos;

  private final GedMeasure measure;
  private final PreparedQuery query;
  private final MemoryShare memory;
  private long charged;
  private @Nullable BoundScreen screen;
  private @Nullable Pipeline pipeline;

  GedWorker(GraphCursor graphs, GedMeasure measure, PreparedQuery query, MemoryShare memory) {
    super(graphs, new SearchStats(GedStages.NAMES));
    this.measure = measure;
    this.query = query;
    this.memory = memory;
  }

  BoundScreen screen() {
    if (screen == null) {
      screen = new BoundScreen(query);
    }
    return screen;
  }

  Pipeline pipeline() {
    if (pipeline == null) {
      pipeline = new Pipeline(query, measure.solver(), measure.maxVariables(), memory);
    }
    return pipeline;
  }

  /** Charges the request for something that it must keep. Call it only between slices. */
  void keep(long bytes) {
    if (bytes > 0 && !memory.tryGrow(bytes)) {
      rest();
      memory.grow(bytes, query.checkpoint);
    }
  }

  /** What an idle worker keeps only saves time, so it goes if the request has no room for it. */
  @Override
  void rest() {
    long kept = pipeline == null ? 0 : pipeline.rest();
    kept += query.costs.vertices().bytes() + query.costs.edges().bytes();
    if (kept <= charged) {
      return;
    }
    if (memory.tryGrow(kept - charged)) {
      charged = kept;
    } else {
      pipeline = null;
      screen = null;
      query.costs.vertices().forget();
      query.costs.edges().forget();
    }
  }
}
