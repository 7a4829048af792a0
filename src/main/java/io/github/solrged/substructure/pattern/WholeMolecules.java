package io.github.solrged.substructure.pattern;

import io.github.solrged.format.molecule.Structure;
import io.github.solrged.substructure.packed.AtomType;
import io.github.solrged.substructure.packed.MoleculeEncoding;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Makes the pattern that only the same compound matches. */
public final class WholeMolecules {
  private WholeMolecules() {}

  /** With {@code stereo}, the centres and double bonds that the molecule defines must agree. */
  public static Pattern of(Structure molecule, boolean stereo) {
    List<SortedSet<Integer>> neighbours = new ArrayList<>();
    for (int atom = 0; atom < molecule.atomCount(); atom++) {
      neighbours.add(new TreeSet<>());
    }
    List<Pattern.Bond> bonds = new ArrayList<>();
    for (int bond = 0; bond < molecule.bondCount(); bond++) {
      int begin = molecule.begin(bond);
      int end = molecule.end(bond);
      bonds.add(new Pattern.Bond(begin, end, MoleculeEncoding.bondType(molecule, bond).bit()));
      neighbours.get(begin).add(end);
      neighbours.get(end).add(begin);
    }
    List<Pattern.Atom> atoms = new ArrayList<>();
    List<Pattern.Centre> centres = new ArrayList<>();
    for (AtomType type : MoleculeEncoding.atomTypes(molecule)) {
      int atom = atoms.size();
      AtomTest test = same(type);
      if (stereo && molecule.chirality(atom) != Structure.NONE) {
        test = test.and(new AtomTest.Chirality(molecule.chirality(atom)));
        List<Integer> around = new ArrayList<>(neighbours.get(atom));
        if (around.size() == 3) {
          around.add(Pattern.IMPLICIT);
        }
        centres.add(new Pattern.Centre(atom, around.size() == 4 ? around : List.of()));
      }
      atoms.add(new Pattern.Atom(Integer.toString(molecule.id(atom)), test, 0));
    }
    List<Pattern.DoubleBond> doubleBonds = new ArrayList<>();
    for (int at = 0; stereo && at < bonds.size(); at++) {
      if (molecule.geometry(at) != Structure.NONE) {
        Pattern.Bond bond = bonds.get(at);
        Integer[] types = {0, 0, 0};
        types[molecule.geometry(at)] = bond.types();
        int besideBegin = lowestBut(neighbours.get(bond.begin()), bond.end());
        int besideEnd = lowestBut(neighbours.get(bond.end()), bond.begin());
        doubleBonds.add(
            new Pattern.DoubleBond(
                bond.begin(), bond.end(), besideBegin, besideEnd, List.of(types)));
      }
    }
    return new Pattern(atoms, bonds, centres, doubleBonds, true);
  }

  /** The degree and the ring follow from the rest, but they let the search fail sooner. */
  private static AtomTest same(AtomType type) {
    return AtomTest.all(
        List.of(
            Property.ELEMENT.is(type.element()),
            Property.AROMATIC.is(type.aromatic() ? 1 : 0),
            Property.CHARGE.is(type.charge()),
            Property.ISOTOPE.is(type.isotope()),
            Property.HYDROGENS.is(type.hydrogens()),
            Property.DEGREE.is(type.degree()),
            Property.RING_BONDS.is(type.ringBonds())));
  }

  private static int lowestBut(SortedSet<Integer> atoms, int other) {
    return atoms.stream().filter(atom -> atom != other).findFirst().orElse(Pattern.IMPLICIT);
  }
}
