package io.github.solrged.format;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.openscience.cdk.aromaticity.Aromaticity;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.io.MDLV2000Writer;
import org.openscience.cdk.io.MDLV3000Writer;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmiFlavor;
import org.openscience.cdk.smiles.SmilesGenerator;
import org.openscience.cdk.smiles.SmilesParser;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

/** Has CDK read and write molecules, as a check on the readers that shares no perception code. */
final class CdkSpellings {
  private CdkSpellings() {}

  static IAtomContainer perceived(String smiles) throws CDKException {
    IAtomContainer molecule =
        new SmilesParser(SilentChemObjectBuilder.getInstance()).parseSmiles(smiles);
    Cycles.markRingAtomsAndBonds(molecule);
    Aromaticity.apply(Aromaticity.Model.Daylight, molecule);
    return molecule;
  }

  /** With its atoms and bonds in another order, and so often in another Kekule form. */
  static IAtomContainer shuffled(String smiles, Random random) throws CDKException {
    IAtomContainer molecule = perceived(smiles);
    IAtom[] atoms = AtomContainerManipulator.getAtomArray(molecule);
    IBond[] bonds = AtomContainerManipulator.getBondArray(molecule);
    Collections.shuffle(Arrays.asList(atoms), random);
    Collections.shuffle(Arrays.asList(bonds), random);
    molecule.setAtoms(atoms);
    molecule.setBonds(bonds);
    return perceived(smiles(molecule, true));
  }

  static String smiles(IAtomContainer molecule, boolean aromatic) throws CDKException {
    return new SmilesGenerator(aromatic ? SmiFlavor.UseAromaticSymbols : 0).create(molecule);
  }

  static String v2000(IAtomContainer molecule, boolean aromatic) throws CDKException, IOException {
    StringWriter text = new StringWriter();
    try (MDLV2000Writer writer = new MDLV2000Writer(text)) {
      writer
          .getSetting(MDLV2000Writer.OptWriteAromaticBondTypes)
          .setSetting(String.valueOf(aromatic));
      writer.write(molecule);
    }
    return text.toString();
  }

  static String v3000(IAtomContainer molecule) throws CDKException, IOException {
    StringWriter text = new StringWriter();
    try (MDLV3000Writer writer = new MDLV3000Writer(text)) {
      writer.write(molecule);
    }
    return text.toString();
  }
}
