package io.github.solrged.lucene.search;

import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.lucene.bounds.BoundScreen;
import org.jspecify.annotations.Nullable;

/** One thread's bounds and solver. Each is built on first use: many searches need neither. */
final class GedWorker extends Worker {
  /** Documents with their lower bounds, as {@link BoundedDocs} packs them. */
  final LongList near = new LongList();

  final LongList far = new LongList();

  /** A running mean of the time that LS takes on one document. */
  long lsNanos;

  private final GedMeasure measure;
  private final PreparedQuery query;
  private @Nullable BoundScreen screen;
  private @Nullable Pipeline pipeline;

  GedWorker(GraphCursor graphs, GedMeasure measure, PreparedQuery query) {
    super(graphs, new SearchStats(GedStages.NAMES));
    this.measure = measure;
    this.query = query;
  }

  BoundScreen screen() {
    if (screen == null) {
      screen = new BoundScreen(query);
    }
    return screen;
  }

  Pipeline pipeline() {
    if (pipeline == null) {
      pipeline = new Pipeline(query, measure.solver(), measure.maxVariables());
    }
    return pipeline;
  }
}
