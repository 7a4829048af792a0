package io.github.solrged.lucene.features;

import static io.github.solrged.lucene.features.HashedGraph.WILD;

import io.github.solrged.graph.packed.PackedGraph;

/**
 * Counts a graph's features, in time linear in its size: where there are too many trees or rings,
 * counting them stops short. A query's shapes that hold a wildcard are left out.
 */
final class FeatureCounts {
  /** In edges. A fourth adds half as many terms again, and rules out few more molecules. */
  private static final int LONGEST_PATH = 3;

  private static final int LONGEST_RING = 7;
  private static final int MOST_TERMS_A_KIND = 1024;
  private static final int BASE_STEPS = 4096;
  private static final int STEPS_AN_ARC = 32;

  /** Keeps the sum of a document's frequencies far within the int that Lucene holds it in. */
  private static final int MOST_STEPS = 1 << 22;

  private static final long BASE = 0x2545F4914F6CDD1DL;
  private static final long LOOP = 1;
  private static final long BRANCH = 2;

  /** The counts of one kind. Unless they are complete, each is only a lower bound. */
  record Kind(int number, TermCounts counts, boolean complete) {}

  final Kind parts;
  final Kind trees;
  final Kind rings;

  private final HashedGraph graph;
  private final boolean[] onPath;
  private TermCounts counting = new TermCounts();
  private int stepsLeft;
  private int start;

  FeatureCounts(PackedGraph packed, boolean isQuery) {
    graph = new HashedGraph(packed, isQuery);
    onPath = new boolean[graph.size()];
    parts = countParts();
    trees = countTrees();
    rings = countRings();
  }

  /**
   * One feature of the graph, picked by hash from its trees or else its parts; 0 if it is empty. A
   * query that contains the graph has all its features, so looking up the query's features among
   * the witnesses finds every such graph, and few others.
   */
  int witness(int which) {
    TermCounts choices = trees.counts.size() > 0 ? trees.counts : parts.counts;
    int best = 0;
    long bestRank = Long.MAX_VALUE;
    for (int at = 0; at < choices.size(); at++) {
      long rank = FeatureTerms.mix(choices.term(at) * BASE + which);
      if (rank <= bestRank) {
        best = choices.term(at);
        bestRank = rank;
      }
    }
    return best;
  }

  private Kind countParts() {
    for (int v = 0; v < graph.size(); v++) {
      if (graph.vertexHash[v] == WILD) {
        continue;
      }
      count(FeatureTerms.PARTS, graph.vertexHash[v]);
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (graph.head[arc] > v && !graph.leadsToWildcard(arc)) {
          count(FeatureTerms.PARTS, edgeHash(v, arc));
        }
      }
    }
    for (HashedGraph.Loop loop : graph.loops) {
      if (graph.vertexHash[loop.vertex()] != WILD && loop.hash() != WILD) {
        count(FeatureTerms.PARTS, graph.vertexHash[loop.vertex()] * BASE + loop.hash() + LOOP);
      }
    }
    return new Kind(FeatureTerms.PARTS, counting, true);
  }

  private Kind countTrees() {
    begin();
    for (start = 0; start < graph.size(); start++) {
      long hash = graph.vertexHash[start];
      if (hash != WILD) {
        countBranches(start);
        extendPath(start, 0, hash, hash, BASE);
      }
    }
    return new Kind(FeatureTerms.TREES, counting, stepsLeft >= 0);
  }

  private void countBranches(int centre) {
    int end = graph.first[centre + 1];
    for (int a = graph.first[centre]; a < end && step(); a++) {
      for (int b = a + 1; b < end && step(); b++) {
        for (int c = b + 1; c < end && step(); c++) {
          if (!graph.leadsToWildcard(a) && !graph.leadsToWildcard(b) && !graph.leadsToWildcard(c)) {
            long arms = armHash(a) + armHash(b) + armHash(c);
            count(FeatureTerms.TREES, arms * BASE + graph.vertexHash[centre] + BRANCH);
          }
        }
      }
    }
  }

  /** Carries the polynomial hashes of the path's labels read each way, and the next power. */
  private void extendPath(int end, int edges, long forwards, long backwards, long power) {
    onPath[end] = true;
    for (int arc = graph.first[end]; arc < graph.first[end + 1] && step(); arc++) {
      int next = graph.head[arc];
      if (onPath[next] || graph.leadsToWildcard(arc)) {
        continue;
      }
      long longer = (forwards * BASE + graph.arcHash[arc]) * BASE + graph.vertexHash[next];
      long reversed = backwards + power * (graph.backHash[arc] + BASE * graph.vertexHash[next]);
      // Each path is walked from both ends, and counted from the lower.
      if (edges > 0 && next > start) {
        count(FeatureTerms.TREES, FeatureTerms.mix(longer) + FeatureTerms.mix(reversed));
      }
      if (edges + 1 < LONGEST_PATH) {
        extendPath(next, edges + 1, longer, reversed, power * BASE * BASE);
      }
    }
    onPath[end] = false;
  }

  private Kind countRings() {
    begin();
    for (start = 0; start < graph.size(); start++) {
      // A ring is counted from its lowest vertex, leaving by the lower of its neighbours there.
      int highest = start;
      for (int arc = graph.first[start]; arc < graph.first[start + 1]; arc++) {
        highest = Math.max(highest, graph.head[arc]);
      }
      for (int arc = graph.first[start]; arc < graph.first[start + 1] && step(); arc++) {
        int second = graph.head[arc];
        if (second > start && second < highest) {
          extendRing(second, second, 1, edgeHash(start, arc), graph.leadsToWildcard(arc));
        }
      }
    }
    return new Kind(FeatureTerms.RINGS, counting, stepsLeft >= 0);
  }

  /** A ring is two features: its size alone, which wildcards leave, and its labelled edges. */
  private void extendRing(int second, int end, int edges, long edgeSum, boolean wild) {
    onPath[end] = true;
    for (int arc = graph.first[end]; arc < graph.first[end + 1] && step(); arc++) {
      int next = graph.head[arc];
      if (next == start && end > second) {
        count(FeatureTerms.RINGS, edges + 1);
        if (!wild && !graph.leadsToWildcard(arc)) {
          count(FeatureTerms.RINGS, edgeSum + edgeHash(end, arc));
        }
      } else if (next > start && !onPath[next] && edges + 1 < LONGEST_RING) {
        long longer = edgeSum + edgeHash(end, arc);
        extendRing(second, next, edges + 1, longer, wild || graph.leadsToWildcard(arc));
      }
    }
    onPath[end] = false;
  }

  private long armHash(int arc) {
    return FeatureTerms.mix(graph.arcHash[arc] * BASE + graph.vertexHash[graph.head[arc]]);
  }

  /** The same from either end. */
  private long edgeHash(int from, int arc) {
    return FeatureTerms.mix(
        FeatureTerms.mix(graph.vertexHash[from] * BASE + graph.arcHash[arc])
            + FeatureTerms.mix(graph.vertexHash[graph.head[arc]] * BASE + graph.backHash[arc]));
  }

  private void begin() {
    counting = new TermCounts();
    stepsLeft = (int) Math.min(MOST_STEPS, BASE_STEPS + (long) STEPS_AN_ARC * graph.head.length);
  }

  /** Whether counting may go on. */
  private boolean step() {
    if (counting.size() > MOST_TERMS_A_KIND) {
      stepsLeft = Math.min(stepsLeft, 0);
    }
    return --stepsLeft >= 0;
  }

  private void count(int kind, long hash) {
    counting.add(FeatureTerms.of(kind, hash), 1);
  }
}
