package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.format.GraphReader;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.AfterClass;
import org.junit.Before;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameters;

/** Solr against the known answers on the FORI-SIM paper's five tables and on the HIV set. */
@RunWith(Parameterized.class)
public class ExpectedResultsTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static final List<Integer> HIV_TAUS = List.of(0, 1, 2, 3, 6, 10, 14);
  private static final int SAMPLE_A_QUERY = 12;
  private static final int NEAREST = 10;

  /** The default limit guards a server, and must not fail a test on a slow machine. */
  private static final String NO_HURRY = "timeAllowed=280000";

  private record Loaded(LocalSolr server, Map<String, String> texts) {}

  private static final Map<String, Loaded> SETS = new HashMap<>();

  private final ExpectedTable table;
  private SolrHttp solr;
  private Map<String, String> texts;

  public ExpectedResultsTest(ExpectedTable table) {
    this.table = table;
  }

  @Parameters(name = "{0}")
  public static List<ExpectedTable> tables() {
    List<ExpectedTable> tables = new ArrayList<>(ExpectedTable.PAPER);
    tables.add(ExpectedTable.HIV);
    return tables;
  }

  @Before
  public void loadTheSetOnce() throws IOException {
    if (!SETS.containsKey(table.set())) {
      Map<String, String> graphs = DataSets.texts(table.set());
      LocalSolr server = LocalSolr.start(FOLDER.newFolder().toPath(), 0, 2);
      SETS.put(table.set(), new Loaded(server, graphs));
      new SolrHttp(server.coreUrl()).load(graphs);
    }
    solr = new SolrHttp(SETS.get(table.set()).server().coreUrl());
    texts = SETS.get(table.set()).texts();
    assertThat(table.queries()).hasSize(10);
  }

  @AfterClass
  public static void stop() {
    SETS.values().forEach(set -> set.server().close());
    SETS.clear();
  }

  @Test
  public void aFilterFindsExactlyTheListedHitsAtEveryThreshold() {
    for (int step : table.equals(ExpectedTable.HIV) ? HIV_TAUS : ExpectedTable.PAPER_STEPS) {
      long tau = table.tau(step);
      for (String query : table.queries()) {
        String filter = ged("tau=" + ExpectedTable.text(tau));
        JsonNode reply = search(query, "q=*:*", "fq=" + filter, "fl=id");
        Hits.check(query + " with " + filter, reply, table.hits(query, tau));
      }
    }
  }

  @Test
  public void distancesAndEditPathsAreTheListedOnesOnASample() {
    Random random = new Random(1);
    for (String query : table.queries()) {
      List<String> listed = new ArrayList<>(table.distances(query).keySet());
      Collections.shuffle(listed, random);
      List<String> sample = listed.subList(0, Math.min(SAMPLE_A_QUERY, listed.size()));
      JsonNode reply =
          search(
              query,
              "q=" + ged("tau=" + ExpectedTable.text(table.completeUpTo())),
              "fq={!terms f=id}" + String.join(",", sample),
              "fl=id,dist:ged(),path:[ged]");
      Hits.check(query, reply, Set.copyOf(sample));
      expectListedDistancesNearestFirst(query, reply);
    }
  }

  @Test
  public void theTopTenAreTheTenSmallestListedDistances() {
    List<String> withTen =
        table.queries().stream()
            .filter(query -> table.smallestDistances(query, NEAREST).size() == NEAREST)
            .toList();
    assertThat(withTen).hasSizeGreaterThan(5);
    for (String query : withTen) {
      JsonNode reply = search(query, "q=" + ged("topK=" + NEAREST), "fl=id,dist:ged(),path:[ged]");
      assertThat(Hits.documents(reply))
          .as(query)
          .map(Hits::distance)
          .isEqualTo(table.smallestDistances(query, NEAREST));
      expectListedDistancesNearestFirst(query, reply);
    }
  }

  private void expectListedDistancesNearestFirst(String query, JsonNode reply) {
    GraphReader reader = GraphReader.undirected();
    Map<String, Long> distances = table.distances(query);
    assertThat(Hits.documents(reply)).as(query).map(Hits::distance).isSorted();
    for (JsonNode hit : Hits.documents(reply)) {
      String id = Hits.id(hit);
      assertThat(Hits.distance(hit)).as("%s to %s", query, id).isEqualTo(distances.get(id));
      EditPaths.replay(
          hit.required("path"),
          reader.read(texts.get(query)),
          reader.read(texts.get(id)),
          table.costModel(),
          distances.get(id));
    }
  }

  private String ged(String limit) {
    return "{!ged costs=" + table.costs() + " " + limit + " v=$g}";
  }

  private JsonNode search(String query, String... parameters) {
    List<String> all = new ArrayList<>(List.of(parameters));
    all.addAll(List.of("g=" + texts.get(query), "rows=" + texts.size(), NO_HURRY));
    return solr.request("/select", all);
  }
}
