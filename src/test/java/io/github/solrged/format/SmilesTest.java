package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertReads;
import static io.github.solrged.format.Readings.assertRefused;
import static io.github.solrged.format.Readings.assertSameGraph;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.Test;

public class SmilesTest {
  @Test
  public void labelsAreElementsAndBondOrders() {
    assertReads("N#CC=[Mo]$[Mo]", "0=N 1=C 2=C 3=Mo 4=Mo | 0-1=3 1-2=1 2-3=2 3-4=4");
    assertReads("o1cccc1", "0=O 1=C 2=C 3=C 4=C | 0-1=ar 1-2=ar 2-3=ar 3-4=ar 0-4=ar");
  }

  @Test
  public void chargeIsotopeStereoAndANameAreIgnored() {
    assertSameGraph(READER, "[13CH3][C@@H]([NH3+])/C=C\\[O-] some name", "CC(N)C=CO");
    assertSameGraph(READER, " C[C@TH1H2]O |$;;$|\n", "CCO");
  }

  @Test
  public void onlyAHydrogenWithOneBondToAnotherElementIsDropped() {
    assertReads("[H]O[2H].[Na+]", "1=O 3=Na |");
    assertReads("[H][H].[H+]", "0=H 1=H 2=H | 0-1=1");
    assertReads("[HH]", "0=H 1=H | 0-1=1");
    assertReads("[BH2]1[H][BH2][H]1", "0=B 1=H 2=B 3=H | 0-1=1 1-2=1 2-3=1 0-3=1");
  }

  @Test
  public void explicitHydrogensAreThereWhetherWrittenOrNot() {
    GraphReader explicit = READER.withExplicitHydrogens(true);
    assertReads(explicit, "[H]O", "0=H 1=O 2=H | 0-1=1 1-2=1");
    assertSameGraph(explicit, "c1cc[nH]c1C", "[H]N1C([H])=CC=C1C([H])[H]");
  }

  @Test
  public void chargesCanBePartOfTheLabel() {
    assertReads(
        READER.withCharges(true),
        "[Fe++].[O-]C.[NH4+].[N-3]",
        "0=Fe+2 1=O- 2=C 3=N+ 4=N-3 | 1-2=1");
  }

  @Test
  public void aDativeBondTakesNoHydrogenAway() {
    GraphReader explicit = READER.withExplicitHydrogens(true);
    assertSameGraph(explicit, "N->[Pt](<-N)(Cl)Cl", "[NH3][Pt]([NH3])(Cl)Cl");
    assertSameGraph(explicit, "N->1CCN->[Cu]1", "[NH2]1CC[NH2][Cu]1");
    assertSameGraph(READER, "c1ccccn1->[Fe]", "c1cccc[n+]1[Fe]");
    assertRefused("N->", "an atom must follow");
    assertRefused("N<[Pt]", "unexpected character '<'");
  }

  @Test
  public void aRingNumberMayBeInParentheses() {
    GraphReader explicit = READER.withExplicitHydrogens(true);
    assertSameGraph(explicit, "C=%(100)CC%(7)CC%(100)O7", "C=1CC2CC1O2");
    assertSameGraph(explicit, "c%(12345)ccccc%(12345)", "c1ccccc1");
    assertThat(Structures.read("N[C@@]%(100)(F)CCO%(100)").chirality(1))
        .isEqualTo(Structures.read("N[C@@]1(F)CCO1").chirality(1))
        .isNotZero();
    assertRefused("CC%(100)C", "character 3", "not closed");
    assertRefused("C%(100)C%(100)", "no other bond");
    assertRefused("C=%(100)CC#%(100)", "do not match");
    assertRefused("C%(1", "digits");
  }

  @Test
  public void noneDropsLabels() {
    assertReads(READER.withEdgeLabel("none").withVertexLabel("chem"), "C=O", "0=C 1=O | 0-1=");
  }

  @Test
  public void aWildcardKeepsItsRingAromatic() {
    assertReads("*C[1*]", "0=* 1=C 2=* | 0-1=1 1-2=1");
    for (String ring : new String[] {"*1ccccc1", "*1cccc1", "*1C=CC=C1", "c1c*:*cc1", "c1*c*cc1"}) {
      assertThat(Readings.describe(READER.read(ring)))
          .as(ring)
          .contains("=ar")
          .doesNotContain("=1", "=2");
    }
    assertReads("*1**1", "0=* 1=* 2=* | 0-1=1 1-2=1 0-2=1");
    assertRefused("c1c**cc1", "join them with :");
  }

  @Test
  public void aCaretMarksTheFault() {
    assertRefused("CC(C)X", "SMILES, character 6: unexpected character 'X'\nCC(C)X\n     ^");
    assertRefused("F/C=C/[C@H](F)C11", "character 17", "\n                ^");
    assertRefused("C".repeat(500) + "?", "character 501", "...C", "C?\n" + " ".repeat(63) + "^");
  }

  @Test
  public void aPlusThatBecameASpaceGetsAHint() {
    assertRefused("C[N ](C)(C)C", "character 4", "%2B");
  }

  @Test
  public void whatIsCutShortOrMalformedIsRefused() {
    for (String smiles :
        "CC= =CC CC. .C C() C(=)C C=(O)C C(C CC) C1CC C%1 [C C[] [C+++x] C==C C/=C C=1CC#1 C(1)C1 [CH999] H D"
            .split(" ", -1)) {
      assertRefused(smiles, "SMILES, character");
    }
  }

  @Test
  public void whatIsNotOneMoleculeIsRefusedByName() {
    assertRefused("CC>>CO", "reactions");
    assertRefused("CCO ethanol\nCCN", "second line");
    assertRefused("InChI=1S/CH4/h1H4", "InChI");
    assertRefused("C[R1]", "R group");
    assertRefused("C[R]", "R group");
    assertRefused("C[C,N]", "one element");
    assertRefused("C[#6]", "one element");
    assertRefused("CC\u200BO", "U+200B");
    assertRefused(" ", "blank");
    assertRefused(GraphReader.directed(), "CCO", "a molecule is undirected");
  }

  @Test
  public void aromaticMarksThatMakeNoRingAreRefused() {
    assertRefused("cc", "in no ring");
    assertRefused("CoC", "in no ring");
    assertRefused("C1CCcCC1", "none next to this one");
    assertRefused("c1ccnc1", "[nH]");
    assertRefused("C1:C:C:C:C:C:1", "lower case");
  }
}
