package io.github.solrged.cost.units;

import java.math.BigDecimal;

/** Converts between decimals and whole millionths. */
public final class Millionths {
  private static final int PLACES = 6;
  private static final int LONGEST_TEXT = 64;
  private static final BigDecimal GREATEST = BigDecimal.TEN.pow(12);

  private Millionths() {}

  /**
   * The decimal in millionths.
   *
   * @param name what an error calls the value
   * @throws IllegalArgumentException if it is negative, above 10^12 or has over six places
   */
  public static long of(String name, BigDecimal decimal) {
    if (decimal.signum() < 0) {
      throw new IllegalArgumentException(name + " must not be negative, but is " + decimal);
    }
    if (decimal.compareTo(GREATEST) > 0) {
      throw new IllegalArgumentException(
          name + " must be at most " + GREATEST + ", but is " + decimal);
    }
    if (decimal.scale() > PLACES && decimal.stripTrailingZeros().scale() > PLACES) {
      throw new IllegalArgumentException(
          name + " must have at most six decimal places, but is " + decimal);
    }
    return decimal.signum() == 0 ? 0 : decimal.movePointRight(PLACES).longValueExact();
  }

  /** As {@link #of}, from text. */
  public static long parse(String name, String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new IllegalArgumentException(
          name + " must be a decimal number, but is " + text.length() + " characters long");
    }
    try {
      return of(name, new BigDecimal(text.strip()));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          name + " must be a decimal number, but is '" + text + "'", e);
    }
  }

  /** The shortest plain decimal of that value: 10, not 1E+1 or 10.000000. */
  public static BigDecimal toDecimal(long millionths) {
    BigDecimal decimal = BigDecimal.valueOf(millionths, PLACES).stripTrailingZeros();
    return decimal.scale() < 0 ? decimal.setScale(0) : decimal;
  }
}
