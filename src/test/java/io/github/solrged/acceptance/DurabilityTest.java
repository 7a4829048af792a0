package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;
import org.junit.AfterClass;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Graphs come through everything that Solr does to a document. */
public class DurabilityTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  /** Ethanol, and what is at known distances from it, in several formats. */
  private record Sample(String id, String text, int distance, boolean hasHydroxyl) {}

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("ethanol", "OCC", 0, true),
          new Sample("ethylamine", "t # amine\nv 0 C\nv 1 C\nv 2 N\ne 0 1 1\ne 1 2 1\n", 1, false),
          new Sample("propanol", "CCCO", 2, true),
          new Sample(
              "beta",
              " {\"nodes\": [{\"id\": \"a\", \"label\": \"β\"}], \"edges\": []}\n",
              5,
              false),
          new Sample("nothing", "{\"nodes\": [], \"edges\": []}", 5, false));

  private static final String COPIES =
      """
      <field name="copy" type="graph" stored="false"/>
      <copyField source="graph" dest="copy"/>
      </schema>
      """;

  private static LocalSolr server;
  private static SolrHttp solr;

  @BeforeClass
  public static void start() throws IOException {
    server = LocalSolr.start(homeWithACopyField(), 0, 2);
    solr = new SolrHttp(server.coreUrl());
  }

  @AfterClass
  public static void stop() {
    server.close();
  }

  @Before
  public void empty() {
    solr.deleteByQuery("*:*");
    solr.commit();
  }

  @Test
  public void graphsAndTheirCopiesAreFoundAndReturnedAsSent() {
    add(solr, SAMPLES);
    solr.commit();
    expectSamples(solr);
  }

  @Test
  public void atomicUpdatesOfOtherFieldsKeepGraphs() {
    add(solr, SAMPLES.subList(0, 3));
    solr.commit();
    // These are read back from the update log, and the others from the index.
    add(solr, SAMPLES.subList(3, SAMPLES.size()));
    increment(solr);
    increment(solr);
    solr.commit();
    assertThat(solr.count("count_i:2")).isEqualTo(SAMPLES.size());
    expectSamples(solr);
  }

  @Test
  public void anAtomicUpdateCanReplaceOrRemoveAGraph() {
    add(solr, SAMPLES);
    solr.add(List.of(Map.of("id", "propanol", "graph", Map.of("set", "c1ccccc1"))));
    solr.add(List.of(Map.of("id", "removed", "graph", "CCO")));
    solr.commit();
    solr.add(List.of(Map.of("id", "propanol", "graph", Map.of("set", "CCCO"))));
    solr.add(List.of(Map.of("id", "removed", "graph", Map.of("set", List.of()))));
    solr.commit();
    assertThat(solr.count("id:removed")).isOne();
    expectSamples(solr);
  }

  @Test
  public void realtimeGetReturnsGraphsBeforeAndAfterACommit() {
    add(solr, SAMPLES);
    expectRealtimeSamples();
    increment(solr);
    expectRealtimeSamples();
    solr.commit();
    expectRealtimeSamples();
    expectSamples(solr);
  }

  @Test
  public void realtimeGetCanFilterByAGraph() {
    add(solr, SAMPLES);
    List<String> parameters = List.of("ids=ethanol,ethylamine,propanol", "fq={!ged tau=1}CCO");
    Hits.check("realtime get", solr.request("/get", parameters), Set.of("ethanol", "ethylamine"));
  }

  @Test
  public void mergesKeepGraphsAndDropDeletedOnes() {
    for (Sample sample : SAMPLES) {
      add(solr, List.of(sample));
      solr.add(List.of(Map.of("id", "no graph " + sample.id())));
      solr.load(Map.of("doomed " + sample.id(), "CCO"));
    }
    assertThat(segments()).isGreaterThan(1);
    solr.deleteByQuery("id:doomed*");
    solr.commit();
    expectSamples(solr);

    solr.postJson("/update", Map.of("optimize", Map.of("maxSegments", 1)));
    assertThat(segments()).isOne();
    expectSamples(solr);
  }

  @Test
  public void aCoreReloadKeepsGraphs() {
    add(solr, SAMPLES.subList(0, 3));
    solr.commit();
    add(solr, SAMPLES.subList(3, SAMPLES.size()));
    solr.sibling("admin").request("/cores", List.of("action=RELOAD", "core=" + solr.name()));
    solr.commit();
    expectSamples(solr);
  }

  @Test
  public void aKilledServerReplaysGraphsFromItsLog() throws IOException {
    Path home = homeWithACopyField();
    try (ForkedSolr doomed =
        ForkedSolr.start(home, 2, "-XX:TieredStopAtLevel=1", "-Dsolrged.warmUp=false")) {
      SolrHttp before = new SolrHttp(doomed.coreUrl());
      add(before, SAMPLES.subList(0, 2));
      before.load(Map.of("deleted", "c1ccccc1"));
      add(before, SAMPLES.subList(2, SAMPLES.size()));
      increment(before);
      before.deleteByQuery("{!ged tau=1}c1ccccn1");
      assertThat(before.count("count_i:1")).as("committed before the kill").isZero();
      doomed.kill();
    }
    try (LocalSolr restarted = LocalSolr.start(home, 0, 2)) {
      SolrHttp after = new SolrHttp(restarted.coreUrl());
      awaitReplay(after);
      assertThat(after.count("*:*")).isEqualTo(SAMPLES.size());
      expectSamples(after);
    }
  }

  /** Replay runs in the background and ends in a commit, of which a client gets no notice. */
  private static void awaitReplay(SolrHttp core) {
    long deadline = System.nanoTime() + 60_000_000_000L;
    while (core.count("count_i:1") < SAMPLES.size()) {
      assertThat(deadline - System.nanoTime()).as("time left for the replay").isPositive();
    }
  }

  private static void expectSamples(SolrHttp core) {
    for (String field : List.of("graph", "copy")) {
      assertThat(core.count(field + ":*")).as(field).isEqualTo(SAMPLES.size());
      List<Sample> found = new ArrayList<>();
      Set<String> alcohols = Set.copyOf(Hits.ids(core.select("q={!subgraph f=" + field + "}CO")));
      for (JsonNode hit :
          Hits.documents(core.select("q={!ged tau=20 f=" + field + "}CCO", "fl=*,dist:ged()"))) {
        String id = Hits.id(hit);
        assertThat(hit.has("copy")).as("an unstored copy is returned").isFalse();
        found.add(
            new Sample(
                id,
                hit.required("graph").asText(),
                hit.required("dist").asInt(),
                alcohols.contains(id)));
      }
      assertThat(found).as(field).containsExactlyInAnyOrderElementsOf(SAMPLES);
    }
  }

  private static void expectRealtimeSamples() {
    for (Sample sample : SAMPLES) {
      JsonNode doc = solr.request("/get", List.of("id=" + sample.id())).required("doc");
      assertThat(doc.required("graph").textValue()).isEqualTo(sample.text());
      assertThat(doc.fieldNames()).toIterable().isSubsetOf("id", "graph", "count_i", "_version_");
    }
  }

  private static void add(SolrHttp core, List<Sample> samples) {
    core.add(samples.stream().map(one -> Map.of("id", one.id(), "graph", one.text())).toList());
  }

  private static void increment(SolrHttp core) {
    core.add(
        SAMPLES.stream().map(one -> Map.of("id", one.id(), "count_i", Map.of("inc", 1))).toList());
  }

  private static int segments() {
    return solr.request("/admin/luke", List.of("numTerms=0"))
        .requiredAt("/index/segmentCount")
        .asInt();
  }

  private static Path homeWithACopyField() throws IOException {
    Path home = FOLDER.newFolder().toPath();
    Path conf = Files.createDirectories(home.resolve("graphs")).resolve("conf");
    PathUtils.copyDirectory(Path.of("solr-config", "conf"), conf);
    Path schema = conf.resolve("schema.xml");
    Files.writeString(schema, Files.readString(schema).replace("</schema>", COPIES));
    return home;
  }
}
