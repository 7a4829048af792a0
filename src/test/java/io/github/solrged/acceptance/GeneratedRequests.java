package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.solrged.solr.search.TimeLimit;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.Seeds;
import io.github.solrged.testing.SolrHttp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Sends generated requests, some of them with almost no time left, and checks each against its
 * twin.
 */
final class GeneratedRequests {
  /** Enough for every build; the property asks for a longer hunt. */
  private static final int COUNT = Integer.getInteger("solrged.requests", 150);

  private static final int REQUESTS_A_POOL = 100;
  private static final int POOL_SIZE = 24;

  private GeneratedRequests() {}

  /** {@code usableMillis} is the default time limit, less the part that is held in reserve. */
  static void check(Duel.Arena arena, long usableMillis) {
    Random random = new Random(Seeds.SEED);
    int telling = 0;
    int cut = 0;
    int redrawn = 0;
    for (int number = 0; number < COUNT; ) {
      Duel duel = new Duel(arena, random.nextLong(), false);
      List<Condition> pool = new ArrayList<>();
      while (pool.size() < POOL_SIZE) {
        pool.add(pool.size() % 4 == 0 ? duel.containing() : duel.near());
      }
      for (int end = Math.min(COUNT, number + REQUESTS_A_POOL); number < end; ) {
        GeneratedRequest request = new GeneratedRequest(random, duel.docs(), pool);
        boolean hurried = random.nextInt(4) == 0;
        long millisLeft = random.nextInt(8);
        try {
          JsonNode expected = answerOfTwin(duel, request);
          if (expected == null) {
            assertThat(++redrawn).as("twins that Solr failed").isLessThan(COUNT / 10);
            continue;
          }
          if (hurried) {
            cut += checkHurried(duel, request, expected, usableMillis - millisLeft) ? 1 : 0;
          }
          // The second time, and after a cut, the request meets whatever Solr has cached.
          for (int time = number % 3 == 0 ? 2 : 1; time > 0; time--) {
            assertThat(answer(duel.request(arena.solr(), "/select", request.real)))
                .isEqualTo(answer(expected));
          }
          telling += expected.findValues("id").isEmpty() ? 0 : 1;
          number++;
        } catch (AssertionError | RuntimeException failure) {
          throw new AssertionError(
              "request %d; %s%n%s%n%s"
                  .formatted(number, Seeds.toRepeat(), String.join(" & ", request.real), failure),
              failure);
        }
      }
    }
    System.out.printf(
        "%d generated requests: %d with hits, %d cut; %d more were drawn%n",
        COUNT, telling, cut, redrawn);
    assertThat(telling).as("requests with hits").isGreaterThan(COUNT / 3);
    assertThat(cut).as("requests that were cut").isPositive();
  }

  /** Null if Solr fails with no graph query at all, as it does in highlighting a join. */
  private static @Nullable JsonNode answerOfTwin(Duel duel, GeneratedRequest request) {
    try {
      return duel.request(duel.arena.solr(), "/select", request.twin);
    } catch (SolrHttp.Refusal refusal) {
      if (refusal.status() != 500) {
        throw refusal;
      }
      return null;
    }
  }

  /** Returns whether it was cut. */
  private static boolean checkHurried(
      Duel duel, GeneratedRequest request, JsonNode expected, long millisSpent) {
    List<String> parameters = duel.withGraphs(request.real);
    parameters.add(TimeLimit.STARTED + "=" + (System.currentTimeMillis() - millisSpent));
    JsonNode reply = duel.arena.solr().request("/select", parameters);
    if (!Hits.isPartial(reply)) {
      assertThat(answer(reply)).as("an unflagged answer").isEqualTo(answer(expected));
    } else if (request.listsAllHits && reply.has("response")) {
      assertThat(Hits.ids(reply)).as("the hits of a cut search").isSubsetOf(Hits.ids(expected));
    }
    return Hits.isPartial(reply);
  }

  /** The reply without its header, and without the query's text as a group's name. */
  private static List<Object> answer(JsonNode reply) {
    ObjectNode answer = reply.deepCopy();
    answer.remove("responseHeader");
    JsonNode grouped = answer.remove("grouped");
    answer.findParents("maxScore").forEach(list -> ((ObjectNode) list).remove("maxScore"));
    if (answer.findValue("score") != null) {
      // Solr merges reranked hits in the order that the shards reply, so their scores must tell.
      ObjectNode scores = ((ObjectNode) answer.required("response")).putObject("docs");
      Hits.documents(reply)
          .forEach(
              hit -> scores.put(Hits.id(hit), "%.4g".formatted(hit.required("score").asDouble())));
    }
    List<String> groups = new ArrayList<>();
    if (grouped != null) {
      grouped.findParents("maxScore").forEach(list -> ((ObjectNode) list).remove("maxScore"));
      grouped.forEach(group -> groups.add(group.toString()));
    }
    Collections.sort(groups);
    return List.of(answer, groups);
  }
}
