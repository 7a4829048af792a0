package io.github.solrged.distance.local;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.model.Arcs;
import java.util.SplittableRandom;

/**
 * Simulated annealing over swaps. A query vertex moves to a document vertex, whose owner takes its
 * old place. Most moves go next to the image of a neighbour, where they keep at least one edge. A
 * move takes time in proportion to the degrees of its vertices.
 */
final class Annealing {
  private static final int MOVES_A_TEMPERATURE = 64;
  private static final long STEPS_A_CHECKPOINT = 1 << 18;

  /** Minus the logarithms of evenly spread probabilities: the losses allowed at temperature 1. */
  private static final float[] TOLERANCE = new float[1 << 12];

  static {
    for (int at = 0; at < TOLERANCE.length; at++) {
      TOLERANCE[at] = (float) -Math.log((at + 0.5) / TOLERANCE.length);
    }
  }

  /** The best mapping that has been passed through. */
  final int[] best;

  private final SparseMapping mapping;
  private final Arcs query;
  private final Arcs doc;
  private final int[] anchors;
  private final SplittableRandom random;
  private long bestProfit;

  Annealing(SparseMapping mapping, int[] anchors, SplittableRandom random) {
    this.mapping = mapping;
    this.anchors = anchors;
    this.random = random;
    query = mapping.query;
    doc = mapping.doc;
    best = mapping.image.clone();
    bestProfit = mapping.profit;
  }

  /** Cools from one temperature to another, in profit units, over so many steps. */
  void run(float hot, float cold, long steps, long enough, Runnable checkpoint) {
    long start = mapping.steps;
    long checked = start;
    while (mapping.steps - start < steps && bestProfit < enough) {
      float temperature = hot + (cold - hot) * (float) (mapping.steps - start) / (float) steps;
      for (int move = 0; move < MOVES_A_TEMPERATURE; move++) {
        tryMove(temperature);
      }
      mapping.steps += 4 * MOVES_A_TEMPERATURE;
      if (mapping.profit > bestProfit) {
        bestProfit = mapping.profit;
        System.arraycopy(mapping.image, 0, best, 0, best.length);
      }
      if (mapping.steps - checked > STEPS_A_CHECKPOINT) {
        checked = mapping.steps;
        checkpoint.run();
      }
    }
  }

  private void tryMove(float temperature) {
    long bits = random.nextLong();
    int vertex = below(query.vertexCount, bits);
    int target = chooseTarget(vertex, bits >>> 32);
    int old = mapping.image[vertex];
    int other = mapping.owner[target];
    if (anchors[vertex] != UNMAPPED || (other != UNMAPPED && anchors[other] != UNMAPPED)) {
      return;
    }
    float tolerance = temperature * TOLERANCE[(int) bits & (TOLERANCE.length - 1)];
    if (target == old) {
      if ((float) mapping.earned[vertex] < tolerance) {
        mapping.release(vertex);
      }
      return;
    }
    long change = mapping.value(vertex, target) - mapping.earned[vertex];
    long otherValue = -1;
    if (other != UNMAPPED) {
      change -= mapping.earned[other];
      if (old != UNMAPPED) {
        int arc = mapping.arc(vertex, other);
        otherValue = mapping.value(other, old);
        if (arc != SparseMapping.NO_ARC) {
          // An edge between the two has been taken off twice, and may be kept the other way round.
          change += kept(arc, old, target);
          otherValue += kept(arc, target, old);
        }
        change += Math.max(0, otherValue);
      }
    }
    if ((float) -change <= tolerance) {
      mapping.release(vertex);
      if (other != UNMAPPED) {
        mapping.release(other);
      }
      mapping.assign(vertex, target);
      if (otherValue >= 0) {
        mapping.assign(other, old);
      }
    }
  }

  private int chooseTarget(int vertex, long bits) {
    long more = random.nextLong();
    if (query.degree(vertex) > 0 && (bits & 7) != 0) {
      int beside =
          mapping.image[query.head[query.first[vertex] + below(query.degree(vertex), bits)]];
      if (beside != UNMAPPED && doc.degree(beside) > 0) {
        return doc.head[doc.first[beside] + below(doc.degree(beside), more)];
      }
    }
    return below(doc.vertexCount, more);
  }

  private long kept(int arc, int nearImage, int farImage) {
    mapping.steps += doc.degree(nearImage);
    for (int docArc = doc.first[nearImage]; docArc < doc.first[nearImage + 1]; docArc++) {
      if (doc.head[docArc] == farImage) {
        return mapping.model.arcProfit(arc, docArc);
      }
    }
    return 0;
  }

  /** A number below the bound, from the low 32 random bits. It is quicker than a division. */
  private static int below(int bound, long bits) {
    return (int) (((bits & 0xFFFF_FFFFL) * bound) >>> 32);
  }
}
