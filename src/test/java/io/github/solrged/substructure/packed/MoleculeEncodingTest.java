package io.github.solrged.substructure.packed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.format.Structures;
import io.github.solrged.format.molecule.Structure;
import io.github.solrged.substructure.Molecule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.Test;

/** The bytes are an index format: a change that fails here needs a new version. */
public class MoleculeEncodingTest {
  @Test
  public void theBytesArePinned() {
    assertThat(hex("CCO")).isEqualTo("0103020001828181");
    assertThat(hex("[H]O[C@H](/C=C/C#N)c1cc[13cH]cn1.[Fe-2]"))
        .isEqualTo(
            "010d0c"
                + "82071e1e2d4e322f2fff1b000d010102040206012f56ff68030000000000000000"
                + "8181c18100150185e1e1e1e1e561"
                + "01010101020302010001");
  }

  @Test
  public void theCodesArePinned() {
    CRC32 sum = new CRC32();
    sum.update(CommonAtoms.TYPES.toString().replaceAll("\\w+[=\\[]", "").getBytes(UTF_8));
    assertThat(CommonAtoms.TYPES.size() + " " + sum.getValue()).isEqualTo("195 2689373082");
    assertThat(List.of(BondType.values()))
        .hasToString(
            "[SINGLE, RING_SINGLE, DOUBLE, AROMATIC, RING_DOUBLE, TRIPLE, RING_TRIPLE, QUADRUPLE,"
                + " RING_QUADRUPLE, UNKNOWN, RING_UNKNOWN]");
  }

  @Test
  public void aLaterVersionIsRefused() {
    assertThatThrownBy(() -> new PackedMolecule().load(new byte[] {2, 0, 0}, 0, 3))
        .hasMessageContaining("later release");
  }

  @Test
  public void allThatIsWrittenIsReadBack() {
    List<Molecule> molecules = new ArrayList<>(Molecule.assorted());
    molecules.add(new Molecule("C1" + "C([H])([235U-3])".repeat(200) + "[C@H]1F.[Mo]$[Mo]"));
    PackedMolecule read = new PackedMolecule();
    for (Molecule molecule : molecules) {
      Structure written = molecule.structure;
      byte[] bytes = MoleculeEncoding.encode(written);
      byte[] padded = new byte[bytes.length + 6];
      Arrays.fill(padded, (byte) 1);
      System.arraycopy(bytes, 0, padded, 3, bytes.length);
      read.load(padded, 3, bytes.length);
      AtomType[] types = MoleculeEncoding.atomTypes(written);
      assertThat(read.atomCount()).isEqualTo(types.length);
      assertThat(read.bondCount()).isEqualTo(written.bondCount());
      for (int atom = 0; atom < types.length; atom++) {
        assertThat(read.type(read.codes()[atom])).isEqualTo(types[atom]);
        assertThat(read.id(atom)).isEqualTo(written.id(atom));
        assertThat(read.chirality(atom)).isEqualTo(written.chirality(atom));
      }
      for (int bond = 0; bond < written.bondCount(); bond++) {
        int arc = read.arcBetween(written.begin(bond), written.end(bond));
        assertThat(1 << read.arcs()[arc]).isEqualTo(MoleculeEncoding.bondType(written, bond).bit());
        assertThat(read.geometry(arc)).isEqualTo(written.geometry(bond));
      }
    }
  }

  private static String hex(String smiles) {
    return HexFormat.of().formatHex(MoleculeEncoding.encode(Structures.read(smiles)));
  }
}
