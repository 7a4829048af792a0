package io.github.solrged.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.github.solrged.cost.units.Millionths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads and checks the hits in Solr's JSON replies. */
public final class Hits {
  private Hits() {}

  public static List<JsonNode> documents(JsonNode reply) {
    List<JsonNode> documents = new ArrayList<>();
    reply.requiredAt("/response/docs").forEach(documents::add);
    return documents;
  }

  public static List<String> ids(JsonNode reply) {
    return documents(reply).stream().map(Hits::id).toList();
  }

  public static String id(JsonNode document) {
    return document.required("id").asText();
  }

  /** The distance that {@code fl=dist:ged()} gave, in millionths. */
  public static long distance(JsonNode document) {
    return Millionths.parse("distance", document.required("dist").asText());
  }

  public static long found(JsonNode reply) {
    return reply.requiredAt("/response/numFound").asLong();
  }

  public static boolean isPartial(JsonNode reply) {
    return reply.at("/responseHeader/partialResults").asBoolean();
  }

  /** Fails unless the reply is complete and lists exactly these documents, each once. */
  public static void check(String what, JsonNode reply, Set<String> expected) {
    if (isPartial(reply)) {
      throw new AssertionError(what + ": the result is partial");
    }
    check(what, ids(reply), expected);
    if (found(reply) != expected.size()) {
      throw new AssertionError(
          "%s: numFound is %d, not %d".formatted(what, found(reply), expected.size()));
    }
  }

  /** Fails unless these are the expected ids, each once; names the first few differences. */
  public static void check(String what, List<String> ids, Set<String> expected) {
    Set<String> actual = new HashSet<>(ids);
    if (!actual.equals(expected) || actual.size() != ids.size()) {
      throw new AssertionError(
          "%s: %d hits where %d are expected; missing %s, wrong %s"
              .formatted(
                  what,
                  ids.size(),
                  expected.size(),
                  Iterables.limit(Sets.difference(expected, actual), 10),
                  Iterables.limit(Sets.difference(actual, expected), 10)));
    }
  }
}
