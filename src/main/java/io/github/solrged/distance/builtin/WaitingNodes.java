package io.github.solrged.distance.builtin;

import io.github.solrged.distance.model.SolverMemory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The second halves of a depth-first search's splits, each with the state in which it was made. */
final class WaitingNodes {
  @SuppressWarnings("ArrayRecordComponent")
  private record Waiting(OpenNode node, short[] state) {}

  private final SolverMemory memory;
  private final Deque<Waiting> stack = new ArrayDeque<>();
  private long chargedBytes;

  WaitingNodes(SolverMemory memory) {
    this.memory = memory;
  }

  int size() {
    return stack.size();
  }

  /** Where there is no memory for the state, the node goes to the incumbent without it. */
  void push(OpenNode node, short[] state, Incumbent incumbent) {
    long bytes = node.bytes() + (long) Short.BYTES * state.length;
    long growth = Math.max(0, (stack.size() + 1) * bytes - chargedBytes);
    if (memory.tryGrowStack(growth)) {
      chargedBytes += growth;
      stack.push(new Waiting(node, state));
    } else {
      incumbent.defer(node);
    }
  }

  OpenNode pop(Consumer<short[]> restore) {
    restore.accept(stack.element().state);
    return stack.pop().node;
  }

  /** Hands them all to the incumbent, and then the deepest node, which was to be next. */
  void defer(OpenNode next, Incumbent incumbent) {
    stack.descendingIterator().forEachRemaining(half -> incumbent.defer(half.node));
    incumbent.defer(next);
    stack.clear();
  }

  void clear() {
    stack.clear();
  }
}
