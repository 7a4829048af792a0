package io.github.solrged.cli.load.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The rules for ids, header rows and decimal marks. The layouts' right ids are model-labelled. */
public class CataloguesTest {
  private static final String MOLFILE =
      "\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 N   0  0\nM  END\n";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private FileReading read(String name, String content) throws IOException {
    return new FileReading(
        Files.writeString(folder.getRoot().toPath().resolve(name), content), FileReading.DEFAULTS);
  }

  /** A table with these columns, and then one for SMILES. */
  private List<String> tableIds(String header, String... rows) throws IOException {
    return read("t.csv", header + ",SMILES\n" + String.join(",CC\n", rows) + ",CC\n").ids;
  }

  /** An SD file with these tags. A row has its title first. */
  private List<String> sdIds(String tags, String... rows) throws IOException {
    StringBuilder text = new StringBuilder();
    String[] names = tags.split(",", -1);
    for (String row : rows) {
      String[] values = row.split(",", -1);
      text.append(values[0]).append(MOLFILE);
      for (int at = 0; at < names.length; at++) {
        text.append("> <").append(names[at]).append(">\n").append(values[at + 1]).append("\n\n");
      }
      text.append("$$$$\n");
    }
    return read("s.sdf", text.toString()).ids;
  }

  @Test
  public void anIdGoesByManyNames() throws IOException {
    for (String column :
        List.of(
            "MOLPORTID",
            "BindingDB MonomerID",
            "Mcule ID",
            "zinc_id",
            "idnumber",
            "identifier",
            "Product Number",
            "Cat. No.",
            "Catalog #",
            "accession",
            "CMPD_CHEMBLID",
            "molregno",
            "Compound Code",
            "PUBCHEM_EXT_DATASOURCE_REGID",
            "SKU")) {
      assertThat(tableIds("Name,CAS," + column, "a,1-1,x1", "b,2-2,x2"))
          .as(column)
          .containsExactly("x1", "x2");
    }
    for (String column : List.of("Acid", "solid", "No.", "num", "Carbon Number", "Lipid")) {
      assertThat(tableIds(column, "1", "2")).as(column).containsExactly("t_1", "t_2");
    }
  }

  @Test
  public void ofSeveralTheFirstThatTellsTheRecordsApartIsTaken() throws IOException {
    assertThat(tableIds("MonomerID,Reactant_set_id", "7,1", "7,2")).containsExactly("1", "2");
    assertThat(tableIds("kegg_id,hmdb_id", "k1,h1", ",h2")).containsExactly("h1", "h2");
    assertThat(tableIds("parent_id,version_id", "1,3", "2,4")).containsExactly("3", "4");
    assertThat(tableIds("Compound ID,Batch ID", "c,b1", "c,b2")).containsExactly("b1", "b2");
    assertThat(tableIds("Name,Compound ID,CID", "a,c1,5", "b,c2,6")).containsExactly("c1", "c2");
  }

  @Test
  public void aNameIsBetterThanAPlaceOrACrossReference() throws IOException {
    assertThat(tableIds("Plate_ID,Name", "p,a", "p,b")).containsExactly("a", "b");
    assertThat(tableIds("Plate_ID,Well_ID,Name", "p,A1,a", "p,A2,b")).containsExactly("a", "b");
    assertThat(tableIds("Name,CID,ChEMBL ID", "a,1,C1", "b,2,C2")).containsExactly("a", "b");
    assertThat(tableIds("Molecule ID,Assay ID", "m,a1", "m,a2")).containsExactly("t_1", "t_2");
    assertThat(tableIds("Plate_ID", "p", "p")).containsExactly("t_1", "t_2");

    assertThat(tableIds("Plate_ID,Catalog No,Name", "p1,Z1,a", "p2,Z1,b"))
        .containsExactly("a", "b");
    assertThat(tableIds("protein_id,Name", "p1,a", "p2,b")).containsExactly("p1", "p2");
  }

  @Test
  public void theOnlyIdStaysTheIdWhenARecordIsRepeated() throws IOException {
    assertThat(tableIds("chembl_id", "a", "a", "b")).containsExactly("a", "a", "b");
  }

  @Test
  public void aTitleIsTheIdUnlessAProgramMadeItUp() throws IOException {
    assertThat(sdIds("Catalog ID", "aspirin,Z1", ",Z2")).containsExactly("aspirin", "Z2");
    assertThat(sdIds("ChEMBL ID", "1001,C1", "1007,C2")).containsExactly("1001", "1007");
    assertThat(sdIds("x_id,PUBCHEM_COMPOUND_CID", "1,a,1", "2,b,2")).containsExactly("1", "2");

    assertThat(sdIds("Catalog ID", "Untitled,Z1", "Untitled,Z2")).containsExactly("Z1", "Z2");
    assertThat(sdIds("Catalog ID", "1,Z1", "2,Z2")).containsExactly("Z1", "Z2");
    assertThat(sdIds("DATABASE_ID,HMDB_ID", "92105,H1,H1")).containsExactly("H1");
    assertThat(sdIds("NAME", "Untitled,a", "Untitled,b")).containsExactly("a", "b");
  }

