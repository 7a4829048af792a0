package io.github.solrged.cost;

import java.util.Map;

/** Costs for particular labels, then constants, laid over another model. */
record TableCosts(CostModel base, Map<Operation, Long> constants, Map<Key, Long> table)
    implements CostModel {

  /**
   * A table entry. An insertion has no {@code from} and a deletion no {@code to}: both are empty.
   */
  record Key(Operation operation, String from, String to) {}

  @Override
  public long insertion(Part part, String label) {
    long cost = listed(Operation.insertion(part), "", label);
    return cost >= 0 ? cost : base.insertion(part, label);
  }

  @Override
  public long deletion(Part part, String label) {
    long cost = listed(Operation.deletion(part), label, "");
    return cost >= 0 ? cost : base.deletion(part, label);
  }

  @Override
  public long substitution(Part part, String from, String to) {
    long cost = listed(Operation.substitution(part), from, to);
    return cost >= 0 ? cost : base.substitution(part, from, to);
  }

  @Override
  public long cheapest(Operation operation) {
    long floor = constants.getOrDefault(operation, base.cheapest(operation));
    for (Map.Entry<Key, Long> entry : table.entrySet()) {
      if (entry.getKey().operation() == operation) {
        floor = Math.min(floor, entry.getValue());
      }
    }
    return floor;
  }

  /** The cost, or -1 where the base model decides. */
  private long listed(Operation operation, String from, String to) {
    Long cost = table.get(new Key(operation, from, to));
    return cost != null ? cost : constants.getOrDefault(operation, -1L);
  }
}
