package io.github.solrged.substructure.packed;

import io.github.solrged.format.molecule.Structure;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Writes the bytes that {@link PackedMolecule} reads. docs/index-format.md describes them. */
public final class MoleculeEncoding {
  static final int VERSION = 1;

  /** A bond's byte has this many bits for the gap between its atoms, then the type, then a step. */
  static final int GAP_BITS = 5;

  static final int TYPE_BITS = 2;

  /** The byte before a bond that does not fit in one. */
  static final int LONG_BOND = 0;

  private static final int MOST_BYTES_AN_ATOM = 80;
  private static final int MOST_BYTES_A_BOND = 24;

  private final Structure molecule;
  private final ByteBuffer out;

  private MoleculeEncoding(Structure molecule) {
    this.molecule = molecule;
    out =
        ByteBuffer.allocate(
            MOST_BYTES_AN_ATOM * (molecule.atomCount() + 1)
                + MOST_BYTES_A_BOND * molecule.bondCount());
  }

  public static byte[] encode(Structure molecule) {
    return new MoleculeEncoding(molecule).write();
  }

  /** The type of each atom. */
  public static AtomType[] atomTypes(Structure molecule) {
    int atoms = molecule.atomCount();
    int[] degree = new int[atoms];
    int[] orders = new int[atoms];
    int[] ringBonds = new int[atoms];
    int[] hydrogenAtoms = new int[atoms];
    boolean[] unsaturated = new boolean[atoms];
    for (int bond = 0; bond < molecule.bondCount(); bond++) {
      for (int side = 0; side < 2; side++) {
        int atom = side == 0 ? molecule.begin(bond) : molecule.end(bond);
        int other = side == 0 ? molecule.end(bond) : molecule.begin(bond);
        degree[atom]++;
        orders[atom] += molecule.dative(bond) ? 0 : Math.max(1, molecule.order(bond));
        ringBonds[atom] += molecule.inRing(bond) ? 1 : 0;
        hydrogenAtoms[atom] += molecule.element(other) == 1 ? 1 : 0;
        unsaturated[atom] |= molecule.order(bond) > 1 || molecule.aromaticBond(bond);
      }
    }
    Rings rings =
        new Rings(atoms, molecule.bondCount(), molecule::begin, molecule::end, molecule::inRing);
    AtomType[] types = new AtomType[atoms];
    for (int atom = 0; atom < atoms; atom++) {
      int implicit = molecule.hydrogens(atom) - hydrogenAtoms[atom];
      assert implicit >= 0;
      types[atom] =
          new AtomType(
              molecule.element(atom),
              molecule.aromatic(atom),
              molecule.charge(atom),
              molecule.isotope(atom),
              molecule.hydrogens(atom),
              implicit,
              degree[atom],
              orders[atom] + implicit,
              unsaturated[atom],
              ringBonds[atom],
              rings.smallest(atom),
              rings.count(atom));
    }
    return types;
  }

  /** The type of a bond. */
  public static BondType bondType(Structure molecule, int bond) {
    return BondType.of(molecule.order(bond), molecule.aromaticBond(bond), molecule.inRing(bond));
  }

  private byte[] write() {
    out.put((byte) VERSION);
    number(molecule.atomCount());
    number(molecule.bondCount());
    for (AtomType type : atomTypes(molecule)) {
      writeAtom(type);
    }
    writeBonds();
    int end = out.position();
    int entries =
        writeList(molecule.atomCount(), molecule::chirality, false)
            + writeList(molecule.bondCount(), molecule::geometry, true)
            + writeList(molecule.atomCount(), this::idsSkipped, false);
    return Arrays.copyOf(out.array(), entries == 0 ? end : out.position());
  }

  private void writeAtom(AtomType type) {
    int code = CommonAtoms.code(type);
    out.put((byte) code);
    if (code == CommonAtoms.RARE) {
      number(type.element() << 2 | (type.aromatic() ? 2 : 0) | (type.unsaturated() ? 1 : 0));
      number(type.charge() << 1 ^ type.charge() >> 31);
      number(type.isotope());
      number(type.hydrogens());
      number(type.implicitHydrogens());
      number(type.degree());
      number(type.valence());
      number(type.ringBonds());
      number(type.smallestRing());
      number(type.rings());
    }
  }

  /** By higher atom, then by lower, so that the reader finds each atom's neighbours ascending. */
  private void writeBonds() {
    long[] sorted = new long[molecule.bondCount()];
    for (int bond = 0; bond < sorted.length; bond++) {
      long high = Math.max(molecule.begin(bond), molecule.end(bond));
      long low = Math.min(molecule.begin(bond), molecule.end(bond));
      sorted[bond] = high << 32 | low << 4 | bondType(molecule, bond).code();
    }
    Arrays.sort(sorted);
    int previous = 0;
    for (long bond : sorted) {
      int high = (int) (bond >>> 32);
      int step = high - previous;
      int gap = high - ((int) bond >>> 4);
      int type = (int) bond & 15;
      if (step <= 1 && type < 1 << TYPE_BITS && gap < 1 << GAP_BITS) {
        out.put((byte) ((step << TYPE_BITS | type) << GAP_BITS | gap));
      } else {
        out.put((byte) LONG_BOND);
        number(step << 4 | type);
        number(gap);
      }
      previous = high;
    }
  }

  /** Lists the atoms or bonds whose value is not 0, and says how many there are. */
  private int writeList(int items, IntUnaryOperator value, boolean ofBonds) {
    int count = 0;
    for (int item = 0; item < items; item++) {
      count += value.applyAsInt(item) == 0 ? 0 : 1;
    }
    number(count);
    for (int item = 0; item < items && count > 0; item++) {
      if (value.applyAsInt(item) != 0) {
        number(ofBonds ? molecule.begin(item) : item);
        if (ofBonds) {
          number(molecule.end(item));
        }
        number(value.applyAsInt(item));
      }
    }
    return count;
  }

  private int idsSkipped(int atom) {
    return molecule.id(atom) - (atom == 0 ? 0 : molecule.id(atom - 1) + 1);
  }

  /** Seven bits a byte, lowest first, as Lucene writes them. */
  private void number(int value) {
    int rest = value;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }
}
