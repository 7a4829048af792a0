package io.github.solrged.format.molecule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Takes away every charge that a proton or a shift of electrons can. What stays is a cation with no
 * proton to lose, such as a quaternary nitrogen; a pair on neighbours that cannot share a further
 * bond, as in a nitro group; and an anion with no lone pair, such as a borate. So a betaine and its
 * hydrochloride both become the cation.
 */
final class Neutraliser {
  private final Molecule molecule;
  private final CanonicalOrder order;

  /** The anions that balance a cation next to them. */
  private final Set<Atom> balancing = new HashSet<>();

  private Neutraliser(Molecule molecule) {
    this.molecule = molecule;
    order = new CanonicalOrder(molecule, Atom::colour, Bond::colour, atom -> atom.charge != 0);
  }

  static void apply(Molecule molecule) {
    if (molecule.atoms.stream().anyMatch(atom -> atom.charge != 0)) {
      new Neutraliser(molecule).neutralise();
      molecule.perceiveAromaticity();
    }
  }

  private void neutralise() {
    molecule.atoms.forEach(this::moveChargeOffCarbon);
    List<Atom> cations =
        molecule.atoms.stream()
            .filter(atom -> atom.charge > 0 && atom.outerElectrons() > 1)
            .sorted(order)
            .toList();
    List<Atom> unbalanced = new ArrayList<>();
    for (Atom cation : cations) {
      if (!pairWithNeighbours(cation) && !loseProton(cation)) {
        unbalanced.add(cation);
      }
    }
    if (!unbalanced.isEmpty()) {
      shiftTowards(unbalanced, this::isBase);
      shiftTowards(unbalanced, atom -> atom.element == Atom.NITROGEN && hasProton(atom));
    }
    for (Atom atom : molecule.atoms) {
      while (isBase(atom)) {
        atom.charge++;
        atom.hydrogens++;
        atom.drawnHydrogens++;
      }
    }
  }

  /** Some programs write an amidinium or guanidinium ion with its charge on the carbon. */
  private void moveChargeOffCarbon(Atom carbon) {
    if (carbon.element == Atom.CARBON && carbon.charge == 1 && carbon.valence() == 3) {
      carbon.bonds.stream()
          .filter(bond -> bond.kind == Bond.Kind.SINGLE && isAmino(bond.other(carbon)))
          .min(Comparator.comparing(bond -> bond.other(carbon), order))
          .ifPresent(
              bond -> {
                bond.kind = Bond.Kind.DOUBLE;
                carbon.charge--;
                bond.other(carbon).charge++;
              });
    }
  }

  private static boolean isAmino(Atom atom) {
    return atom.element == Atom.NITROGEN
        && atom.charge == 0
        && atom.bonds.size() + atom.hydrogens == 3
        && atom.valence() == 3;
  }

  /** Returns whether that has dealt with all the cation's charge. */
  private boolean pairWithNeighbours(Atom cation) {
    List<Bond> bonds = new ArrayList<>(cation.bonds);
    bonds.sort(
        Comparator.comparing((Bond bond) -> bond.other(cation).element != Atom.OXYGEN)
            .thenComparing(bond -> bond.other(cation), order));
    int balanced = 0;
    for (Bond bond : bonds) {
      Atom anion = bond.other(cation);
      if (balanced == cation.charge || !isBase(anion)) {
        continue;
      }
      if (bond.kind == Bond.Kind.SINGLE && takesAnotherBond(cation)) {
        bond.kind = Bond.Kind.DOUBLE;
        cation.charge--;
        anion.charge++;
      } else {
        balancing.add(bond.kind == Bond.Kind.SINGLE ? cumulated(cation, bond) : anion);
        balanced++;
      }
    }
    for (Bond bond : bonds) {
      Atom hydroxyl = bond.other(cation);
      // This is the salt of an N-oxide or of a sulfoxide.
      if (balanced < cation.charge
          && hydroxyl.element == Atom.OXYGEN
          && hasProton(hydroxyl)
          && !hasProton(cation)
          && cation.freeValences == 0) {
        takeProton(hydroxyl);
        if (takesAnotherBond(cation)) {
          bond.kind = Bond.Kind.DOUBLE;
          cation.charge--;
          hydroxyl.charge++;
        } else {
          balancing.add(hydroxyl);
          balanced++;
        }
      }
    }
    return balanced == cation.charge;
  }

