package io.github.solrged.distance.pipeline;

import io.github.solrged.distance.builtin.OpenNode;
import io.github.solrged.distance.model.MappingEdits;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The state of one document's search, between and across the slices that {@link Pipeline#advance}
 * works. It starts with one slice owed. Thread-safe.
 */
public final class PairSearch {
  /** A hard pair may have this many slices queued or running, and so use as many threads. */
  private static final int MAX_SLICES = Runtime.getRuntime().availableProcessors();

  /** The ceiling once nothing cheaper is wanted. */
  private static final long SATISFIED = -1;

  /** With its parallel edges bundled. */
  final PackedGraph doc;

  final Goal goal;
  private final LongSupplier tau;
  private final Consumer<Outcome> whenDone;
  private final Deque<OpenNode> open = new ArrayDeque<>(0);
  private volatile long bestCost = Long.MAX_VALUE;
  private volatile long lowerBound;
  private long leastCost = Long.MAX_VALUE;
  private int @Nullable [] bestMapping;
  private ObjLongConsumer<int[]> whenBetter = (mapping, cost) -> {};
  private volatile Stage stage = Stage.LS;
  private int slicesOwed = 1;
  private int slicesBegun;

  /**
   * A search that has not begun.
   *
   * @param tau the threshold in millionths, which may fall while the search runs
   * @param whenDone called once, by the thread that ends the last slice
   */
  public PairSearch(PackedGraph doc, Goal goal, LongSupplier tau, Consumer<Outcome> whenDone) {
    this.doc = doc.bundled();
    this.goal = goal;
    this.tau = tau;
    this.whenDone = whenDone;
  }

  /** About how much of the heap the search keeps between slices. */
  public synchronized long bytes() {
    long bytes = 512 + 4L * doc.vertexCount() + 12L * doc.unbundled().edgeCount();
    bytes += 64L * (doc.vertices.names.length + doc.edges.names.length);
    for (OpenNode node : open) {
      bytes += node.bytes();
    }
    return bytes;
  }

  /** Before the first slice: names who hears of each better mapping within the threshold. */
  public synchronized void whenBetter(ObjLongConsumer<int[]> listener) {
    whenBetter = listener;
  }

  /** The distance is proved to be at least this. */
  public long lowerBound() {
    return lowerBound;
  }

  /** The least cost of any mapping so far, even one over the threshold; or Long.MAX_VALUE. */
  public synchronized long leastCost() {
    return leastCost;
  }

  /** A mapping that costs {@link #bestCost}, or null if none has been within the threshold. */
  public synchronized int @Nullable [] bestMapping() {
    return bestMapping;
  }

  /** The least cost of a mapping that was within the threshold; or Long.MAX_VALUE. */
  public long bestCost() {
    return bestCost;
  }

  /** Whether the relaxation has been split, so that starting again would lose much. */
  public boolean hasBranched() {
    return stage == Stage.FORI_THR;
  }

  /** Whether a mapping of interest may still exist. */
  public boolean isOpen() {
    return ceiling() >= lowerBound;
  }

  /** Takes a bound that has been proved, here or elsewhere. */
  public synchronized void raiseLowerBound(long bound) {
    lowerBound = Math.max(lowerBound, bound);
  }

  /** The greatest cost that is still of interest. */
  long ceiling() {
    long best = bestCost;
    if (best != Long.MAX_VALUE && goal == Goal.DECISION) {
      return SATISFIED;
    }
    return Math.min(Math.min(tau.getAsLong(), Pipeline.NO_LIMIT), best - 1);
  }

  synchronized void offer(int[] mapping, long cost) {
    assert cost >= lowerBound;
    leastCost = Math.min(leastCost, cost);
    if (cost <= ceiling()) {
      MappingEdits.requireOneToOne(mapping, doc.vertexCount());
      bestMapping = mapping.clone();
      bestCost = cost;
      whenBetter.accept(bestMapping, cost);
    }
  }

  synchronized void reach(Stage reached) {
    if (reached.compareTo(stage) > 0) {
      stage = reached;
    }
  }

  synchronized void defer(OpenNode node) {
    open.push(node);
  }

  /** The latest node, which keeps the search depth-first and its memory small. */
  synchronized @Nullable OpenNode take() {
    return open.poll();
  }

  /** Returns how many slices began before this one. */
  synchronized int beginSlice() {
    return slicesBegun++;
  }

  /** Whether ending a slice that holds so many nodes would give another thread work. */
  synchronized boolean couldUseHelp(int held) {
    return slicesBegun > 1 && slicesOwed < MAX_SLICES && open.size() + held > 1;
  }

  /** Returns how many more slices to queue, and reports the outcome if none is left anywhere. */
  int endSlice() {
    Outcome outcome;
    synchronized (this) {
      if (!isOpen()) {
        open.clear();
      }
      slicesOwed--;
      int more = Math.max(0, Math.min(open.size(), MAX_SLICES - slicesOwed));
      slicesOwed += more;
      if (slicesOwed > 0) {
        return more;
      }
      raiseLowerBound(ceiling() + 1);
      // Under a fallen tau, what was pruned may have beaten a mapping that is now too dear.
      boolean stands = goal == Goal.DECISION || bestCost <= tau.getAsLong();
      outcome = new Outcome(stage, bestCost, stands ? bestMapping : null);
    }
    whenDone.accept(outcome);
    return 0;
  }
}
