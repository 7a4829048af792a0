package io.github.solrged.format.molecule;

import io.github.solrged.format.Format;
import io.github.solrged.format.reading.ReadOptions;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.silent.PseudoAtom;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/** Gives the molecule behind a graph to CDK, to be drawn. */
public final class CdkMolecules {
  private CdkMolecules() {}

  /**
   * Atom i is the graph's vertex i and bond j its edge j, under the same options. Bonds have Kekule
   * orders and aromatic flags, and atoms have charges and hydrogen counts. There is no stereo, and
   * there are no coordinates. The format is SMILES or MOLFILE.
   */
  public static IAtomContainer of(String text, Format format, ReadOptions options) {
    Molecule molecule = Molecules.read(text, format, options);
    IAtomContainer container = SilentChemObjectBuilder.getInstance().newAtomContainer();
    int[] vertexOf = new int[molecule.atoms.size()];
    for (Atom atom : molecule.atoms) {
      if (Molecules.isVertex(atom, options)) {
        vertexOf[atom.index] = container.getAtomCount();
        container.addAtom(convert(atom, options));
      }
    }
    for (Bond bond : molecule.bonds) {
      if (Molecules.isVertex(bond.begin, options) && Molecules.isVertex(bond.end, options)) {
        container.addBond(vertexOf[bond.begin.index], vertexOf[bond.end.index], order(bond));
        IBond added = container.getBond(container.getBondCount() - 1);
        if (bond.aromatic) {
          added.setIsAromatic(true);
          added.atoms().forEach(end -> end.setIsAromatic(true));
        }
      }
    }
    return container;
  }

  private static IAtom convert(Atom atom, ReadOptions options) {
    IAtom converted =
        atom.element == Atom.WILDCARD
            ? new PseudoAtom("*")
            : SilentChemObjectBuilder.getInstance().newAtom();
    long dropped =
        atom.bonds.stream().filter(bond -> !Molecules.isVertex(bond.other(atom), options)).count();
    converted.setAtomicNumber(atom.element);
    converted.setFormalCharge(atom.charge);
    converted.setImplicitHydrogenCount(atom.hydrogens + (int) dropped);
    return converted;
  }

  private static IBond.Order order(Bond bond) {
    return switch (bond.kind) {
      case DOUBLE -> IBond.Order.DOUBLE;
      case TRIPLE -> IBond.Order.TRIPLE;
      case QUADRUPLE -> IBond.Order.QUADRUPLE;
      default -> IBond.Order.SINGLE;
    };
  }
}
