package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.graph.packed.PackedGraph;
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
  private final PackedGraph query;
  private final Host host;
  private @Nullable BoundScreen screen;
  private @Nullable Pipeline pipeline;

  GedWorker(GraphCursor graphs, GedMeasure measure, PackedGraph query, Host host) {
    super(graphs, new Tally(GedStages.NAMES));
    this.measure = measure;
    this.query = query;
    this.host = host;
  }

  BoundScreen screen() {
    if (screen == null) {
      screen = new BoundScreen(query, measure.costs(), host::checkpoint);
    }
    return screen;
  }

  Pipeline pipeline() {
    if (pipeline == null) {
      pipeline =
          new Pipeline(
              query, measure.costs(), measure.solver(), measure.maxVariables(), host::checkpoint);
    }
    return pipeline;
  }
}
