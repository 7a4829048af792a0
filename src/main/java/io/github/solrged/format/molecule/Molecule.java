package io.github.solrged.format.molecule;

import java.util.ArrayList;
import java.util.List;

/** Atoms and bonds, in the order of the input. */
final class Molecule {
  final List<Atom> atoms = new ArrayList<>(32);
  final List<Bond> bonds = new ArrayList<>(32);

  /** Whether it took a guess to say which atom of an aromatic ring has a hydrogen. */
  boolean hydrogensGuessed;

  private int nextId;

  Atom addAtom(int element) {
    Atom atom = new Atom(nextId++, atoms.size(), element);
    atoms.add(atom);
    return atom;
  }

  Bond addBond(Atom begin, Atom end, Bond.Kind kind) {
    Bond bond = new Bond(bonds.size(), begin, end, kind);
    bonds.add(bond);
    begin.bonds.add(bond);
    end.bonds.add(bond);
    return bond;
  }

  /**
   * Sets {@link Bond#inRing} on all but the bridges, by Tarjan's search. It keeps its own stack,
   * since Solr's threads have too little for a long chain.
   */
  void markRings() {
    int count = atoms.size();
    int[] entered = new int[count];
    int[] earliestReached = new int[count];
    int[] bondsTried = new int[count];
    Bond[] cameBy = new Bond[count];
    int clock = 0;
    for (Atom root : atoms) {
      Atom atom = root;
      while (bondsTried[atom.index] < atom.bonds.size() || atom.index != root.index) {
        int at = atom.index;
        if (entered[at] == 0) {
          entered[at] = earliestReached[at] = ++clock;
        }
        if (bondsTried[at] == atom.bonds.size()) {
          Bond back = cameBy[at];
          atom = back.other(atom);
          back.inRing = earliestReached[at] <= entered[atom.index];
          earliestReached[atom.index] = Math.min(earliestReached[atom.index], earliestReached[at]);
          continue;
        }
        Bond bond = atom.bonds.get(bondsTried[at]++);
        Atom next = bond.other(atom);
        if (entered[next.index] == 0) {
          cameBy[next.index] = bond;
          atom = next;
        } else if (!bond.equals(cameBy[at])) {
          bond.inRing = true;
          earliestReached[at] = Math.min(earliestReached[at], entered[next.index]);
        }
      }
    }
  }
}
