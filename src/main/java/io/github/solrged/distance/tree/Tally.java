package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.Forest.ROOT;
import static io.github.solrged.distance.tree.QuerySlots.NONE;

import java.util.Arrays;

/**
 * Averages the mappings that a node's passes trace, later ones counting more, to choose the pair to
 * split it on. That is one that they often leave out, and that lies amid many kept edges when they
 * do not.
 */
final class Tally {
  /** A neighbour counts so much of what it would count if it were one edge nearer. */
  private static final float FADING = 0.35f;

  /** What each of the query vertex's edges adds to the factor on the score. */
  private static final float EDGE_WEIGHT = 0.3f;

  private final TreeRelaxation relaxation;
  private final Forest forest;
  private final Prices prices;

  // By cell of the rows of profits.
  private float[] uses = {};
  private float[] mass = {};

  /** By vertex: the vertices that kept edges join it to, each counting less the further it is. */
  private float[] reach = {};

  private int passes;

  Tally(Descent descent) {
    relaxation = descent.relaxation;
    forest = relaxation.forest;
    prices = descent.prices;
  }

  void clear() {
    int cells = forest.size * relaxation.layout.lanes;
    if (reach.length < forest.size) {
      reach = new float[forest.size];
      uses = new float[cells];
      mass = new float[cells];
    }
    Arrays.fill(uses, 0, cells, 0);
    Arrays.fill(mass, 0, cells, 0);
    passes = 0;
  }

  /** Adds the mapping that was traced last. */
  void add() {
    passes++;
    Arrays.fill(reach, 0, forest.size, 1);
    for (int at = forest.size - 1; at >= 0; at--) {
      int vertex = forest.order[at];
      if (isJoined(vertex)) {
        reach[parent(vertex)] += FADING * reach[vertex];
      }
    }
    for (int at = 0; at < forest.size; at++) {
      int vertex = forest.order[at];
      if (isJoined(vertex)) {
        reach[vertex] += FADING * (reach[parent(vertex)] - FADING * reach[vertex]);
      }
      if (prices.laneOf[vertex] != NONE) {
        int cell = relaxation.vertexProfits(vertex) + prices.laneOf[vertex];
        uses[cell] += passes;
        mass[cell] += passes * reach[vertex] * reach[vertex];
      }
    }
  }

  /** How good a split this pair makes. It is never negative. */
  float score(int vertex, int lane) {
    int cell = relaxation.vertexProfits(vertex) + lane;
    float share = 2 * uses[cell] / (passes * (passes + 1f));
    return mass[cell]
        * Math.max(0.01f, 1 - share)
        * (1 + EDGE_WEIGHT * relaxation.layout.slotsOfLane[lane].length);
  }

  private boolean isJoined(int vertex) {
    return forest.arcDown[vertex] != ROOT && prices.slotOf[forest.arcDown[vertex]] != NONE;
  }

  private int parent(int vertex) {
    return forest.head[forest.arcDown[vertex] ^ 1];
  }
}
