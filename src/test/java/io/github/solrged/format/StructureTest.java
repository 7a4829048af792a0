package io.github.solrged.format;

import static io.github.solrged.format.MolfileTest.v2000;
import static io.github.solrged.format.MolfileTest.v3000;
import static io.github.solrged.format.Structures.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.molecule.Structure;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.format.text.GraphText;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.isomorphism.Pattern;
import org.openscience.cdk.layout.StructureDiagramGenerator;
import org.openscience.cdk.smiles.SmiFlavor;
import org.openscience.cdk.smiles.SmilesGenerator;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

public class StructureTest {
  private static final List<String> STEREO =
      List.of(
          "N[C@@H](C)C(=O)O",
          "[C@H](F)(Cl)Br",
          "C[C@]1(F)CCCN1",
          "C[S@](=O)CC",
          "C[C@H]1CC[C@H](O)CC1",
          "OC[C@H](O)[C@H](O)[C@H](O)CO",
          "C/C=C/C=C\\C(/F)=C(/Cl)Br",
          "C/C(CC)=N/O",
          "[2H][C@H](C)O",
          "C[C@]12CC[C@H]3[C@@H](CCc4cc(O)ccc34)[C@@H]1CC[C@@H]2O");

  @Test
  public void atomsKeepWhatTheGraphIgnores() {
    Structure structure = read("[H]O[13CH]([2H])[n+]1ccccc1");

    assertThat(IntStream.range(0, 4).map(structure::id)).containsExactly(1, 2, 3, 4);
    assertThat(IntStream.range(0, 4).map(structure::element)).containsExactly(8, 6, 1, 7);
    assertThat(IntStream.range(0, 4).map(structure::isotope)).containsExactly(0, 13, 2, 0);
    assertThat(IntStream.range(0, 4).map(structure::hydrogens)).containsExactly(1, 2, 0, 0);
    assertThat(IntStream.range(0, 4).map(structure::charge)).containsExactly(0, 0, 0, 1);
    assertThat(IntStream.range(0, 9).filter(structure::aromatic)).hasSize(6);
    assertThat(IntStream.range(0, 9).filter(structure::aromaticBond)).hasSize(6);
    assertThat(IntStream.range(0, 9).filter(structure::inRing)).hasSize(6);
    assertThat(IntStream.range(0, 9).map(structure::order).sum()).isEqualTo(12);
    assertThat(read("[O-2]").charge(0)).isEqualTo(-2);
  }

  @Test
  public void itIsTheSameWhateverTheGraphShows() {
    ReadOptions detailed = ReadOptions.DEFAULTS.withExplicitHydrogens(true).withCharges(true);
    STEREO.forEach(smiles -> assertThat(read(smiles, detailed)).isEqualTo(read(smiles)));
    assertThat(GraphText.parse("v 0 C", detailed).structure()).isNull();
  }

  @Test
  public void aMolfileGivesIsotopesInFourWays() {
    Structure labelled = read("[13CH3][2H]");
    String plain = v2000("C D", "1 2 1", "");

    assertThat(read(plain.replace("C   0", "C   1"))).isEqualTo(labelled);
    assertThat(read(v2000("C H", "1 2 1", "M  ISO  2   1  13   2   2\n"))).isEqualTo(labelled);
    assertThat(read(v3000("1 C 0 0 0 0 MASS=13, 2 D 0 0 0 0", "1 1 1 2"))).isEqualTo(labelled);
  }

  @Test
  public void stereoSurvivesEverySpellingThatCdkWrites() throws CDKException, IOException {
    Random random = new Random(5);
    for (String smiles : STEREO) {
      for (int round = 0; round < 6; round++) {
        IAtomContainer molecule = CdkSpellings.perceived(smiles);
        if (round % 2 == 1) {
          AtomContainerManipulator.convertImplicitToExplicitHydrogens(molecule);
        }
        IAtom[] atoms = AtomContainerManipulator.getAtomArray(molecule);
        Collections.shuffle(Arrays.asList(atoms), random);
        molecule.setAtoms(atoms);
        assertIs(
            new SmilesGenerator(SmiFlavor.Stereo | SmiFlavor.AtomicMass).create(molecule), smiles);
        new StructureDiagramGenerator().generateCoordinates(molecule);
        assertIs(CdkSpellings.v2000(molecule, false), smiles);
        assertIs(CdkSpellings.v3000(molecule), smiles);
      }
    }
  }

  @Test
  public void coordinatesInSpaceOrParitiesAloneGiveStereo() throws CDKException {
    String bonds = "1 1 1 2, 2 1 1 3, 3 1 1 4";
    String solid = "1 C 0 0 0 0, 2 F 0 0 1 0, 3 Cl 1 0 -.3 0, 4 Br -.5 .8 -.3 0";
    String unplaced = "1 C 0 0 0 0 CFG=1, 2 F 0 0 0 0, 3 Cl 0 0 0 0, 4 Br 0 0 0 0";

    assertIs(v3000(solid, bonds), "F[C@H](Cl)Br");
    assertIs(v3000(solid.replace(" .8", " -.8"), bonds), "F[C@@H](Cl)Br");
    assertIs(v3000(unplaced, bonds), "[C@H](F)(Cl)Br");
  }

  @Test
  public void whatIsDrawnAsUnknownIsNotStated() {
    String butene = "1 C 0 1 0 0, 2 C 1 0 0 0, 3 C 2 0 0 0, 4 C 3 1 0 0";

    assertThat(marks(v3000(butene, "1 1 1 2, 2 2 2 3, 3 1 3 4"))).isOne();
    assertThat(marks(v3000(butene, "1 1 1 2, 2 2 2 3 CFG=2, 3 1 3 4"))).isZero();
    assertThat(marks(v3000(butene, "1 1 1 2, 2 2 2 3, 3 1 3 4 CFG=2"))).isZero();
    assertThat(marks(v3000(butene.replace("3 1 0", "3 0 0"), "1 1 1 2, 2 2 2 3, 3 1 3 4")))
        .isZero();
  }

  @Test
  public void aMarkOnWhatHasOneFormIsDropped() {
    for (String smiles :
        List.of(
            "C[C@H](C)O",
            "CC[C@H](CC)O",
            "C[C@H]1CCCCC1",
            "C[N@](CC)CCC",
            "C[C@H2]O",
            "C/C=C(/C)C",
            "C1CC/C=C\\C1",
            "F/C(\\Cl)=C/C",
            "F[Pt@SP1](Cl)(Br)I")) {
      assertThat(marks(smiles)).as(smiles).isZero();
    }
    assertThat(marks("*[C@H](*)O")).isOne();
    assertThat(marks("C1CCC/C=C/CC1")).isOne();
    assertThat(marks("[H]/N=C(/C)CC")).isOne();
  }

  private static void assertIs(String text, String smiles) throws CDKException {
    IAtomContainer expected = CdkSpellings.perceived(smiles);
    IAtomContainer found = CdkSpellings.perceived(Structures.smiles(read(text)));
    assertThat(Pattern.findIdentical(expected).matches(found)).as(text).isTrue();
    assertThat(found.stereoElements()).as(text).hasSameSizeAs(expected.stereoElements());
  }

  private static long marks(String text) {
    Structure structure = read(text);
    return IntStream.concat(
            IntStream.range(0, structure.atomCount()).map(structure::chirality),
            IntStream.range(0, structure.bondCount()).map(structure::geometry))
        .filter(mark -> mark != Structure.NONE)
        .count();
  }
}
