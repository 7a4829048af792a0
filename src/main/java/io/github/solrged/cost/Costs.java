package io.github.solrged.cost;

import static io.github.solrged.cost.CostModel.ONE;

import io.github.solrged.cost.units.Millionths;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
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

  private Costs() {}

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

  /** Starts a model that agrees with {@code base} wherever the builder sets nothing. */
  public static Builder basedOn(CostModel base) {
    return new Builder(base);
  }

  /**
   * Changes a model's constants, and sets the costs of particular labels, which win over constants.
   * Each cost must be from 0 to 100,000 with at most six decimal places, or the method throws
   * {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private final CostModel base;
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

    /** Sets an operation's constant. On a model of your own class, it replaces that operation. */
    public Builder constant(Operation operation, BigDecimal cost) {
      constants.put(operation, checked(operation, cost));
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
