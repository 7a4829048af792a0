package io.github.solrged.substructure.packed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The atom types that are written as one byte, their code. The list is an index format. */
final class CommonAtoms {
  /** The byte that stands before any other type. */
  static final int RARE = 255;

  /**
   * A family of types: with each number of hydrogens that leaves a bond, in a chain unless it is
   * aromatic, and in one ring or two fused ones, the smaller having each of these sizes.
   */
  private record Family(
      int element, boolean aromatic, int charge, int valence, int connections, String ringSizes) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family(6, false, 0, 4, 4, "34567"),
          new Family(6, false, 0, 4, 3, "4567"),
          new Family(6, false, 0, 4, 2, ""),
          new Family(6, true, 0, 4, 3, "567"),
          new Family(7, false, 0, 3, 3, "34567"),
          new Family(7, false, 0, 3, 2, "567"),
          new Family(7, false, 0, 3, 1, ""),
          new Family(7, true, 0, 3, 3, "56"),
          new Family(7, true, 0, 3, 2, "56"),
          new Family(7, false, 1, 4, 4, "567"),
          new Family(7, false, 1, 4, 3, "56"),
          new Family(7, false, 1, 4, 2, ""),
          new Family(7, true, 1, 4, 3, "56"),
          new Family(7, false, -1, 2, 2, "56"),
          new Family(7, false, -1, 2, 1, ""),
          new Family(7, true, -1, 2, 2, "56"),
          new Family(8, false, 0, 2, 2, "34567"),
          new Family(8, false, 0, 2, 1, ""),
          new Family(8, false, -1, 1, 1, ""),
          new Family(8, true, 0, 2, 2, "56"),
          new Family(16, false, 0, 2, 2, "567"),
          new Family(16, false, 0, 2, 1, ""),
          new Family(16, false, -1, 1, 1, ""),
          new Family(16, true, 0, 2, 2, "56"),
          new Family(16, false, 0, 4, 3, "56"),
          new Family(16, false, 0, 6, 4, "56"),
          new Family(15, false, 0, 5, 4, "56"),
          new Family(14, false, 0, 4, 4, ""),
          new Family(9, false, 0, 1, 1, ""),
          new Family(17, false, 0, 1, 1, ""),
          new Family(35, false, 0, 1, 1, ""),
          new Family(53, false, 0, 1, 1, ""));

  /** In the order of their codes. */
  static final List<AtomType> TYPES = list();

  private static final Map<AtomType, Integer> CODES = new HashMap<>();

  static {
    TYPES.forEach(type -> CODES.put(type, CODES.size()));
    assert CODES.size() == TYPES.size() && TYPES.size() <= RARE;
  }

  private CommonAtoms() {}

  /** The type's code, or {@link #RARE}. */
  static int code(AtomType type) {
    return CODES.getOrDefault(type, RARE);
  }

  private static List<AtomType> list() {
    List<AtomType> types = new ArrayList<>();
    for (Family family : FAMILIES) {
      for (int degree = 1; degree <= family.connections; degree++) {
        if (!family.aromatic) {
          types.add(type(family, degree, 0, 0));
        }
        for (int ringBonds = 2; ringBonds <= Math.min(degree, 3); ringBonds++) {
          for (int at = 0; at < family.ringSizes.length(); at++) {
            types.add(type(family, degree, ringBonds, family.ringSizes.charAt(at) - '0'));
          }
        }
      }
    }
    return List.copyOf(types);
  }

  private static AtomType type(Family family, int degree, int ringBonds, int ringSize) {
    int hydrogens = family.connections - degree;
    return new AtomType(
        family.element,
        family.aromatic,
        family.charge,
        0,
        hydrogens,
        hydrogens,
        degree,
        family.valence,
        family.aromatic || family.valence > family.connections,
        ringBonds,
        ringSize,
        Math.max(0, ringBonds - 1));
  }
}
