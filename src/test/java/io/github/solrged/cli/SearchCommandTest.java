package io.github.solrged.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class SearchCommandTest {
  private static final String AWKWARD = "${x} 'a' \\ } $q\033[2J" + (char) 0x9b + "β";

  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static LocalSolr solr;

  @BeforeClass
  public static void startSolr() throws IOException {
    solr = LocalSolr.start(FOLDER.newFolder().toPath(), 0, 2);
    SolrHttp core = new SolrHttp(solr.coreUrl());
    core.add(
        List.of(
            Map.of("id", "ethanol", "name", "Ethyl alcohol", "graph", "CCO", "carbons_i", 2),
            Map.of("id", "ethylamine", "graph", "CCN", "carbons_i", 2),
            Map.of("id", "propanol", "graph", "CCCO", "carbons_i", 3),
            Map.of("id", "butanol", "graph", "CCCCO", "carbons_i", 4),
            Map.of("id", "cyclopropane", "graph", "C1CC1", "carbons_i", 3, "other_graph", "CCO"),
            Map.of("id", "difluoroethene", "other_graph", "F/C=C\\F"),
            Map.of("id", "salt", "drug_parent", "CCCC[NH3+].[Cl-]"),
            Map.of("id", "ladder", "hard_graph", "C1C2C3C4C5C6C7C8C9CCC9C8C7C6C5C4C3C2C1"),
            Map.of("id", AWKWARD, "odd_graph", vertex("${y} \\\\ '"), "tag_s", "${z}")));
    core.commit();
  }

  @AfterClass
  public static void stopSolr() {
    solr.close();
  }

  @Test
  public void listsTheHitsNearestFirst() {
    assertThat(run("--tau=1", "OCC").output().lines())
        .hasSize(4)
        .startsWith(
            "distance  id          name",
            "0         ethanol     Ethyl alcohol",
            "1         ethylamine")
        .last()
        .asString()
        .matches("2 hits in \\d+ ms");
  }

  @Test
  public void theNearestAreTakenFromWhatPassesTheFilters() {
    assertThat(hits("--top-k=2", "--filter=carbons_i:[3 TO *]", "--filter=-id:cyclopropane", "CCO"))
        .containsExactly("2 propanol", "4 butanol");
    assertThat(hits("--top-k=1", "--filter={!ged tau=0}CCCO", "CCO")).containsExactly("2 propanol");
  }

  @Test
  public void withNoThresholdItFindsTheNearestTen() {
    assertThat(hits("CCO")).hasSize(5);
    assertThat(run("--rows=1", "CCO").output()).contains("5 hits", "1 shown");
  }

  @Test
  public void costsReachTheServer() {
    assertThat(hits("--tau=4", "--costs=chem", "--vertex-sub=0.5", "--doc=ethylamine"))
        .containsExactly("0 ethylamine", "0.5 ethanol Ethyl alcohol", "1.325 cyclopropane");
  }

  @Test
  public void findsSubgraphsInEachMode() {
    assertThat(hits("--subgraph", "CCC")).containsOnly("propanol", "butanol", "cyclopropane");
    assertThat(hits("--subgraph", "--induced", "CCC")).containsOnly("propanol", "butanol");
    assertThat(hits("--subgraph", "--mode=within", "CCCN")).containsOnly("ethylamine");
    assertThat(hits("--subgraph", "--mode=equals", "OCCC")).containsOnly("propanol");
  }

  @Test
  public void findsDrawnStructuresAndSmarts() {
    assertThat(hits("--substructure", "CCC[OH]")).containsOnly("propanol", "butanol");
    assertThat(hits("--substructure", "--mode=equals", "OCCC")).containsOnly("propanol");
    assertThat(hits("--smarts", "[R,N]")).containsOnly("ethylamine", "cyclopropane");
    for (String kind : List.of("--substructure", "--smarts")) {
      assertThat(hits(kind, "--field=other_graph", "F/C=C/F")).containsOnly("difluoroethene");
      assertThat(run(kind, "--field=other_graph", "--stereo", "F/C=C/F").output())
          .startsWith("0 hits");
    }
    assertThat(run("--subgraph", "C[O-]").err()).contains("a charge", "{!substructure}");
    assertThat(run("--subgraph", "--stereo", "C").err()).contains("--stereo needs");
    assertThat(run("--subgraph", "--smarts", "C").err()).contains("only one");
  }

  @Test
  public void standardizeChoosesTheFieldOfThatLevel() {
    assertThat(hits("--tau=0", "--standardize=parent", "CCCCN.Br")).containsExactly("0 salt");
    assertThat(run("--standardize=tautomer", "C").err()).contains("cannot agree");
  }

  @Test
  public void jsonHoldsEditPathsOrMappings() {
    JsonNode near = Hits.documents(json("--tau=1", "CCO")).get(1);
    assertThat(near.get("distance").asDouble()).isEqualTo(1);
    assertThat(near.at("/edit/edits/0/op").asText()).isEqualTo("relabelVertex");
    assertThat(Hits.documents(json("--subgraph", "NC")).get(0).at("/match/mappings/0/0").asText())
        .isEqualTo("2");
  }

  @Test
  public void takesAFileAndAField() throws IOException {
    Path file = Files.writeString(FOLDER.newFile("my query.smi").toPath(), "CCO ethanol\n");
    assertThat(hits("--tau=0", "--field=other_graph", file.toString()))
        .containsExactly("0 cyclopropane");
  }

  @Test
  public void textReachesSolrAsItWasTyped() {
    assertThat(hits("--tau=0", "--field=other_graph", "F/C=C\\F"))
        .containsExactly("0 difluoroethene");
    assertThat(Hits.ids(json("--tau=0", "--field=odd_graph", vertex("${y} \\\\ '"))))
        .containsExactly(AWKWARD);
    assertThat(
            Hits.ids(json("--field=odd_graph", "--doc=" + AWKWARD, "--filter={!term f=tag_s}${z}")))
        .containsExactly(AWKWARD);
  }

  @Test
  public void textFromSolrCannotWriteToTheTerminal() {
    for (String shape : List.of("--rows=1", "--json")) {
      assertThat(run(shape, "--field=odd_graph", "C").output())
          .containsIgnoringCase("\\u001b[2J\\u009bβ")
          .doesNotContain("\033", Character.toString(0x9b));
    }
  }

  @Test
  public void aCutSearchSaysSoInWordsAndInItsStatus() {
    String dodecahedrane = "C12C3C4C5C1C6C7C2C8C3C9C4C%10C5C6C%11C7C8C9C%10%11";
    CommandRun run = run("--time-allowed=1", "--field=hard_graph", dodecahedrane);
    assertThat(run.err()).contains("cut short");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  public void mistakesGetPlainMessages() {
    assertThat(run("--tau=1", "CC(").failure()).contains("SMILES");
    assertThat(run("--tau=-1", "C").failure()).contains("tau", "negative");
    assertThat(run("--tau=1", "--costs=cheap", "C").failure()).contains("cheap", "chem");
    assertThat(run("--tau=1").failure()).contains("--doc");
    assertThat(run("--subgraph", "--tau=1", "C").failure()).contains("--subgraph takes no");
    assertThat(run("--induced", "C").failure()).contains("need --subgraph");
    assertThat(CommandRun.of("search", "--url", solr.coreUrl() + "x", "C").failure())
        .contains("no such core")
        .hasLineCount(1);
  }

  private static String vertex(String label) {
    return "{\"nodes\": [{\"id\": 0, \"label\": \"" + label + "\"}], \"edges\": []}";
  }

  /** The table's rows, with single spaces. */
  private static List<String> hits(String... args) {
    List<String> lines = run(args).output().replaceAll(" +", " ").lines().toList();
    return lines.subList(1, lines.size() - 1);
  }

  private static JsonNode json(String... args) {
    String[] withJson = Stream.concat(Stream.of("--json"), Stream.of(args)).toArray(String[]::new);
    return SolrHttp.parse(run(withJson).output().getBytes(UTF_8));
  }

  private static CommandRun run(String... args) {
    List<String> command = new ArrayList<>(List.of("search", "--url", solr.coreUrl()));
    command.addAll(List.of(args));
    return CommandRun.of(command.toArray(String[]::new));
  }
}
