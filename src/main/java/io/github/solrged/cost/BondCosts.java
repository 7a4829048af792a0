package io.github.solrged.cost;

/**
 * The myopic MCES distance of Kretschmer et al. (doi 10.1038/s41467-024-55462-w), as edit costs.
 * Only bonds are paid for, by their weight: their order, or 1.5 if they are aromatic.
 */
record BondCosts() implements CostModel {
  @Override
  public long insertion(Part part, String label) {
    return part == Part.VERTEX ? 0 : weight(label);
  }

  @Override
  public long deletion(Part part, String label) {
    return insertion(part, label);
  }

  /** Deleting an atom with its bonds and inserting another is always cheaper than {@code MAX}. */
  @Override
  public long substitution(Part part, String from, String to) {
    return part == Part.VERTEX ? MAX : Math.abs(weight(from) - weight(to));
  }

  @Override
  public long cheapest(Operation operation) {
    return switch (operation) {
      case VERTEX_INSERTION, VERTEX_DELETION -> 0;
      case VERTEX_SUBSTITUTION -> MAX;
      case EDGE_INSERTION, EDGE_DELETION -> ONE;
      case EDGE_SUBSTITUTION -> ONE / 2;
    };
  }

  private static long weight(String bond) {
    return switch (bond) {
      case "1" -> ONE;
      case "ar" -> 3 * ONE / 2;
      case "2" -> 2 * ONE;
      case "3" -> 3 * ONE;
      case "4" -> 4 * ONE;
      default ->
          throw new InvalidLabelException(
              Part.EDGE, bond, "is not a bond order; the mces costs need 1, 2, 3, 4 or ar");
    };
  }
}
