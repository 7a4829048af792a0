package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertReads;
import static io.github.solrged.format.Standardize.GROUPS;
import static io.github.solrged.format.Standardize.NONE;
import static io.github.solrged.format.Standardize.PARENT;
import static io.github.solrged.format.Standardize.TAUTOMER;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.molecule.Structure;
import io.github.solrged.format.reading.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

public class StandardizeTest {
  private final Random random = new Random(7);

  @Test
  public void groupsTakeTheFormsThatRdkitWrites() throws CDKException {
    assertBecome(GROUPS, "C[N+](=O)[O-]", "CN(=O)=O");
    assertBecome(GROUPS, "CO[N+](=O)[O-]", "CON(=O)=O");
    assertBecome(GROUPS, "[O-][n+]1ccccc1", "O=n1ccccc1", "O=N1=CC=CC=C1");
    assertBecome(GROUPS, "C=[N+](C)[O-]", "C=N(=O)C");
    assertBecome(GROUPS, "CC#[N+][O-]", "CC#N=O");
    assertBecome(GROUPS, "CN=[N+]=[N-]", "CN=N#N");
    assertBecome(GROUPS, "[N-]=[N+]=O", "N#N=O");
    assertBecome(GROUPS, "[O-][Cl+3]([O-])([O-])O", "O=Cl(=O)(=O)O");
    assertBecome(GROUPS, "[O-][I+2]([O-])[O-]", "O=I(=O)[O-]");
    assertStay(GROUPS, "O=I(=O)c1ccccc1", "CS(C)=O", "C[S+](C)[O-]", "CC(=O)[O-].[Na+]", "CN=O");
    assertStay(NONE, "CN(=O)=O");
  }

  @Test
  public void saltsAndSolventsGo() throws CDKException {
    String metformin = "CN(C)C(=N)NC(N)=N";
    for (String other :
        List.of(
            "Cl",
            "O.O.[2H]O[2H]",
            "OS(=O)(=O)O." + metformin,
            "[O-]Cl(=O)(=O)=O.[H+]",
            "F[P-](F)(F)(F)(F)F",
            "OC(=O)/C=C\\C(=O)O",
            "Cc1ccc(cc1)S([O-])(=O)=O.[Na+].CCO",
            "C[S+](C)[O-]",
            "FCC(O)",
            "OC(=O)c1cc2ccccc2c(Cc2c(O)c(cc3ccccc23)C(O)=O)c1O")) {
      assertBecome(PARENT, metformin, metformin + "." + other);
    }
    assertBecome(PARENT, "N[Pt](N)(Cl)Cl", "N[Pt](N)(Cl)Cl.CN(C)C=O");
    assertStay(PARENT, "CC(C)Cc1ccc(cc1)C(C)C(O)=O.CC(=O)Nc1ccc(O)cc1");
  }

  @Test
  public void aSaltMayBeDrawnWithBondsButAComplexStays() throws CDKException {
    assertBecome(
        PARENT,
        "CCCC(CCC)C(O)=O",
        "CCCC(CCC)C(=O)O[Na]",
        "CCCC(CCC)C(=O)O[Mg]OC(=O)C(CCC)CCC",
        "CCCC(CCC)C(=O)O[Fe]OC(=O)C(CCC)CCC",
        "CCCC(CCC)C(=O)[O-]->[K+]");
    assertBecome(PARENT, "O=C1NS(=O)(=O)c2ccccc12", "O=C1N([Na])S(=O)(=O)c2ccccc12");
    assertStay(PARENT, "C[Mg]Br", "CC[Hg]Cl", "O=C1O[Pt]OC1=O", "C1CN[Cu]N1");
  }

  @Test
  public void aRecordOfSaltsAloneKeepsSomething() throws CDKException {
    assertBecome(PARENT, "CC(O)=O", "CC(=O)[O-].[Na+].O", "CC(=O)[O-].[NH4+]");
    assertBecome(PARENT, "c1ccncc1", "c1cc[nH+]cc1.[O-]S(=O)(=O)O");
    assertBecome(PARENT, "[Na+].[Cl-]", "[Na]Cl", "O.[Cl-].[Na+]");
    assertBecome(PARENT, "O", "O.O");
  }

