package io.github.solrged.distance.builtin;

import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.SolverMemory;
import io.github.solrged.distance.tree.Target;
import io.github.solrged.distance.tree.TreeNode;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Branch and bound on the tree relaxation, for a pair that a {@link TreeNode} has taken. */
final class TreeBranching implements Target {
  // Subgradient steps come only near to the best prices, and where many mappings tie, no number of
  // splits makes up for that. So now and then the other forms get a part of the work done so far.
  private static final int PASSES_BEFORE_TRIAL = 1000;
  private static final int TRIAL_SHARE = 8;
  private static final int TRIAL_GROWTH = 4;

  private final ForiModel model;
  private final TreeNode relaxation;
  private final Branching branching;
  private final WaitingNodes waiting;
  private final Runnable checkpoint;
  private long lastCheckpoint;
  private @Nullable Incumbent incumbent;
  private long offered;

  TreeBranching(ForiModel model, TreeNode relaxation, SolverMemory memory, Runnable checkpoint) {
    this.model = model;
    this.relaxation = relaxation;
    this.checkpoint = checkpoint;
    branching = new Branching(model);
    waiting = new WaitingNodes(memory);
  }

  /**
   * As {@link BranchAndBound#explore}.
   *
   * @param trial has another solver try the top node with so much work, and says if it finished
   */
  void explore(OpenNode top, Incumbent to, IntPredicate stop, LongPredicate trial) {
    long began = relaxation.work();
    long trialDue = PASSES_BEFORE_TRIAL * relaxation.passWork();
    incumbent = to;
    offered = Long.MAX_VALUE;
    waiting.clear();
    OpenNode next = work(top, to, true);
    while (to.targetProfit() != Incumbent.SATISFIED && (next != null || waiting.size() > 0)) {
      next = next == null ? waiting.pop(relaxation::restore) : next;
      if (stop.test(waiting.size() + 1)) {
        waiting.defer(next, to);
        return;
      }
      long spent = relaxation.work() - began;
      if (spent >= trialDue) {
        trialDue = TRIAL_GROWTH * spent;
        if (trial.test(spent / TRIAL_SHARE)) {
          return;
        }
      }
      next = work(next, to, false);
    }
  }

  /** Returns the part of the node to go on with, or null if it is done with. */
  private @Nullable OpenNode work(OpenNode node, Incumbent to, boolean cold) {
    int width = model.doc.vertexCount;
    relaxation.begin(node.anchors, node.allowedPairs(width));
    do {
      boolean survives = relaxation.narrow(this);
      to.bounded(model.targetProfit(relaxation.lowerBound() + model.unit() - 1));
      if (relaxation.work() - lastCheckpoint > BranchAndBound.WORK_PER_CHECKPOINT) {
        lastCheckpoint = relaxation.work();
        checkpoint.run();
      }
      if (!survives) {
        return null;
      }
      if (to.interrupts()) {
        return node.withPairs(relaxation.openPairs());
      }
    } while (!relaxation.hasStalled(cold));
    BitSet pairs = relaxation.openPairs();
    int pair = relaxation.choose(pairs);
    if (pair == TreeNode.NONE) {
      to.offer(node.anchors);
      return null;
    }
    to.branched();
    BitSet others = (BitSet) pairs.clone();
    others.andNot(branching.orbit(node.anchors, pair / width, pair % width));
    waiting.push(node.withPairs(others), relaxation.save(), to);
    return node.withPairs(pairs).anchoring(pair / width, pair % width);
  }

  @Override
  public long ceiling() {
    long target = incumbent == null ? Incumbent.SATISFIED : incumbent.targetProfit();
    return target == Incumbent.SATISFIED ? SATISFIED : model.cost(target);
  }

  @Override
  public void offer(int[] mapping, long cost) {
    if (incumbent != null && cost < offered) {
      offered = cost;
      incumbent.offer(mapping);
    }
  }
}
