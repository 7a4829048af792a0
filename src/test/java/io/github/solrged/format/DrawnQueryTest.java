package io.github.solrged.format;

import static io.github.solrged.format.MolfileTest.v2000;
import static io.github.solrged.format.MolfileTest.v3000;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.solrged.format.molecule.DrawnQuery;
import io.github.solrged.format.molecule.Molecules;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.substructure.packed.MoleculeEncoding;
import io.github.solrged.substructure.pattern.CdkPatterns;
import io.github.solrged.substructure.search.CompiledPattern;
import io.github.solrged.substructure.search.MoleculeMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Test;
import org.openscience.cdk.interfaces.IAtomContainer;

public class DrawnQueryTest {
  private static final String BENZENE = "1 2 2, 2 3 1, 3 4 2, 4 5 1, 5 6 2, 6 1 1";

  private ReadOptions options = ReadOptions.DEFAULTS.withStandardize(Standardize.GROUPS);
  private boolean stereo;

  @Test
  public void whatIsDrawnMustBeThereAndTheRestIsFree() {
    assertFinds("CN", "CN C[NH3+] [13CH3]N(C)C Nc1ccccc1", "C=N c1ccncc1");
    assertFinds("C[O-]", "CC(=O)[O-]", "CO COC");
    assertFinds("[13CH3]O", "[13CH3]O C[13CH](C)O", "CO [14CH3]O");
    assertFinds("[2H]C[H]", "[2H]C [2H]C([2H])(F)F", "C [2H]C(F)(F)F");
    assertFinds("C1=CC=CC=C1.[Na+]", "[Na+].[O-]c1ccccc1", "Oc1ccccc1");
    assertFinds("*C#N", "CC#N ClC#N", "C#N");
  }

  @Test
  public void onlyHydrogensThatNeedNotBeWrittenAreAskedFor() {
    assertFinds("C(=O)[OH]", "CC(=O)O CC(=O)O[2H]", "CC(=O)OC CC(=O)[O-]");
    assertFinds("C[NH2]", "CN C[NH3+]", "CNC");
    assertFinds("[H]N([H])C", "CN C[NH3+]", "CNC");
    assertFinds("[cH]1ncccc1", "n1ccccc1C", "Cc1cccc(C)n1");
    assertFinds("c1cc[nH]c1", "c1cc[nH]c1 Cn1cccc1", "C1CCNC1");
    assertFinds("[H]n1cccc1", "c1cc[nH]c1", "Cn1cccc1");
    assertFinds("C[NH3+]", "C[N+](C)(C)C", "CN");
    assertFinds("C[SiH3]", "C[Si](C)(C)C", "CC");
    assertFinds("C[C@H](N)O", "CC(C)(N)O", "CCN");
  }

  @Test
  public void aSmilesMayLeaveValencesOpen() {
    assertFinds("[n+]1ccccc1", "C[n+]1ccccc1 O=n1ccccc1", "n1ccccc1");
    assertFinds("[N+]1=CC=CC=C1", "C[n+]1ccccc1", "n1ccccc1");
    assertFinds("c1cncn1", "c1c[nH]cn1 Cn1cnc2ccccc12", "c1cn[nH]c1");
    assertFinds("Nc1ncnc2ncnc12", "Nc1ncnc2n(C)cnc12", "c1ncnc2[nH]cnc12");
    assertFinds("N(=O)=O", "C[N+](=O)[O-] CN(=O)=O", "CN=O");
  }

  @Test
  public void genericAtomsAndListsChooseAmongElements() {
    assertFinds(v2000("O A", "1 2 1", ""), "CO OCl", "O [2H]O");
    assertFinds(v2000("C X", "1 2 1", ""), "CF CI", "CO");
    assertFinds(v2000("C M", "1 2 1", ""), "C[Li] C[Sn]", "C[Si] CCl C*");
    assertFinds(v2000("O C QH", "1 2 2, 2 3 1", ""), "CC=O CC(N)=O", "CC(C)=O");
    assertFinds(v2000("C C", "1 2 1", "A    2\nX\n"), "CBr", "CC");
    assertFinds(v2000("C L", "1 2 1", "M  ALS   2  2 T C   N   \n"), "CO CF", "CC CN C[2H]");
    assertFinds(v3000("1 C 0 0 0 0, 2 \"NOT [C,N]\" 0 0 0 0", "1 1 1 2"), "CO", "CC CN");
    assertFinds(v3000("1 N 0 0 0 0, 2 [H,O] 0 0 0 0", "1 1 1 2"), "CN CN(C)O", "CN(C)C");
    String oldList = v2000("C L", "1 2 1", "  2 F    2   7   8\n");
    assertFinds(oldList.replace("  2  1  0  0", "  2  1  1  0"), "CN CO", "CF");
  }

