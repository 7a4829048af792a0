package io.github.solrged.solr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.release.ReleasedHome;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;

/** <code>{!smarts}</code> and <code>{!substructure}</code> through Solr. */
public class ChemicalQueriesTest {
  private static final Map<String, String> PARSERS =
      Map.of("structure", "substructure", "stereo", "substructure stereo=true", "smarts", "smarts");

  private static final String NOT_A_MOLECULE = "t # 1\nv 0 C\nv 1 O\ne 0 1 1\n";

  private static final Map<String, String> MOLECULES =
      Map.ofEntries(
          Map.entry("ethanol", "CCO"),
          Map.entry("drawnOut", "[H]OC([H])([H])C"),
          Map.entry("labelled", "[13CH3]CO"),
          Map.entry("deuterated", "CCO[2H]"),
          Map.entry("ethoxide", "CC[O-]"),
          Map.entry("radical", "[CH2]CO"),
          Map.entry("wet", "CCO.O"),
          Map.entry("oxirane", "C1CO1"),
          Map.entry("left", "C[C@H](N)C(=O)O"),
          Map.entry("right", "C[C@@H](N)C(=O)O"),
          Map.entry("either", "CC(N)C(=O)O"),
          Map.entry("notAMolecule", NOT_A_MOLECULE));

  @ClassRule public static final TestCore CORE = new TestCore();

  @BeforeClass
  public static void load() {
    CORE.http().load(MOLECULES);
  }

  @Test
  public void everyCaseFindsItsHitsAndNoneOfItsMisses() throws IOException {
    List<JsonNode> cases = new ArrayList<>();
    new ObjectMapper().readTree(getClass().getResource("/chemistry.json")).forEach(cases::add);
    cases.removeIf(one -> !PARSERS.containsKey(one.get("kind").asText()));
    assertThat(cases).hasSizeGreaterThan(40);
    List<Map<String, String>> documents = new ArrayList<>();
    for (JsonNode one : cases) {
      for (String list : List.of("hits", "misses")) {
        for (JsonNode smiles : one.get(list)) {
          String id = list + " " + smiles.asText() + " " + documents.size();
          documents.add(
              Map.of("id", id, "case_graph", smiles.asText(), "name", one.get("name").asText()));
        }
      }
    }
    add(documents);
    for (JsonNode one : cases) {
      List<String> found =
          CORE.ids(
              "q={!" + PARSERS.get(one.get("kind").asText()) + " f=case_graph v=$p}",
              "p=" + one.get("query").asText(),
              "fq={!term f=name}" + one.get("name").asText());
      assertThat(found)
          .as(one.get("name").asText())
          .hasSize(one.get("hits").size())
          .allMatch(id -> id.startsWith("hits "));
    }
  }

  @Test
  public void theSameCompoundHasTheSameChargesIsotopesHydrogensAndBonds() {
    finds("{!substructure mode=equals}OCC", "ethanol", "drawnOut");
    finds("{!substructure mode=equals}[O-]CC", "ethoxide");
    finds("{!substructure mode=equals}[2H]OCC", "deuterated");
    finds("{!substructure mode=equals}O.OCC", "wet");
    finds("{!substructure mode=equals}C[13CH2]O");
    finds("{!substructure mode=equals doc=left}", "left", "right", "either");
    finds("{!substructure mode=equals stereo=true doc=left}", "left");
    finds("{!substructure mode=equals stereo=true}OC(=O)[C@H](N)C", "right");
  }

  @Test
  public void stereoCountsOnlyWhenAskedFor() {
    finds("{!smarts}C[C@H](N)C=O", "left", "right", "either");
    finds("{!smarts stereo=true}C[C@H](N)C=O", "left");
    finds("{!substructure stereo=true doc=right}", "right");
  }

  @Test
  public void aDocumentFindsItselfOnAFieldOfParentsOrTautomers() {
    for (String field : List.of("a_parent", "a_tautomer")) {
      add(
          List.of(
              Map.of("id", "salt", field, "[Na+].[O-]C(=O)c1cccc(O)n1"),
              Map.of("id", "ester", field, "COC(=O)c1cccc(O)n1")));
      finds("{!substructure doc=salt f=" + field + "}", "salt", "ester");
      finds("{!substructure mode=equals f=" + field + "}OC(=O)c1cccc(O)n1.Cl", "salt");
    }
    finds("{!substructure f=a_tautomer}O=c1cccc[nH]1", "salt", "ester");
  }

  @Test
  public void mappingsNameAtomsByTheirPlacesInTheTexts() {
    assertThat(mappings("{!smarts}[OH][CH2]", "drawnOut"))
        .hasToString("{\"mappings\":[{\"0\":\"1\",\"1\":\"2\"}],\"more\":false}");
    assertThat(mappings("{!substructure}[H]OC", "ethanol"))
        .hasToString("{\"mappings\":[{\"1\":\"2\",\"2\":\"1\"}],\"more\":false}");
    assertThat(mappings("{!smarts}CC", "ethanol").get("mappings")).hasSize(2);
    assertThat(mappings("{!smarts}N", "ethanol").get("mappings")).isEmpty();
    assertThat(mappings("{!smarts}C", "notAMolecule")).isNull();
  }

