package io.github.solrged.format.molecule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.config.Elements;

/** An atom of a molecule that is being read. */
final class Atom {
  static final int WILDCARD = 0;
  static final int HYDROGEN = 1;
  static final int CARBON = 6;
  static final int NITROGEN = 7;
  static final int OXYGEN = 8;

  /** The position in the input, from 0. */
  final int id;

  /** The position in the molecule, which falls behind the id once atoms are removed. */
  int index;

  final List<Bond> bonds = new ArrayList<>(4);

  /** The atomic number, or {@link #WILDCARD}. */
  int element;

  int charge;

  /** The mass number, or 0 if none is stated. */
  int isotope;

  /**
   * A centre's four neighbours: seen from the first, the others turn anticlockwise. Null among them
   * is a lone pair, or a hydrogen that is not an atom.
   */
  @Nullable Atom @Nullable [] anticlockwise;

  /** How many hydrogens it has that are not atoms of the input. */
  int hydrogens;

  /** Whether the input leaves open if it has a double bond in its aromatic ring. */
  boolean doubleBondOptional;

  Atom(int id, int index, int element) {
    this.id = id;
    this.index = index;
    this.element = element;
  }

  String symbol() {
    return element == WILDCARD ? "*" : Elements.ofNumber(element).symbol();
  }

  void setChirality(List<@Nullable Atom> around, boolean clockwise) {
    anticlockwise =
        new @Nullable Atom[] {
          around.get(0), around.get(1), around.get(clockwise ? 3 : 2), around.get(clockwise ? 2 : 3)
        };
  }

  /** Whether it is a hydrogen with one bond, to another element. */
  boolean isTerminalHydrogen() {
    return element == HYDROGEN && bonds.size() == 1 && bonds.get(0).other(this).element != HYDROGEN;
  }

  /** Whether it says no more than a hydrogen in its neighbour's count would. */
  boolean isPlainHydrogen() {
    return isTerminalHydrogen() && isotope == 0 && charge == 0;
  }

  /** Its count of hydrogens, and the atoms that could have been written as part of that. */
  int plainHydrogens() {
    int count = hydrogens;
    for (Bond bond : bonds) {
      count += bond.other(this).isPlainHydrogen() ? 1 : 0;
    }
    return count;
  }

  int totalHydrogens() {
    int count = hydrogens;
    for (Bond bond : bonds) {
      count += bond.other(this).element == HYDROGEN ? 1 : 0;
    }
    return count;
  }

  @Nullable Bond bondTo(Atom other) {
    for (Bond bond : bonds) {
      if (bond.other(this).equals(other)) {
        return bond;
      }
    }
    return null;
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
    for (Bond bond : bonds) {
      if (bond.aromatic) {
        return true;
      }
    }
    return false;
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
