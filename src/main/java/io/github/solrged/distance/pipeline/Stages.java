package io.github.solrged.distance.pipeline;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.PairTooLargeException;
import io.github.solrged.distance.builtin.Incumbent;
import io.github.solrged.distance.builtin.OpenNode;
import io.github.solrged.distance.local.LocalSearch;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.MappingEdits;
import io.github.solrged.distance.model.ReferenceSolver;
import io.github.solrged.distance.ortools.OrTools;
import java.util.Arrays;

/**
 * The steps that can be taken on one pair during one slice, on one thread. Each records what it
 * finds in the {@link PairSearch}. To the solver this is the incumbent, in units of profit.
 */
final class Stages implements Incumbent {
  /**
   * A slice may end early for an idle thread, but its nodes lose their iterates, so not at once.
   */
  private static final int SHORTEST_SHARE = 8;

  private final Workspace space;
  private final PairSearch search;
  private long began;
  private long allowed = Pipeline.NO_LIMIT;
  private boolean anytime;
  private boolean declined;

  /** Turns the workspace to the search's document, and applies LS. */
  Stages(Workspace space, PairSearch search) {
    this.space = space;
    this.search = search;
    search.raiseLowerBound(space.begin(search.doc));
  }

  /** Applies BM, unless even that is too large. */
  void branchMatch() {
    if (search.isOpen() && space.isBranchMatchCheap()) {
      search.reach(Stage.BM);
      search.raiseLowerBound(space.branchMatch(search.ceiling()));
    }
  }

  /** Loads the solver, which the steps from {@link #guess} on need. */
  void load() {
    search.raiseLowerBound(space.load());
    roundLowerBound();
  }

  /** Large graphs are often versions of one another, with their vertices listed in one order. */
  void trySameOrder() {
    int[] mapping = space.anchors.clone();
    if (Arrays.stream(mapping).allMatch(anchor -> anchor == UNMAPPED)) {
      Arrays.setAll(mapping, vertex -> vertex < search.doc.vertexCount() ? vertex : UNMAPPED);
    }
    search.offer(
        mapping,
        MappingEdits.list(
            space.query,
            search.doc,
            space.prepared.costs.model(),
            mapping,
            (part, from, to, cost) -> {}));
  }

  /** Works one round of the local search, after which the solver has to be loaded again. */
  void searchLocally(int round) {
    search.reach(Stage.UPPER_BOUND);
    space.count(LocalSearch.steps(space.query, round));
    LocalSearch local = space.loadForLocalSearch();
    if (local != null) {
      roundLowerBound();
      long enough = search.goal == Goal.DECISION ? search.ceiling() : search.lowerBound();
      local.run(round, search.bestMapping(), space.model().targetProfit(enough), this::offer);
    }
  }

  /** After {@link #load}: by how many half edges the ceiling is above the lower bound. */
  int slack() {
    ForiModel model = space.model();
    long units = Math.max(0, search.ceiling() - search.lowerBound()) / model.unit();
    return (int) (2.0 * (double) units / (double) Math.max(1, model.arcProfitCeiling()));
  }

  /** Offers greedy mappings that follow BM. */
  void guess() {
    search.reach(Stage.UPPER_BOUND);
    space.builtin().guess(this);
  }

  /** Works on the search's open nodes until so much work is done, and then to the end of a node. */
  void explore(long work) {
    began = space.work();
    allowed = work;
    for (OpenNode node; !isOver(0) && (node = search.take()) != null; ) {
      try {
        while (!space.builtin().explore(node, this, this::isOver)) {
          space.load();
        }
      } catch (PairTooLargeException e) {
        search.defer(node);
        throw e;
      }
    }
  }

  /**
   * As {@link #explore}, but the root keeps to the work too, and is left alone if it is too large
   * for it. Returns whether it was begun.
   */
  boolean exploreWithin(long work) {
    anytime = true;
    explore(work);
    return !declined;
  }

  /** Decides the pair with OR-Tools, in one piece. */
  void solveByReference() {
    ForiModel model = space.model();
    ReferenceSolver reference = OrTools.load();
    Runnable checkpoint = space.prepared.checkpoint;
    long ceiling = search.ceiling();
    long target = model.targetProfit(ceiling);
    search.reach(Stage.FORI_LP);
    if (target <= 0 || reference.profitBound(model, space.anchors, checkpoint) >= target) {
      search.reach(Stage.FORI_THR);
      boolean optimal = search.goal == Goal.DISTANCE;
      int[] mapping = reference.reach(model, space.anchors, target, optimal, checkpoint);
      if (mapping != null) {
        offer(mapping);
      }
    }
    search.raiseLowerBound(search.ceiling() + 1);
  }

  /** Costs differ by whole units of the model, so the bound can rise to the next such cost. */
  private void roundLowerBound() {
    ForiModel model = space.model();
    search.raiseLowerBound(model.cost(model.targetProfit(search.lowerBound() + model.unit() - 1)));
  }

  private boolean isOver(int held) {
    long spent = space.work() - began;
    return spent >= allowed
        || declined
        || (spent > allowed / SHORTEST_SHARE && search.couldUseHelp(held))
        || (spent > Pipeline.FIRST_SLICE_WORK && space.isMemoryWanted());
  }

  @Override
  public long targetProfit() {
    long ceiling = search.ceiling();
    ForiModel model = space.model();
    return ceiling < search.lowerBound()
        ? SATISFIED
        : Math.max(model.leastProfit(), model.targetProfit(ceiling));
  }

  @Override
  public void offer(int[] mapping) {
    search.offer(mapping, space.model().cost(space.model().profit(mapping)));
  }

  @Override
  public void defer(OpenNode node) {
    search.defer(node);
  }

  @Override
  public void branched() {
    search.reach(Stage.FORI_THR);
  }

  @Override
  public boolean isHopeful() {
    long ceiling = search.ceiling();
    return !anytime || search.leastCost() <= ceiling + ceiling / 3 + 1;
  }

  @Override
  public boolean affords(long variables) {
    declined = wantsRootBound() && variables * LEAST_ITERATIONS > allowed;
    if (!declined) {
      search.reach(Stage.FORI_LP);
    }
    return !declined;
  }

  @Override
  public void bounded(long profit) {
    // The root lacks only the mappings that were ruled out as dearer than a ceiling.
    if (wantsRootBound()) {
      search.raiseLowerBound(Math.min(space.model().cost(profit), search.ceiling() + 1));
    }
  }

  @Override
  public boolean wantsRootBound() {
    return anytime && !search.hasBranched();
  }

  @Override
  public boolean interrupts() {
    return wantsRootBound() && space.work() - began >= allowed;
  }
}
