package io.github.solrged.cost;

import io.github.solrged.assignment.Lsape;
import java.util.Map;

/**
 * GEDLIB's costs for the IAM proteins. A vertex is {@code type:sequence}, and an edge is a list of
 * types, {@code type0[:type1]}. The edge constants apply to each type in the list, and the vertex
 * substitution constant to vertices whose types differ.
 */
record ProteinCosts(Constants constants) implements CostModel {
  private static final long RESIDUE_EDIT = 750_000;

  ProteinCosts with(Map<Operation, Long> changes) {
    return new ProteinCosts(constants.with(changes));
  }

  @Override
  public long insertion(Part part, String label) {
    return part == Part.VERTEX ? constants.vertexIns() : types(label).length * constants.edgeIns();
  }

  @Override
  public long deletion(Part part, String label) {
    return part == Part.VERTEX ? constants.vertexDel() : types(label).length * constants.edgeDel();
  }

  @Override
  public long substitution(Part part, String from, String to) {
    return part == Part.VERTEX ? vertexSubstitution(from, to) : edgeSubstitution(from, to);
  }

  @Override
  public long cheapest(Operation operation) {
    // Different labels can be free to swap: the edges 1:2 and 2:1, or the vertices 1 and 1:.
    return switch (operation) {
      case VERTEX_SUBSTITUTION, EDGE_SUBSTITUTION -> 0;
      default -> constants.of(operation);
    };
  }

  private long vertexSubstitution(String from, String to) {
    int typeLength = typeLength(from);
    if (typeLength != typeLength(to) || !from.regionMatches(0, to, 0, typeLength)) {
      return constants.vertexSub();
    }
    return RESIDUE_EDIT * Levenshtein.ofTails(from, to, typeLength + 1);
  }

  private static int typeLength(String label) {
    int colon = label.indexOf(':');
    return colon < 0 ? label.length() : colon;
  }

  private long edgeSubstitution(String from, String to) {
    String[] fromTypes = types(from);
    String[] toTypes = types(to);
    Lsape lsape = new Lsape();
    lsape.reset(fromTypes.length, toTypes.length);
    for (int row = 0; row < fromTypes.length; row++) {
      lsape.setDeletion(row, constants.edgeDel());
      for (int column = 0; column < toTypes.length; column++) {
        lsape.set(row, column, fromTypes[row].equals(toTypes[column]) ? 0 : constants.edgeSub());
      }
    }
    for (int column = 0; column < toTypes.length; column++) {
      lsape.setInsertion(column, constants.edgeIns());
    }
    return lsape.solve();
  }

  private static String[] types(String edgeLabel) {
    return edgeLabel.split(":", -1);
  }
}
