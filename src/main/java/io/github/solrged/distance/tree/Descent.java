package io.github.solrged.distance.tree;

/**
 * Works on a pair from both sides: each pass of the {@link TreeRelaxation} gives a bound, and its
 * values suggest a mapping. The prices then take a subgradient step of Polyak's kind, whose length
 * follows from how far the bound is from the ceiling.
 */
final class Descent {
  /** Steps shrink by this factor after each pass that does not lower the bound. */
  private static final float CAUTION = 0.94f;

  // A step aims at the ceiling, but at most so many edges away, and then a little further.
  private static final float FURTHEST_AIM = 1.5f;
  private static final float OVERSHOOT = 0.2f;

  /** It also aims to win back this share of what the bound has lost since its best. */
  private static final float RECOVERY = 0.15f;

  /** A mapping is tried if the slack has so many edges for each vertex that is used too often. */
  private static final float SLACK_A_CONFLICT = 0.15f;

  /** In edges of slack. */
  private static final int LOOSE = 2;

  final TreeRelaxation relaxation;
  final Prices prices;
  private final TreeMapper mapper;

  /** The last pass's scaled bound, and the least since the restart. */
  int bound;

  int best;

  /** Variable updates and their like so far. */
  long work;

  private int needed;
  private float boldness;

  Descent(TreeRelaxation relaxation) {
    this.relaxation = relaxation;
    prices = new Prices(relaxation);
    mapper = new TreeMapper(relaxation);
  }

  /** Starts from the prices as they are. */
  void restart() {
    best = Integer.MAX_VALUE;
    boldness = 1;
    prices.forgetDirection();
  }

  /** Makes a pass, offers a mapping if one looks near, and returns whether more is to be had. */
  boolean evaluate(Target target) {
    int size = relaxation.forest.size;
    bound = relaxation.pass();
    work += (long) size * relaxation.kernel.vertexWork();
    boldness *= bound < best ? 1 : CAUTION;
    best = Math.min(best, bound);
    needed = relaxation.neededBound(target.ceiling());
    if (best < needed) {
      return false;
    }
    // Under a loose ceiling the first mapping usually ends the search, and nothing need be traced.
    boolean loose = target.wantsMappings() && slack(bound) >= LOOSE * relaxation.scale.edge;
    if (loose && !map(target)) {
      return false;
    }
    work += 8L * size;
    int conflicts = prices.trace();
    boolean near = slack(bound) >= SLACK_A_CONFLICT * conflicts * relaxation.scale.edge;
    return loose || !near || !target.wantsMappings() || map(target);
  }

  private boolean map(Target target) {
    work += 12L * relaxation.forest.size;
    mapper.map();
    target.offer(mapper.mapping, mapper.cost());
    needed = relaxation.neededBound(target.ceiling());
    return best >= needed;
  }

  /** After {@link #evaluate}. */
  void step() {
    int edge = relaxation.scale.edge;
    prices.step(
        boldness
            * (Math.min(slack(bound), FURTHEST_AIM * edge)
                + RECOVERY * (bound - best)
                + OVERSHOOT * edge));
  }

  /** How far a scaled bound may fall and still allow a mapping within the ceiling. */
  int slack(int scaledBound) {
    return scaledBound - needed;
  }

  /** In millionths. */
  long lowerBound() {
    return relaxation.cost(best);
  }
}
