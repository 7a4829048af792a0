package io.github.solrged.distance.builtin;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.model.ForiModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** FORI-LP and FORI-THR for the pair that the model and the BM duals now hold. For one thread. */
public final class BranchAndBound {
  private static final int MAX_STACK_VARIABLES = 1 << 18;

  private final ForiModel model;
  private final BranchDuals duals;
  private final ModelBuilder builder;
  private final Compactor compactor = new Compactor();
  private final PrimalDual primalDual;
  private final Certificate certificate;
  private final Mapper mapper;
  private final Symmetry querySymmetry;
  private final Symmetry docSymmetry;
  private final List<Subproblem> stack = new ArrayList<>();
  private int[] pinned = {};
  private boolean mapperFits;
  private float[] linkMass = {};
  public long work;
  public long nodes;

  public BranchAndBound(ForiModel model, BranchDuals duals, Runnable checkpoint) {
    this.model = model;
    this.duals = duals;
    builder = new ModelBuilder(model, duals, checkpoint);
    primalDual = new PrimalDual(checkpoint);
    certificate = new Certificate(checkpoint);
    mapper = new Mapper(model, checkpoint);
    querySymmetry = new Symmetry(model.query);
    docSymmetry = new Symmetry(model.doc);
  }

  /** Starts on the model's new document. Only mappings that contain the anchors count. */
  public void begin(int[] anchors) {
    pinned = anchors;
    mapperFits = false;
    certificate.fit(model);
  }

  /** Offers a greedy mapping, guided by BM alone. */
  public void guess(Incumbent incumbent) {
    fitMapper();
    float fromHalves = -0.5f / (float) model.unit();
    for (int row = 0; row < model.query.vertexCount; row++) {
      for (int column = 0; column < model.doc.vertexCount; column++) {
        mapper.hint(row, column, fromHalves * (float) duals.reducedCost(row, column));
      }
    }
    mapper.grow(pinned, incumbent);
    long need = incumbent.need();
    if (!outOfReach(need) && model.query.vertexCount > 0) {
      float slack = (float) (2 * model.cost(need) - duals.halves()) * -fromHalves;
      perturb(incumbent, slack, Tune.e);
    }
  }

  private void perturb(Incumbent incumbent, float slack, float rounds) {
    float shortfall = mapper.shortfall(incumbent.need());
    float share = slack / (slack + Tune.rule * shortfall + 1e-3f);
    mapper.perturb((int) (rounds * share * share), incumbent);
  }

  /** The optimum of FORI-LP, approached from above and rounded down to a whole profit. */
  public long profitBound() {
    Subproblem node = nodeAt(0);
    builder.build(OpenNode.root(pinned), model.leastProfit(), node);
    compactor.copy(node, node);
    long best = certificate.certify(node);
    for (int restart = 0, idle = 0; restart < 200 && idle < 8 && node.linkCount > 0; restart++) {
      primalDual.run(node, 16 * (1 + restart / 4));
      long bound = certificate.certify(node);
      idle =
          bound < best - (long) (1e-4f * node.floatUnit * (float) certificate.scale())
              ? 0
              : idle + 1;
      best = Math.min(best, bound);
    }
    return Math.floorDiv(best, certificate.scale());
  }

  /**
   * Searches below a node, depth first. After about {@code budget} variable updates it hands what
   * is left to the incumbent, the deepest node last.
   *
   * @return the updates spent
   */
  public long explore(OpenNode open, Incumbent incumbent, long budget) {
    long need = incumbent.need();
    if (outOfReach(need)) {
      return 0;
    }
    long began = work;
    builder.build(open, need, nodeAt(0));
    boolean root = open.isRoot();
    boolean cold = true;
    for (int depth = 0; depth >= 0 && incumbent.need() != Incumbent.SATISFIED; ) {
      Subproblem node = stack.get(depth);
      if (work - began > budget) {
        for (int level = 0; level <= depth; level++) {
          incumbent.defer(OpenNode.of(stack.get(level), model.doc.vertexCount));
        }
        break;
      }
      compactor.copy(node, node);
      nodes++;
      if (settle(node, incumbent, cold)) {
        depth--;
      } else {
        if (root) {
          incumbent.branched();
        }
        depth = branch(depth, incumbent);
      }
      root = false;
      cold = false;
    }
    return work - began;
  }

  private boolean outOfReach(long need) {
    return need == Incumbent.SATISFIED || 2 * model.cost(need) < duals.halves();
  }

  /** Works on the relaxation until it rules the node out, which is true, or stalls. */
  private boolean settle(Subproblem node, Incumbent incumbent, boolean cold) {
    long previous = Long.MAX_VALUE;
    int restarts = 0;
    boolean iterated = false;
    while (true) {
      long bound = certificate.certify(node);
      work += 4L * node.size() + (long) node.rowCount * node.columnCount;
      if (fallsShort(bound, incumbent)) {
        return true;
      }
      if (node.linkCount == 0) {
        offerAssignment(node, incumbent);
        return true;
      }
      if (iterated && Tune.guess > 0) {
        guessFromIterate(node, incumbent, bound);
      }
      long need = incumbent.need();
      if (need == Incumbent.SATISFIED || bound < need * certificate.scale()) {
        return true;
      }
      int gone = certificate.fix(node, need);
      boolean anchored = certificate.anchorForcedPairs(node, need);
      int size = node.size();
      boolean stalled = false;
      if (iterated) {
        long slack = bound - need * certificate.scale();
        stalled =
            restarts >= (cold ? Tune.root : Tune.node)
                || (restarts > (cold ? 2 : 0)
                    && (float) (previous - bound) < Tune.stall * (float) slack);
      }
      previous = bound;
      if (gone > size / Tune.cmp || stalled || anchored) {
        compactor.copy(node, node);
      }
      iterated = false;
      if (node.size() < size * Tune.again || node.linkCount == 0) {
        continue;
      }
      if (stalled) {
        return false;
      }
      primalDual.run(node, (int) Tune.its);
      work += (long) (int) Tune.its * node.size();
      restarts++;
      iterated = true;
    }
  }

