package io.github.solrged.distance.builtin;

/**
 * Lets a second solver try a node that the first is still working on. Its mappings count, but the
 * parts that it leaves are dropped, as the first solver has them too.
 */
final class Trial implements Incumbent {
  private final Incumbent incumbent;
  private final long work;
  private boolean finished = true;

  Trial(Incumbent incumbent, long work) {
    this.incumbent = incumbent;
    this.work = work;
  }

  /** Whether it left nothing. */
  boolean isFinished() {
    return finished;
  }

  @Override
  public long targetProfit() {
    return incumbent.targetProfit();
  }

  @Override
  public void offer(int[] mapping) {
    incumbent.offer(mapping);
  }

  @Override
  public void defer(OpenNode node) {
    finished = false;
  }

  @Override
  public void branched() {}

  @Override
  public boolean isHopeful() {
    return true;
  }

  @Override
  public boolean affords(long variables) {
    return variables * LEAST_ITERATIONS <= work;
  }

  @Override
  public void bounded(long profit) {}

  @Override
  public boolean wantsRootBound() {
    return false;
  }

  @Override
  public boolean interrupts() {
    return false;
  }
}
