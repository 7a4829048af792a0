package io.github.solrged.cli.load.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.reading.Limits;
import io.github.solrged.format.reading.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** CSV, TSV and .smi files, and through them the decoding that all files share. */
public class TablesTest {
  private static final String CLEAN = "id,smiles,name,mass\na1,CCO,éthanol,46\na2,CN,amine,31\n";
  private static final List<String> CLEAN_RECORDS =
      List.of("a1 (éthanol) CCO mass=46", "a2 (amine) CN mass=31");

  private static final ReadOptions SHORT =
      ReadOptions.DEFAULTS.withLimits(new Limits(10_000, 10_000, 1000, 100));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private FileReading read(String name, byte[] content, FileOptions options) throws IOException {
    return new FileReading(Files.write(folder.getRoot().toPath().resolve(name), content), options);
  }

  private FileReading read(String name, String content) throws IOException {
    return read(name, content.getBytes(UTF_8), FileReading.DEFAULTS);
  }

  private FileReading readCsv(String content, String idColumn, String smilesColumn)
      throws IOException {
    return read(
        "t.csv",
        content.getBytes(UTF_8),
        new FileOptions(null, null, idColumn, smilesColumn, false, SHORT));
  }

  @Test
  public void everyWayOfSavingATableGivesTheSameRecords() throws IOException {
    for (String variant :
        List.of(
            CLEAN.strip(),
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.replace(',', ';'),
            CLEAN.replace(',', '\t'),
            CLEAN.replace(',', '|'),
            CLEAN.replace(',', ' '),
            CLEAN.replace(",", " ,\u00A0"),
            CLEAN.replaceAll("[^,\n]+", "\"$0\""),
            CLEAN.replace("id,smiles,name,mass", "ID,Canonical SMILES,NAME,Mass"),
            CLEAN.replace("\n", ",\n\n,,,,\n"),
            "sep=;\n" + CLEAN.replace(',', ';'),
            "SMILES export,,,\nfrom a vendor\n\n" + CLEAN,
            "\uFEFF" + CLEAN + (char) 0x1A)) {
      for (String name : List.of("t.csv", "t.txt", "t.smi")) {
        FileReading reading = read(name, variant);
        assertThat(reading.records).as(variant).isEqualTo(CLEAN_RECORDS);
        assertThat(reading.problems).as(variant).isEmpty();
      }
    }
  }

