package io.github.solrged.format.molecule;

import org.jspecify.annotations.Nullable;

/** Rewrites five-valent nitrogen and the oxyacids of halogens with charges, as RDKit does. */
final class ChargedGroups {
  private ChargedGroups() {}

  /** Returns whether anything changed. */
  static boolean separateCharges(Molecule molecule) {
    boolean changed = false;
    for (Atom atom : molecule.atoms) {
      if (atom.element == Atom.NITROGEN && atom.charge == 0 && atom.valence() == 5) {
        changed |=
            separate(atom, Bond.Kind.TRIPLE, Atom.NITROGEN)
                || separate(atom, Bond.Kind.DOUBLE, Atom.OXYGEN)
                || separate(atom, Bond.Kind.DOUBLE, Atom.SULFUR);
      } else if (atom.bonds.size() > 1 && isHalogenAmongOxygens(atom)) {
        while (separate(atom, Bond.Kind.DOUBLE, Atom.OXYGEN)) {
          changed = true;
        }
      }
    }
    return changed;
  }

  private static boolean isHalogenAmongOxygens(Atom atom) {
    return atom.isHalogen()
        && atom.charge >= 0
        && atom.bonds.stream().allMatch(bond -> bond.other(atom).element == Atom.OXYGEN);
  }

  /** Gives one pair of a bond's electrons to the end atom that it leads to, if there is one. */
  private static boolean separate(Atom centre, Bond.Kind kind, int element) {
    Bond bond = bondToEndAtom(centre, kind, element);
    if (bond == null) {
      return false;
    }
    bond.kind = kind == Bond.Kind.TRIPLE ? Bond.Kind.DOUBLE : Bond.Kind.SINGLE;
    centre.charge++;
    bond.other(centre).charge--;
    return true;
  }

  /** Of two, the lighter isotope is taken, so that the order of the atoms does not matter. */
  private static @Nullable Bond bondToEndAtom(Atom centre, Bond.Kind kind, int element) {
    Bond found = null;
    for (Bond bond : centre.bonds) {
      Atom end = bond.other(centre);
      if (bond.kind == kind
          && end.element == element
          && end.charge == 0
          && end.valence() == kind.order
          && (found == null || end.isotope < found.other(centre).isotope)) {
        found = bond;
      }
    }
    return found;
  }
}
