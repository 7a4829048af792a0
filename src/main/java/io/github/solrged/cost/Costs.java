package io.github.solrged.cost;

import static io.github.solrged.cost.CostModel.ONE;
import static io.github.solrged.cost.NumericLabels.Role.COORDINATE;
import static io.github.solrged.cost.NumericLabels.Role.EQUAL;

import io.github.solrged.cost.NumericLabels.Metric;
import io.github.solrged.cost.units.Millionths;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The built-in cost models, and a builder for variations on any model. */
public final class Costs {
  private static final CostModel UNIT =
      new ConstantCosts(new Constants(ONE, ONE, ONE, ONE, ONE, ONE));

  // The FORI-SIM paper prints 1.65 for the edge substitution, but computed with GEDLIB's 0.825.
  private static final CostModel CHEM =
      new ConstantCosts(new Constants(2_750_000, 2_750_000, 5_500_000, 825_000, 825_000, 825_000));

  private static final CostModel PROTEIN =
      new ProteinCosts(new Constants(8_250_000, 8_250_000, 16_500_000, 250_000, 250_000, 500_000));

  private static final CostModel MCES = new BondCosts();

  // These four are GEDLIB's LETTER (high distortion), GREC_1, CMU and FINGERPRINT.
  private static final CostModel LETTER =
      constants("0.675", "0.425")
          .numbers(Part.VERTEX, euclidean("0.75").withParts(COORDINATE, COORDINATE))
          .build();

  private static final CostModel GREC =
      constants("45", "0")
          .numbers(Part.VERTEX, euclidean("0.5").withParts(EQUAL, COORDINATE, COORDINATE))
          .constant(Operation.VERTEX_SUBSTITUTION, new BigDecimal("90"))
          .numbers(
              Part.EDGE, NumericLabels.of(Metric.COUNT, new BigDecimal("7.5")).withFromZero(true))
          .constant(Operation.EDGE_SUBSTITUTION, new BigDecimal("15"))
          .build();

  private static final CostModel CMU =
      constants("50000", "0")
          .numbers(Part.EDGE, euclidean("0.5").withParts(COORDINATE).withFromZero(true))
          .build();

  private static final CostModel FINGERPRINT =
      constants("0.525", "0.125")
          .numbers(Part.EDGE, euclidean("0.25").withParts(COORDINATE).withPeriod(Math.PI))
          .build();

  private Costs() {}

  /** The built-in models, by the names that queries know them by, with {@code unit} first. */
  public static Map<String, CostModel> builtIn() {
    Map<String, CostModel> models = new LinkedHashMap<>();
    models.put("unit", UNIT);
    models.put("chem", CHEM);
    models.put("protein", PROTEIN);
    models.put("mces", MCES);
    models.put("letter", LETTER);
    models.put("grec", GREC);
    models.put("cmu", CMU);
    models.put("fingerprint", FINGERPRINT);
    return Collections.unmodifiableMap(models);
  }

  /** Every edit costs 1. */
  public static CostModel unit() {
    return UNIT;
  }

  /** For molecules: 2.75 to insert or delete an atom, 5.5 to change it, 0.825 for any bond edit. */
  public static CostModel chem() {
    return CHEM;
  }

  /** For the IAM proteins, with vertices {@code type:sequence} and edges {@code type0[:type1]}. */
  public static CostModel protein() {
    return PROTEIN;
  }

  /**
   * The MCES distance of molecules: atoms are free but keep their element; bonds cost their order.
   */
  public static CostModel mces() {
    return MCES;
  }

  /** For the IAM letters, with vertices {@code x:y}. */
  public static CostModel letter() {
    return LETTER;
  }

  /** For the IAM GREC symbols, with vertices {@code type:x:y} and edges {@code type0[:type1]}. */
  public static CostModel grec() {
    return GREC;
  }

  /** For the CMU houses, whose edges are labelled with their lengths. */
  public static CostModel cmu() {
    return CMU;
  }

  /** For the IAM fingerprints, whose edges are labelled with their orientations in radians. */
  public static CostModel fingerprint() {
    return FINGERPRINT;
  }

