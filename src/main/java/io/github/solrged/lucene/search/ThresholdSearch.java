package io.github.solrged.lucene.search;

import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.pipeline.Goal;
import io.github.solrged.distance.pipeline.Stage;
import io.github.solrged.lucene.bounds.BoundScreen;
import java.io.IOException;
import org.apache.lucene.search.Explanation;

/** The documents within an edit distance of the query. */
public final class ThresholdSearch extends FilteringSearch<GedWorker> {
  /** LS and BM share one loop. One document in this many is timed, to split its time. */
  private static final int SAMPLE_EVERY = 64;

  private final Distances distances;
  private final long tau;
  private volatile boolean scored;

  /** {@code tau} is in millionths. */
  public ThresholdSearch(Distances distances, long tau) {
    super(distances.searcher, distances.limits, distances.stats, distances.workers);
    this.distances = distances;
    this.tau = tau;
  }

  @Override
  public void expectScores() {
    scored = true;
  }

  @Override
  Candidates.Source candidates() {
    return distances.candidatesWithin(tau);
  }

  @Override
  int costPerCandidate() {
    return 5;
  }

  @Override
  void decide(GedWorker worker, int[] docs, int count, Job.Backlog<GedWorker> backlog)
      throws IOException {
    Goal goal = scored || distances.exactExpected() ? Goal.DISTANCE : Goal.DECISION;
    int survivors = screen(worker, docs, count, goal);
    for (int at = 0; at < survivors; at++) {
      distances.decide(
          worker,
          docs[at],
          goal,
          () -> tau,
          backlog,
          (last, doc, matches, cost) -> last.decided(doc, matches));
    }
  }

  /** Applies the screen, moves the survivors to the front, and returns their number. */
  private int screen(GedWorker worker, int[] docs, int count, Goal goal) throws IOException {
    BoundScreen bounds = worker.screen();
    long start = System.nanoTime();
    int survivors = 0;
    int pastLs = 0;
    for (int at = 0; at < count; at++) {
      int doc = docs[at];
      boolean timed = (doc + at) % SAMPLE_EVERY == 0;
      long before = timed ? System.nanoTime() : 0;
      Stage rejecting = bounds.rejects(worker.graphs.at(doc), tau);
      if (rejecting != Stage.LS) {
        pastLs++;
      } else if (timed) {
        worker.lsNanos = (7 * worker.lsNanos + System.nanoTime() - before) / 8;
      }
      if (goal == Goal.DECISION && bounds.isWithinTau() && !distances.known(doc).isExact()) {
        worker.decided(doc, GedStages.UPPER_BOUND, true);
      } else if (rejecting == null) {
        docs[survivors++] = doc;
      } else {
        worker.decided(doc, GedStages.of(rejecting), false);
      }
    }
    long nanos = System.nanoTime() - start;
    long lsNanos = pastLs == 0 ? nanos : Math.min(nanos, count * worker.lsNanos);
    worker.stats.spent(GedStages.LS, lsNanos);
    worker.stats.spent(GedStages.BM, nanos - lsNanos);
    return survivors;
  }

  @Override
  float score(int doc) throws IOException {
    return distances.score(doc);
  }

  @Override
  Explanation explainHit(int doc) throws IOException {
    return distances.explain(doc, "within tau " + Millionths.toDecimal(tau));
  }

  @Override
  String explainMiss() {
    return "field %s has no graph within edit distance %s"
        .formatted(distances.measure.field(), Millionths.toDecimal(tau));
  }
}
