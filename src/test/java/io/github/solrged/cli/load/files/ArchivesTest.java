package io.github.solrged.cli.load.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Compressed files, tars, archives within archives, and workbooks. */
public class ArchivesTest {
  private static final List<String> COMPRESSIONS = List.of("gz", "bzip2", "xz");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private FileReading read(String name, byte[] content) throws IOException {
    Path file = Files.write(folder.getRoot().toPath().resolve(name), content);
    FileReading reading = new FileReading(file, FileReading.DEFAULTS);
    assertThat(reading.bytes).as("progress").isEqualTo(Inputs.size(List.of(file)));
    return reading;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  /** Each piece is a stream of its own. */
  private static byte[] compress(String how, byte[]... pieces) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] piece : pieces) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(how, all)) {
        out.write(piece);
      }
    }
    return all.toByteArray();
  }

  private static byte[] tar(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(all)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        out.putArchiveEntry(entry);
        out.write(file.getValue());
        out.closeArchiveEntry();
      }
    }
    return all.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(all)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return all.toByteArray();
  }

  @Test
  public void everyStreamOfACompressedFileIsRead() throws IOException {
    for (String how : COMPRESSIONS) {
      assertThat(read("t.smi", compress(how, bytes("CO a\n"), bytes("CN b\n"))).ids)
          .as(how)
          .containsExactly("a", "b");
    }
  }

  @Test
  public void aFileThatIsCutShortIsReported() throws IOException {
    byte[] tar = tar(Map.of("a.smi", bytes("CCO\n".repeat(1000))));
    assertThat(read("t.tar", Arrays.copyOf(tar, 2000)).problems).isNotEmpty();
    for (String how : COMPRESSIONS) {
      for (byte[] content : List.of(bytes("CCO\n".repeat(1000)), tar)) {
        byte[] whole = compress(how, content);
        assertThat(read("t.smi", Arrays.copyOf(whole, whole.length - 6)).problems)
            .as(how)
            .isNotEmpty();
      }
    }
  }

  @Test
  public void aTarMayHoldAnythingThatAFolderDoes() throws IOException {
    byte[] tar =
        tar(
            Map.of(
                "./a.smi.gz", compress("gz", bytes("CO a\nX bad")),
                "./._a.smi", new byte[100],
                "d/D_A.txt", bytes("1, 2\n"),
                "d/D_graph_indicator.txt", bytes("1\n1\n2\n"),
                "d/README", bytes("Made for a test.\n"),
                "z.zip", zip(Map.of("b.smi", bytes("CN b")))));
    FileReading reading = read("all.tar.xz", compress("xz", tar));

    assertThat(reading.ids).containsExactly("a", "b", "D_1", "D_2");
    assertThat(reading.problems).singleElement().asString().startsWith("all.tar.xz/a.smi.gz:2:");
    assertThat(reading.notes).singleElement().asString().contains("all.tar.xz/d/README");
  }

  @Test
  public void archivesNestOnlySoDeep() throws IOException {
    byte[] content = bytes("C");
    for (int depth = 0; depth < 10; depth++) {
      content = tar(Map.of("in", content));
    }
    assertThat(read("t.tar", content).problems).singleElement().asString().contains("8 archives");
  }

  @Test
  public void aWorkbookGivesWhatExcelShows() throws IOException {
    String compounds =
        row(1, text("A1", "Stock"))
            + row(3, text("A3", "ID") + text("B3", "SMILES") + text("D3", "Mass\n(g)"))
                .replace("</row>", text("E3", "Made") + "</row>")
            + row(
                4,
                "<c r='A4' s='2'><v>42</v></c><c r='B4' t='s'><v>0</v></c>"
                    + "<c r='D4'><f>0.1+0.2</f><v>0.30000000000000004</v></c>"
                    + "<c r='E4' s='1'><v>45292</v></c>")
            + row(7, text("A7", "bad") + text("B7", "C("))
            + row(8, text("A8", "5\" disc") + text("B8", "CN") + "<c r='D8'><v>1.2E+3</v></c>");
    String more = row(1, text("A1", "smiles")) + row(2, text("A2", "CS"));
    byte[] book = workbook(row(1, text("A1", "Read me first")), compounds, more, more);

    for (FileReading reading :
        List.of(read("b.xlsx", book), read("z.zip", zip(Map.of("b.xlsx", book))))) {
      assertThat(reading.records)
          .containsExactly(
              "00042 CO mass_g=0.3 made=2024-01-01", "5\" disc CN mass_g=1200", "b_S3 CS");
      assertThat(reading.problems).singleElement().asString().contains("b.xlsx/S2:7: SMILES");
      assertThat(reading.notes).singleElement().asString().contains("skipped", "b.xlsx/S1");
    }
  }

  @Test
  public void aWorkbookMayCountItsDaysFrom1904() throws IOException {
    String sheet =
        row(1, text("A1", "smiles") + text("B1", "made"))
            + row(2, text("A2", "C") + "<c r='B2' s='1'><v>43830</v></c>");
    Map<String, String> dates =
        Map.of("1", "2024-01-01", "true", "2024-01-01", "0", "2019-12-31", "false", "2019-12-31");
    for (Map.Entry<String, String> date : dates.entrySet()) {
      byte[] book = workbookWith("<workbookPr date1904='" + date.getKey() + "'/>", sheet);
      assertThat(read("b.xlsx", book).records).containsExactly("b C made=" + date.getValue());
    }
  }

  @Test
  public void aWorkbookThatGivesNothingSaysWhy() throws IOException {
    String drugs = row(1, text("A1", "drug") + text("B1", "formula"));
    assertThat(read("b.xlsx", workbook(drugs, drugs)).problems)
        .singleElement()
        .asString()
        .contains("--smiles-column");
    assertThat(read("b.xlsx", workbook("<row r='1'><c r='A1' t='s'><v>")).problems)
        .singleElement()
        .asString()
        .contains("damaged");
  }

  private static String row(int number, String cells) {
    return "<row r='" + number + "'>" + cells + "</row>";
  }

  private static String text(String cell, String value) {
    return "<c r='" + cell + "' t='inlineStr'><is><t>" + value + "</t></is></c>";
  }

  private static byte[] workbook(String... sheets) throws IOException {
    return workbookWith("", sheets);
  }

  /** The sheets are S1, S2 and so on, and a fourth is hidden. */
  private static byte[] workbookWith(String properties, String... sheets) throws IOException {
    Map<String, byte[]> parts = new TreeMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int at = 1; at <= sheets.length; at++) {
      String state = at == 4 ? "hidden" : "visible";
      listed.append(
          "<sheet name='S%d' sheetId='%<d' r:id='r%<d' state='%s'/>".formatted(at, state));
      links.append("<Relationship Id='r%d' Target='worksheets/s%<d.xml'/>".formatted(at));
      parts.put(
          "xl/worksheets/s" + at + ".xml",
          bytes("<worksheet><sheetData>" + sheets[at - 1] + "</sheetData></worksheet>"));
    }
    String part =
        "<Override PartName='/xl/%s.xml' ContentType="
            + "'application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    parts.put(
        "[Content_Types].xml",
        bytes(
            "<Types>"
                + part.formatted("workbook", "sheet.main")
                + part.formatted("sharedStrings", "sharedStrings")
                + part.formatted("styles", "styles")
                + "</Types>"));
    parts.put(
        "xl/workbook.xml",
        bytes(
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                + (properties + "<sheets>" + listed + "</sheets></workbook>")));
    parts.put("xl/_rels/workbook.xml.rels", bytes("<Relationships>" + links + "</Relationships>"));
    parts.put("xl/sharedStrings.xml", bytes("<sst><si><r><t>C</t></r><r><t>O</t></r></si></sst>"));
    parts.put(
        "xl/styles.xml",
        bytes(
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts><cellXfs>"
                + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>"));
    return zip(parts);
  }
}
