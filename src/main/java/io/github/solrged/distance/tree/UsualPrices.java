package io.github.solrged.distance.tree;

/**
 * Guesses a document's prices from those that earlier documents ended with. A query vertex is dear
 * where the document is larger than the query, and where it has more vertices with that label. So a
 * guess is the sum of two terms: one for the difference in size, and one for that surplus's sign.
 */
final class UsualPrices {
  /** Differences in size beyond this are alike. */
  private static final int SIZES = 6;

  private static final int LESSONS_NEEDED = 4;

  // The shares of an error that are learnt for every document, for its size and for its surplus.
  private static final float SHARED_RATE = 0.03f;
  private static final float SIZE_RATE = 0.2f;
  private static final float SURPLUS_RATE = 0.05f;

  private final TreeRelaxation relaxation;
  private final int count;
  private final int[] labelOfLane;
  private final int[] bySize;
  private final int[] bySurplus;
  private final int[] surplusRow;
  private int sizeRow;
  private int lessons;

  UsualPrices(TreeRelaxation relaxation) {
    this.relaxation = relaxation;
    QuerySlots layout = relaxation.layout;
    count = layout.count;
    labelOfLane = new int[count];
    bySize = new int[(2 * SIZES + 1) * count];
    bySurplus = new int[3 * count];
    surplusRow = new int[relaxation.vertices.surplus.length];
    for (int lane = 0; lane < count; lane++) {
      labelOfLane[lane] = layout.query.vertexLabel[layout.vertexOfLane[lane]];
    }
  }

  /** Whether it has seen enough documents to guess without BM's help. */
  boolean isTrained() {
    return lessons >= LESSONS_NEEDED;
  }

  /** Sets the prices for the relaxation's document. */
  void guess() {
    int larger = relaxation.forest.size - relaxation.layout.query.vertexCount;
    sizeRow = (SIZES + Math.max(-SIZES, Math.min(SIZES, larger))) * count;
    for (int label = 0; label < surplusRow.length; label++) {
      surplusRow[label] = (1 + Integer.signum(relaxation.vertices.surplus[label])) * count;
    }
    short[] prices = relaxation.kernel.prices;
    for (int lane = 0; lane < count; lane++) {
      prices[lane] = Prices.inRange(of(lane));
    }
  }

  /** Moves the guess for this document towards the prices that it now has. */
  void learn() {
    lessons++;
    float sharedRate = Math.max(SHARED_RATE, 1f / lessons);
    for (int lane = 0; lane < count; lane++) {
      int error = relaxation.kernel.prices[lane] - of(lane);
      // What all three signs learn alike holds for every document.
      for (int sign = 0; sign < 3; sign++) {
        bySurplus[sign * count + lane] += (int) (sharedRate * error);
      }
      if (lessons > 1) {
        bySize[sizeRow + lane] += (int) (SIZE_RATE * error);
        bySurplus[surplusRow[labelOfLane[lane]] + lane] += (int) (SURPLUS_RATE * error);
      }
    }
  }

  private int of(int lane) {
    return bySize[sizeRow + lane] + bySurplus[surplusRow[labelOfLane[lane]] + lane];
  }
}