  private boolean fallsShort(long bound, Incumbent incumbent) {
    return Math.floorDiv(bound, certificate.scale()) < incumbent.need();
  }

  /** With no links left the LSAPE is the whole problem, so its solution is the node's best. */
  private void offerAssignment(Subproblem node, Incumbent incumbent) {
    int[] mapping = node.anchors.clone();
    for (int pair = 0; pair < node.pairCount; pair++) {
      if (certificate.chosen(node, pair)) {
        mapping[node.queryVertex(pair)] = node.docVertex(pair);
      }
    }
    incumbent.offer(mapping);
  }

  private void guessFromIterate(Subproblem node, Incumbent incumbent, long bound) {
    fitMapper();
    mapper.clearHints();
    float fromScale = 1f / (float) certificate.scale();
    for (int pair = 0; pair < node.pairCount; pair++) {
      mapper.hint(
          node.queryVertex(pair),
          node.docVertex(pair),
          Tune.xw * node.floatUnit * node.pairValue[pair]
              - fromScale * (float) certificate.loss(pair));
    }
    mapper.grow(node.anchors, incumbent);
    if (incumbent.need() != Incumbent.SATISFIED) {
      float slack = Math.max(0, fromScale * (float) bound - (float) incumbent.need());
      perturb(
          incumbent,
          slack,
          Tune.b * node.size() / (20f * model.query.vertexCount + 2f * model.doc.vertexCount));
    }
    work += 4L * model.query.vertexCount * model.doc.vertexCount;
  }

  private void fitMapper() {
    if (!mapperFits) {
      mapper.fit(pinned);
      mapperFits = true;
    }
  }

  /** Splits the node at this depth in two, and returns the depth of the half to take next. */
  private int branch(int depth, Incumbent incumbent) {
    Subproblem node = stack.get(depth);
    int pair = choosePair(node);
    int held = 0;
    for (int level = 0; level <= depth; level++) {
      held += stack.get(level).size();
    }
    if (held > MAX_STACK_VARIABLES) {
      forbidOrbit(node, pair);
      incumbent.defer(OpenNode.of(node, model.doc.vertexCount));
      Arrays.fill(node.pairState, 0, node.pairCount, Subproblem.OPEN);
      node.pairState[pair] = Subproblem.ANCHORED;
      return depth;
    }
    node.pairState[pair] = Subproblem.ANCHORED;
    compactor.copy(node, nodeAt(depth + 1));
    forbidOrbit(node, pair);
    return depth + 1;
  }

  /** The pair that carries the most edges while being least decided. */
  private int choosePair(Subproblem node) {
    linkMass = Buffers.atLeast(linkMass, node.pairCount);
    Arrays.fill(linkMass, 0, node.pairCount, 0);
    for (int end = 0; end < 2 * node.linkCount; end++) {
      linkMass[node.linkPairs[end]] += node.linkValue[end >> 1] + 1e-4f;
    }
    int best = node.linkPairs[0];
    float bestScore = 0;
    for (int pair = 0; pair < node.pairCount; pair++) {
      int degree =
          Math.min(
              model.query.degree(node.queryVertex(pair)), model.doc.degree(node.docVertex(pair)));
      float score = linkMass[pair] * Math.max(0.01f, 1 - node.pairValue[pair]) * degree;
      if (score > bestScore) {
        bestScore = score;
        best = pair;
      }
    }
    return best;
  }

  /**
   * Forbids the pair and its mirror images. A mapping that used an image would, mirrored back, use
   * the pair itself, and the other half of the split looks at those.
   */
  private void forbidOrbit(Subproblem node, int pair) {
    BitSet fixedInQuery = new BitSet();
    BitSet fixedInDoc = new BitSet();
    for (int vertex = 0; vertex < node.anchors.length; vertex++) {
      if (node.anchors[vertex] != UNMAPPED) {
        fixedInQuery.set(vertex);
        fixedInDoc.set(node.anchors[vertex]);
      }
    }
    BitSet rows = querySymmetry.orbit(node.queryVertex(pair), fixedInQuery);
    BitSet columns = docSymmetry.orbit(node.docVertex(pair), fixedInDoc);
    for (int image = 0; image < node.pairCount; image++) {
      if (rows.get(node.queryVertex(image)) && columns.get(node.docVertex(image))) {
        node.pairState[image] = Subproblem.FORBIDDEN;
      }
    }
  }

  private Subproblem nodeAt(int depth) {
    if (depth == stack.size()) {
      stack.add(new Subproblem());
    }
    return stack.get(depth);
  }
}
