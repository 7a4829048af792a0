package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SolrHttp;
import java.util.List;
import java.util.Random;
import org.apache.solr.common.cloud.Replica;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A cluster that runs out of time, then loses a node, then a whole shard. */
public class CloudOutageTest {
  private static final String TOLERANT = "shards.tolerant=true";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Cluster cluster;

  @Before
  public void start() throws Exception {
    cluster = new Cluster(folder.newFolder().toPath(), 2);
  }

  @After
  public void stop() throws Exception {
    cluster.shutDown();
  }

  /** One test, because a cluster takes long to start and a stopped node stays stopped. */
  @Test
  public void noCutOrLostNodeOrShardPassesForACompleteAnswer() throws Exception {
    Duel.Arena arena = cluster.fill(6);
    HopelessPair pair = new HopelessPair(arena.solr());
    pair.expectLimitsToLeaveTheEasyHit();
    pair.expectACutDeleteToFail();
    pair.remove();

    Replica leader = cluster.shard(2).getLeader();
    Replica follower = cluster.shard(2).getReplicas(replica -> !replica.equals(leader)).get(0);

    cluster.stopNodeOf(leader);
    for (Combination combination :
        List.of(
            Combination.MAIN_QUERY,
            Combination.TOP_K,
            Combination.SUBGRAPH_WITH_GED,
            Combination.FACETS)) {
      combination.fight(arena, 6, false);
    }

    cluster.stopNodeOf(follower);
    List<Doc> surviving =
        Hits.ids(arena.shards().get(0).select("q=*:*", "distrib=false", "rows=1000")).stream()
            .map(arena.corpus()::get)
            .toList();
    assertThat(surviving).isNotEmpty().hasSizeLessThan(arena.corpus().docs().size());
    expectErrorsOrFlaggedHits(arena, surviving);
    expectAnErrorForALostDocument(arena, surviving);
  }

  private static void expectErrorsOrFlaggedHits(Duel.Arena arena, List<Doc> surviving) {
    Random random = new Random(7);
    Graph graph = RandomGraphs.graph(random, false, 3);
    Subject subject = new Subject(Corpus.UNDIRECTED, graph, "v='" + NodeLink.of(graph) + "'");
    Near near = new Near(subject, surviving, random);
    Containing core = new Containing(subject, "contains", false);
    SolrHttp solr = arena.solr();
    for (String query : List.of(near.query(), near.nearest(5), core.query())) {
      assertThatThrownBy(() -> solr.select("q=" + query))
          .isInstanceOfSatisfying(
              SolrHttp.Refusal.class, refusal -> assertThat(refusal.status()).isBetween(500, 599));
    }
    for (Condition condition : List.of(near, core)) {
      JsonNode reply = solr.select("q=" + condition.query(), TOLERANT, "rows=1000");
      List<Doc> expected = surviving.stream().filter(condition::matches).toList();
      assertThat(expected).isNotEmpty();
      assertThat(Hits.isPartial(reply)).isTrue();
      Hits.check(condition.query(), Hits.ids(reply), Duel.ids(expected));
    }
    JsonNode nearest = solr.select("q=" + near.nearest(5), TOLERANT, "fl=id,dist:ged()");
    assertThat(Hits.isPartial(nearest)).isTrue();
    assertThat(Hits.documents(nearest))
        .map(Hits::distance)
        .isEqualTo(near.smallestDistances(surviving, 5));
  }

  /** Without the query's graph there is no partial answer to give. */
  private static void expectAnErrorForALostDocument(Duel.Arena arena, List<Doc> surviving) {
    Doc lost =
        arena.corpus().docs().stream()
            .filter(doc -> !surviving.contains(doc) && doc.graphs().containsKey(Corpus.UNDIRECTED))
            .findFirst()
            .orElseThrow();
    assertThatThrownBy(() -> arena.solr().select("q={!ged tau=3 doc=" + lost.id() + "}", TOLERANT))
        .isInstanceOf(SolrHttp.Refusal.class);
  }
}