  @Test
  public void countsFollowTheSpecification() {
    String amine = "1 C 0 0 0 0, 2 N 0 0 0 0 ";
    assertFinds(v3000(amine + "HCOUNT=1", "1 1 1 2"), "CN CNC", "CN(C)C");
    assertFinds(v3000(amine + "HCOUNT=-1, 3 H 0 0 0 0", "1 1 1 2, 2 1 2 3"), "CNC", "CN CN(C)C");
    assertFinds(v2000("C N", "1 2 1", "").replace("N   0  0  0  0", "N   0  0  0  3"), "CN", "CNC");
    assertFinds(v3000(amine + "SUBST=-2", "1 1 1 2"), "CN CN[2H]", "CNC");
    assertFinds(v3000(amine + "RBCNT=-1", "1 1 1 2"), "CN(C)C", "CN1CC1");
    assertFinds(v3000(amine + "RBCNT=3", "1 1 1 2"), "C1CN2CCC1CC2", "CN1CC1");
    assertFinds(v3000(amine + "UNSAT=1", "1 1 1 2"), "CN=O Cn1cccc1", "CNC");
    assertFinds(v2000("S", "", "M  SUB  1   1  -1\n"), "S", "CS");
    assertFinds(v2000("I", "", "M  SUB  1   1   6\n"), "FI(F)(F)(F)(F)(F)F", "FI(F)(F)(F)F");
    assertFinds(v2000("C", "", "M  RBC  1   1   4\n"), "C1CC11CC1", "C1CC2CC12");
    assertFinds(
        v2000("C C C", "1 2 1, 2 3 1, 3 1 1", "M  RBC  2   1  -2   2  -2\n"), "CC1CC1", "C1C2CC12");
  }

  @Test
  public void queryBondsChooseAmongOrdersAndPlaces() {
    assertFinds(v2000("C N", "1 2 4", ""), "c1ccncc1", "CN C=N");
    assertFinds(v2000("C N", "1 2 5", ""), "CN C=N", "c1ccncc1 C#N");
    assertFinds(v2000("C N", "1 2 6", ""), "CN c1ccncc1", "C=N");
    assertFinds(v2000("C N", "1 2 7", ""), "C=N c1ccncc1", "CN");
    assertFinds(v3000("1 C 0 0 0 0, 2 N 0 0 0 0", "1 8 1 2 TOPO=1"), "C1CN1 c1ccncc1", "CN");
    assertFinds(v3000("1 C 0 0 0 0, 2 N 0 0 0 0", "1 8 1 2 TOPO=2"), "C#N", "C1CN1");
  }

  @Test
  public void aRingWithQueryFeaturesMayStillBeAromatic() {
    assertFinds(
        v2000("L C C C C C", BENZENE, "M  ALS   1  2 F C   N\n"), "c1ccccc1 c1ccncc1", "C1CCNCC1");
    assertFinds(
        v2000("A C C C C", "1 2 1, 2 3 2, 3 4 1, 4 5 2, 5 1 1", ""),
        "o1cccc1 C1C=CC=C1",
        "C1CC=CC1");
    assertFinds(
        v2000("C C C C C C", BENZENE.replace("1 2 2", "1 2 8"), ""), "c1ccccc1", "C1CCCCC1");
    assertFinds(
        v2000("C C C C C C", "1 2 8, 2 3 1, 3 4 2, 4 5 1, 5 6 1, 6 1 1", ""),
        "C1CC=CCC1",
        "c1ccccc1");
    assertFinds(
        v2000("C C C C C", "1 2 4, 2 3 4, 3 4 4, 4 5 4, 5 1 4", ""), "[cH-]1cccc1", "C1C=CC=C1");
  }

  @Test
  public void stereoCountsOnlyWhenItIsAskedFor() {
    assertFinds("[H]/N=C(/C)CO", "N=C(C)CO", "CN=C(C)CO");
    stereo = true;
    assertFinds("[H]/N=C(/C)CO", "[H]/N=C(/C)CO", "[H]/N=C(\\C)CO N=C(C)CO");
    assertFinds("[H]/C(F)=C/Cl", "F/C=C\\Cl", "F/C=C/Cl");
    assertFinds("[H][C@](F)(Cl)C", "[C@H](F)(Cl)CC", "[C@@H](F)(Cl)C Br[C@](F)(Cl)C");
    assertFinds("[C@H](F)(Cl)C", "Br[C@](F)(Cl)C", "Br[C@@](F)(Cl)C");
    String atoms = "1 C 0 0 0 0, 2 X 0 1 0 0, 3 O 1 -.5 0 0, 4 C -1 -.5 0 0";
    assertFinds(
        v3000(atoms, "1 1 1 2 CFG=1, 2 1 1 3, 3 1 1 4"), "[C@H](F)(O)C", "[C@@H](F)(O)C C(F)(O)C");
  }

