package io.github.solrged.solr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.ClassRule;
import org.junit.Test;

/**
 * Solr against distances that others computed. With {@code -Dsolrged.allRows=true} it checks every
 * row of the tables, and otherwise the first few queries of the slow ones.
 */
public class BuiltInCostsTest {
  private static final int QUERIES = Boolean.getBoolean("solrged.allRows") ? Integer.MAX_VALUE : 2;

  private static final String FIELDS =
      """
      <fieldType name="letter" class="%1$s" costs="letter" vertexLabel="x,y"/>
      <fieldType name="grec" class="%1$s" costs="grec" vertexLabel="type,x,y" edgeLabel="type0,type1"/>
      <fieldType name="cmu" class="%1$s" costs="cmu" vertexLabel="none" edgeLabel="dist"/>
      <field name="letter" type="letter"/>
      <field name="grec" type="grec"/>
      <field name="cmu" type="cmu"/>
      </schema>
      """
          .formatted(GraphField.class.getName());

  /** GREC's model, as a user would write it. */
  private static final String OWN_GREC =
      """
      <lst name="ownGrec">
        <int name="vertexIns">45</int><int name="vertexDel">45</int>
        <int name="vertexSub">90</int><int name="edgeSub">15</int>
        <lst name="vertexNumbers">
          <str name="parts">equal, coordinate, coordinate</str><str name="weight">0.5</str>
        </lst>
        <lst name="edgeNumbers">
          <str name="metric">count</str><str name="weight">7.5</str><bool name="fromZero">true</bool>
        </lst>
      </lst>
      <lst name="halogens">
      """;

  @ClassRule
  public static final TestCore CORE =
      new TestCore(
          schema -> schema.replace("</schema>", FIELDS),
          config -> config.replace("<lst name=\"halogens\">", OWN_GREC));

  @Test
  public void theNearestLetters() {
    load("letter", PublishedSets.gxl("letter-high"));
    checkNearest("letter", "letter", Integer.MAX_VALUE);
  }

  @Test
  public void theNearestSymbolsByTheBuiltInModelAndBySettings() {
    load("grec", PublishedSets.gxl("grec"));
    checkNearest("grec", "grec", QUERIES);
    checkNearest("grec", "ownGrec", QUERIES);
  }

  @Test
  public void theNearestHouses() {
    load("cmu", PublishedSets.gxl("cmu"));
    checkNearest("cmu", "cmu", QUERIES);
  }

  @Test
  public void theGraphLearningBenchmarks() {
    for (String set : List.of("aids700", "linux", "imdb")) {
      String field = set + "_graph";
      load(field, PublishedSets.learning(set));
      PublishedSets.distances(set + "-published").entrySet().stream()
          .limit(QUERIES)
          .forEach(
              query -> {
                String among =
                    query.getValue().keySet().stream()
                        .map(doc -> id(field, doc))
                        .collect(Collectors.joining(","));
                assertThat(
                        hits(
                            field,
                            "tau=999 doc=" + id(field, query.getKey()),
                            "{!terms f=id}" + among))
                    .as("%s %s", set, query.getKey())
                    .isEqualTo(decimals(query.getValue()));
              });
    }
  }

  @Test
  public void mcesAmongTheActives() {
    Map<String, Map<String, String>> table = PublishedSets.distances("actives-mces");
    Map<String, String> actives = PublishedSets.actives();
    if (QUERIES < table.size()) {
      actives
          .keySet()
          .removeIf(
              id ->
                  !table.containsKey(id)
                      && table.values().stream().noneMatch(docs -> docs.containsKey(id)));
    }
    load("actives_graph", actives);
    table.forEach(
        (query, docs) -> {
          Map<String, BigDecimal> hits =
              hits("actives_graph", "costs=mces tau=10 doc=" + id("actives_graph", query), "*:*");
          docs.forEach(
              (doc, distance) ->
                  assertThat(hits.get(doc))
                      .as("%s to %s", query, doc)
                      .isEqualTo(distance.equals(">10") ? null : decimal(distance)));
        });
  }

  @Test
  public void mcesOnTheMyopicProgramsExamples() {
    List<List<String>> pairs = PublishedSets.rows("data/molecules/mces-pairs.csv", ",");
    load(
        "pairs_graph",
        pairs.stream().collect(Collectors.toMap(row -> row.get(0), row -> row.get(2))));
    List<List<String>> rows = PublishedSets.rows("expected/mces-pairs.csv", ",");
    assertThat(rows).hasSameSizeAs(pairs);
    for (List<String> row : rows) {
      BigDecimal distance =
          CORE.first(
                  "q=id:" + id("pairs_graph", row.get(0)),
                  "fl=dist:ged($p)",
                  "p={!ged f=pairs_graph costs=mces}"
                      + pairs.get(Integer.parseInt(row.get(0))).get(1))
              .required("dist")
              .decimalValue();
      if (row.get(3).equals("1")) {
        assertThat(distance).as("pair " + row.get(0)).isEqualByComparingTo(row.get(1));
      } else {
        assertThat(distance).as("pair " + row.get(0)).isGreaterThanOrEqualTo(decimal(row.get(1)));
      }
    }
  }

  private static void checkNearest(String field, String costs, int queries) {
    Map<String, Map<String, String>> table = PublishedSets.distances(field + "-nearest");
    assertThat(table).hasSize(10);
    for (String query : table.keySet().stream().limit(queries).toList()) {
      Map<String, BigDecimal> hits =
          hits(field, "costs=" + costs + " topK=10 doc=" + id(field, query), "*:*");
      Map<String, BigDecimal> expected = decimals(table.get(query));
      assertThat(hits.keySet()).as(query).isEqualTo(expected.keySet());
      expected.forEach(
          (doc, distance) ->
              assertThat(hits.get(doc))
                  .as(doc)
                  .isCloseTo(distance, within(new BigDecimal("0.001"))));
    }
  }

  private static Map<String, BigDecimal> hits(String field, String options, String filter) {
    JsonNode reply =
        CORE.select(
            "q={!ged f=" + field + " " + options + "}",
            "fq=" + filter,
            "fl=name,dist:ged()",
            "rows=100000",
            "timeAllowed=280000");
    assertThat(Hits.isPartial(reply)).isFalse();
    Map<String, BigDecimal> hits = new HashMap<>();
    for (JsonNode hit : Hits.documents(reply)) {
      hits.put(hit.required("name").asText(), decimal(hit.required("dist").asText()));
    }
    return hits;
  }

  private static Map<String, BigDecimal> decimals(Map<String, String> texts) {
    Map<String, BigDecimal> decimals = new LinkedHashMap<>();
    texts.forEach((doc, text) -> decimals.put(doc, decimal(text)));
    return decimals;
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text).stripTrailingZeros();
  }

  private static void load(String field, Map<String, String> texts) {
    CORE.http()
        .add(
            texts.entrySet().stream()
                .map(
                    graph ->
                        Map.of(
                            "id",
                            id(field, graph.getKey()),
                            "name",
                            graph.getKey(),
                            field,
                            graph.getValue()))
                .toList());
    CORE.http().commit();
  }

  /** The sets share one core, and some share ids. */
  private static String id(String field, String name) {
    return field + "_" + name;
  }
}
