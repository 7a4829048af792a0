package io.github.solrged.substructure.packed;

/**
 * All that a pattern can ask of an atom without looking at its neighbours.
 *
 * @param element the atomic number, or 0 for an unknown atom
 * @param isotope the mass number, or 0 if none is given
 * @param hydrogens how many it has, those that are atoms of their own included
 * @param implicitHydrogens those that are not atoms of their own
 * @param degree how many bonds it has to atoms
 * @param unsaturated whether it has a multiple or an aromatic bond
 * @param smallestRing the size of its smallest ring, or 0
 * @param rings how many rings it is in, as {@link Rings} counts them
 */
public record AtomType(
    int element,
    boolean aromatic,
    int charge,
    int isotope,
    int hydrogens,
    int implicitHydrogens,
    int degree,
    int valence,
    boolean unsaturated,
    int ringBonds,
    int smallestRing,
    int rings) {}
