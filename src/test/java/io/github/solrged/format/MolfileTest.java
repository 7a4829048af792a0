package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertReads;
import static io.github.solrged.format.Readings.assertRefused;
import static io.github.solrged.format.Readings.assertSameGraph;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.graph.Graph;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.openscience.cdk.exception.CDKException;

public class MolfileTest {
  private static final String ETHANAL = v2000("C C O", "1 2 1, 2 3 2", "");
  private static final GraphReader DETAILED = READER.withExplicitHydrogens(true).withCharges(true);

  /** Bonds are "first second type", between commas. */
  static String v2000(String symbols, String bonds, String properties) {
    String[] atoms = symbols.split(" ", -1);
    String[] bondList = bonds.isEmpty() ? new String[0] : bonds.split(", ", -1);
    StringBuilder text = new StringBuilder("\n  test\n\n");
    text.append(
        String.format(
            Locale.ROOT,
            "%3d%3d  0  0  0  0  0  0  0  0999 V2000\n",
            atoms.length,
            bondList.length));
    for (String atom : atoms) {
      text.append("    0.0000    0.0000    0.0000 %-3s 0  0  0  0\n".formatted(atom));
    }
    for (String bond : bondList) {
      text.append("%3s%3s%3s  0\n".formatted((Object[]) bond.split(" ", -1)));
    }
    return text + properties + "M  END\n";
  }

  /** Atoms and bonds are whole entries, between commas. */
  static String v3000(String atoms, String bonds) {
    String entries =
        "BEGIN CTAB, COUNTS "
            + atoms.split(", ", -1).length
            + " "
            + bonds.split(", ", -1).length
            + " 0 0 0, BEGIN ATOM, "
            + atoms
            + ", END ATOM, BEGIN BOND, "
            + bonds
            + ", END BOND, END CTAB";
    return "\n\n\n  0  0  0     0  0            999 V3000\nM  V30 "
        + entries.replace(", ", "\nM  V30 ")
        + "\nM  END\n";
  }

  @Test
  public void countsAndAtomNumbersMayTouch() {
    String bonds =
        String.join(
            ", ",
            IntStream.rangeClosed(1, 100).mapToObj(at -> at + " " + (at + 1) + " 1").toList());
    String text = v2000("C ".repeat(100) + "O", bonds, "");
    Graph graph = READER.read(text);

    assertThat(text).contains("\n101100");
    assertThat(graph).isEqualTo(READER.read("C".repeat(100) + "O"));
  }

  @Test
  public void aTitleMayLookLikeAnotherFormat() {
    for (String title : new String[] {"{x}", "<b>", "t # 1", "CCN", "\uFEFF"}) {
      assertSameGraph(READER, title + ETHANAL, "CC=O");
    }
  }

  @Test
  public void theWaysInWhichTextTravelsDoNoHarm() {
    assertSameGraph(READER, ETHANAL.strip(), "CC=O");
    assertSameGraph(READER, ETHANAL.replace("test", "").strip(), "CC=O");
    assertSameGraph(READER, "\n\n" + ETHANAL.replace("\n", "\r\n"), "CC=O");
    assertSameGraph(READER, ETHANAL.replace(" V2000", ""), "CC=O");
    assertSameGraph(READER, ETHANAL + "> <a>\n1\n\n$$$$\n", "CC=O");
  }

  @Test
  public void hydrogensFollowFromValenceChargeAndRadicals() {
    assertSameGraph(
        DETAILED, v2000("N C O", "1 2 1, 2 3 1", "M  CHG  2   1   1   3  -1\n"), "[NH3+]C[O-]");
    assertSameGraph(DETAILED, v2000("C Na", "", "M  RAD  1   1   2\n"), "[CH3].[Na]");
    assertSameGraph(
        DETAILED, v3000("1 P 0 0 0 0 VAL=5, 2 C 0 0 0 0 VAL=-1", "1 1 1 2"), "[PH4][C]");
    assertReads(v2000("D O T CL", "1 2 1, 2 3 1", ""), "1=O 3=Cl |");
  }

  @Test
  public void aChargeLineSupersedesTheAtomBlock() {
    String text = v2000("N O", "", "").replace("N   0  0", "N   0  3");
    assertReads(READER.withCharges(true), text, "0=N+ 1=O |");
    assertReads(
        READER.withCharges(true),
        text.replace("M  END", "M  CHG  1   2  -1\nM  END"),
        "0=N 1=O- |");
  }

  @Test
  public void aromaticBondsNeedNotSayWhichNitrogenHasAHydrogen() {
    String ring = "1 2 4, 2 3 4, 3 4 4, 4 5 4, 5 1 4";
    assertSameGraph(DETAILED, v2000("N C C C C", ring, ""), "[nH]1cccc1");
    assertSameGraph(READER, v2000("N C N C C", ring, ""), "[nH]1cncc1");
    assertRefused(DETAILED, v2000("N C N C C", ring, ""), "leave open");
    assertRefused(v2000("C C C C C", ring, ""), "line 5", "no form");
    assertRefused(v2000("C O", "1 2 4", ""), "line 5", "in no ring");
  }

