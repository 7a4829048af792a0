package io.github.solrged.format;

import io.github.solrged.format.molecule.Structure;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.format.text.GraphText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IStereoElement;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmiFlavor;
import org.openscience.cdk.smiles.SmilesGenerator;
import org.openscience.cdk.stereo.DoubleBondStereochemistry;
import org.openscience.cdk.stereo.TetrahedralChirality;

/** Gives a structure to CDK by what its documentation says, so that CDK can judge it. */
public final class Structures {
  private static final List<IBond.Order> ORDERS =
      List.of(IBond.Order.SINGLE, IBond.Order.DOUBLE, IBond.Order.TRIPLE, IBond.Order.QUADRUPLE);

  private Structures() {}

  public static Structure read(String text) {
    return read(text, ReadOptions.DEFAULTS);
  }

  public static Structure read(String text, ReadOptions options) {
    return Objects.requireNonNull(GraphText.parse(text, options).structure());
  }

  /** In Kekule form, with isotopes and stereo, and with the atoms in their order if it can be. */
  public static String smiles(Structure structure) {
    try {
      return new SmilesGenerator(SmiFlavor.Stereo | SmiFlavor.AtomicMass).create(toCdk(structure));
    } catch (CDKException e) {
      throw new AssertionError(e);
    }
  }

  /** The same for all orders of the atoms and all Kekule forms. It has no stereo. */
  public static String canonical(Structure structure) {
    try {
      return new SmilesGenerator(SmiFlavor.Canonical | SmiFlavor.UseAromaticSymbols)
          .create(toCdk(structure));
    } catch (CDKException e) {
      throw new AssertionError(e);
    }
  }

  public static IAtomContainer toCdk(Structure structure) {
    IAtomContainer molecule = SilentChemObjectBuilder.getInstance().newAtomContainer();
    for (int atom = 0; atom < structure.atomCount(); atom++) {
      IAtom added = molecule.newAtom(structure.element(atom), structure.hydrogens(atom));
      added.setFormalCharge(structure.charge(atom));
      added.setMassNumber(structure.isotope(atom) == 0 ? null : structure.isotope(atom));
      added.setIsAromatic(structure.aromatic(atom));
    }
    for (int bond = 0; bond < structure.bondCount(); bond++) {
      IBond.Order order = ORDERS.get(Math.max(1, structure.order(bond)) - 1);
      molecule.addBond(structure.begin(bond), structure.end(bond), order);
      IBond added = molecule.getBond(bond);
      added.setIsAromatic(structure.aromaticBond(bond));
      for (IAtom end : added.atoms()) {
        if (added.getOther(end).getAtomicNumber() == 1) {
          end.setImplicitHydrogenCount(end.getImplicitHydrogenCount() - 1);
        }
      }
    }
    for (IAtom atom : molecule.atoms()) {
      int chirality = structure.chirality(atom.getIndex());
      if (chirality != Structure.NONE) {
        List<IAtom> around = neighbours(atom);
        around.add(atom);
        molecule.addStereoElement(
            new TetrahedralChirality(
                atom,
                around.subList(0, 4).toArray(IAtom[]::new),
                chirality == Structure.CLOCKWISE ? IStereoElement.RIGHT : IStereoElement.LEFT));
      }
    }
    for (IBond bond : molecule.bonds()) {
      addGeometry(molecule, bond, structure.geometry(bond.getIndex()));
    }
    return molecule;
  }

  private static void addGeometry(IAtomContainer molecule, IBond bond, int geometry) {
    List<IBond> sides = new ArrayList<>();
    for (IAtom end : bond.atoms()) {
      neighbours(end).stream()
          .filter(other -> !bond.contains(other))
          .findFirst()
          .ifPresent(other -> sides.add(end.getBond(other)));
    }
    if (geometry != Structure.NONE && sides.size() == 2) {
      molecule.addStereoElement(
          new DoubleBondStereochemistry(
              bond,
              sides.toArray(IBond[]::new),
              geometry == Structure.TOGETHER ? IStereoElement.TOGETHER : IStereoElement.OPPOSITE));
    }
  }

  private static List<IAtom> neighbours(IAtom atom) {
    List<IAtom> around = new ArrayList<>();
    atom.bonds().forEach(bond -> around.add(bond.getOther(atom)));
    around.sort(Comparator.comparingInt(IAtom::getIndex));
    return around;
  }
}