  @Test
  public void unicodeIsRecognisedWithOrWithoutAMark() throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (String mark : List.of("", "\uFEFF")) {
        FileReading reading = read("t.csv", (mark + CLEAN).getBytes(charset), FileReading.DEFAULTS);
        assertThat(reading.records).isEqualTo(CLEAN_RECORDS);
        assertThat(reading.notes).isEmpty();
      }
    }
  }

  @Test
  public void westernTextIsGuessedWithANoteAndOtherScriptsAreNot() throws IOException {
    FileReading western = read("t.csv", CLEAN.getBytes("windows-1252"), FileReading.DEFAULTS);
    assertThat(western.records).isEqualTo(CLEAN_RECORDS);
    assertThat(western.notes).singleElement().asString().contains("Windows-1252");

    Charset cyrillic = Charset.forName("windows-1251");
    byte[] russian = "CCO этанол".getBytes(cyrillic);
    assertThat(read("t.smi", russian, FileReading.DEFAULTS).problems)
        .singleElement()
        .asString()
        .contains("--encoding");
    assertThat(
            read("t.smi", russian, new FileOptions(null, cyrillic, null, null, false, SHORT))
                .records)
        .containsExactly("этанол (этанол) CCO");
  }

  @Test
  public void aCharacterMayStraddleTheBuffers() throws IOException {
    String name = "é中".repeat(30_000);
    assertThat(read("t.smi", "C " + name).records).containsExactly(name + " (" + name + ") C");
  }

  @Test
  public void aSmilesListHasNamesAndNeedsNoHeader() throws IOException {
    assertThat(read("t.smi", "# list\nCCO ethyl alcohol\n\nCN |$;$|\tsmiles_2\t7\nCS\n").records)
        .containsExactly(
            "ethyl alcohol (ethyl alcohol) CCO", "smiles_2 (smiles_2) CN column_3=7", "t_3 CS");
    assertThat(read("t.csv", "first,CCO\nsecond,CN\n").records)
        .containsExactly("first (first) CCO", "second (second) CN");
  }

  @Test
  public void spacesInANameShiftNoColumn() throws IOException {
    assertThat(read("t.smi", "C a\nN my smiles\nO c").records).hasSize(3);
    assertThat(read("t.smi", "smiles name\nCCO ethyl alcohol").records)
        .containsExactly("ethyl alcohol (ethyl alcohol) CCO");
    assertThat(read("t.smi", "smiles name mass\nCCO ethyl alcohol 46").problems)
        .singleElement()
        .asString()
        .contains("4 cells");
  }

  @Test
  public void anIdIsTheRecordsOwnThenItsNameThenItsRow() throws IOException {
    assertThat(read("t.csv", "smiles,name,chembl_id\nC,a,x1\nN,b,\nO,,\n").records)
        .containsExactly("x1 (a) C chembl_id=x1", "b (b) N", "t_3 O");
    assertThat(read("t.csv", "smiles\nC\n").records).containsExactly("t C");
    assertThat(read("t.csv", "smiles\nC\nX\nN\n").records).containsExactly("t_1 C", "t_3 N");
  }

  @Test
  public void optionsSettleDoubt() throws IOException {
    String table = "id,code,parent_smiles,salt_smiles\n1,a,C,C.Cl\n2,,N,N.Cl\n";
    assertThat(readCsv(table, null, null).problems)
        .singleElement()
        .asString()
        .contains("t.csv:1", "'parent_smiles', 'salt_smiles'", "--smiles-column");

    FileReading chosen = readCsv(table, "Code", "Salt SMILES");
    assertThat(chosen.records).containsExactly("a CCl id=1 code=a parent_smiles=C");
    assertThat(chosen.problems).singleElement().asString().contains("t.csv:3", "--id-column");
    assertThat(readCsv(table, "none", "salt_smiles").records.get(1)).startsWith("t_2 ");
    assertThat(readCsv(table, "nope", "salt_smiles").problems)
        .singleElement()
        .asString()
        .contains("'code'");
    assertThat(readCsv("drug,formula\naspirin,CCO\n", null, null).problems)
        .singleElement()
        .asString()
        .contains("--smiles-column");
  }

  @Test
  public void aBadRowIsReportedWithItsLineAndSpoilsNoOther() throws IOException {
    FileReading reading =
        readCsv(
            "smiles,name\nC,\"two\nlines\"\nN,\"stray\nO,b\nS,c,d\n,e\nC(,f\nP,\"g, \"\"h\"\"\"\n"
                + "C".repeat(2000)
                + "\nF,i",
            null,
            null);

    assertThat(reading.records)
        .extracting(record -> record.substring(record.length() - 1))
        .containsExactly("C", "O", "P", "F");
    assertThat(reading.problems)
        .satisfiesExactly(
            problem -> assertThat(problem).startsWith("t.csv:4: a quote is not closed"),
            problem -> assertThat(problem).startsWith("t.csv:6: the row has 3 cells"),
            problem -> assertThat(problem).startsWith("t.csv:7: the row has no SMILES"),
            problem -> assertThat(problem).startsWith("t.csv:8: SMILES, character 2"),
            problem -> assertThat(problem).startsWith("t.csv:10: the record is longer than 1,000"));
  }

  @Test
  public void aQuotedLineBreakDoesNotTurnTabsIntoSpaces() throws IOException {
    FileReading reading = read("t.tsv", "smiles\tnote\tmass\nCCO\t\"two\nlines\"\t46\nCN\t\t31\n");

    assertThat(reading.records)
        .containsExactly("t_1 CCO note=two\nlines mass=46", "t_2 CN mass=31");
    assertThat(reading.problems).isEmpty();
  }

  @Test
  public void aNameInAListIsNotTakenForAHeader() throws IOException {
    assertThat(read("t.smi", "CCO first molecule\nCCN compound B\nCCS compound C\n").records)
        .containsExactly(
            "first molecule (first molecule) CCO",
            "compound B (compound B) CCN",
            "compound C (compound C) CCS");
  }
}
