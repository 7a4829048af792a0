package io.github.solrged.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

/** A matrix here is the paper's: its last column holds deletions, and its last row insertions. */
public class LsapeTest {
  private final Lsape lsape = new Lsape();

  @Test
  public void preprocessingGivesTheDualsOfThePapersFirstExample() {
    long[][] costs = {
      {7, 11, 9, 8, 9, 10},
      {2, 8, 8, 5, 7, 3},
      {1, 7, 6, 6, 9, 5},
      {3, 7, 6, 2, 2, 3},
      {4, 2, 2, 7, 8, 0}
    };
    pose(costs);
    assertThat(lsape.solve(0)).isEqualTo(16);
    assertThat(IntStream.range(0, 4).mapToLong(lsape::rowDual)).containsExactly(7L, 2L, 1L, 2L);
    assertThat(IntStream.range(0, 5).mapToLong(lsape::columnDual))
        .containsExactly(0L, 2L, 2L, 0L, 0L);
    assertThat(lsape.solve()).isEqualTo(18).isEqualTo(bruteForce(costs, 0, 0));
  }

  @Test
  public void completesThePapersExamplesOfAugmenting() {
    pose(
        new long[][] {
          {0, 2, 0, 0, 1, 3},
          {0, 4, 4, 2, 4, 1},
          {0, 4, 3, 4, 7, 4},
          {2, 4, 3, 0, 0, 2},
          {4, 0, 0, 6, 7, 0}
        });
    assertThat(lsape.solve()).isEqualTo(1);
    assertThat(lsape.paired(0, 3)).isOne();
    assertThat(lsape.paired(3, 4)).isOne();

    // The path that assigns the third column ends by inserting the fourth.
    pose(new long[][] {{0, 0, 3, 0, 4}, {0, 2, 0, 2, 7}, {0, 0, 2, 3, 6}, {4, 6, 8, 0, 0}});
    assertThat(lsape.solve()).isZero();
    assertThat(lsape.paired(1, 2)).isOne();
    assertThat(IntStream.range(0, 3).map(row -> lsape.paired(row, 3))).containsOnly(0);
  }

  @Test
  public void matchesBruteForceColdAndWarm() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      long[][] costs = matrix(random, random.nextInt(7), random.nextInt(7));
      long best = bruteForce(costs, 0, 0);
      pose(costs);
      assertThat(lsape.solve()).isEqualTo(best);
      assertCertified(costs, best);
      assertThat(lsape.solve(Long.MAX_VALUE, random.longs(7, -30, 30).toArray())).isEqualTo(best);
      assertCertified(costs, best);
      long limit = best - 1 - random.nextInt(10);
      assertThat(lsape.solve(limit)).isGreaterThan(limit).isLessThanOrEqualTo(best);
    }
  }

  @Test
  public void countsActAsRepeatedRowsAndColumns() {
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      int[] rowCounts = random.ints(random.nextInt(6), 1, 6).toArray();
      int[] columnCounts = random.ints(random.nextInt(6), 1, 6).toArray();
      long[][] costs = matrix(random, rowCounts.length, columnCounts.length);
      int[] columns = spelledOut(columnCounts);
      pose(
          IntStream.of(spelledOut(rowCounts))
              .mapToObj(row -> IntStream.of(columns).mapToLong(at -> costs[row][at]).toArray())
              .toArray(long[][]::new));
      long expected = lsape.solve();
      pose(costs);
      IntStream.range(0, rowCounts.length).forEach(at -> lsape.setRowCount(at, rowCounts[at]));
      IntStream.range(0, columnCounts.length)
          .forEach(at -> lsape.setColumnCount(at, columnCounts[at]));
      assertThat(lsape.solve()).isEqualTo(expected);
    }
  }

  /** The duals are feasible, and both they and the pairing add up to the optimum. */
  private void assertCertified(long[][] costs, long best) {
    int rows = costs.length - 1;
    int columns = costs[0].length - 1;
    long dual = 0;
    long primal = 0;
    for (int column = 0; column < columns; column++) {
      assertThat(lsape.columnDual(column)).isLessThanOrEqualTo(costs[rows][column]);
      dual += lsape.columnDual(column);
      primal += costs[rows][column];
    }
    for (int row = 0; row < rows; row++) {
      assertThat(lsape.rowDual(row)).isLessThanOrEqualTo(costs[row][columns]);
      dual += lsape.rowDual(row);
      primal += costs[row][columns];
      for (int column = 0; column < columns; column++) {
        assertThat(lsape.reducedCost(row, column)).isNotNegative();
        long change = costs[row][column] - costs[row][columns] - costs[rows][column];
        primal += lsape.paired(row, column) * change;
      }
    }
    assertThat(dual).isEqualTo(best).isEqualTo(primal);
  }

  /** Each index as often as its count, then the index of the edits. */
  private static int[] spelledOut(int[] counts) {
    return IntStream.rangeClosed(0, counts.length)
        .flatMap(at -> IntStream.range(0, at < counts.length ? counts[at] : 1).map(copy -> at))
        .toArray();
  }

  private static long[][] matrix(Random random, int rows, int columns) {
    int least = random.nextBoolean() ? 0 : -8;
    int bound = 1 + random.nextInt(25);
    return IntStream.rangeClosed(0, rows)
        .mapToObj(row -> random.longs(columns + 1, least, bound).toArray())
        .toArray(long[][]::new);
  }

  private void pose(long[][] costs) {
    int rows = costs.length - 1;
    int columns = costs[0].length - 1;
    lsape.reset(rows, columns);
    for (int column = 0; column < columns; column++) {
      lsape.setInsertion(column, costs[rows][column]);
    }
    for (int row = 0; row < rows; row++) {
      lsape.setDeletion(row, costs[row][columns]);
      for (int column = 0; column < columns; column++) {
        lsape.set(row, column, costs[row][column]);
      }
    }
  }

  private static long bruteForce(long[][] costs, int row, int usedColumns) {
    int columns = costs[0].length - 1;
    int[] free = IntStream.range(0, columns).filter(at -> ((usedColumns >> at) & 1) == 0).toArray();
    if (row == costs.length - 1) {
      return IntStream.of(free).mapToLong(column -> costs[row][column]).sum();
    }
    long best = costs[row][columns] + bruteForce(costs, row + 1, usedColumns);
    for (int column : free) {
      best =
          Math.min(
              best, costs[row][column] + bruteForce(costs, row + 1, usedColumns | (1 << column)));
    }
    return best;
  }
}
