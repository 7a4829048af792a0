package io.github.solrged.format.molecule;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A molecule with all that a chemist's query can ask about it. It is immutable, and the same
 * whatever the options {@code charges} and {@code hydrogens} are.
 *
 * <p>Atoms and bonds are numbered from 0, in the order of the input. A plain hydrogen is
 * <i>folded</i>: it is only counted, on the atom that has it. One with an isotope or a charge, or
 * that is not bonded to exactly one atom of another element, is an atom.
 */
public final class Structure {
  /** No chirality or geometry is stated, or the atom or bond can have none. */
  public static final int NONE = 0;

  /** A {@link #chirality}, which SMILES writes as {@code @}. */
  public static final int ANTICLOCKWISE = 1;

  /** A {@link #chirality}, which SMILES writes as {@code @@}. */
  public static final int CLOCKWISE = 2;

  /** A {@link #geometry}: cis. */
  public static final int TOGETHER = 1;

  /** A {@link #geometry}: trans. */
  public static final int OPPOSITE = 2;

  private static final int FOLDED = Integer.MAX_VALUE;

  // An atom is an id, an isotope, a hydrogen count and a word of small values. A bond is its two
  // ends and such a word.
  private static final int PER_ATOM = 4;
  private static final int PER_BOND = 3;
  private static final int VALUE_MASK = 0xFF;
  private static final int STEREO_SHIFT = 8;
  private static final int AROMATIC = 1 << 10;
  private static final int IN_RING = 1 << 11;
  private static final int DATIVE = 1 << 12;
  private static final int CHARGE_SHIFT = 16;

  private final int[] atoms;
  private final int[] bonds;

  Structure(Molecule molecule) {
    int[] number = new int[molecule.atoms.size()];
    int count = 0;
    for (Atom atom : molecule.atoms) {
      number[atom.index] = atom.isPlainHydrogen() ? FOLDED : count++;
    }
    ToLongFunction<Atom> rank = atom -> number[atom.index];
    atoms = new int[PER_ATOM * count];
    for (Atom atom : molecule.atoms) {
      if (number[atom.index] != FOLDED) {
        int at = PER_ATOM * number[atom.index];
        atoms[at] = atom.id;
        atoms[at + 1] = atom.isotope;
        atoms[at + 2] = atom.totalHydrogens();
        atoms[at + 3] =
            atom.element
                | atom.chirality(rank) << STEREO_SHIFT
                | (atom.isAromatic() ? AROMATIC : 0)
                | atom.charge << CHARGE_SHIFT;
      }
    }
    bonds = new int[PER_BOND * (molecule.bonds.size() - (number.length - count))];
    int at = 0;
    for (Bond bond : molecule.bonds) {
      if (number[bond.begin.index] != FOLDED && number[bond.end.index] != FOLDED) {
        bonds[at++] = number[bond.begin.index];
        bonds[at++] = number[bond.end.index];
        bonds[at++] =
            (bond.kind == Bond.Kind.ANY ? 0 : Math.max(1, bond.kind.order))
                | bond.geometry(rank) << STEREO_SHIFT
                | (bond.aromatic ? AROMATIC : 0)
                | (bond.inRing ? IN_RING : 0)
                | (bond.kind == Bond.Kind.COORDINATION ? DATIVE : 0);
      }
    }
    assert at == bonds.length : "each folded hydrogen has one bond";
  }

  public int atomCount() {
    return atoms.length / PER_ATOM;
  }

  public int bondCount() {
    return bonds.length / PER_BOND;
  }

  /** The atom's position in the input, from 0. In decimal, that is its vertex id in the graph. */
  public int id(int atom) {
    return atoms[PER_ATOM * atom];
  }

  /** The mass number, or 0 if none is stated. */
  public int isotope(int atom) {
    return atoms[PER_ATOM * atom + 1];
  }

  /** All its hydrogens, whether they are folded or atoms. */
  public int hydrogens(int atom) {
    return atoms[PER_ATOM * atom + 2];
  }

  /** The atomic number, or 0 for {@code *}. */
  public int element(int atom) {
    return atomWord(atom) & VALUE_MASK;
  }

  public int charge(int atom) {
    return atomWord(atom) >> CHARGE_SHIFT;
  }

  public boolean aromatic(int atom) {
    return (atomWord(atom) & AROMATIC) != 0;
  }

  /**
   * How the other three neighbours turn when seen from the first. Neighbours are taken in ascending
   * order, with a folded hydrogen or a lone pair last.
   */
  public int chirality(int atom) {
    return atomWord(atom) >> STEREO_SHIFT & 3;
  }

  public int begin(int bond) {
    return bonds[PER_BOND * bond];
  }

  public int end(int bond) {
    return bonds[PER_BOND * bond + 1];
  }

  /** From 1 to 4, in one Kekule form if the bond is aromatic; 0 for a molfile's "any" bond. */
  public int order(int bond) {
    return bondWord(bond) & VALUE_MASK;
  }

  public boolean aromaticBond(int bond) {
    return (bondWord(bond) & AROMATIC) != 0;
  }

  public boolean inRing(int bond) {
    return (bondWord(bond) & IN_RING) != 0;
  }

  /** Whether it is a coordination bond. That has order 1, but adds to neither atom's valence. */
  public boolean dative(int bond) {
    return (bondWord(bond) & DATIVE) != 0;
  }

  /**
   * How two substituents of a double bond lie: at each end the one with the lowest number, or the
   * folded hydrogen if there is no other.
   */
  public int geometry(int bond) {
    return bondWord(bond) >> STEREO_SHIFT & 3;
  }

  /** Equal structures list the same atoms and bonds in the same order; that is not isomorphism. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Structure structure
        && Arrays.equals(atoms, structure.atoms)
        && Arrays.equals(bonds, structure.bonds);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(atoms) + Arrays.hashCode(bonds);
  }

  private int atomWord(int atom) {
    return atoms[PER_ATOM * atom + 3];
  }

  private int bondWord(int bond) {
    return bonds[PER_BOND * bond + 2];
  }
}
