package io.github.solrged.substructure.packed;

import java.util.function.Predicate;

/**
 * All that a pattern can ask of a bond. A set of types is an int with a bit for each. The order of
 * the constants is an index format; the first four fit in a bond's own byte.
 */
public enum BondType {
  SINGLE("1", false),
  RING_SINGLE("1", true),
  DOUBLE("2", false),
  AROMATIC("ar", true),
  RING_DOUBLE("2", true),
  TRIPLE("3", false),
  RING_TRIPLE("3", true),
  QUADRUPLE("4", false),
  RING_QUADRUPLE("4", true),
  UNKNOWN("*", false),
  RING_UNKNOWN("*", true);

  private static final BondType[] TYPES = values();

  /** The set of every type. */
  public static final int ALL = where(type -> true);

  /** The set of the types that are in a ring. */
  public static final int IN_RING = where(type -> type.inRing);

  private static final int[] OF_ORDER = {
    labelled("*"), labelled("1"), labelled("2"), labelled("3"), labelled("4")
  };

  /** What the molecule's graph calls such a bond. */
  public final String label;

  private final boolean inRing;

  BondType(String label, boolean inRing) {
    this.label = label;
    this.inRing = inRing;
  }

  /** The type of a bond. Order 0 is unknown. */
  public static BondType of(int order, boolean aromatic, boolean inRing) {
    return aromatic ? AROMATIC : first(ofOrder(order) & (inRing ? IN_RING : ~IN_RING));
  }

  /** The set of the types that have this order and are not aromatic. */
  public static int ofOrder(int order) {
    return OF_ORDER[order];
  }

  /** The set of the types that have this label. */
  public static int labelled(String label) {
    return where(type -> type.label.equals(label));
  }

  /** The first type of a set that is not empty. */
  public static BondType first(int set) {
    return TYPES[Integer.numberOfTrailingZeros(set)];
  }

  /** The set of this type alone. */
  public int bit() {
    return 1 << code();
  }

  @SuppressWarnings("EnumOrdinal") // The order is pinned by a test.
  int code() {
    return ordinal();
  }

  private static int where(Predicate<BondType> test) {
    int set = 0;
    for (BondType type : TYPES) {
      set |= test.test(type) ? type.bit() : 0;
    }
    return set;
  }
}
