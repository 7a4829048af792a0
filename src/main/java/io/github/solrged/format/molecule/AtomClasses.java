package io.github.solrged.format.molecule;

import java.util.function.ToLongFunction;

/**
 * Tells atoms apart by their surroundings, by colour refinement. An atom's colour is a hash of all
 * that lies within some number of bonds of it, so it does not depend on the order of the atoms.
 * Each round looks one bond farther, and takes time linear in the size of the molecule.
 */
final class AtomClasses {
  /** Atoms that differ only farther away than this many bonds stay alike. */
  private static final int MOST_ROUNDS = 128;

  private final Molecule molecule;
  private final long[] bondColours;
  private long[] colours;
  private long[] spare;
  private int roundsLeft;

  AtomClasses(Molecule molecule, ToLongFunction<Atom> ofAtom, ToLongFunction<Bond> ofBond) {
    this.molecule = molecule;
    colours = new long[molecule.atoms.size()];
    spare = new long[colours.length];
    bondColours = new long[molecule.bonds.size()];
    for (Atom atom : molecule.atoms) {
      colours[atom.index] = mix(ofAtom.applyAsLong(atom));
    }
    for (Bond bond : molecule.bonds) {
      bondColours[bond.index] = ofBond.applyAsLong(bond);
    }
    roundsLeft = Math.min(colours.length, MOST_ROUNDS);
  }

  long of(Atom atom) {
    return colours[atom.index];
  }

  /** Looks one bond farther. Returns false, having done nothing, once that can show no more. */
  boolean refine() {
    if (roundsLeft == 0) {
      return false;
    }
    roundsLeft--;
    for (int atom = 0; atom < colours.length; atom++) {
      spare[atom] = mix(colours[atom]);
    }
    for (Bond bond : molecule.bonds) {
      // A hydrogen is in its atom's colour, whether or not the input has it as an atom.
      if (!bond.begin.isPlainHydrogen() && !bond.end.isPlainHydrogen()) {
        long colour = 2 * bondColours[bond.index] + 1;
        spare[bond.begin.index] += mix(colours[bond.end.index] + colour);
        spare[bond.end.index] += mix(colours[bond.begin.index] + colour);
      }
    }
    long[] refined = spare;
    spare = colours;
    colours = refined;
    return true;
  }

  private static long mix(long value) {
    long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
