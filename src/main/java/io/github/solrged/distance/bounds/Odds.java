package io.github.solrged.distance.bounds;

/**
 * How often a shortcut has decided a pair in this search, by the pair's slack: how many half edges
 * the threshold is above its lower bound. A shortcut that seldom does is left out, but for a try
 * now and then.
 */
public final class Odds {
  private static final int SLACKS = 24;

  /**
   * Each slack starts as if from so many successes, so a small search always takes the shortcut.
   */
  private static final int HEAD_START = 4;

  private static final int RETRY_EVERY = 16;

  private final int triesASuccess;
  private final int[] credit = new int[SLACKS];
  private int skipped;

  /** The shortcut pays if it decides one pair in so many. */
  public Odds(int triesASuccess) {
    this.triesASuccess = triesASuccess;
  }

  public boolean favour(int slack) {
    return credit[Math.min(slack, SLACKS - 1)] > -HEAD_START * triesASuccess
        || ++skipped % RETRY_EVERY == 0;
  }

  public void record(int slack, boolean decided) {
    int at = Math.min(slack, SLACKS - 1);
    int limit = HEAD_START * triesASuccess;
    credit[at] = Math.max(-limit, Math.min(limit, credit[at] + (decided ? triesASuccess : 0) - 1));
  }
}
