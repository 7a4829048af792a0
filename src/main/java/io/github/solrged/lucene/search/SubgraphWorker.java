package io.github.solrged.lucene.search;

import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.subgraph.search.PairMatcher;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thread's matcher, which can give up on a hard pair while other work waits. */
final class SubgraphWorker extends Worker {
  /** Unwinds the matcher. It never leaves this class. */
  private static final class GivingWay extends RuntimeException {
    GivingWay() {
      super(null, null, false, false);
    }
  }

  final PairMatcher matcher;
  private final SearchLimits limits;
  private Job.@Nullable Backlog<SubgraphWorker> rivals;
  private long checkpointsLeft;

  SubgraphWorker(
      GraphCursor graphs, SubgraphPattern pattern, PackedGraph query, SearchLimits limits) {
    super(graphs, new SearchStats(SubgraphSearch.STAGES));
    this.limits = limits;
    matcher = new PairMatcher(query, pattern.mode(), pattern.induced(), this::checkpoint);
  }

  /** Whether the document matches; or nothing, if the allowance ran out and other work waits. */
  Optional<Boolean> attempt(
      PackedGraph doc, long checkpoints, Job.Backlog<SubgraphWorker> backlog) {
    rivals = backlog;
    checkpointsLeft = checkpoints;
    try {
      return Optional.of(matcher.matches(doc));
    } catch (GivingWay e) {
      return Optional.empty();
    } finally {
      rivals = null;
    }
  }

  private void checkpoint() {
    limits.checkpoint();
    if (rivals != null && --checkpointsLeft < 0 && rivals.isPressing()) {
      throw new GivingWay();
    }
  }
}
