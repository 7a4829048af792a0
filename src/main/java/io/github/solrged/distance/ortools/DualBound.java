package io.github.solrged.distance.ortools;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Turns any prices for the rows into a proven bound on the profit. With the rows priced into the
 * objective, each variable is best at 0 or at 1 by itself. That holds for every choice of prices
 * that are not negative, and is worked out here in fixed point with no rounding: a solver's error
 * can loosen the bound, but never break it.
 */
final class DualBound {
  private static final int MOST_FRACTION_BITS = 30;

  private DualBound() {}

  static long of(ForiProgram program, double[] prices, Runnable checkpoint) {
    // Capping the prices, and then scaling by what room is left, keeps every sum within a long.
    long mostTerms = longestColumn(program) + 1L;
    long dearest = (long) Math.ceil(Arrays.stream(prices).max().orElse(0));
    long ceiling = Math.max(program.largestProfit(), Math.min(dearest, Long.MAX_VALUE / mostTerms));
    long greatestSum = Math.multiplyExact(ceiling, mostTerms);
    int shift = Math.min(MOST_FRACTION_BITS, Long.numberOfLeadingZeros(greatestSum) - 1);

    long[] reducedProfit = new long[program.variableCount];
    BigInteger bound = BigInteger.ZERO;
    for (int row = 0; row < program.rowCount; row++) {
      long price = Math.round(Math.scalb(prices[row], shift));
      price = Math.max(0, Math.min(price, ceiling << shift));
      for (int term = program.rowStart[row]; term < program.rowStart[row + 1]; term++) {
        reducedProfit[program.terms[term]] -= price;
      }
      if (program.cap[row] == ForiProgram.ONE) {
        bound = bound.add(BigInteger.valueOf(price));
      } else {
        reducedProfit[program.cap[row]] += price;
      }
      NativeSolve.poll(row, checkpoint);
    }
    for (int variable = 0; variable < reducedProfit.length; variable++) {
      long reduced = reducedProfit[variable] + (program.profit[variable] << shift);
      if (reduced > 0 || program.lowerBound(variable) == 1) {
        bound = bound.add(BigInteger.valueOf(reduced));
      }
      NativeSolve.poll(variable, checkpoint);
    }
    return bound.shiftRight(shift).min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
  }

  /** The most rows that a variable is in. */
  private static int longestColumn(ForiProgram program) {
    int[] capped = new int[program.variableCount];
    int longest = 4;
    for (int row = 0; row < program.rowCount; row++) {
      if (program.cap[row] != ForiProgram.ONE) {
        longest = Math.max(longest, 2 + ++capped[program.cap[row]]);
      }
    }
    return longest;
  }
}
