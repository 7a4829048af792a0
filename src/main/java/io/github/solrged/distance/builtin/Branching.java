package io.github.solrged.distance.builtin;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.model.Arcs;
import io.github.solrged.distance.model.ForiModel;
import java.util.Arrays;
import java.util.BitSet;

/** Chooses the pair to split a subproblem on, and what the half without it may also leave out. */
final class Branching {
  private static final int REACH = 4;
  private static final float FADING = 0.5f;

  private final Arcs doc;
  private final Symmetry querySymmetry;
  private final Symmetry docSymmetry;
  private float[] ownMass = {};
  private float[] mass = {};
  private float[] nextMass = {};

  Branching(ForiModel model) {
    doc = model.doc;
    querySymmetry = new Symmetry(model.query);
    docSymmetry = new Symmetry(model.doc);
  }

  /**
   * The undecided pair on which the most edges hang, counting those a few links away too. It lies
   * in the middle of a large fractional piece, which anchoring it commits to and forbidding it
   * breaks. Against counting its own links alone, this saves a third of the work on hard pairs.
   */
  int choose(Subproblem node) {
    ownMass = Buffers.atLeast(ownMass, node.pairCount);
    mass = Buffers.atLeast(mass, node.pairCount);
    nextMass = Buffers.atLeast(nextMass, node.pairCount);
    Arrays.fill(ownMass, 0, node.pairCount, 0);
    for (int end = 0; end < 2 * node.linkCount; end++) {
      ownMass[node.linkPairs[end]] += node.linkValue[end >> 1] + 1e-4f;
    }
    System.arraycopy(ownMass, 0, mass, 0, node.pairCount);
    for (int round = 0; round < REACH; round++) {
      spread(node);
    }
    int best = node.linkPairs[0];
    float bestScore = 0;
    for (int pair = 0; pair < node.pairCount; pair++) {
      float value = node.pairValue[pair];
      float edgesKept = ownMass[pair] / (value + 0.01f);
      float score = mass[pair] * Math.max(0.01f, 1 - value) * (1 + edgesKept);
      if (score > bestScore) {
        bestScore = score;
        best = pair;
      }
    }
    return best;
  }

  private void spread(Subproblem node) {
    System.arraycopy(ownMass, 0, nextMass, 0, node.pairCount);
    for (int link = 0; link < node.linkCount; link++) {
      float value = node.linkValue[link];
      if (value > 1e-3f) {
        int near = node.linkPairs[2 * link];
        int far = node.linkPairs[2 * link + 1];
        nextMass[near] += passedOn(value, node.pairValue[far]) * mass[far];
        nextMass[far] += passedOn(value, node.pairValue[near]) * mass[near];
      }
    }
    float[] old = mass;
    mass = nextMass;
    nextMass = old;
  }

  private static float passedOn(float linkValue, float pairValue) {
    return FADING * Math.min(1, linkValue / (pairValue + 0.01f));
  }

  /** Forbids the pair's {@link #orbit}. */
  void forbidOrbit(Subproblem node, int pair) {
    BitSet orbit = orbit(node.anchors, node.queryVertex(pair), node.docVertex(pair));
    for (int image = 0; image < node.pairCount; image++) {
      if (orbit.get(node.queryVertex(image) * doc.vertexCount + node.docVertex(image))) {
        node.pairState[image] = Subproblem.FORBIDDEN;
      }
    }
  }

  /**
   * The pair and its mirror images, numbered as in {@link OpenNode#pairs}. The half of a split that
   * forbids the pair may forbid them all: a mapping that used an image would, mirrored back, use
   * the pair itself, and the other half looks at those.
   */
  BitSet orbit(int[] anchors, int queryVertex, int docVertex) {
    BitSet fixedInQuery = new BitSet();
    BitSet fixedInDoc = new BitSet();
    for (int vertex = 0; vertex < anchors.length; vertex++) {
      if (anchors[vertex] != UNMAPPED) {
        fixedInQuery.set(vertex);
        fixedInDoc.set(anchors[vertex]);
      }
    }
    BitSet rows = querySymmetry.orbit(queryVertex, fixedInQuery);
    BitSet columns = docSymmetry.orbit(docVertex, fixedInDoc);
    BitSet pairs = new BitSet();
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      for (int column = columns.nextSetBit(0);
          column >= 0;
          column = columns.nextSetBit(column + 1)) {
        pairs.set(row * doc.vertexCount + column);
      }
    }
    return pairs;
  }
}
