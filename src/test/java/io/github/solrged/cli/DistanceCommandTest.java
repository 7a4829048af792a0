package io.github.solrged.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.testing.CommandRun;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DistanceCommandTest {
  private static final String A_TO_B =
      """
      {"nodes": [{"id": "a", "label": "A"}, {"id": "b", "label": "B"}],
       "edges": [{"source": "a", "target": "b"}]}""";
  private static final String B_TO_A =
      A_TO_B.replace(
          "\"source\": \"a\", \"target\": \"b\"", "\"source\": \"b\", \"target\": \"a\"");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void parallelEdgesAreNumbered() {
    String two = "t # g\nv 0 a\nv 1 b\ne 0 1 x\ne 0 1 y\n";
    assertThat(run(two, two.replace("e 0 1 y\n", ""), "--multigraph").output())
        .startsWith("1")
        .containsPattern("deleteEdge +0-1 #1 +y");
  }

  @Test
  public void aLabelThatIsNotANumberIsQuoted() {
    assertThat(run("C", "N", "--costs=letter").failure()).contains("label 'C'").hasLineCount(1);
  }

  @Test
  public void printsTheDistanceAndThenTheEdits() {
    assertThat(lines("S=CO", "CN", "--vertex-sub=0.5", "--edge-del=2"))
        .hasSize(5)
        .startsWith("3.5", "edit in A in B from to cost")
        .contains("relabelVertex 2 1 O N 0.5", "deleteEdge 0-1 2 2", "deleteVertex 0 S 1");
  }

  @Test
  public void equalGraphsGiveOneLine() {
    assertThat(lines("c1ccccc1", "C1=CC=CC=C1")).containsExactly("0");
  }

  @Test
  public void eachCostOptionPricesItsOwnEdit() {
    assertThat(distance("C", "CC", "--vertex-ins=5", "--edge-ins=0.25")).isEqualTo("5.25");
    assertThat(distance("CC", "C", "--vertex-del=7", "--edge-del=0.5")).isEqualTo("7.5");
    assertThat(distance("CC", "C=C", "--edge-sub=0.125")).isEqualTo("0.125");
    assertThat(distance("C", "CC", "--costs=chem")).isEqualTo("3.575");
    assertThat(distance("CCO", "CCCN", "--solver=ortools")).isEqualTo("3");
  }

  @Test
  public void hydrogensAndChargesCountOnlyWhenAskedFor() {
    assertThat(distance("N", "[NH4+]")).isEqualTo("0");
    assertThat(distance("N", "[NH4+]", "--charges")).isEqualTo("1");
    assertThat(distance("N", "[NH4+]", "--hydrogens=explicit")).isEqualTo("2");
  }

  @Test
  public void saysWhenItGuessesAnEncoding() throws IOException {
    Path western = folder.newFile("western.tve").toPath();
    Files.writeString(western, "v 0 café\n", StandardCharsets.ISO_8859_1);
    CommandRun run = CommandRun.of("distance", western.toString(), "v 0 café");
    assertThat(run.output().strip()).isEqualTo("0");
    assertThat(run.err()).contains("western.tve", "Windows-1252");

    // The file is read again to take the other graph's direction.
    assertThat(run(western.toString(), "{\"directed\": true, \"nodes\": []}").err())
        .hasLineCount(1);
  }

  @Test
  public void takesFilesOfDifferentFormats() throws IOException {
    Path smiles = Files.writeString(folder.newFile("an ethanol.smi").toPath(), "CCO ethanol\n");
    Path text =
        Files.writeString(folder.newFile("m.txt").toPath(), "t # m\nv 0 C\nv 1 O\ne 0 1 1\n");
    assertThat(distance(smiles.toString(), text.toString())).isEqualTo("2");
  }

  @Test
  public void directionIsWhatTheGraphsOrTheOptionSay() {
    String declared = A_TO_B.replaceFirst("\\{", "{\"directed\": true, ");
    assertThat(distance(A_TO_B, B_TO_A)).isEqualTo("0");
    assertThat(distance(A_TO_B, B_TO_A, "--directed")).isEqualTo("2");
    assertThat(distance(declared, declared)).isEqualTo("0");
    assertThat(distance(declared, B_TO_A)).isEqualTo("2");
    assertThat(distance(B_TO_A, declared)).isEqualTo("2");
    assertThat(run(declared.replace("true", "false"), declared).failure())
        .contains("A is undirected, but the other graph is directed");
  }

  @Test
  public void labelsCannotWriteToTheTerminal() {
    assertThat(run(A_TO_B, A_TO_B.replace("\"B\"", "\"x\\u001b[2J\\ny\"")).output())
        .contains("x\\u001b[2J\\u000ay")
        .doesNotContain("\033");
  }

  @Test
  public void badInputIsNamed() {
    assertThat(run("CCO", "CC(").failure()).startsWith("solr-ged: B: ");
    assertThat(run("missing.sdf", "C").failure()).contains("missing.sdf");
    assertThat(run("C", "N", "--costs=cheap").failure())
        .contains("unit, chem, protein, mces", "cheap");
    assertThat(run("C", "N", "--edge-ins=-1").failure()).contains("negative");
  }

  @Test
  public void aPairPastALimitIsRefusedOrBounded() {
    String dodecahedrane = "C12C3C4C5C1C6C7C2C8C3C9C4C%10C5C6C%11C7C8C9C%10%11";
    String ladder = "C1C2C3C4C5C6C7C8C9CCC9C8C7C6C5C4C3C2C1";
    assertThat(run(dodecahedrane, ladder, "--max-variables=10").failure()).contains("variables");
    CommandRun cut = run(dodecahedrane, ladder, "--max-variables=10", "--time-allowed=20");
    assertThat(cut.failure()).contains("20 ms");
    assertThat(cut.status()).isEqualTo(3);
    assertThat(cut.out()).containsPattern("^from \\d+ to \\d+\\R").contains("deleteEdge");
  }

  private static String distance(String... args) {
    return lines(args).get(0);
  }

  private static List<String> lines(String... args) {
    return run(args).output().lines().map(line -> line.replaceAll(" +", " ")).toList();
  }

  private static CommandRun run(String... args) {
    return CommandRun.of(
        Stream.concat(Stream.of("distance"), Stream.of(args)).toArray(String[]::new));
  }
}
