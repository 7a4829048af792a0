package io.github.solrged.solr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;

/** The options that say how a molecule is read, in a field type and in a query. */
public class MoleculeOptionsTest {
  @ClassRule
  public static final TestCore CORE =
      new TestCore(
          schema ->
              schema.replace(
                  "</schema>",
                  """
                  <field name="detailed" type="detailed"/>
                  <field name="shape" type="shape"/>
                  <fieldType name="detailed" class="io.github.solrged.solr.GraphField"
                             hydrogens="explicit" charges="true"/>
                  <fieldType name="shape" class="io.github.solrged.solr.GraphField" edgeLabel="none"/>
                  </schema>"""),
          config -> config);

  private static final String SALT = "CCCC(=O)[O-].[Na+]";
  private static final Map<String, String> FIELD_OF_KIND =
      Map.of("same", "case_graph", "parent", "case_parent", "tautomer", "case_tautomer");
  private static final List<JsonNode> CASES = new ArrayList<>();

  @BeforeClass
  public static void load() throws IOException {
    for (JsonNode example :
        new ObjectMapper().readTree(new File("src/test/resources/chemistry.json"))) {
      if (FIELD_OF_KIND.containsKey(example.get("kind").asText())) {
        for (String side : List.of("a", "b")) {
          String text = example.get(side).asText();
          CORE.http()
              .add(
                  List.of(
                      Map.of(
                          "id", CASES.size() + side,
                          "case_graph", text,
                          "case_parent", text,
                          "case_tautomer", text)));
        }
        CASES.add(example);
      }
    }
    CORE.http()
        .add(
            List.of(
                Map.of(
                    "id", "salt", "graph", SALT, "x_parent", SALT, "detailed", SALT, "shape", SALT),
                Map.of("id", "ether", "x_parent", "CCCC(=O)COC"),
                Map.of("id", "water", "mixed_graph", "v 0 O\nv 1 H\nv 2 H\ne 0 1 1\ne 0 2 1")));
    CORE.http().commit();
  }

  @Test
  public void eachCaseIsAtDistanceZeroOnItsLevelAndThoseAfterIt() {
    assertThat(CASES).hasSize(26);
    List<String> levels = List.of("case_graph", "case_parent", "case_tautomer");
    for (int at = 0; at < CASES.size(); at++) {
      JsonNode example = CASES.get(at);
      int first = levels.indexOf(FIELD_OF_KIND.get(example.get("kind").asText()));
      for (String field : levels.subList(first, levels.size())) {
        for (String side : List.of("a", "b")) {
          for (String parser : List.of("ged tau=0", "subgraph mode=equals")) {
            assertThat(
                    CORE.ids(
                        "q={!" + parser + " f=" + field + " v=$g}",
                        "g=" + example.get(side).asText(),
                        "rows=100"))
                .as("%s, by %s in %s", example.get("name"), parser, field)
                .contains(at + "a", at + "b");
          }
        }
      }
    }
  }

  @Test
  public void theStoredTextIsWhatWasSent() {
    assertThat(CORE.first("q=id:salt", "fl=x_parent").get("x_parent").asText()).isEqualTo(SALT);
  }

  @Test
  public void aPatternKeepsTheFragmentsThatADocumentLoses() {
    assertThat(CORE.ids("q={!subgraph f=x_parent}CCCC=O.N")).isEmpty();
    assertThat(CORE.ids("q={!subgraph f=x_parent}CCCC=O.OC")).containsExactly("ether");
    assertThat(CORE.ids("q={!subgraph f=x_parent mode=equals}CCCC(=O)O.OC"))
        .containsExactly("salt");
  }

  @Test
  public void aPatternWarnsOfWhatItIgnores() {
    assertThat(warnings("{!subgraph}C[O-]")).contains("a charge", "{!substructure}");
    assertThat(warnings("{!subgraph}[13C]/C=C/[OH]")).contains("an isotope, hydrogens and stereo");
    assertThat(warnings("{!subgraph}c1cc[nH]c1")).isEmpty();
    assertThat(warnings("{!subgraph f=detailed}[H]C[O-]")).isEmpty();
    assertThat(CORE.select("q=*:*", "fq={!subgraph}C[O-]").at("/responseHeader/warnings"))
        .hasSize(1);
  }

  @Test
  public void anOptionThatCannotAgreeWithTheFieldIsRefused() {
    Map.of(
            "{!subgraph charges=true}C[O-]", "charges=true cannot agree with field graph",
            "{!ged tau=1 f=detailed charges=false}CO", "has charges=true",
            "{!subgraph hydrogens=explicit}CO", "has hydrogens=implicit",
            "{!ged tau=1 f=detailed hydrogens=implicit}CO", "has hydrogens=explicit",
            "{!subgraph edgeLabel=none}CO", "bond orders",
            "{!subgraph vertexLabel=none}CO", "elements",
            "{!subgraph f=shape edgeLabel=order}CO", "has edgeLabel=none",
            "{!ged tau=0 standardize=parent doc=salt}", "has standardize=groups",
            "{!ged tau=0 standardize=salts}C", "none, groups, parent or tautomer")
        .forEach(
            (query, cause) ->
                assertThat(CORE.refusal("q=" + query).replace("\\\"", "")).contains(cause));
  }

  @Test
  public void anOptionThatCanAgreeStillWorks() {
    for (String query :
        List.of(
            "{!subgraph charges=false hydrogens=implicit standardize=groups format=smiles}CO",
            "{!subgraph f=detailed hydrogens=implicit}C[O-]",
            "{!subgraph mode=within hydrogens=explicit}CCCC(=O)O[Na]",
            "{!subgraph charges=true}v 0 Na",
            "{!subgraph vertexLabel=el}{\"nodes\":[{\"el\":\"Na\",\"x\":1}],\"edges\":[]}")) {
      assertThat(CORE.ids("q=" + query)).as(query).containsExactly("salt");
    }
    String water = "{!ged tau=0 f=mixed_graph hydrogens=explicit}O";
    assertThat(CORE.ids("q=" + water)).containsExactly("water");
    assertThat(warnings(water)).contains("for the molecules among the documents");
  }

  private static String warnings(String query) {
    return CORE.select("q=" + query).at("/responseHeader/warnings/0").asText();
  }
}