  /** Starts a model that agrees with {@code base} wherever the builder sets nothing. */
  public static Builder basedOn(CostModel base) {
    return new Builder(base);
  }

  /** What inserting or deleting a vertex and an edge cost. Substitutions are free. */
  private static Builder constants(String vertex, String edge) {
    long vertexCost = Millionths.parse("vertex", vertex);
    long edgeCost = Millionths.parse("edge", edge);
    return basedOn(
        new ConstantCosts(new Constants(vertexCost, vertexCost, 0, edgeCost, edgeCost, 0)));
  }

  private static NumericLabels euclidean(String weight) {
    return NumericLabels.of(Metric.EUCLIDEAN, new BigDecimal(weight));
  }

  /**
   * Changes a model's constants, and sets the costs of particular labels, which win over constants.
   * Each cost must be from 0 to 100,000 with at most six decimal places, or the method throws
   * {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private CostModel base;
    private final Map<Operation, Long> constants = new EnumMap<>(Operation.class);
    private final Map<TableCosts.Key, Long> table = new HashMap<>();

    private Builder(CostModel model) {
      if (model instanceof TableCosts layered) {
        base = layered.base();
        constants.putAll(layered.constants());
        table.putAll(layered.table());
      } else {
        base = model;
      }
    }

    /**
     * Sets an operation's constant. It replaces that operation in a model of your own class, and
     * one that {@link #numbers} measures, unless that has a use for the constant.
     */
    public Builder constant(Operation operation, BigDecimal cost) {
      constants.put(operation, checked(operation, cost));
      return this;
    }

    /**
     * Reads the labels of vertices, or of edges, as numbers. A search that meets a label which is
     * not then throws {@link InvalidLabelException}.
     *
     * @throws IllegalArgumentException if the base is neither constants nor a model of this kind
     */
    public Builder numbers(Part part, NumericLabels labels) {
      CostModel model =
          base instanceof ConstantCosts plain ? new NumericCosts(plain.constants()) : base;
      if (!(model instanceof NumericCosts numeric)) {
        throw new IllegalArgumentException(
            "labels can be read as numbers only on a base of constants or numbers, such as unit");
      }
      base = numeric.with(constants).with(part, labels);
      constants.clear();
      return this;
    }

    /** Sets the cost of inserting a vertex or edge with this label. */
    public Builder insertion(Part part, String label, BigDecimal cost) {
      return put(Operation.insertion(part), "", label, cost);
    }

    /** Sets the cost of deleting a vertex or edge with this label. */
    public Builder deletion(Part part, String label, BigDecimal cost) {
      return put(Operation.deletion(part), label, "", cost);
    }

    /** Sets the cost of changing one label to another, in that direction only. */
    public Builder substitution(Part part, String from, String to, BigDecimal cost) {
      if (from.strip().equals(to.strip())) {
        throw new IllegalArgumentException(
            "keeping a label is free, so '" + from + "' to '" + to + "' cannot have a cost");
      }
      return put(Operation.substitution(part), from, to, cost);
    }

    /** The model. Models built alike from equal bases are equal. */
    public CostModel build() {
      CostModel model = base;
      Map<Operation, Long> replaced = Map.of();
      if (base instanceof ConstantCosts constant) {
        model = constant.with(constants);
      } else if (base instanceof ProteinCosts protein) {
        model = protein.with(constants);
      } else if (base instanceof NumericCosts numeric) {
        model = numeric.with(constants);
      } else {
        replaced = Map.copyOf(constants);
      }
      return replaced.isEmpty() && table.isEmpty()
          ? model
          : new TableCosts(model, replaced, Map.copyOf(table));
    }

    private Builder put(Operation operation, String from, String to, BigDecimal cost) {
      table.put(new TableCosts.Key(operation, from.strip(), to.strip()), checked(operation, cost));
      return this;
    }

    private static long checked(Operation operation, BigDecimal cost) {
      BigDecimal greatest = Millionths.toDecimal(CostModel.MAX);
      if (cost.compareTo(greatest) > 0) {
        throw new IllegalArgumentException(
            operation.parameter() + " must be at most " + greatest + ", but is " + cost);
      }
      return Millionths.of(operation.parameter(), cost);
    }
  }
}
