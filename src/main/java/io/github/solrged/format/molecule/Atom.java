package io.github.solrged.format.molecule;

import java.util.ArrayList;
import java.util.List;
import org.openscience.cdk.config.Elements;

/** An atom of a molecule that is being read. */
final class Atom {
  static final int WILDCARD = 0;
  static final int HYDROGEN = 1;

  /** The position in the input, from 0. */
  final int index;

  final List<Bond> bonds = new ArrayList<>(4);

  /** The atomic number, or {@link #WILDCARD}. */
  int element;

  int charge;

  /** How many hydrogens it has that are not atoms of the input. */
  int hydrogens;

  /** Whether the input leaves open if it has a double bond in its aromatic ring. */
  boolean doubleBondOptional;

  Atom(int index, int element) {
    this.index = index;
    this.element = element;
  }

  String symbol() {
    return element == WILDCARD ? "*" : Elements.ofNumber(element).symbol();
  }

  /** The sum of its bonds' orders, hydrogens included. */
  int valence() {
    int valence = hydrogens;
    for (Bond bond : bonds) {
      valence += bond.kind.order;
    }
    return valence;
  }

  boolean has(Bond.Kind kind) {
    for (Bond bond : bonds) {
      if (bond.kind == kind) {
        return true;
      }
    }
    return false;
  }

  boolean isAromatic() {
    return bonds.stream().anyMatch(bond -> bond.aromatic);
  }

  boolean inRing() {
    for (Bond bond : bonds) {
      if (bond.inRing) {
        return true;
      }
    }
    return false;
  }

  /** How far a valence falls short of the next that is normal for this atom; 0 for a metal. */
  int shortfall(int valence) {
    int electrons = outerElectrons() - charge;
    if (outerElectrons() == 0 || electrons < 1 || electrons > 7) {
      return 0;
    }
    int lowest = Math.min(electrons, 8 - electrons);
    if (valence <= lowest) {
      return lowest - valence;
    }
    // Each lone pair can make two more bonds.
    return valence < electrons && element != HYDROGEN ? (valence - lowest) % 2 : 0;
  }

  /** The electrons in the neutral atom's outer shell; 0 for what takes no implied hydrogens. */
  int outerElectrons() {
    return switch (Elements.ofNumber(element)) {
      case Hydrogen -> 1;
      case Boron -> 3;
      case Carbon, Silicon, Germanium -> 4;
      case Nitrogen, Phosphorus, Arsenic, Antimony -> 5;
      case Oxygen, Sulfur, Selenium, Tellurium -> 6;
      case Fluorine, Chlorine, Bromine, Iodine, Astatine -> 7;
      default -> 0;
    };
  }
}
