package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertSameGraph;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.molecule.Depiction;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.DataSets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

public class AromaticityTest {
  private static final String FULLERENE =
      "C12=C3C4=C5C6=C1C7=C8C9=C1C%10=C%11C(=C29)C3=C2C3=C4C4=C5C5=C9C6=C7C6=C7C8=C1C1=C8C%10=C%10C%11=C2C2=C3C3=C4C4=C5C5=C%11C%12=C(C6=C95)C7=C1C1=C%12C5=C%11C4=C3C3=C5C(=C81)C%10=C23";

  @Test
  public void everyFourthHivMoleculeHasTheBondsThatCdkPerceives() throws CDKException {
    List<String> differing = new ArrayList<>();
    List<String> all = List.copyOf(DataSets.texts("hiv").values());
    for (int row = 0; row < all.size(); row += 4) {
      String smiles = all.get(row);
      Graph graph = READER.read(smiles);
      IAtomContainer molecule = CdkSpellings.perceived(smiles);
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        IBond bond =
            molecule
                .getAtom(Integer.parseInt(graph.vertexId(graph.source(edge))))
                .getBond(molecule.getAtom(Integer.parseInt(graph.vertexId(graph.target(edge)))));
        if (!graph
            .edgeLabel(edge)
            .equals(bond.isAromatic() ? "ar" : bond.getOrder().numeric().toString())) {
          differing.add(smiles);
          break;
        }
      }
    }
    assertThat(differing).isEmpty();
  }

  @Test
  public void neitherSpellingNorAtomOrderMatters() throws CDKException {
    Random random = new Random(7);
    for (String smiles :
        List.of(
            "c1ccc2cccc2cc1",
            "O=c1cccc[nH]1",
            "c1cc2ccc3cccc4ccc(c1)c2c34",
            "c1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2)[nH]5)n4)[nH]3",
            "[O-][n+]1ccccc1",
            "[cH-]1cccc1",
            "c1ccc2c(c1)-c1ccccc1-2",
            FULLERENE)) {
      for (int round = 0; round < 10; round++) {
        IAtomContainer other = CdkSpellings.shuffled(smiles, random);
        assertSameGraph(READER, smiles, CdkSpellings.smiles(other, false));
        assertSameGraph(READER, smiles, CdkSpellings.smiles(other, true));
      }
    }
  }

  @Test
  public void allKekuleFormsOfBiphenyleneAreOneGraph() {
    assertSameGraph(READER, "C1=CC2=C3C=CC=CC3=C2C=C1", "C1=CC=C2C(=C1)C1=CC=CC=C12");
  }

  @Test
  public void ringsThatBreakHueckelsRuleKeepTheirBondOrders() {
    for (String smiles : List.of("C1=CC=C1", "C1=CC=CC=CC=C1", "O=C1C=CC(=O)C=C1", "C1=CCC=C1")) {
      assertThat(Readings.describe(READER.read(smiles))).as(smiles).doesNotContain("ar");
    }
    assertThat(Readings.describe(READER.read(FULLERENE))).doesNotContain("=1", "=2");
  }

  @Test
  public void theMoleculeForDrawingIsNumberedAsTheGraph() throws CDKException {
    IAtomContainer molecule =
        Depiction.ofDocument("[H]Oc1ccc([NH3+])cc1", Format.SMILES, ReadOptions.DEFAULTS)
            .container();

    assertThat(molecule.getAtom(0).getSymbol()).isEqualTo("O");
    assertThat(CdkSpellings.smiles(molecule, true)).isEqualTo("Oc1ccc([NH3+])cc1");
  }
}
