package io.github.solrged.assignment;

import static io.github.solrged.assignment.HopcroftKarp.FREE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.Test;

public class HopcroftKarpTest {
  private final HopcroftKarp matcher = new HopcroftKarp(work -> {});

  @Test
  public void growsAnyMatchingToTheSizeThatHallsTheoremGives() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      long[] rows = new long[random.nextInt(10)];
      Arrays.setAll(rows, left -> random.nextLong() & random.nextInt(1 << 10));
      int[] rightOf = free(rows.length);
      int[] leftOf = free(10);
      for (int left = 0; left < rows.length; left++) {
        int right = random.nextInt(10);
        if ((rows[left] >> right & 1) != 0 && leftOf[right] == FREE) {
          rightOf[left] = right;
          leftOf[right] = left;
        }
      }

      boolean covered = matcher.cover(rows, 1, rows.length, rightOf, leftOf);

      int unmatched = 0;
      for (int left = 0; left < rows.length; left++) {
        if (rightOf[left] == FREE) {
          unmatched++;
        } else {
          assertThat(rows[left] >> rightOf[left] & 1).isOne();
          assertThat(leftOf[rightOf[left]]).isEqualTo(left);
        }
      }
      assertThat(unmatched).isEqualTo(deficiency(rows));
      assertThat(covered).isEqualTo(unmatched == 0);
    }
  }

  @Test
  public void followsAnAugmentingPathThroughTenThousandVertices() {
    int size = 10_000;
    int words = size / Long.SIZE + 1;
    long[] rows = new long[size * words];
    int[] rightOf = free(size);
    int[] leftOf = free(size);
    for (int left = 0; left < size; left++) {
      rows[left * words + left / Long.SIZE] |= 1L << left;
      if (left > 0) {
        rows[left * words + (left - 1) / Long.SIZE] |= 1L << (left - 1);
        rightOf[left] = left - 1;
        leftOf[left - 1] = left;
      }
    }
    assertThat(matcher.cover(rows, words, size, rightOf, leftOf)).isTrue();
    assertThat(rightOf).isSorted().startsWith(0).endsWith(size - 1).isEqualTo(leftOf);
  }

  /** The most by which a set of left vertices outnumbers its neighbours. */
  private static int deficiency(long[] rows) {
    int worst = 0;
    for (int subset = 0; subset < 1 << rows.length; subset++) {
      long neighbours = 0;
      for (int left = 0; left < rows.length; left++) {
        neighbours |= (subset >> left & 1) * rows[left];
      }
      worst = Math.max(worst, Integer.bitCount(subset) - Long.bitCount(neighbours));
    }
    return worst;
  }

  private static int[] free(int size) {
    int[] partners = new int[size];
    Arrays.fill(partners, FREE);
    return partners;
  }
}