  @Test
  public void theyStandWhereAnyQueryDoes() {
    finds("+{!smarts v='[#8]'} -{!substructure v='CO[H]'}", "ethoxide", "oxirane");
    finds("<!smarts>[O-]", "ethoxide");
    finds("{!smarts}(O).(C)", "wet");
    assertThat(CORE.ids("defType=smarts", "stereo=true", "q=C[C@H](N)C=O")).containsExactly("left");
    assertThat(CORE.ids("q={!ged topK=1}CCO", "fq={!smarts}[R]")).containsExactly("oxirane");
    JsonNode facets = CORE.select("q=*:*", "facet=true", "facet.query={!smarts key=n}[NH2]");
    assertThat(facets.at("/facet_counts/facet_queries/n").asInt()).isEqualTo(3);
  }

  @Test
  public void aGraphThatIsNoMoleculeIsNoHit() {
    assertThat(CORE.ids("q={!subgraph}CO", "rows=20")).contains("notAMolecule");
    assertThat(CORE.ids("q={!smarts}*", "rows=20")).hasSize(MOLECULES.size() - 1);
    assertThat(CORE.ids("q={!substructure}CO", "rows=20")).doesNotContain("notAMolecule");
    add(List.of(Map.of("id", "plain", "plain_graph", NOT_A_MOLECULE)));
    assertThat(warnings("{!smarts f=plain_graph}C")).contains("has other graphs only");
    assertThat(CORE.refusal("q={!smarts f=a_digraph}C")).contains("cannot hold a SMILES");
    assertThat(CORE.refusal("q={!substructure doc=notAMolecule}")).contains("SMILES");
  }

  @Test
  public void hydrogenAtomsInASmartsAreMergedOrWarnedOf() {
    finds("{!smarts}C[#8]-[#1]", "deuterated");
    assertThat(warnings("{!smarts}C[#8]-[#1]")).contains("mergeHydrogens=true");
    assertThat(warnings("{!smarts mergeHydrogens=false}C[#8]-[#1]")).isEmpty();
    assertThat(warnings("{!smarts}[#1]")).isEmpty();
    finds("{!smarts mergeHydrogens=true}[#1]-[#8]C([H])([H])[CX3]", "radical");
  }

  @Test
  public void mistakesAreRefusedWithTheirCause() {
    assertThat(CORE.refusal("q={!smarts}C[N;Q]")).contains("character 5", "C[N;Q]\\n    ^");
    assertThat(CORE.refusal("q={!substructure}C1CC(")).contains("^");
    assertThat(CORE.refusal("q={!smarts}")).contains("no pattern is given");
    assertThat(CORE.refusal("q={!smarts doc=left}")).contains("use {!substructure doc=");
    assertThat(CORE.refusal("q={!smarts charges=false}C")).contains("charges");
    assertThat(CORE.refusal("q={!smarts stereo=yes}C")).contains("true or false");
    assertThat(CORE.refusal("q={!smarts mode=equals}C")).contains("unknown parameter 'mode'");
    assertThat(CORE.refusal("q={!substructure mode=within}C")).contains("contains or equals");
  }

  @Test
  public void theTimeLimitHoldsInsideOneMatch() {
    // A ladder has no odd ring, which a search learns only by trying every path.
    StringBuilder ladder = new StringBuilder("C1C2");
    ladder.append("C3C1C1C2C2C3C3C1C1C2C2C3".repeat(12)).append("C1C2");
    add(List.of(Map.of("id", "ladder", "hard_graph", ladder.toString())));
    JsonNode reply =
        CORE.select("q={!smarts f=hard_graph}*1" + "*".repeat(119) + "*1", "timeAllowed=100");
    assertThat(Hits.isPartial(reply)).isTrue();
    assertThat(Hits.ids(reply)).isEmpty();
  }

  @Test
  public void aDeletionTakesItsHits() {
    add(List.of(Map.of("id", "x", "gone_graph", "CC[O-]"), Map.of("id", "y", "gone_graph", "CCO")));
    CORE.http().deleteByQuery("{!smarts f=gone_graph}[O-]");
    CORE.http().commit();
    finds("gone_graph:*", "y");
  }

  @Test
  public void anIndexOfTheFirstReleaseMustBeUpgraded() throws IOException {
    try (LocalSolr server = LocalSolr.start(ReleasedHome.copyTo(CORE.newFolder().toPath()), 0, 1)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      String parser = SmartsQParserPlugin.class.getName();
      solr.postJson(
          "/config", Map.of("add-queryparser", Map.of("name", "smarts", "class", parser)));
      assertThat(TestCore.refusalOf(() -> solr.count("{!smarts}C")))
          .contains("{!smarts}", "bin/solr-ged upgrade");
    }
  }

  private static void add(List<Map<String, String>> documents) {
    CORE.http().add(documents);
    CORE.http().commit();
  }

  private static void finds(String query, String... ids) {
    assertThat(CORE.ids("q=" + query, "rows=20")).as(query).containsExactlyInAnyOrder(ids);
  }

  private static JsonNode mappings(String query, String id) {
    return CORE.first("q=id:" + id, "p=" + query, "fl=id,m:[subgraph q=$p limit=5]").get("m");
  }

  private static String warnings(String query) {
    return CORE.select("q=" + query).at("/responseHeader/warnings/0").asText();
  }
}
