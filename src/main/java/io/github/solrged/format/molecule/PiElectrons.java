package io.github.solrged.format.molecule;

import org.openscience.cdk.config.Elements;

/** How many electrons an atom gives to an aromatic ring, in Daylight's model. */
final class PiElectrons {
  /** The atom cannot be in an aromatic ring. */
  static final int NOT_AROMATIC = -1;

  private PiElectrons() {}

  static int of(Atom atom) {
    int singles = atom.hydrogens;
    boolean ringDouble = false;
    Atom outsideDouble = null;
    for (Bond bond : atom.bonds) {
      if (bond.kind.order <= 1) {
        singles += bond.kind.order;
      } else if (bond.kind == Bond.Kind.DOUBLE && bond.inRing && !ringDouble) {
        ringDouble = true;
      } else if (bond.kind == Bond.Kind.DOUBLE && !bond.inRing && outsideDouble == null) {
        outsideDouble = bond.other(atom);
      } else {
        return NOT_AROMATIC;
      }
    }
    int neighbours = singles + (ringDouble ? 1 : 0) + (outsideDouble == null ? 0 : 1);
    if (neighbours > 3 || !atom.inRing()) {
      return NOT_AROMATIC;
    }
    if (outsideDouble != null) {
      return withOutsideDouble(atom, neighbours, ringDouble, outsideDouble);
    }
    return ringDouble ? withRingDouble(atom, neighbours) : withSinglesOnly(atom, neighbours);
  }

  private static int withRingDouble(Atom atom, int neighbours) {
    int charge = atom.charge;
    boolean fits =
        switch (element(atom)) {
          case Carbon -> neighbours == 3 ? charge == 0 : Math.abs(charge) == 1;
          case Nitrogen, Phosphorus -> charge == neighbours - 2;
          case Oxygen, Sulfur, Selenium -> neighbours == 2 && charge == 1;
          default -> atom.element == Atom.WILDCARD;
        };
    return fits ? 1 : NOT_AROMATIC;
  }

  private static int withSinglesOnly(Atom atom, int neighbours) {
    int charge = atom.charge;
    if (element(atom) == Elements.Carbon && neighbours == 3 && charge == 1) {
      return 0;
    }
    boolean hasLonePair =
        switch (element(atom)) {
          case Carbon -> neighbours == 3 && charge == -1;
          case Nitrogen, Phosphorus -> charge == neighbours - 3;
          case Arsenic -> neighbours == 3 && charge == 0;
          case Oxygen, Sulfur, Selenium -> neighbours == 2 && charge == 0;
          // Without the second test, a ring of three wildcards would be aromatic.
          default -> atom.element == Atom.WILDCARD && isNextToRingDouble(atom);
        };
    return hasLonePair ? 2 : NOT_AROMATIC;
  }

  private static int withOutsideDouble(Atom atom, int neighbours, boolean ringDouble, Atom other) {
    if (neighbours != 3 || atom.charge != 0) {
      return NOT_AROMATIC;
    }
    boolean oxide = element(other) == Elements.Oxygen;
    return switch (element(atom)) {
      case Carbon, Unknown -> ringDouble ? NOT_AROMATIC : element(other) == Elements.Carbon ? 1 : 0;
      case Nitrogen, Phosphorus -> oxide && ringDouble ? 1 : NOT_AROMATIC;
      case Sulfur, Selenium -> oxide && !ringDouble ? 2 : NOT_AROMATIC;
      default -> NOT_AROMATIC;
    };
  }

  private static boolean isNextToRingDouble(Atom atom) {
    return atom.bonds.stream()
        .filter(bond -> bond.inRing && bond.other(atom).bonds.size() <= 3)
        .flatMap(bond -> bond.other(atom).bonds.stream())
        .anyMatch(bond -> bond.inRing && bond.kind == Bond.Kind.DOUBLE);
  }

  private static Elements element(Atom atom) {
    return Elements.ofNumber(atom.element);
  }
}
