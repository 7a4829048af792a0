package io.github.solrged.solr;

import static io.github.solrged.solr.TestCore.refusalOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.release.ReleasedHome;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The index knows how its graphs were read, and keeps its own fields out of sight. */
public class IndexAgreementTest {
  private static final String ASPIRIN = "q={!ged tau=0}CC(=O)Oc1ccccc1C(=O)O";
  private static final String GRAPH_TYPE = "<fieldType name=\"graph\"";

  @ClassRule public static final TemporaryFolder HOME = new TemporaryFolder();

  private static LocalSolr solr;

  @BeforeClass
  public static void startOnTheReleasedIndex() throws IOException {
    solr = LocalSolr.start(ReleasedHome.copyTo(HOME.getRoot().toPath()), 0, 0);
  }

  @AfterClass
  public static void stopSolr() {
    solr.close();
  }

  @Test
  public void everyChangeOfReadingIsRefusedUntilItIsUndone() throws IOException {
    SolrHttp core = newCore("changed");
    core.load(Map.of("aspirin", "CC(=O)Oc1ccccc1C(=O)O"));
    for (String option :
        List.of(
            "hydrogens=\"explicit\"",
            "charges=\"true\"",
            "vertexLabel=\"a&amp;b,c\"",
            "edgeLabel=\"none\"",
            "multigraph=\"true\"",
            "directed=\"true\"")) {
      editSchema(core, GRAPH_TYPE, GRAPH_TYPE + " " + option);
      for (String query : List.of(ASPIRIN, "q={!subgraph doc=aspirin}")) {
        assertThat(refusalOf(() -> core.select(query)))
            .contains(option.substring(0, option.indexOf('=')), "reindex", "bin/solr-ged upgrade");
      }
      editSchema(core, " " + option + " class", " class");
    }
    editSchema(core, GRAPH_TYPE, GRAPH_TYPE + " format=\"smiles\" maxVertices=\"99\"");
    assertThat(Hits.ids(core.select(ASPIRIN))).containsExactly("aspirin");
  }

  @Test
  public void aNewDocumentCannotStartAMixtureButAReindexCan() throws IOException {
    SolrHttp core = newCore("reindexed");
    core.load(Map.of("methanol", "CO", "ethanol", "CCO"));
    core.add(List.of(Map.of("id", "plain")));
    editSchema(core, GRAPH_TYPE, GRAPH_TYPE + " hydrogens=\"explicit\"");

    assertThat(refusalOf(() -> core.load(Map.of("new", "CN")))).contains("hydrogens", "reindex");
    core.add(List.of(Map.of("id", "other", "other_graph", "CN")));
    core.add(List.of(Map.of("id", "methanol", "graph", "CO"), Map.of("id", "new", "graph", "CN")));
    core.commit();
    assertThat(refusalOf(() -> core.select("q={!subgraph}O"))).contains("hydrogens");

    // The old documents are only marked as deleted, in a segment that "plain" keeps alive.
    core.load(Map.of("ethanol", "CCO"));
    assertThat(Hits.ids(core.select("q={!ged tau=0}CO"))).containsExactly("methanol");
    assertThat(core.count("{!subgraph}[C]")).isEqualTo(3);

    editSchema(core, " hydrogens=\"explicit\"", "");
    core.delete(List.of("methanol", "ethanol", "new"));
    core.load(Map.of("afresh", "CO"));
    assertThat(Hits.ids(core.select("q={!ged tau=0}CO"))).containsExactly("afresh");
  }

  @Test
  public void version1IsCheckedForWhatItKnows() throws IOException {
    SolrHttp core = new SolrHttp(solr.coreUrl());
    String workflow = "q={!ged f=workflow_digraph tau=0 doc=build-basic}";
    editSchema(core, "directed=\"true\"", "directed=\"false\"");
    assertThat(refusalOf(() -> core.select(workflow))).contains("directed", "reindex");
    editSchema(core, "directed=\"false\"", "directed=\"true\" multigraph=\"true\"");
    assertThat(refusalOf(() -> core.select(workflow))).contains("multigraph");
    editSchema(core, " multigraph=\"true\"", "");
    assertThat(Hits.ids(core.select(workflow))).containsExactly("build-basic");
    for (String option : List.of("hydrogens=\"explicit\"", "edgeLabel=\"none\"")) {
      editSchema(core, GRAPH_TYPE, GRAPH_TYPE + " " + option);
      assertThat(refusalOf(() -> core.select(ASPIRIN))).contains(option.substring(0, 9), "reindex");
      editSchema(core, " " + option + " class", " class");
    }
    assertThat(Hits.ids(core.select(ASPIRIN))).containsExactly("aspirin");
    assertThat(csvColumns(core))
        .containsExactlyInAnyOrder("id", "name", "graph", "workflow_digraph", "_version_");
  }

  @Test
  public void hiddenFieldsStayOutOfSolrsWay() throws IOException {
    SolrHttp core = newCore("hidden");
    editSchema(core, "</schema>", "<dynamicField name=\"*\" type=\"string\"/></schema>");
    CommandRun.of("load", "--url", core.url(), "examples/molecules.smi").output();

    assertThat(csvColumns(core))
        .containsExactlyInAnyOrder("id", "name", "graph", "_version_", "_root_");
    assertThat(core.request("/admin/segments", List.of("rawSize=true")).has("rawSize")).isTrue();
    assertThat(core.request("/admin/luke", List.of("fl=*")).at("/fields/graph/type").asText())
        .isEqualTo("graph");
    assertThat(refusalOf(() -> core.add(List.of(Map.of("id", "x", "reading#graph___ged", "x")))))
        .contains("reserved");
  }

  private static List<String> csvColumns(SolrHttp core) {
    byte[] csv = core.send("/select", SolrHttp.form(List.of("q=id:aspirin", "wt=csv")));
    return List.of(
        new String(csv, UTF_8).lines().findFirst().orElseThrow().replace("\"", "").split(","));
  }

  private static SolrHttp newCore(String name) throws IOException {
    SolrHttp core = new SolrHttp(solr.coreUrl()).sibling(name);
    PathUtils.copyDirectory(Path.of("solr-config/conf"), Files.createDirectories(conf(core)));
    core.sibling("admin").request("/cores", List.of("action=CREATE", "name=" + name));
    return core;
  }

  private static void editSchema(SolrHttp core, String from, String to) throws IOException {
    Path file = conf(core).resolve("schema.xml");
    String xml = Files.readString(file);
    int at = xml.indexOf(from);
    Files.writeString(file, xml.substring(0, at) + to + xml.substring(at + from.length()));
    core.sibling("admin").request("/cores", List.of("action=RELOAD", "core=" + core.name()));
  }

  private static Path conf(SolrHttp core) {
    return HOME.getRoot().toPath().resolve(core.name()).resolve("conf");
  }
}
