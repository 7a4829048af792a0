package io.github.solrged.solr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.testing.SolrHttp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrResourceLoader;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;

/** Field options and cost models, set in XML and through the Schema and Config APIs. */
public class ConfigurationTest {
  private static final String FIELDS =
      """
      <fieldType name="ions" class="%1$s" charges="true" hydrogens="explicit" costs="chem"/>
      <fieldType name="tiny" class="%1$s" format="smiles" maxVertices="3" maxBytes="20"/>
      <fieldType name="typed" class="%1$s" vertexLabel="kind,size" edgeLabel="none"/>
      <field name="ions" type="ions"/>
      <field name="tiny" type="tiny"/>
      <field name="typed" type="typed"/>
      <field name="unstored" type="graph" stored="false"/>
      <field name="unindexed" type="graph" indexed="false"/>
      <field name="copy" type="ions" stored="false"/>
      <copyField source="source_graph" dest="copy"/>
      </schema>
      """
          .formatted(GraphField.class.getName());

  @ClassRule
  public static final TestCore CORE =
      new TestCore(
          schema -> schema.replace("</schema>", FIELDS),
          config ->
              config
                  .replace("ClassicIndexSchemaFactory", "ManagedIndexSchemaFactory")
                  .replace("autowarmCount=\"0\"", "autowarmCount=\"16\""));

  /** Charges by the length of the labels. It declares no floors. */
  public static final class ByLength implements CostModel {
    @Override
    public long insertion(Part part, String label) {
      return label.length() * ONE;
    }

    @Override
    public long deletion(Part part, String label) {
      return label.length() * ONE;
    }

    @Override
    public long substitution(Part part, String from, String to) {
      return (from.length() + to.length()) * ONE / 10;
    }
  }

  @BeforeClass
  public static void index() {
    String typed = "{\"nodes\":[{\"id\":1,\"kind\":\"a\",\"size\":2,\"x\":0}],\"edges\":[]}";
    CORE.http()
        .add(
            List.of(
                Map.of("id", "chloride", "graph", "CCCl"),
                Map.of("id", "options", "ions", "[OH-]", "typed", typed, "source_graph", "O")));
    CORE.http().commit();
  }

  private static double distance(String options, String smiles) {
    String id = options.startsWith("f=") ? "options" : "chloride";
    return CORE.first("q=id:" + id, "fl=d:ged($p)", "p={!ged " + options + "}" + smiles)
        .required("d")
        .asDouble();
  }

  private static void configure(Map<String, ?> settings) {
    Map<String, Object> parser = new HashMap<>(settings);
    parser.put("name", "ged");
    parser.put("class", GedQParserPlugin.class.getName());
    CORE.http().postJson("/config", Map.of("update-queryparser", parser));
  }

  private static String refusedDocument(String field, Object value) {
    return TestCore.refusalOf(() -> CORE.http().add(List.of(Map.of("id", "bad", field, value))));
  }

  private static String refusedSchemaChange(String command, Map<String, ?> definition) {
    return TestCore.refusalOf(() -> CORE.http().postJson("/schema", Map.of(command, definition)));
  }

  @Test
  public void costModelsComeFromXmlOrTheConfigApiWithoutReindexing() {
    assertThat(distance("costs=halogens", "CCF")).isEqualTo(0.25);
    assertThat(distance("costs=halogens", "CCBr")).isEqualTo(0.25);
    assertThat(distance("costs=halogens vertexSub=0.5", "CCI")).isEqualTo(0.5);

    Map<String, Object> tables =
        Map.of(
            "base",
            "chem",
            "edgeIns",
            0.5,
            "vertexInsByLabel",
            Map.of("Cl", "0.125"),
            "vertexSubByLabel",
            Map.of("F", Map.of("Cl", 1), "Cl", Map.of("Br", 1)));
    Map<String, Object> ownClass = Map.of("class", ByLength.class.getName());
    configure(Map.of("costs", Map.of("tables", tables, "own", ownClass), "maxVariables", 2000));
    assertThat(distance("costs=tables", "CC")).isEqualTo(0.625);
    assertThat(distance("costs=tables", "CCF")).isEqualTo(1);
    assertThat(distance("costs=tables", "CCBr")).as("not symmetric").isEqualTo(4.2);
    assertThat(CORE.ids("q={!ged costs=own tau=0.3}CCF")).containsExactly("chloride");
    assertThat(CORE.ids("q={!ged costs=own tau=0.299999}CCF")).isEmpty();
    assertThat(CORE.ids("q={!ged costs=own topK=1}N")).containsExactly("chloride");

    CORE.http().add(List.of(Map.of("id", "ring", "big_graph", "C1" + "C".repeat(59) + "1")));
    CORE.http().commit();
    String twoRings = ("C1" + "C".repeat(29) + "1.").repeat(2);
    assertThat(CORE.refusal("q={!ged f=big_graph tau=1}" + twoRings + "C"))
        .contains("maxVariables");
  }

