package io.github.solrged.format.molecule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The bonds that a molfile gives as aromatic. Their nitrogens are given as few hydrogens as will
 * do, which for guanine and its like is two too few, and leaves a ring system that is not aromatic.
 * Where two more could be placed, the file is taken at its word.
 */
final class WrittenAromaticRings {
  private final Molecule molecule;
  private final BitSet written = new BitSet();
  private final BitSet visited = new BitSet();

  /** Must be made while the bonds are still delocalised. */
  WrittenAromaticRings(Molecule molecule) {
    this.molecule = molecule;
    molecule.bonds.forEach(bond -> written.set(bond.index, bond.kind == Bond.Kind.DELOCALISED));
  }

  void trustWhereHydrogensAreOpen() {
    for (Atom first : molecule.atoms) {
      if (first.doubleBondOptional && !visited.get(first.index)) {
        List<Atom> system = systemOf(first);
        long open =
            system.stream()
                .filter(atom -> atom.doubleBondOptional && atom.has(Bond.Kind.DOUBLE))
                .count();
        boolean chosen = open > 0 && molecule.hydrogensGuessed;
        if ((open >= 2 || chosen) && !system.stream().allMatch(Atom::isAromatic)) {
          molecule.hydrogensGuessed = true;
          system.forEach(
              atom -> atom.bonds.forEach(bond -> bond.aromatic |= written.get(bond.index)));
        }
      }
    }
  }

  private List<Atom> systemOf(Atom first) {
    List<Atom> system = new ArrayList<>(List.of(first));
    visited.set(first.index);
    for (int next = 0; next < system.size(); next++) {
      Atom atom = system.get(next);
      for (Bond bond : atom.bonds) {
        if (written.get(bond.index) && !visited.get(bond.other(atom).index)) {
          visited.set(bond.other(atom).index);
          system.add(bond.other(atom));
        }
      }
    }
    return system;
  }
}
