package io.github.solrged.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Solr takes exactly the damaged texts that the reader takes, and answers the rest with a 400. */
public class MutantsThroughSolrTest {
  @ClassRule public static final TemporaryFolder HOME = new TemporaryFolder();

  private static final List<String> MUTANTS = MutationFuzzer.mutants(2, 400);

  private static LocalSolr solr;
  private static SolrHttp http;

  @BeforeClass
  public static void start() throws IOException {
    solr = LocalSolr.start(HOME.getRoot().toPath(), 0, 1);
    http = new SolrHttp(solr.coreUrl());
  }

  @AfterClass
  public static void stop() {
    solr.close();
  }

  @Test
  public void aValueIsIndexedAndFindsItselfOrIsA400() {
    List<String> indexed = new ArrayList<>();
    for (int at = 0; at < MUTANTS.size(); at++) {
      Map<String, String> document = Map.of("id", Integer.toString(at), "graph", MUTANTS.get(at));
      if (sendAndCheck(MUTANTS.get(at), () -> http.add(List.of(document)))) {
        indexed.add(document.get("id"));
      }
    }
    http.commit();

    assertThat(indexed).hasSizeBetween(20, MUTANTS.size() - 20);
    assertThat(hits("q=*:*")).containsExactlyInAnyOrderElementsOf(indexed);
    for (String id : indexed) {
      assertThat(hits("q={!ged tau=0 doc=" + id + "}")).contains(id);
    }
  }

  @Test
  public void aQueryIsAnsweredOrIsA400() {
    for (int at = 0; at < MUTANTS.size(); at++) {
      // A form is in UTF-8, which cannot carry half a surrogate pair.
      String text = new String(MUTANTS.get(at).getBytes(UTF_8), UTF_8);
      String query = at % 2 == 0 ? "q={!ged tau=1 v=$g}" : "q={!subgraph v=$g}";
      sendAndCheck(text, () -> http.select(query, "g=" + text));
    }
  }

  private static List<String> hits(String query) {
    return Hits.ids(http.select(query, "fl=id", "rows=" + MUTANTS.size()));
  }

  /** Fails unless the status is the one that the text deserves; returns whether it was 200. */
  private static boolean sendAndCheck(String text, Runnable request) {
    int status = 200;
    String reply = "";
    try {
      request.run();
    } catch (SolrHttp.Refusal refusal) {
      status = refusal.status();
      reply = refusal.getMessage();
    }
    assertThat(status).as("%s%n%s", text, reply).isEqualTo(isGraph(text) ? 200 : 400);
    return status == 200;
  }

  private static boolean isGraph(String text) {
    try {
      Readings.READER.read(text);
      return true;
    } catch (InvalidGraphException e) {
      return false;
    }
  }
}
