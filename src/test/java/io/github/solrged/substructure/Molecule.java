package io.github.solrged.substructure;

import io.github.solrged.format.Structures;
import io.github.solrged.format.molecule.Structure;
import io.github.solrged.substructure.packed.MoleculeEncoding;
import io.github.solrged.substructure.pattern.Pattern;
import io.github.solrged.substructure.pattern.SmartsReader;
import io.github.solrged.substructure.search.CompiledPattern;
import io.github.solrged.substructure.search.MoleculeMatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtomContainer;

/** A molecule to match in, for our matcher and for CDK's. */
public final class Molecule {
  /** What the example medicines lack: stereo, isotopes, ions, cages, and odd aromatic rings. */
  private static final String UNUSUAL =
      """
      C[C@H](N)C(=O)O N[C@@H](Cc1ccccc1)C(=O)O OC(=O)[C@H](O)[C@@H](O)C(=O)O OC(=O)[C@@H]1CCCN1
      OC[C@H]1O[C@@H](O)[C@H](O)[C@@H](O)[C@@H]1O C[C@]12CC[C@H]3[C@@H](CCc4cc(O)ccc34)[C@@H]1CC[C@@H]2O
      F[C@](Cl)(Br)I C[S@](=O)c1ccccc1 [2H][C@](C)(O)CC C[C@H]1CC[C@@H](O)CC1 CC[C@](C)(N)C(=O)[O-].[Na+]
      OC(=O)/C=C/C(=O)O OC(=O)/C=C\\C(=O)O C/C=C/C=C\\C=C(/C)CC C/C(Cl)=C(/Br)CO C/C(CC)=N/O
      C1CCC/C=C/CCCC1 CC(C)=CCC/C(C)=C/C[C@H](O)C C/C=C\\[C@@H](O)/C=C/Cl CC=CC(O)C(N)C
      [13CH3][13C](=O)O [2H]C([2H])([2H])Oc1ccccc1 [H][H] [H+].[Cl-] [NH4+].[NH4+].[O-]S(=O)(=O)[O-]
      C[N+](C)(C)CC(=O)[O-] [O-][N+](=O)c1ccc(cc1)N=[N+]=[N-] CCO.CCO.CCN.O.O Cl[Pt](Cl)([NH3+])[NH3+]
      c1ccc2c(c1)-c1ccccc1-2 c1ccc2cccc2cc1 c1ccc2c(c1)Cc1ccccc1-2 O=c1cc[nH]c(=O)[nH]1 c1cc[se]c1
      C1CC2CCC1C2 C1C2CC3CC1CC(C2)C3 C12C3C4C1C5C2C3C45 C1CC11CCCC1 C#CC(C)(C)C(F)(F)F *c1ccccc1
      CC(C)(C)CC(C)(C)CC(C)C OCCN(CCO)CCO CCCCCCCCCCCC C
      """;

  public final String smiles;
  public final Structure structure;
  private final byte[] bytes;
  private IAtomContainer cdk;

  public Molecule(String smiles) {
    this.smiles = smiles;
    structure = Structures.read(smiles);
    bytes = MoleculeEncoding.encode(structure);
  }

  /** The example medicines, and molecules with each unusual thing. */
  public static List<Molecule> assorted() {
    List<Molecule> molecules = new ArrayList<>();
    try {
      for (String line : Files.readAllLines(Path.of("examples/molecules.smi"))) {
        if (!line.startsWith("#")) {
          molecules.add(new Molecule(line.split("\\s", 2)[0]));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Several times over, so that a random choice is often an unusual one.
    for (String smiles : UNUSUAL.repeat(3).strip().split("\\s+", -1)) {
      molecules.add(new Molecule(smiles));
    }
    return molecules;
  }

  public static MoleculeMatcher matcher(Pattern pattern) {
    return new MoleculeMatcher(new CompiledPattern(List.of(pattern)), () -> {});
  }

  public static MoleculeMatcher matcher(String smarts, boolean stereo) {
    return matcher(SmartsReader.read(smarts, stereo, false));
  }

  /** Turns the matcher to this molecule. */
  public MoleculeMatcher in(MoleculeMatcher matcher) {
    return matcher.load(bytes, 0, bytes.length);
  }

  public IAtomContainer cdk() {
    if (cdk == null) {
      cdk = Structures.toCdk(structure);
      Cycles.markRingAtomsAndBonds(cdk);
    }
    return cdk;
  }
}