  /** Halogens could, but {@link ChargedGroups} has chosen their charged form. */
  private static boolean takesAnotherBond(Atom cation) {
    return cation.element == Atom.CARBON
        ? cation.valence() == 3
        : cation.element > Atom.OXYGEN && cation.outerElectrons() > 4 && !cation.isHalogen();
  }

  /** Rewrites an azide or diazo group with a triple bond. Returns the atom that is the anion. */
  private static Atom cumulated(Atom cation, Bond toAnion) {
    for (Bond bond : cation.bonds) {
      Atom end = bond.other(cation);
      if (bond.kind == Bond.Kind.TRIPLE && end.element == Atom.NITROGEN && end.charge == 0) {
        bond.kind = Bond.Kind.DOUBLE;
        toAnion.kind = Bond.Kind.DOUBLE;
        toAnion.other(cation).charge++;
        end.charge--;
        return end;
      }
    }
    return toAnion.other(cation);
  }

  private static boolean loseProton(Atom cation) {
    while (cation.charge > 0 && cation.outerElectrons() > 4 && hasProton(cation)) {
      takeProton(cation);
    }
    return cation.charge == 0;
  }

  /**
   * Moves the charge of a cation with a double bond to a conjugated atom that can be rid of it: an
   * anion, or a nitrogen with a proton. An aromatic cation, such as an aminopyridinium, does not
   * give it to an amino group.
   */
  private void shiftTowards(List<Atom> cations, Predicate<Atom> takesCharge) {
    Set<Atom> left = new HashSet<>(cations);
    left.removeIf(atom -> atom.charge != 1 || atom.outerElectrons() < 5);
    Predicate<Atom> isDonor =
        atom -> takesCharge.test(atom) && atom.valence() == atom.bonds.size() + atom.hydrogens;
    Predicate<Atom> member = atom -> isDonor.test(atom) || hasMovableDoubleBond(atom);
    for (List<Atom> atoms :
        molecule.groups(bond -> member.test(bond.begin) && member.test(bond.end))) {
      if (atoms.stream().anyMatch(left::contains)) {
        atoms.sort(order);
        PiSystem system = new PiSystem(atoms, Bond::isSingleOrDouble);
        for (int donor = 0; donor < atoms.size() && !left.isEmpty(); donor++) {
          if (isDonor.test(atoms.get(donor)) && !cations.contains(atoms.get(donor))) {
            shiftFrom(system, donor, left);
          }
        }
      }
    }
  }

  private static void shiftFrom(PiSystem system, int from, Set<Atom> cations) {
    Atom donor = system.atoms.get(from);
    PiSystem.Shifts shifts = system.shifts(system.form(), from);
    for (int to : shifts.acceptors()) {
      Atom cation = system.atoms.get(to);
      if (cations.contains(cation)
          && (donor.charge < 0
              || (donor.charge == 0 && (donor.isAromatic() || !cation.isAromatic())))) {
        // This moves a hydrogen from the donor to the cation, which then loses it as a proton.
        system.apply(shifts.to(to));
        cation.hydrogens--;
        cation.charge--;
        cations.remove(cation);
        if (donor.charge < 0) {
          donor.charge++;
          donor.hydrogens++;
        } else {
          donor.drawnHydrogens = Math.max(0, donor.drawnHydrogens - 1);
        }
        return;
      }
    }
  }

  private static boolean hasMovableDoubleBond(Atom atom) {
    Bond bond = atom.onlyDoubleBond();
    return bond != null && bond.other(atom).onlyDoubleBond() != null;
  }

  /** Whether it is an anion with a lone pair for a proton, and is not needed for balance. */
  private boolean isBase(Atom atom) {
    return atom.charge < 0
        && atom.outerElectrons() >= 4
        && atom.valence() + atom.outerElectrons() - atom.charge <= 8
        && !balancing.contains(atom);
  }

  private static boolean hasProton(Atom atom) {
    return atom.plainHydrogens() > atom.freeValences;
  }

  private static void takeProton(Atom atom) {
    atom.hydrogens--;
    atom.charge--;
    atom.drawnHydrogens = Math.max(0, atom.drawnHydrogens - 1);
  }
}
