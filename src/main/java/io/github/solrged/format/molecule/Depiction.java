package io.github.solrged.format.molecule;

import io.github.solrged.format.Format;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IStereoElement;
import org.openscience.cdk.silent.PseudoAtom;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.stereo.DoubleBondStereochemistry;
import org.openscience.cdk.stereo.TetrahedralChirality;

/** A molecule's graph, and the molecule behind it for CDK to draw. */
public final class Depiction {
  private final Molecule molecule;
  private final ReadOptions options;
  private final boolean drawn;

  private Depiction(Molecule molecule, ReadOptions options, boolean drawn) {
    this.molecule = molecule;
    this.options = options;
    this.drawn = drawn;
    StereoUnits.dropFalseMarks(molecule);
  }

  /** As {@link Molecules#graph} reads it. The format is SMILES or MOLFILE. */
  public static Depiction ofDocument(String text, Format format, ReadOptions options) {
    return new Depiction(Molecules.read(text, format, options, false), options, false);
  }

  /** As {@link Molecules#pattern} reads it. */
  public static Depiction ofPattern(String text, Format format, ReadOptions options) {
    return new Depiction(Molecules.read(text, format, options, true), options, false);
  }

  /** As {@link DrawnQuery} reads it, with only the hydrogens that it asks for. */
  public static Depiction ofDrawnQuery(String text, ReadOptions options) {
    Molecule molecule = DrawnQuery.read(text, options);
    return new Depiction(molecule, options.withExplicitHydrogens(false), true);
  }

  public Graph graph() {
    return Molecules.graph(molecule, options);
  }

  /**
   * Atom i is the graph's vertex i and bond j its edge j. Bonds have Kekule orders and aromatic
   * flags, or no order if they stand for several. Atoms have charges, isotopes and hydrogen counts.
   * There is stereo, but there are no coordinates.
   */
  public IAtomContainer container() {
    IAtomContainer container = SilentChemObjectBuilder.getInstance().newAtomContainer();
    Map<Atom, IAtom> atoms = new HashMap<>();
    for (Atom atom : molecule.atoms) {
      if (Molecules.isVertex(atom, options)) {
        container.addAtom(convert(atom));
        atoms.put(atom, container.getAtom(atoms.size()));
      }
    }
    for (Bond bond : molecule.bonds) {
      IAtom begin = atoms.get(bond.begin);
      IAtom end = atoms.get(bond.end);
      if (begin != null && end != null) {
        IBond added = container.newBond(begin, end, order(bond));
        if (bond.aromatic) {
          added.setIsAromatic(true);
          added.atoms().forEach(atom -> atom.setIsAromatic(true));
        }
      }
    }
    molecule.atoms.forEach(atom -> addChirality(atom, atoms, container));
    molecule.bonds.forEach(bond -> addGeometry(bond, atoms, container));
    return container;
  }

  private IAtom convert(Atom atom) {
    IAtom converted =
        atom.element == Atom.WILDCARD
            ? new PseudoAtom(molecule.features().label(atom))
            : SilentChemObjectBuilder.getInstance().newAtom();
    long dropped =
        atom.bonds.stream().filter(bond -> !Molecules.isVertex(bond.other(atom), options)).count();
    converted.setAtomicNumber(atom.element);
    converted.setFormalCharge(atom.charge);
    converted.setMassNumber(atom.isotope == 0 ? null : atom.isotope);
    converted.setImplicitHydrogenCount(
        drawn
            ? atom.drawnHydrogens + atom.totalHydrogens() - atom.plainHydrogens()
            : atom.hydrogens + (int) dropped);
    return converted;
  }

  private static void addChirality(Atom atom, Map<Atom, IAtom> atoms, IAtomContainer container) {
    @Nullable Atom[] around = atom.anticlockwise;
    IAtom centre = atoms.get(atom);
    if (around == null || centre == null) {
      return;
    }
    IAtom[] ligands = Arrays.stream(around).map(atoms::get).toArray(IAtom[]::new);
    List<IAtom> unnamed = new ArrayList<>(container.getConnectedAtomsList(centre));
    unnamed.removeAll(Arrays.asList(ligands));
    // CDK has the centre stand for a lone pair, or for a hydrogen that is not drawn.
    unnamed.add(centre);
    if (Arrays.stream(ligands).filter(Objects::isNull).count() <= 1) {
      Arrays.setAll(ligands, at -> ligands[at] == null ? unnamed.get(0) : ligands[at]);
      container.addStereoElement(new TetrahedralChirality(centre, ligands, IStereoElement.LEFT));
    }
  }

  private static void addGeometry(Bond bond, Map<Atom, IAtom> atoms, IAtomContainer container) {
    int geometry = bond.geometry(atom -> atoms.containsKey(atom) ? atom.index : Long.MAX_VALUE);
    if (geometry == Structure.NONE) {
      return;
    }
    IBond added = container.getBond(atoms.get(bond.begin), atoms.get(bond.end));
    List<IBond> sides = new ArrayList<>();
    for (IAtom end : added.atoms()) {
      container.getConnectedAtomsList(end).stream()
          .filter(other -> !added.contains(other))
          .min(Comparator.comparingInt(IAtom::getIndex))
          .ifPresent(other -> sides.add(end.getBond(other)));
    }
    if (sides.size() == 2) {
      container.addStereoElement(
          new DoubleBondStereochemistry(
              added,
              sides.toArray(IBond[]::new),
              geometry == Structure.TOGETHER ? IStereoElement.TOGETHER : IStereoElement.OPPOSITE));
    }
  }

  private static IBond.Order order(Bond bond) {
    return switch (bond.kind) {
      case DOUBLE -> IBond.Order.DOUBLE;
      case TRIPLE -> IBond.Order.TRIPLE;
      case QUADRUPLE -> IBond.Order.QUADRUPLE;
      case ANY -> IBond.Order.UNSET;
      default -> IBond.Order.SINGLE;
    };
  }
}
