package io.github.solrged.cost;

import io.github.solrged.cost.units.Millionths;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to read labels as points, so that changing one to another costs a weight times the distance
 * between them. A label's parts are separated by {@code :}. Give it to {@link
 * Costs.Builder#numbers}.
 *
 * <pre>{@code
 * NumericLabels.of(Metric.EUCLIDEAN, new BigDecimal("0.5"))
 *     .withParts(Role.EQUAL, Role.COORDINATE, Role.COORDINATE);
 * }</pre>
 *
 * <p>Costs are rounded to millionths, and none is above {@link CostModel#MAX}. Immutable.
 */
public final class NumericLabels {
  /** What one part of a label is for. */
  public enum Role {
    /** A decimal number. */
    COORDINATE,
    /** Any text. Labels that differ in it are changed at the substitution constant instead. */
    EQUAL,
    /** Any text, which makes no difference. */
    IGNORED
  }

  /** The distance between two labels. */
  public enum Metric {
    /** The root of the sum of the squared differences of the coordinates. */
    EUCLIDEAN,
    /** The sum of the differences of the coordinates. */
    MANHATTAN,
    /**
     * The difference in the number of parts, which may be any text. Two labels of one part each are
     * changed at the substitution constant instead.
     */
    COUNT
  }

  final Metric metric;

  /** In millionths. */
  final long weight;

  /** Empty if every part is a coordinate. */
  final List<Role> parts;

  /** Infinite if there is none. */
  final double period;

  final boolean fromZero;

  private NumericLabels(
      Metric metric, long weight, List<Role> parts, double period, boolean fromZero) {
    if (metric == Metric.COUNT && (!parts.isEmpty() || Double.isFinite(period))) {
      throw new IllegalArgumentException("the count metric takes neither parts nor a period");
    }
    this.metric = Objects.requireNonNull(metric);
    this.weight = weight;
    this.parts = parts;
    this.period = period;
    this.fromZero = fromZero;
  }

  /**
   * Labels whose parts are all coordinates, however many there are.
   *
   * @param weight what a distance of 1 costs
   * @throws IllegalArgumentException if the weight is negative, or has over six decimal places
   */
  public static NumericLabels of(Metric metric, BigDecimal weight) {
    return new NumericLabels(
        metric, Millionths.of("weight", weight), List.of(), Double.POSITIVE_INFINITY, false);
  }

  /** A copy for labels that have exactly these parts, in this order. */
  public NumericLabels withParts(Role... roles) {
    return new NumericLabels(metric, weight, List.copyOf(Arrays.asList(roles)), period, fromZero);
  }

  /**
   * A copy in which each coordinate goes round a circle of this length, as degrees do with 360.
   *
   * @throws IllegalArgumentException unless it is above 0
   */
  public NumericLabels withPeriod(double period) {
    if (!(period > 0)) {
      throw new IllegalArgumentException("period must be above 0, but is " + period);
    }
    return new NumericLabels(metric, weight, parts, period, fromZero);
  }

  /**
   * A copy in which inserting or deleting a label does, or does not, cost the weight times its
   * distance from zero, in place of a constant. That suits lengths and amounts.
   */
  public NumericLabels withFromZero(boolean fromZero) {
    return new NumericLabels(metric, weight, parts, period, fromZero);
  }

  /** Whether some labels are changed at the substitution constant. */
  boolean usesConstant() {
    return metric == Metric.COUNT || parts.contains(Role.EQUAL);
  }

  /** The parts as a configuration spells them. */
  String partNames() {
    return String.join(",", parts.stream().map(Role::name).toList()).toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NumericLabels labels && settings().equals(labels.settings());
  }

  @Override
  public int hashCode() {
    return settings().hashCode();
  }

  @Override
  public String toString() {
    return "NumericLabels" + settings();
  }

  private List<Object> settings() {
    return List.of(metric.name(), Millionths.toDecimal(weight), partNames(), period, fromZero);
  }
}
