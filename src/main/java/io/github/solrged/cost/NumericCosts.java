package io.github.solrged.cost;

import io.github.solrged.cost.points.PointCosts;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Costs that are distances between labels for some operations, and constants for the rest.
 *
 * @param measured the operations that cost a distance, each with the space that it is measured in
 */
record NumericCosts(Constants constants, Map<Operation, LabelSpace> measured)
    implements CostModel, PointCosts {

  /** The constants alone, until {@link #with(Part, NumericLabels)} measures something. */
  NumericCosts(Constants constants) {
    this(constants, new EnumMap<>(Operation.class));
  }

  NumericCosts with(Part part, NumericLabels labels) {
    LabelSpace space = new LabelSpace(part, labels);
    Map<Operation, LabelSpace> changed = new EnumMap<>(measured);
    changed.put(Operation.substitution(part), space);
    for (Operation edit : new Operation[] {Operation.insertion(part), Operation.deletion(part)}) {
      changed.compute(edit, (unused, before) -> labels.fromZero ? space : null);
    }
    return new NumericCosts(constants, changed);
  }

  /** A constant replaces a distance, unless it is the cost between labels of different kinds. */
  NumericCosts with(Map<Operation, Long> changes) {
    Map<Operation, LabelSpace> kept = new EnumMap<>(measured);
    for (Operation operation : changes.keySet()) {
      boolean substitution =
          operation == Operation.VERTEX_SUBSTITUTION || operation == Operation.EDGE_SUBSTITUTION;
      kept.computeIfPresent(
          operation,
          (unused, space) -> substitution && space.settings.usesConstant() ? space : null);
    }
    return new NumericCosts(constants.with(changes), kept);
  }

  @Override
  public long insertion(Part part, String label) {
    return cost(Operation.insertion(part), part, label);
  }

  @Override
  public long deletion(Part part, String label) {
    return cost(Operation.deletion(part), part, label);
  }

  @Override
  public long substitution(Part part, String from, String to) {
    Operation operation = Operation.substitution(part);
    LabelSpace space = measured.get(operation);
    long constant = constants.of(operation);
    return space == null ? constant : space.between(from, to, constant);
  }

  @Override
  public @Nullable Ruler ruler(String[] queryLabels) {
    LabelSpace space = measured.get(Operation.VERTEX_SUBSTITUTION);
    OptionalLong insertion =
        measured.containsKey(Operation.VERTEX_INSERTION)
            ? OptionalLong.empty()
            : OptionalLong.of(constants.vertexIns());
    return space == null
        ? null
        : new PointRuler(space, queryLabels, constants.vertexSub(), insertion);
  }

  @Override
  public long cheapest(Operation operation) {
    LabelSpace space = measured.get(operation);
    if (space == null) {
      return constants.of(operation);
    }
    return switch (operation) {
      case VERTEX_SUBSTITUTION, EDGE_SUBSTITUTION -> 0;
      default -> space.leastFromZero();
    };
  }

  private long cost(Operation operation, Part part, String label) {
    LabelSpace space = measured.get(operation);
    if (space != null) {
      return space.fromZero(label);
    }
    // Checking here blames a label on its own graph, and finds it even if it is never changed.
    LabelSpace substitutions = measured.get(Operation.substitution(part));
    if (substitutions != null) {
      substitutions.check(label);
    }
    return constants.of(operation);
  }
}
