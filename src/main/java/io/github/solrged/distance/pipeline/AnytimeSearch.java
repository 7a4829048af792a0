package io.github.solrged.distance.pipeline;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.Solver;
import io.github.solrged.distance.builtin.OpenNode;
import io.github.solrged.distance.local.LocalSearch;
import org.jspecify.annotations.Nullable;

/**
 * A search for one pair's distance that is useful whenever it is stopped. It works in slices of
 * growing length, which {@link Pipeline#advance(AnytimeSearch)} divides between the local search,
 * for a better mapping, and the solver, for the proof. A pair that is too large for the solver gets
 * the local search alone. Thread-safe.
 */
public final class AnytimeSearch {
  /** The work of a short first slice, about a millisecond. It decides most pairs of molecules. */
  public static final long SHORT_SLICE = 250_000;

  /**
   * A slice that ends at the root loses its iterates. Each is so much longer that this is cheap.
   */
  private static final int GROWTH = 4;

  private static final long LONGEST_SLICE = 4 * Pipeline.FIRST_SLICE_WORK;

  /** Up to this many variables, the solver's own greedy mappings are the better first guess. */
  private static final long SMALL_MODEL = 16_000;

  /** Loading the solver takes about this much work for each pair of vertices. */
  private static final int WORK_A_CELL = 6;

  /** After so many rounds that found nothing better, the local search gets less of the work. */
  private static final int PATIENCE = 4;

  /** The tree relaxation finds good mappings itself, so the local search waits for so much work. */
  private static final long TREE_HEAD_START = 20 * Pipeline.FIRST_SLICE_WORK;

  /** What has been found so far. */
  public final PairSearch pair;

  private final boolean guessFirst;
  private long sliceWork;
  private long nextRoundWork;
  private long spent;
  private long spentLocally;
  private int rounds;
  private int idleRounds;
  private @Nullable PairTooLargeException refusal;
  private long refusedCeiling;

  /**
   * A search that has not begun.
   *
   * @param firstSliceWork with 0, the first slice only looks for a mapping
   * @param guessFirst whether the pair is likely to be within its threshold, so that a greedy
   *     mapping is worth a try before the relaxation
   */
  public AnytimeSearch(PairSearch pair, long firstSliceWork, boolean guessFirst) {
    this.pair = pair;
    this.guessFirst = guessFirst;
    sliceWork = firstSliceWork;
  }

  /** The work done so far. */
  public synchronized long spent() {
    return spent;
  }

  /** About the most work that the next slice will do. */
  public synchronized long nextSliceWork() {
    return refusal == null ? sliceWork : nextRoundWork;
  }

  /** Why the solver cannot take the pair, once a few rounds have failed to make it needless. */
  public synchronized @Nullable PairTooLargeException obstacle() {
    return isRefused() && rounds >= PATIENCE ? refusal : null;
  }

  /** Whether the local search has lately found nothing better. */
  public synchronized boolean isStale() {
    return idleRounds >= PATIENCE;
  }

  int advance(Workspace space) {
    long began = space.work();
    long work;
    synchronized (this) {
      work = sliceWork;
    }
    boolean first = pair.beginSlice() == 0;
    if (pair.isOpen()) {
      Stages stages = new Stages(space, pair);
      if (first) {
        start(space, stages, work);
      } else {
        resume(space, stages, work);
      }
    }
    synchronized (this) {
      spent += space.work() - began;
      nextRoundWork = LocalSearch.steps(space.query, rounds);
      if (refusal == null) {
        long longest = pair.hasBranched() ? LONGEST_SLICE : Pipeline.NO_LIMIT / GROWTH;
        sliceWork = Math.max(work, Math.min(Math.max(GROWTH * work, SHORT_SLICE), longest));
      }
    }
    return pair.endSlice();
  }

  private void start(Workspace space, Stages stages, long work) {
    space.count(WORK_A_CELL * (space.query.vertexCount() + pair.doc.vertexCount() + 100L));
    stages.branchMatch();
    if (!pair.isOpen()) {
      return;
    }
    pair.defer(OpenNode.root(space.anchors));
    boolean small = isSmall(space);
    if (small) {
      prove(space, stages, work, guessFirst || work == 0);
    } else if (guessFirst || !prove(space, stages, work, false)) {
      stages.searchLocally(claimRound(space));
    }
    boolean pathless = !small && pair.leastCost() == Long.MAX_VALUE;
    if (pair.isOpen() && (pathless || space.variables() > Pipeline.LARGE_MODEL)) {
      stages.trySameOrder();
    }
  }

  private void resume(Workspace space, Stages stages, long work) {
    boolean proved = prove(space, stages, work, false);
    boolean wasRefused = isRefused();
    while (pair.isOpen() && isLocalSearchDue(space, work, proved)) {
      long before = pair.leastCost();
      stages.searchLocally(claimRound(space));
      synchronized (this) {
        idleRounds = pair.leastCost() < before ? 0 : idleRounds + 1;
      }
      if (wasRefused) {
        break;
      }
    }
  }

  /** Gives the solver its turn, and returns false if the pair is too large for that much work. */
  private boolean prove(Workspace space, Stages stages, long work, boolean guess) {
    long loading = (long) WORK_A_CELL * space.query.vertexCount() * pair.doc.vertexCount();
    if (isRefused() || (loading > work && !guess && space.variables() <= space.maxVariables)) {
      return false;
    }
    synchronized (this) {
      refusal = null;
    }
    try {
      stages.load();
      space.count(loading);
      if (guess && pair.isOpen() && (work == 0 || !space.builtin().usesTree())) {
        stages.guess();
        space.count(4 * loading);
      }
      if (work == 0 || !pair.isOpen()) {
        return !pair.isOpen();
      }
      if (space.solver == Solver.BUILTIN) {
        // A small pair is usually about to be rejected, so it is given time to finish. The tree
        // relaxation loses little by being stopped.
        boolean likelyRejected =
            isSmall(space) && pair.bestCost() == Long.MAX_VALUE && !space.builtin().usesTree();
        return stages.exploreWithin(likelyRejected ? Math.max(work, GROWTH * SHORT_SLICE) : work);
      }
      // The reference solver cannot be interrupted, so a pair waits for a slice that it may fill.
      boolean affordable = work > SHORT_SLICE && work / 1000 > space.variables();
      if (affordable) {
        stages.solveByReference();
      }
      return affordable;
    } catch (PairTooLargeException e) {
      synchronized (this) {
        refusal = e;
        refusedCeiling = pair.ceiling();
      }
      return false;
    }
  }

  private static boolean isSmall(Workspace space) {
    return space.variables() <= Math.min(SMALL_MODEL, space.maxVariables);
  }

  private synchronized boolean isLocalSearchDue(Workspace space, long work, boolean proved) {
    if (isRefused()) {
      return true;
    }
    if (proved && space.builtin().usesTree() && spent < TREE_HEAD_START) {
      return false;
    }
    if (isSmall(space) && work < Pipeline.FIRST_SLICE_WORK / 2) {
      return false;
    }
    long total = spent + work;
    long share = idleRounds >= PATIENCE ? total / 8 : proved ? total / 3 : total;
    return spentLocally + LocalSearch.steps(space.query, rounds) <= share;
  }

  private synchronized int claimRound(Workspace space) {
    spentLocally += LocalSearch.steps(space.query, rounds);
    return rounds++;
  }

  /** Under a lower ceiling the model is smaller, so it is tried again. */
  private synchronized boolean isRefused() {
    return refusal != null && pair.ceiling() >= refusedCeiling;
  }
}
