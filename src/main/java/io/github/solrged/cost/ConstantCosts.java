package io.github.solrged.cost;

import java.util.Map;

/** One cost for each operation, whatever the labels. */
record ConstantCosts(Constants constants) implements CostModel {
  ConstantCosts with(Map<Operation, Long> changes) {
    return new ConstantCosts(constants.with(changes));
  }

  @Override
  public long insertion(Part part, String label) {
    return constants.of(Operation.insertion(part));
  }

  @Override
  public long deletion(Part part, String label) {
    return constants.of(Operation.deletion(part));
  }

  @Override
  public long substitution(Part part, String from, String to) {
    return constants.of(Operation.substitution(part));
  }

  @Override
  public long cheapest(Operation operation) {
    return constants.of(operation);
  }
}
