package io.github.solrged.substructure.search;

import static io.github.solrged.format.molecule.Structure.ANTICLOCKWISE;
import static io.github.solrged.format.molecule.Structure.CLOCKWISE;
import static io.github.solrged.format.molecule.Structure.NONE;
import static io.github.solrged.format.molecule.Structure.OPPOSITE;
import static io.github.solrged.format.molecule.Structure.TOGETHER;
import static io.github.solrged.substructure.packed.PackedMolecule.ARC_SHIFT;

import io.github.solrged.substructure.packed.AtomType;
import io.github.solrged.substructure.packed.PackedMolecule;
import io.github.solrged.substructure.pattern.Pattern;
import java.util.List;

/**
 * Compares stereo once all the atoms that it refers to are placed. The molecule states it for its
 * own order of neighbours, so it is first restated for the pattern's.
 */
final class StereoChecks {
  private StereoChecks() {}

  static boolean hold(Plan.Step step, Backtracking search, PackedMolecule molecule) {
    for (int at = 0; at < step.centres.size(); at++) {
      if (!holds(step.centres.get(at), search, molecule)) {
        return false;
      }
    }
    for (int at = 0; at < step.doubleBonds.size(); at++) {
      if (!holds(step.doubleBonds.get(at), search, molecule)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holds(
      Pattern.Centre centre, Backtracking search, PackedMolecule molecule) {
    int step = search.plan.stepOfAtom[centre.atom()];
    int chirality = molecule.chirality(search.image[step]);
    if (chirality == NONE) {
      return search.passes(step, NONE);
    }
    List<Integer> around = centre.neighbours();
    if (around.isEmpty()) {
      return search.passes(step, ANTICLOCKWISE) || search.passes(step, CLOCKWISE);
    }
    int spare = spareNeighbour(search.image[step], around, search, molecule);
    int swaps = 0;
    for (int one = 0; one < around.size(); one++) {
      for (int other = one + 1; other < around.size(); other++) {
        boolean descending =
            imageOr(spare, around.get(one), search) > imageOr(spare, around.get(other), search);
        swaps += descending ? 1 : 0;
      }
    }
    return search.passes(step, swaps % 2 == 0 ? chirality : ANTICLOCKWISE + CLOCKWISE - chirality);
  }

  private static boolean holds(
      Pattern.DoubleBond bond, Backtracking search, PackedMolecule molecule) {
    int begin = imageOr(Pattern.IMPLICIT, bond.begin(), search);
    int end = imageOr(Pattern.IMPLICIT, bond.end(), search);
    int besideBegin = imageOr(Pattern.IMPLICIT, bond.besideBegin(), search);
    int besideEnd = imageOr(Pattern.IMPLICIT, bond.besideEnd(), search);
    int arc = molecule.arcBetween(begin, end);
    int geometry = molecule.geometry(arc);
    if (geometry != NONE
        && isLowest(besideBegin, begin, end, molecule)
            != isLowest(besideEnd, end, begin, molecule)) {
      geometry = TOGETHER + OPPOSITE - geometry;
    }
    return (bond.types().get(geometry) >>> molecule.arcs()[arc] & 1) != 0;
  }

  /** The centre's neighbour that the pattern leaves out; a folded hydrogen comes after all. */
  private static int spareNeighbour(
      int centre, List<Integer> around, Backtracking search, PackedMolecule molecule) {
    for (int arc = molecule.first()[centre]; arc < molecule.first()[centre + 1]; arc++) {
      int neighbour = molecule.arcs()[arc] >>> ARC_SHIFT;
      boolean taken = false;
      for (int at = 0; at < around.size(); at++) {
        taken |= imageOr(Pattern.IMPLICIT, around.get(at), search) == neighbour;
      }
      if (!taken) {
        return neighbour;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** Whether a substituent, or a hydrogen if it is IMPLICIT, is the one that geometry refers to. */
  private static boolean isLowest(int substituent, int end, int otherEnd, PackedMolecule molecule) {
    for (int arc = molecule.first()[end]; arc < molecule.first()[end + 1]; arc++) {
      int lowest = molecule.arcs()[arc] >>> ARC_SHIFT;
      if (lowest != otherEnd) {
        AtomType type = molecule.type(molecule.codes()[lowest]);
        return substituent == Pattern.IMPLICIT ? type.element() == 1 : substituent == lowest;
      }
    }
    return true;
  }

  private static int imageOr(int implicit, int atom, Backtracking search) {
    return atom == Pattern.IMPLICIT ? implicit : search.image[search.plan.stepOfAtom[atom]];
  }
}
