package io.github.solrged.cli.load.files;

import static io.github.solrged.format.Readings.json;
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
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Files of several records other than tables, and the folders and archives that hold files. */
public class InputsTest {
  private static final String MOLFILE =
      "\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 N   0  0\nM  END\n";
  private static final String GXL =
      "<gxl><graph id='test'><node id='a'><attr name='k'><string>é</string></attr></node></graph></gxl>";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path write(String name, byte[] content) throws IOException {
    Path file = folder.getRoot().toPath().resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  private Path write(String name, String content) throws IOException {
    return write(name, content.getBytes(UTF_8));
  }

  private static FileReading read(Path path) {
    return new FileReading(path, FileReading.DEFAULTS);
  }

  private static byte[] gzip(String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(Map<String, String> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  public void anSdFileGivesTitlesTagsAndLines() throws IOException {
    FileReading reading =
        read(
            write(
                "s.sdf",
                "first"
                    + MOLFILE
                    + ">  <Melting Point> (1)\n> 300\n\n$$$$\n"
                    + MOLFILE.replace(" N ", " Ph")
                    + "$$$$\n"
                    + "title"
                    + MOLFILE
                    + "> <ID>\n7\n\n$$$$\n"
                    + MOLFILE
                    + MOLFILE
                    + "$$$$\n"
                    + MOLFILE));

    assertThat(reading.records)
        .containsExactly("first (first) N melting_point=> 300", "7 (title) N", "s_5 N");
    assertThat(reading.problems)
        .satisfiesExactly(
            problem -> assertThat(problem).startsWith("s.sdf:15: molfile: 'Ph' is not an element"),
            problem -> assertThat(problem).startsWith("s.sdf:28: two molecules"));
  }

  @Test
  public void aFileOfOneGraphIsNamedByItsStem() throws IOException {
    assertThat(read(write("one.mol", "Untitled" + MOLFILE)).records)
        .containsExactly("one (Untitled) N");
    assertThat(read(write("two.gxl.gz", gzip(GXL))).records).containsExactly("two é");
    assertThat(read(write("three.json", json("{\n'nodes':[{'label':'}'}]\n}"))).records)
        .containsExactly("three }");
  }

  @Test
  public void xmlIsReadInTheEncodingThatItDeclares() throws IOException {
    String text = "<?xml version='1.0' encoding='ISO-8859-7'?>" + GXL.replace("é", "αβγ");
    assertThat(read(write("g.xml", text.getBytes("ISO-8859-7"))).records).containsExactly("g αβγ");
  }

  @Test
  public void tveGraphsAreNamedByTheirHeaders() throws IOException {
    FileReading reading =
        read(
            write(
                "g.txt",
                "% note\nt # a * 5\nv 0 A\n\nt # b\nv 0 B\ne 0 1\nt 1 0\nv 0 C 0\nt # -1\n"));

    assertThat(reading.records).containsExactly("a (a) A", "g_3 C");
    assertThat(reading.problems)
        .singleElement()
        .asString()
        .startsWith("g.txt:7: t/v/e: edge '0' - '1'");
  }

  @Test
  public void aJsonRecordIsAGraphOrHoldsOne() throws IOException {
    List<String> objects =
        List.of(
            json("{'id':1,'year':2020,'directed':false,'nodes':[{'label':'A'}]}"),
            json("{'graph':{'name':'b'},'nodes':[{'label':'B'}]}"),
            json("{'id':'c','graph':{'nodes':[{'label':'C'}]},'tags':['x','y']}"),
            json("{'SMILES':'CO'}"));
    List<String> expected = List.of("1 A year=2020", "b (b) B", "c C tags=x, y", "j_4 CO");

    assertThat(read(write("j.jsonl", String.join("\n\n", objects))).records).isEqualTo(expected);
    assertThat(read(write("j.json", String.join("\n", objects))).records).isEqualTo(expected);
    assertThat(read(write("j.json", "[" + String.join(",\n", objects) + "]")).records)
        .isEqualTo(expected);
  }

  @Test
  public void aBrokenJsonLineSwallowsNoOther() throws IOException {
    FileReading reading =
        read(write("j.jsonl", json("{'nodes':[\n{'id':'b','smiles':'C'}\n{'id':'c'}\n")));

    assertThat(reading.records).containsExactly("b C");
    assertThat(reading.problems)
        .extracting(problem -> problem.substring(0, 9))
        .containsExactly("j.jsonl:1", "j.jsonl:3");
  }

  @Test
  public void aTuDatasetLoadsFromItsFolderItsArchiveOrAnyPart() throws IOException {
    Map<String, String> parts =
        Map.of(
            "d/D_A.txt", "1, 2\n2, 1\n4, 5\n",
            "d/D_graph_indicator.txt", "1\n1\n2\n3\n3\n",
            "d/D_node_labels.txt", "0\n1\n2, 3\n4\n5\n",
            "d/D_graph_labels.txt", "1\n-1\n1\n");
    for (Map.Entry<String, String> part : parts.entrySet()) {
      write(part.getKey(), part.getValue());
    }
    Path labels = folder.getRoot().toPath().resolve("d/D_node_labels.txt");
    for (Path path : List.of(labels, labels.getParent(), write("d.zip", zip(parts)))) {
      assertThat(read(path).records)
          .containsExactly("D_1 01 class=1", "D_2 2:3 class=-1", "D_3 45 class=1");
    }
  }

  @Test
  public void aTuDatasetWhoseFilesDisagreeGivesNoGraph() throws IOException {
    write("D_graph_indicator.txt", "1\n1\n2\n2\n");
    FileReading unordered = read(write("D_A.txt", "3, 4\n1, 2\n"));
    assertThat(unordered.records).isEmpty();
    assertThat(unordered.problems).singleElement().asString().startsWith("D_A.txt:2: edges must");

    write("D_A.txt", "1, 2\n");
    FileReading tooShort = read(write("D_node_labels.txt", "0\n0\n0\n"));
    assertThat(tooShort.records).isEmpty();
    assertThat(tooShort.problems)
        .singleElement()
        .asString()
        .contains("D_node_labels.txt", "ends before");
  }

  @Test
  public void aFolderIsReadInDepthAndWhatIsSkippedIsNamed() throws IOException {
    write("in/README.md", "# Data\nI made these.\nSee the paper.\n");
    write("in/.hidden.smi", "S");
    write("in/b.smi.gz", gzip("CO b"));
    write(
        "in/z.zip",
        zip(
            Map.of(
                "x/c.gxl", GXL, "__MACOSX/x/._c.gxl", "junk", "train.cxl", "<GraphCollection/>")));
    Path in = write("in/sub/a.mol", MOLFILE).getParent().getParent();
    Files.createSymbolicLink(in.resolve("sub/loop"), in);
    FileReading reading = read(in);

    assertThat(reading.records).containsExactly("b (b) CO", "a N", "c é");
    assertThat(reading.problems).isEmpty();
    assertThat(reading.notes).singleElement().asString().contains("README.md", "z.zip/train.cxl");
    assertThat(reading.bytes).isEqualTo(Inputs.size(List.of(in)));
  }

  @Test
  public void anArchiveThatIsCutShortLosesOnlyWhatIsMissing() throws IOException {
    byte[] whole = gzip("CCO\n".repeat(100_000));
    FileReading reading = read(write("t.smi.gz", Arrays.copyOf(whole, whole.length / 2)));

    assertThat(reading.records)
        .hasSizeGreaterThan(10_000)
        .allMatch(record -> record.endsWith(" CCO"));
    assertThat(reading.problems)
        .singleElement()
        .asString()
        .contains("t.smi.gz:" + (reading.records.size() + 1), "cut short");
  }

  @Test
  public void aFileThatHoldsNoGraphsIsReportedByName() throws IOException {
    assertThat(read(write("e.sdf", "")).problems).containsExactly("e.sdf: the file holds no graph");
    assertThat(read(write("b.xlsx", zip(Map.of("[Content_Types].xml", "")))).problems)
        .singleElement()
        .asString()
        .contains("save it as CSV");
    assertThat(read(write("t.tar", new byte[600])).problems)
        .singleElement()
        .asString()
        .contains("not text");
    assertThat(read(write("g.txt", "Dear reader,")).problems)
        .singleElement()
        .asString()
        .contains("--format");
  }

  @Test
  public void aDamagedGraphFileInAFolderIsAFailureAndIsNotSkipped() throws IOException {
    write("in/a.smi", "CO a");
    FileReading reading = read(write("in/b.sdf", new byte[600]).getParent());

    assertThat(reading.records).containsExactly("a (a) CO");
    assertThat(reading.problems).singleElement().asString().contains("b.sdf", "not text");
  }

  @Test
  public void aTuDatasetsLabelColumnsStayApartWhateverPartsThem() throws IOException {
    write("D_graph_indicator.txt", "1\n2\n3\n");
    write("D_node_labels.txt", "1 23\n12\t3\n1 , 23\n");

    assertThat(read(write("D_A.txt", "1 1\n")).records)
        .containsExactly("D_1 1:23", "D_2 12:3", "D_3 1:23");
  }
}