  @Test
  public void chargesGoWhereTheyCan() throws CDKException {
    assertBecome(PARENT, "NCC(O)=O", "[NH3+]CC([O-])=O", "[H][N+]([H])([H])CC([O-])=O");
    assertBecome(PARENT, "C[N+](C)(C)CC(O)=O", "C[N+](C)(C)CC([O-])=O");
    assertBecome(PARENT, "CCn1ccnc1", "CC[n+]1cc[nH]c1.[Br-]", "CCn1cc[nH+]c1");
    assertBecome(PARENT, "Cn1ccccc1=O", "C[n+]1ccccc1[O-]");
    assertBecome(PARENT, "CN(C)C(C)=N", "C[N+](C)=C(C)N", "CN(C)[C+](C)N", "CN(C)C(C)=[NH2+]");
    assertBecome(PARENT, "[O-][n+]1ccccc1", "O[n+]1ccccc1.[Cl-]");
    assertBecome(PARENT, "O[N+](=O)[O-]", "[O-][N+](=O)[O-]", "[O-]N(=O)=O");
    assertBecome(PARENT, "CCS(C)(=O)=O", "CC[S+2](C)([O-])[O-]");
    assertBecome(PARENT, "CP(C)(C)=O", "C[P+](C)(C)[O-]");
    assertBecome(PARENT, "CN=[N+]=[N-]", "C[N-][N+]#N");
    assertStay(PARENT, "C[n+]1ccc(N)cc1", "C[N+]#[C-]", "C[B-](F)(F)F", "C[S+](C)C");
  }

  @Test
  public void aParentKeepsItsIdsAndItsStereo() {
    GraphReader parents = READER.withStandardize(PARENT);
    assertReads(parents, "O.[Na]OC#N", "2=O 3=C 4=N | 2-3=1 3-4=3");
    assertReads(
        parents.withExplicitHydrogens(true),
        "[Na+].[O-]C#N",
        "1=O 2=C 3=N 4=H | 1-2=1 2-3=3 1-4=1");
    assertThat(read(PARENT, "C[S@+]([O-])CC")).isEqualTo(read(NONE, "C[S@](=O)CC"));
    assertThat(read(PARENT, "C[N@H+](CC)CCC")).isEqualTo(read(NONE, "CN(CC)CCC"));
    assertThat(read(PARENT, "C[C@H](F)Cl.F[C@H](Cl)C").atomCount()).isEqualTo(4);
    assertThat(read(PARENT, "C[C@H](F)Cl.C[C@@H](F)Cl").atomCount()).isEqualTo(8);
  }

  @Test
  public void aHydrogenMovesAnyDistanceToItsUsualPlace() throws CDKException {
    assertBecome(TAUTOMER, "CC(=O)NC", "CC(O)=NC", "CC(O[H])=NC");
    assertBecome(TAUTOMER, "CC(=O)S", "CC(O)=S");
    assertBecome(TAUTOMER, "O=c1cc[nH]cc1", "Oc1ccncc1");
    assertBecome(TAUTOMER, "Nc1ccccn1", "N=c1cccc[nH]1", "Nc1cccc[nH+]1.[Cl-]");
    assertBecome(TAUTOMER, "O=c1c2ccccc2[nH]c2ccccc12", "Oc1c2ccccc2nc2ccccc12");
    assertBecome(TAUTOMER, "Oc1ccc(N=O)cc1", "O=C1C=CC(=NO)C=C1");
    assertBecome(TAUTOMER, "Oc1ccc(cc1)N=Nc1ccccc1", "O=C1C=CC(C=C1)=NNc1ccccc1");
    assertBecome(TAUTOMER, "Oc1ccccc1[N+](=O)[O-]", "O=C1C=CC=CC1=[N+](O)[O-]");
    assertBecome(TAUTOMER, "CCOP(=O)(S)OC", "CCOP(O)(=S)OC");
    assertAlike("Cc1nn[nH]n1", "Cc1nnn[nH]1", "Cc1nnn[n-]1.[K+]");
    assertAlike("Fc1ccc2[nH]cnc2c1", "Fc1ccc2nc[nH]c2c1");
    assertAlike("CC(=O)C=C(O)CC", "CC(O)=CC(=O)CC");
    assertAlike("Cc1cccc(O)c(=O)c1", "Cc1cccc(=O)c(O)c1");
    assertAlike("N1CCCNC(=N)CC(=N)1", "N1CCCN=C(N)CC(N)=1", "N1CCCNC(=N)CC(N)=1");
  }

  @Test
  public void whatIsNotOneShiftAfterAnotherStaysApart() throws CDKException {
    assertStay(
        TAUTOMER,
        "CC(O)=C",
        "CC(C)=O",
        "Oc1cccnc1",
        "COc1ccccn1",
        "Oc1ccc(O)cc1",
        "O=C1C=CC(=O)C=C1",
        "CS(=O)(=O)NC",
        "CC(=O)CN",
        "CC(O)C=N");
    // These two differ by a reduction in one ring and an oxidation in the other.
    assertThat(canonical(TAUTOMER, "Oc1cc(F)c(O)cc1C(=C)C1=CC(=O)C=CC1=O"))
        .isNotEqualTo(canonical(TAUTOMER, "O=C1C=C(F)C(=O)C=C1C(=C)c1cc(O)ccc1O"));
    assertThat(read(TAUTOMER, "Oc1ccc(cc1)/C=C/C(O)=O"))
        .isEqualTo(read(TAUTOMER, "Oc1ccc(cc1)\\C=C\\C(O)=O"))
        .isNotEqualTo(read(TAUTOMER, "Oc1ccc(cc1)/C=C\\C(O)=O"));
  }

