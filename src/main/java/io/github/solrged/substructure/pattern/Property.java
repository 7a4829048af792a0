package io.github.solrged.substructure.pattern;

import io.github.solrged.substructure.packed.AtomType;

/** A number that an atom has. True is 1, and false 0. */
public enum Property {
  ELEMENT,
  AROMATIC,
  CHARGE,
  ISOTOPE,
  HYDROGENS,
  IMPLICIT_HYDROGENS,
  DEGREE,
  /** The neighbours that are not hydrogen. */
  HEAVY_DEGREE,
  /** All neighbours, implicit hydrogens included. */
  CONNECTIONS,
  VALENCE,
  UNSATURATED,
  RING_BONDS,
  SMALLEST_RING,
  RINGS;

  int of(AtomType atom) {
    return switch (this) {
      case ELEMENT -> atom.element();
      case AROMATIC -> atom.aromatic() ? 1 : 0;
      case CHARGE -> atom.charge();
      case ISOTOPE -> atom.isotope();
      case HYDROGENS -> atom.hydrogens();
      case IMPLICIT_HYDROGENS -> atom.implicitHydrogens();
      case DEGREE -> atom.degree();
      case HEAVY_DEGREE -> atom.degree() + atom.implicitHydrogens() - atom.hydrogens();
      case CONNECTIONS -> atom.degree() + atom.implicitHydrogens();
      case VALENCE -> atom.valence();
      case UNSATURATED -> atom.unsaturated() ? 1 : 0;
      case RING_BONDS -> atom.ringBonds();
      case SMALLEST_RING -> atom.smallestRing();
      case RINGS -> atom.rings();
    };
  }

  /** The test that the property has this value. */
  public AtomTest is(int value) {
    return between(value, value);
  }

  public AtomTest atLeast(int value) {
    return between(value, Integer.MAX_VALUE);
  }

  public AtomTest between(int least, int most) {
    return new AtomTest.Range(this, least, most);
  }
}