  @Test
  public void theChoiceIsNotedAndHoldsPastTheFirstRecords() throws IOException {
    StringBuilder table = new StringBuilder("sid,cid,smiles\n");
    for (int row = 0; row < 1500; row++) {
      table.append("s").append(row).append(",c").append(row).append(",C\n");
    }
    FileReading reading = read("t.csv", table.toString());

    assertThat(reading.ids).hasSize(1500).startsWith("s0").endsWith("s1499");
    assertThat(reading.notes).containsExactly("ids are taken from 'sid'; see --id-column");
  }

  @Test
  public void aRecordWithNoAtomsIsReportedInEveryKindOfFile() throws IOException {
    String v2000 = "x\n\n\n  0  0  0  0  0  0  0  0  0  0999 V2000\nM  END\n";
    String v3000 =
        """
        x


          0  0  0     0  0            999 V3000
        M  V30 BEGIN CTAB
        M  V30 COUNTS 0 0 0 0 0
        M  V30 END CTAB
        M  END
        """;
    for (String empty : List.of(v2000, v3000, v2000.replace("999 V2000", ""))) {
      for (FileReading reading :
          List.of(
              read("a.mol", empty),
              read("a.sdf", empty + "$$$$\n"),
              read("a.jsonl", "{\"molfile\":\"" + empty.replace("\n", "\\n") + "\"}"))) {
        assertThat(reading.records).isEmpty();
        assertThat(reading.problems).singleElement().asString().contains("no atoms");
      }
    }
  }

  @Test
  public void rowsThatDescribeTheColumnsAreNoRecords() throws IOException {
    for (String more :
        List.of(
            "string,smiles,float\n",
            ",,g/mol\n",
            "\n,,-\n\n\"RESULT\nTYPE\",,FLOAT\n",
            "\"free\ntext\",smiles,float\n",
            "identifier,Isomeric SMILES,mass in Da\n",
            "text,structure,number\n,,(g/mol)\n",
            "ID,SMILES,Mass\n")) {
      FileReading reading = read("t.csv", "ID,SMILES,Mass\n" + more + "a1,CC,30\na2,CN,31\n");
      assertThat(reading.records).as(more).containsExactly("a1 CC mass=30", "a2 CN mass=31");
      assertThat(reading.problems).as(more).isEmpty();
    }
  }

  @Test
  public void aFirstRecordWithNoStructureIsNotTakenForAHeaderRow() throws IOException {
    for (String first : List.of("a0,,29\n", "a0,,insoluble\n", "x,C(,n/a\n", "x,,\n")) {
      assertThat(read("t.csv", "ID,SMILES,Mass\n" + first + "a1,CC,30\n").problems)
          .as(first)
          .singleElement()
          .asString()
          .startsWith("t.csv:2:");
    }
  }

  @Test
  public void theStructureIsTheFullestSpellingAndNotAScaffold() throws IOException {
    String table = "scaffold_smiles,canonical_smiles,isomeric_smiles\nC,CC,CCC\n";
    assertThat(read("t.csv", table).records).singleElement().asString().startsWith("t CCC ");
  }

  @Test
  public void aColumnsNameMayHaveALineBreak() throws IOException {
    assertThat(read("t.csv", "ID,\"Mass\n(Da)\",SMILES\na1,30,CC\n").records)
        .containsExactly("a1 CC mass_da=30");
  }

  @Test
  public void theHeadersOfJoinedFilesAreNoRecords() throws IOException {
    FileReading reading = read("z.smi", "smiles zinc_id\nCC Z1\nsmiles zinc_id\nCN Z2\n");

    assertThat(reading.ids).containsExactly("Z1", "Z2");
    assertThat(reading.problems).isEmpty();
  }

  @Test
  public void aListMayHaveItsIdsFirstAndNoExtension() throws IOException {
    assertThat(read("CID-SMILES", "1\tCC\n2\tCN\n").ids).containsExactly("1", "2");
  }

  @Test
  public void theDecimalMarkIsLearnedFromValuesThatLeaveNoDoubt() throws IOException {
    assertThat(numbers("smiles;a;b\nC;0,79;1.204\nC;1,204;1.204.000"))
        .containsExactly("0.79", "1204", "1.204", "1204000");
    assertThat(numbers("smiles;a;b\nC;0.79;1.204\nC;1,204;x"))
        .containsExactly("0.79", "1.204", "1204");
    assertThat(numbers("smiles;a;b\nC;0,79;1.204\nC;1;2.5"))
        .containsExactly("0.79", "1.204", "1", "2.5");
    assertThat(numbers("smiles,a,b\nC,\"0,79\",1.204\nC,1,\"1,204\""))
        .containsExactly("0.79", "1.204", "1");
    assertThat(numbers("smiles\ta\nC\t2.500,5\nC\t1.204\nC\t1,5E-3"))
        .containsExactly("2500.5", "1204", "1.5E-3");
  }

  @Test
  public void aWholeNumberMayGroupItsThousandsAsADecimalDoes() throws IOException {
    assertThat(numbers("smiles;a\nC;1\u00A0200\nC;-1\u202F200\u202F300\nC;12'000\nC;1 200\nC;1'20"))
        .containsExactly("1200", "-1200300", "12000");
  }

  private List<String> numbers(String table) throws IOException {
    return read("n.csv", table).numbers;
  }
}