  /** The shifts are made here by trying paths, which shares nothing with the blossom search. */
  @Test
  public void randomShiftsNeverChangeTheResult() throws CDKException {
    for (String smiles :
        List.of(
            "Nc1nc2ncc(CNc3ccc(cc3)C(=O)NC)nc2c(=O)[nH]1",
            "O=c1[nH]c(=O)c2[nH]c(=S)[nH]c2[nH]1",
            "Nc1n[nH]c2nc(nn12)-c1cc(O)c2cccc(N=O)cc12",
            "Oc1ccc(O)c2C(=O)c3c(N)ccc(NC)c3C(=O)c12",
            "Cc1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2)[nH]5)n4)[nH]3",
            "CNC(=N)NC(=N)NC(=O)c1nc(Cl)c(N)nc1N")) {
      String expected = canonical(TAUTOMER, smiles);
      IAtomContainer molecule = CdkSpellings.perceived(smiles);
      List<String> seen = new ArrayList<>();
      for (int round = 0; round < 60; round++) {
        IAtom donor = molecule.getAtom(random.nextInt(molecule.getAtomCount()));
        if (donor.getAtomicNumber() > 6
            && donor.getImplicitHydrogenCount() > 0
            && molecule.getMaximumBondOrder(donor) == IBond.Order.SINGLE
            && shift(donor, new ArrayList<>(List.of(donor)))) {
          donor.setImplicitHydrogenCount(donor.getImplicitHydrogenCount() - 1);
          String shifted = CdkSpellings.smiles(molecule, false);
          seen.add(shifted);
          assertThat(canonical(TAUTOMER, shuffled(shifted))).as(shifted).isEqualTo(expected);
        }
      }
      assertThat(seen).as(smiles).isNotEmpty();
    }
  }

  @Test
  public void aPartWithTooManyTautomersToListIsStillImproved() {
    String amides = "C" + "C(=O)Nc1ccc(cc1)".repeat(14);
    assertThat(canonical(TAUTOMER, "C" + "C(O)=Nc1ccc(cc1)".repeat(14)))
        .isEqualTo(canonical(NONE, amides));
  }

  @Test
  public void theLargestMoleculesAreRead() {
    for (String unit : List.of("c1nc([nH]c1)", "C(=O)NC(C)", "C(O)=N", "[n+]1cc[n-]c1", "CCO.")) {
      Structure structure = read(TAUTOMER, "C" + unit.repeat(1900) + "C");
      assertThat(IntStream.range(0, structure.atomCount()).map(structure::hydrogens))
          .allMatch(hydrogens -> hydrogens >= 0);
    }
  }

  private boolean shift(IAtom from, List<IAtom> path) {
    for (IBond single : from.bonds()) {
      IAtom middle = single.getOther(from);
      for (IBond twice : middle.bonds()) {
        IAtom to = twice.getOther(middle);
        if (single.getOrder() != IBond.Order.SINGLE
            || twice.getOrder() != IBond.Order.DOUBLE
            || path.contains(middle)
            || path.contains(to)) {
          continue;
        }
        List<IAtom> longer = new ArrayList<>(path);
        longer.addAll(List.of(middle, to));
        boolean ends = to.getAtomicNumber() > 6 && random.nextBoolean();
        if (ends || shift(to, longer)) {
          to.setImplicitHydrogenCount(to.getImplicitHydrogenCount() + (ends ? 1 : 0));
          single.setOrder(IBond.Order.DOUBLE);
          twice.setOrder(IBond.Order.SINGLE);
          return true;
        }
      }
    }
    return false;
  }

  private void assertAlike(String first, String... others) throws CDKException {
    assertBecome(TAUTOMER, Structures.smiles(read(TAUTOMER, first)), first);
    assertBecome(TAUTOMER, Structures.smiles(read(TAUTOMER, first)), others);
  }

  private void assertStay(Standardize level, String... molecules) throws CDKException {
    for (String smiles : molecules) {
      assertBecome(level, smiles);
    }
  }

  /** The result must be left as it is, and must not depend on the order of the atoms. */
  private void assertBecome(Standardize level, String result, String... spellings)
      throws CDKException {
    String expected = canonical(NONE, result);
    List<String> all = new ArrayList<>(List.of(spellings));
    all.add(result);
    for (String smiles : all) {
      assertThat(canonical(level, smiles)).as(smiles).isEqualTo(expected);
      for (int round = 0; round < 4 && !smiles.contains("->"); round++) {
        String shuffled = shuffled(smiles);
        assertThat(canonical(level, shuffled)).as(shuffled).isEqualTo(expected);
      }
    }
  }

  private String shuffled(String smiles) throws CDKException {
    return CdkSpellings.smiles(CdkSpellings.shuffled(smiles, random), false);
  }

  private static String canonical(Standardize level, String smiles) {
    return Structures.canonical(read(level, smiles));
  }

  private static Structure read(Standardize level, String smiles) {
    return Structures.read(smiles, ReadOptions.DEFAULTS.withStandardize(level));
  }
}
