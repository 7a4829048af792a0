package io.github.solrged.substructure.pattern;

import io.github.solrged.substructure.packed.Rings;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A graph with a test on each atom and bond. A match takes its atoms to distinct atoms of a
 * molecule, which may have more bonds among them.
 *
 * @param whole whether a match must cover all the molecule's atoms and bonds
 */
public record Pattern(
    List<Atom> atoms,
    List<Bond> bonds,
    List<Centre> centres,
    List<DoubleBond> doubleBonds,
    boolean whole) {
  /**
   * Stands for a neighbour that is no atom of the pattern: a hydrogen, a lone pair, or anything.
   */
  public static final int IMPLICIT = -1;

  /**
   * An atom.
   *
   * @param id its name in a mapping
   * @param group its component group, or 0. Atoms of one group lie in one component of the
   *     molecule, and those of different groups in different ones.
   */
  public record Atom(String id, AtomTest test, int group) {}

  /** A bond, with the set of the {@code BondType}s that it matches. */
  public record Bond(int begin, int end, int types) {}

  /**
   * An atom whose test asks for a chirality.
   *
   * @param neighbours the four that the chirality refers to, in order; or none, if the pattern has
   *     too few to tell one sense from the other
   */
  public record Centre(int atom, List<Integer> neighbours) {
    /** The atoms that it refers to. */
    public IntStream atoms() {
      return IntStream.concat(IntStream.of(atom), neighbours.stream().mapToInt(Integer::intValue))
          .filter(at -> at != IMPLICIT);
    }
  }

  /**
   * A bond that must have a geometry, which is that of a neighbour at each end.
   *
   * @param types the set of the types that the bond may have, for each value of {@code
   *     Structure.geometry}
   */
  public record DoubleBond(
      int begin, int end, int besideBegin, int besideEnd, List<Integer> types) {
    /** The atoms that it refers to. */
    public IntStream atoms() {
      return IntStream.of(begin, end, besideBegin, besideEnd).filter(at -> at != IMPLICIT);
    }
  }

  public Pattern {
    atoms = List.copyOf(atoms);
    bonds = List.copyOf(bonds);
    centres = List.copyOf(centres);
    doubleBonds = List.copyOf(doubleBonds);
  }

  /** The rings among the chosen bonds. */
  public Rings rings(IntPredicate chosen) {
    return new Rings(
        atoms.size(), bonds.size(), at -> bonds.get(at).begin, at -> bonds.get(at).end, chosen);
  }
}