  @Test
  public void aromaticBondsReadAsTheMoleculeInEveryAtomOrder() throws CDKException, IOException {
    Random random = new Random(3);
    for (String smiles :
        List.of(
            "Nc1ncnc2[nH]cnc12",
            "Nc1nc2[nH]cnc2c(=O)[nH]1",
            "O=c1[nH]c2ccccc2[nH]c1=O",
            "Cc1cc2nc3c(=O)[nH]c(=O)nc3n(C)c2cc1C",
            "O=C1NC(=O)c2c1c1c3ccccc3[nH]c1c1[nH]c3ccccc3c21",
            "Cc1cc([nH]n1)-c1nc2ccc(F)cc2[nH]1",
            "C1=Cc2cc3ccc(cc4nc(cc5ccc(cc1n2)[nH]5)C=C4)[nH]3")) {
      String first = CdkSpellings.v2000(CdkSpellings.perceived(smiles), true);
      for (int round = 0; round < 12; round++) {
        String text = CdkSpellings.v2000(CdkSpellings.shuffled(smiles, random), true);
        assertSameGraph(READER, text, smiles);
        assertThat(Structures.canonical(Structures.read(text)))
            .isEqualTo(Structures.canonical(Structures.read(first)));
      }
    }
  }

  @Test
  public void aromaticBondsOfARingThatIsNotAromaticReadInOneWay() {
    String ring = "1 2 4, 2 3 4, 3 4 4, 4 5 4, 5 6 4, 6 7 4, 7 8 4, 8 1 4, ";
    for (int atom = 2; atom < 8; atom++) {
      assertSameGraph(
          READER,
          v2000("C C C C C C C C F Cl", ring + atom + " 9 1, " + (atom + 1) + " 10 1", ""),
          v2000("C C C C C C C C F Cl", ring + "1 9 1, 2 10 1", ""));
    }
  }

  @Test
  public void rGroupsAndAnyBondsAreWildcards() {
    assertReads(
        v2000("R# C A", "1 2 1, 2 3 8", "M  RGP  1   1   1\n"), "0=* 1=C 2=* | 0-1=1 1-2=*");
    assertReads(v2000("C N", "1 2 1", "A    1\nR1\nA    2\nNH2\n"), "0=* 1=N | 0-1=1");
  }

  @Test
  public void aliasesOnAllAtomsAreTheirNames() {
    String names = "A    1\nN\nA    2\nCA\nA    3\nCB\nA    4\nOG1\n";
    assertSameGraph(READER, v2000("N C C O", "1 2 1, 2 3 1, 3 4 1", names), "NCCO");
    assertRefused(v2000("C O C", "1 2 1, 1 3 1", "A    2\nOMe\nA    3\nCF3\n"), "line 11", "'OMe'");
  }

  @Test
  public void queriesAndAbbreviationsAreRefusedByName() {
    assertRefused(v2000("C C", "1 2 5", ""), "line 7", "query bond");
    assertRefused(v2000("C Q", "1 2 1", ""), "line 6", "query atom 'Q'");
    assertRefused(v2000("C C", "1 2 1", "M  ALS   2  2 F N   O\n"), "atom list");
    assertRefused(v2000("C Ph", "1 2 1", ""), "'Ph' is not an element");
    assertRefused(v2000("C CN", "1 2 1", ""), "'CN' is not an element");
    assertRefused(v2000("C C", "1 2 1", "A    2\nCO2H\n"), "'CO2H'");
    assertRefused(v3000("1 C 0 0 0 0, 2 [N,O] 0 0 0 0", "1 1 1 2"), "query atom");
    assertRefused(v3000("1 C 0 0 0 0 CLASS=BASE, 2 C 0 0 0 0", "1 1 1 2"), "templates");
    assertRefused(v3000("1 Fe 0 0 0 0, 2 * 0 0 0 0", "1 9 1 2 ENDPTS=(2 1 2)"), "hyperedge");
    assertRefused("$RXN\n\n\n\n  1  1\n$MOL\n" + ETHANAL, "reactions");
  }

  @Test
  public void v3000HasLargeIdsContinuedLinesAndCoordinationBonds() {
    assertSameGraph(
        DETAILED,
        v3000("2000000000 N 0 0 0 0, 7 Pt 0 0 0 0 CH-\nM  V30 G=2", "1 9 2000000000 7"),
        "[NH3][Pt+2]");
  }

  @Test
  public void countsThatDisagreeWithTheBlocksAreRefused() {
    assertRefused(ETHANAL.replace("  3  2  0", "  3  1  0"), "line 9", "M  END is due");
    assertRefused(ETHANAL.replace("  3  2  0", "  3  3  0"), "line 10", "fewer bonds");
    assertRefused(ETHANAL.replace("  3  2  0", "  4  2  0"), "line 8", "promises atom 4");
    assertRefused(ETHANAL.replace("M  END\n", ""), "ends before M  END");
    assertRefused(
        v3000("1 C 0 0 0 0, 2 C 0 0 0 0", "1 1 1 2").replace("COUNTS 2", "COUNTS 3"), "promises 3");
  }

  @Test
  public void badBondsAndSecondMoleculesAreRefused() {
    assertRefused(v2000("C C", "1 3 1", ""), "no atom 3");
    assertRefused(v2000("C C", "1 1 1", ""), "itself");
    assertRefused(v2000("C C", "1 2 1, 2 1 1", ""), "bonded twice");
    assertRefused(v3000("1 C 0 0 0 0, 1 C 0 0 0 0", "1 1 1 1"), "used twice");
    assertRefused(ETHANAL + "$$$$\n" + ETHANAL, "a value holds one molecule");
    assertRefused(ETHANAL + ETHANAL, "a value holds one molecule");
  }

  @Test
  public void groupsAreNotTakenForNamesBecauseEveryAtomHasOne() {
    String bonds = "1 2 1, 2 3 1";
    assertRefused(v2000("C C C", bonds, "A    1\nGly\nA    2\nCys\nA    3\nPhe\n"), "'Gly'");
    assertRefused(v2000("O C C", bonds, "A    1\nHO\nA    2\nCH2\nA    3\nCOOH\n"), "'COOH'");
    assertSameGraph(
        READER, v2000("Cl C O", bonds, "A    1\nCL1\nA    2\nC2a\nA    3\nOXT\n"), "ClCO");
  }
}
