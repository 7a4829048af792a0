package io.github.solrged.bench;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;

/** The letter costs as a class, which is how a user of release 1.0.0 had to write them. */
public class LetterCosts implements CostModel {
  /** The same with floors, which let the index skip documents. */
  public static final class WithFloors extends LetterCosts {
    @Override
    public long cheapest(Operation operation) {
      if (operation == Operation.VERTEX_INSERTION || operation == Operation.VERTEX_DELETION) {
        return insertion(Part.VERTEX, "");
      }
      boolean edge = operation == Operation.EDGE_INSERTION || operation == Operation.EDGE_DELETION;
      return edge ? insertion(Part.EDGE, "") : 0;
    }
  }

  @Override
  public long insertion(Part part, String label) {
    return part == Part.VERTEX ? 675_000 : 425_000;
  }

  @Override
  public long deletion(Part part, String label) {
    return insertion(part, label);
  }

  @Override
  public long substitution(Part part, String from, String to) {
    if (part == Part.EDGE) {
      return 0;
    }
    String[] one = from.split(":", -1);
    String[] other = to.split(":", -1);
    double across = Double.parseDouble(one[0]) - Double.parseDouble(other[0]);
    double up = Double.parseDouble(one[1]) - Double.parseDouble(other[1]);
    return Math.round(750_000 * Math.hypot(across, up));
  }
}