  @Test
  public void aParentFieldNeutralisesThePatternButKeepsItsFragments() {
    options = options.withStandardize(Standardize.PARENT);
    assertFinds("C(=O)[O-]", "CCCC(=O)[O-].[Na+] CCCC(=O)O", "CCCC(=O)OC");
    assertFinds("C[N+](C)C", "CC[N+](C)(C)C.[I-]", "CCN(C)C CC[NH+](C)C");
    assertFinds("C[NH3+]", "CCCCN.Cl", "CCO");
    assertFinds("[N+](=O)[O-]", "CCN(=O)=O", "CCN=O");
    assertFinds("c1ccccc1.O", "Oc1ccccc1", "Nc1ccccc1.O");
  }

  @Test
  public void aTautomerFieldIsSearchedForEveryTautomerOfThePattern() {
    options = options.withStandardize(Standardize.TAUTOMER);
    assertFinds("Oc1ccccn1", "Oc1ccccn1 O=c1ccc(F)c[nH]1 COc1ccccn1", "O=c1ccccn1C Oc1cccnc1");
    assertFinds("[OH]c1ccccn1", "O=c1cccc[nH]1", "COc1ccccn1");
    assertFinds("[H]n1cnc(C)c1", "Cc1c[nH]cn1 CCc1cnc[nH]1", "Cn1cnc(C)c1");
    assertFinds("CC(O)=NC", "CC(=O)NC CC(OC)=NC", "CC(=O)N(C)C CC(O)NC");
    assertFinds("CNC(C)=N", "CCNC(C)=N CN=C(N)CF", "CNC(C)N");
  }

  @Test
  public void aMedicineFindsItselfAtEveryLevel() throws IOException {
    stereo = true;
    for (Standardize level : Standardize.values()) {
      options = options.withStandardize(level);
      for (String line : Files.readAllLines(Path.of("examples/molecules.smi"))) {
        assertThat(line.contains(".") || finds(line, line)).as("%s at %s", line, level).isTrue();
        String salt = "[H]Cl." + line;
        assertThat(finds(DrawnQuery.ofDocument(salt, options), salt)).as(salt).isTrue();
      }
    }
  }

  @Test
  public void aFaultHasItsPlace() {
    assertRefused("C[C,N]", "character 2", "{!smarts}", "\n ^");
    assertRefused("{\"nodes\":[]}", "SMILES or a molfile");
    assertRefused(v2000("C L", "1 2 1", ""), "line 6", "M  ALS");
    assertRefused(v2000("C L", "1 2 1", "M  ALS   2  3 F N   O\n"), "line 8", "that many");
    assertRefused(v2000("C L", "1 2 1", "M  ALS   2  1 F Q\n"), "line 8", "'Q'");
    assertRefused(v2000("C C", "1 2 1", "M  SUB  1   1  -3\n"), "line 8", "substitution");
    assertRefused(v2000("C C", "1 2 1", "M  LIN  1   1   3   2   2\n"), "line 8", "link atom");
  }

  @Test
  public void aGraphTellsWhatItIgnores() {
    assertThat(ignored("c1cc[nH]c1N(=O)=O")).isEmpty();
    assertThat(ignored("[13CH3][C@H]([O-])C[OH]"))
        .containsExactly("a charge", "an isotope", "hydrogens", "stereo");
    assertThat(ignored("[H]OC/C=C/C")).containsExactly("hydrogens", "stereo");
    options = options.withCharges(true).withExplicitHydrogens(true);
    assertThat(ignored("[H]OC[O-]")).isEmpty();
  }

  private List<String> ignored(String smiles) {
    return Molecules.ignored(smiles, Format.SMILES, options);
  }

  private void assertFinds(String query, String hits, String misses) {
    for (String hit : hits.split(" ", -1)) {
      assertThat(finds(query, hit)).as("%s in %s", query, hit).isTrue();
    }
    for (String miss : misses.split(" ", -1)) {
      assertThat(finds(query, miss)).as("%s in %s", query, miss).isFalse();
    }
  }

  private boolean finds(String query, String smiles) {
    return finds(DrawnQuery.forms(query, options), smiles);
  }

  private boolean finds(List<IAtomContainer> forms, String smiles) {
    byte[] molecule = MoleculeEncoding.encode(Structures.read(smiles, options));
    CompiledPattern pattern =
        new CompiledPattern(forms.stream().map(form -> CdkPatterns.of(form, stereo)).toList());
    return new MoleculeMatcher(pattern, () -> {}).load(molecule, 0, molecule.length).matches();
  }

  private void assertRefused(String query, String... mentions) {
    assertThatExceptionOfType(InvalidGraphException.class)
        .isThrownBy(() -> DrawnQuery.forms(query, options))
        .withMessageContainingAll(mentions);
  }
}
