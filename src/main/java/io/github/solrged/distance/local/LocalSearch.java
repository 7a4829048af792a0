package io.github.solrged.distance.local;

import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a cheap mapping of one pair, in rounds. A round takes a new greedy mapping or the best
 * so far, heats it, and cools it again. Longer rounds find better mappings, so they lengthen for as
 * long as there is time. The same pair always gets the same rounds.
 */
public final class LocalSearch {
  // Temperatures, as shares of what one edge earns. They suit the proteins, control-flow graphs
  // and molecules alike; where degrees are high, swaps change more, and more heat is needed.
  private static final float HOT = 0.35f;
  private static final float WARM = 0.27f;
  private static final float COLD = 0.15f;
  private static final float USUAL_DEGREE = 4;

  /** The steps of the first round, for each vertex and edge of the query. */
  private static final long FIRST_STEPS = 400;

  private static final int MAX_DOUBLINGS = 9;

  /** Beyond this, even the first round is a long one. */
  private static final long MAX_FIRST_STEPS = 1 << 21;

  private static final int BYTES_AN_ITEM = 160;

  private final ForiModel model;
  private final PackedGraph query;
  private final PackedGraph doc;
  private final int[] anchors;
  private final Runnable checkpoint;

  /** For the pair that the model holds. Every mapping will keep the anchors. */
  public LocalSearch(
      ForiModel model, PackedGraph query, PackedGraph doc, int[] anchors, Runnable checkpoint) {
    this.model = model;
    this.query = query;
    this.doc = doc;
    this.anchors = anchors;
    this.checkpoint = checkpoint;
  }

  /** About how much of the heap a round takes, with the model's tables of labels. */
  public static long bytes(PackedGraph query, PackedGraph doc) {
    long labelPairs =
        (long) query.vertices.names.length * doc.vertices.names.length
            + (long) query.edges.names.length * doc.edges.names.length;
    return 2 * Long.BYTES * labelPairs + BYTES_AN_ITEM * (size(query) + size(doc));
  }

  /** The work of a round, in steps that take about as long as the solver's variable updates. */
  public static long steps(PackedGraph query, int round) {
    return Math.min(MAX_FIRST_STEPS, FIRST_STEPS * size(query))
        << Math.min(round / 2, MAX_DOUBLINGS);
  }

  /**
   * Works one round.
   *
   * @param round counts from 0
   * @param best the best mapping so far, if there is one
   * @param enough the round ends at a mapping with this profit
   * @param found is given the round's best mapping, even if the checkpoint throws meanwhile
   */
  public void run(int round, int @Nullable [] best, long enough, Consumer<int[]> found) {
    if (query.vertexCount() == 0 || doc.vertexCount() == 0) {
      found.accept(anchors);
      return;
    }
    SplittableRandom random = new SplittableRandom(round);
    SparseMapping mapping = new SparseMapping(model);
    int[] start = round % 2 == 0 ? null : best;
    mapping.assignAll(start == null ? anchors : start);
    if (start == null) {
      Colours queryColours = new Colours(query, model.query);
      new Growth(mapping, queryColours, new Colours(doc, model.doc), random, checkpoint).run();
    }
    long steps = steps(query, round);
    float degree = (float) model.query.count() / query.vertexCount();
    float edge = Math.max(1, model.arcProfitCeiling());
    float hot =
        (start == null ? HOT : WARM) * (float) Math.sqrt(Math.max(1, degree / USUAL_DEGREE));
    // A short round could not mend what the heat breaks.
    float heat = Math.min(1, (float) steps / (float) (10 * FIRST_STEPS * size(query)));
    Annealing annealing = new Annealing(mapping, anchors, random);
    try {
      float first = COLD + (hot - COLD) * (float) Math.sqrt(heat);
      annealing.run(first * edge, COLD * (0.5f + 0.5f * heat) * edge, steps, enough, checkpoint);
    } finally {
      found.accept(annealing.best);
    }
  }

  private static long size(PackedGraph graph) {
    return (long) graph.vertexCount() + graph.edgeCount();
  }
}
