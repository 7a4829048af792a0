package io.github.solrged.format.molecule;

import org.jspecify.annotations.Nullable;

/** A bond of a molecule that is being read. */
final class Bond {
  enum Kind {
    SINGLE(1, "1"),
    DOUBLE(2, "2"),
    TRIPLE(3, "3"),
    QUADRUPLE(4, "4"),
    /** Written as aromatic, and yet to be made single or double. */
    DELOCALISED(1, "ar"),
    COORDINATION(0, "1"),
    ANY(1, "*");

    final int order;
    final String label;

    Kind(int order, String label) {
      this.order = order;
      this.label = label;
    }
  }

  /** Whether a substituent at each end of a double bond is on the same side. */
  record Geometry(Atom atBegin, Atom atEnd, boolean together) {}

  int index;
  final Atom begin;
  final Atom end;
  Kind kind;
  boolean inRing;

  /** What perception found, whatever the input said. */
  boolean aromatic;

  @Nullable Geometry geometry;

  Bond(int index, Atom begin, Atom end, Kind kind) {
    this.index = index;
    this.begin = begin;
    this.end = end;
    this.kind = kind;
  }

  Atom other(Atom atom) {
    return atom.equals(begin) ? end : begin;
  }

  String label() {
    return aromatic ? "ar" : kind.label;
  }
}