  @Test
  public void aBadCostModelIsRefusedByName() {
    Map.<Map<String, ?>, String>of(
            Map.of("vertexInsert", 1), "costs/bad: unknown setting 'vertexInsert'",
            Map.of("edgeDel", -1), "costs/bad: edgeDel must not be negative",
            Map.of("edgeDelByLabel", Map.of("ar", "dear")), "ar must be a number",
            Map.of("base", "absent"), "base must be one of",
            Map.of("class", "java.lang.String"), "implement io.github.solrged.cost.CostModel")
        .forEach(
            (model, cause) ->
                assertThatThrownBy(
                        () -> {
                          GedQParserPlugin plugin = new GedQParserPlugin();
                          plugin.init(new NamedList<>(Map.of("costs", Map.of("bad", model))));
                          try (SolrResourceLoader loader =
                              new SolrResourceLoader(CORE.getRoot().toPath())) {
                            plugin.inform(loader);
                          }
                        })
                    .hasMessageContaining(cause));
  }

  @Test
  public void aFieldsOptionsHoldForItsQueries() {
    assertThat(distance("f=ions", "[OH-]")).isZero();
    assertThat(distance("f=ions costs=unit", "O")).isEqualTo(3);
    assertThat(distance("f=ions", "[SH-]")).as("chem by default").isEqualTo(5.5);
    String labelled = "{\"nodes\":[{\"id\":7,\"label\":\"a:2\"}],\"edges\":[]}";
    assertThat(distance("f=typed vertexLabel=label", labelled)).isZero();
  }

  @Test
  public void aCopyNeedNotBeStoredAndSurvivesAnAtomicUpdate() {
    CORE.http().add(List.of(Map.of("id", "options", "size_i", Map.of("set", 1))));
    CORE.http().commit();
    assertThat(CORE.ids("q={!subgraph f=copy}[H]O[H]", "fq=size_i:1")).containsExactly("options");
    assertThat(CORE.ids("q={!ged f=copy tau=0 doc=options}")).containsExactly("options");
  }

  @Test
  public void warmedCachesHoldTheNewSearchersHits() {
    String within = "fq={!ged f=warm_graph tau=1 cache=true}CCO";
    String nearest = "fq={!bool filter='{!ged f=warm_graph topK=1}CCO'}";
    CORE.http().add(List.of(Map.of("id", "near", "warm_graph", "CCN")));
    CORE.http().commit();
    assertThat(CORE.ids("q=*:*", within)).containsExactly("near");
    assertThat(CORE.ids("q=*:*", nearest)).containsExactly("near");

    CORE.http().add(List.of(Map.of("id", "nearer", "warm_graph", "CCO")));
    CORE.http().commit();
    long searches = CORE.metric("ged.searches");
    assertThat(CORE.ids("q=*:*", within)).containsExactly("near", "nearer");
    assertThat(CORE.metric("ged.searches")).as("served from a cache").isEqualTo(searches);
    assertThat(CORE.ids("q=*:*", nearest)).containsExactly("nearer");
  }

  @Test
  public void aValueThatBreaksTheFieldsRulesIsA400() {
    assertThat(refusedDocument("graph", "C(C")).contains("doc=bad", "branch");
    assertThat(refusedDocument("tiny", "CCCC")).contains("maxVertices");
    assertThat(refusedDocument("tiny", "C " + "x".repeat(20))).contains("maxBytes");
    assertThat(refusedDocument("tiny", "v 0 C")).contains("SMILES");
    assertThat(refusedDocument("unstored", "C")).contains("must be stored");

    assertThat(CORE.refusal("q={!ged f=tiny tau=1}CCCC")).contains("maxVertices");
    assertThat(CORE.refusal("q={!ged f=unindexed tau=1}C")).contains("is not indexed");
    CORE.http().commit();
    assertThat(CORE.http().count("id:bad")).isZero();
  }

  @Test
  public void theSchemaApiAddsTypesAndRefusesBadOnes() {
    SolrHttp solr = CORE.http();
    String type = GraphField.class.getName();
    solr.postJson(
        "/schema",
        Map.of("add-field-type", Map.of("name", "flow", "class", type, "directed", true)));
    solr.postJson("/schema", Map.of("add-field", Map.of("name", "flow", "type", "flow")));
    solr.add(List.of(Map.of("id", "flow", "flow", "v 0 a\nv 1 b\ne 0 1 x")));
    solr.commit();
    assertThat(CORE.ids("q={!subgraph f=flow}v 0 a\nv 1 b\ne 0 1 x")).containsExactly("flow");
    assertThat(CORE.ids("q={!subgraph f=flow}v 0 a\nv 1 b\ne 1 0 x")).isEmpty();

    assertThat(
            refusedSchemaChange(
                "add-field-type", Map.of("name", "bad", "class", type, "maxEdges", "many")))
        .contains("maxEdges must be a whole number");
    assertThat(
            refusedSchemaChange(
                "add-field", Map.of("name", "bad", "type", "graph", "multiValued", true)))
        .contains("cannot be multiValued");
    assertThat(
            refusedSchemaChange(
                "add-field", Map.of("name", "bad", "type", "graph", "docValues", true)))
        .contains("doc values of its own");
  }
}
