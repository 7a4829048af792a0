package io.github.solrged.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.distance.Edit;
import io.github.solrged.distance.EditPath;
import io.github.solrged.graph.Graph;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Replays an edit path, with no search: each edit must be possible when its turn comes and cost
 * what it says, and the query must end as the document.
 */
public final class EditPathChecker {
  private final boolean directed;
  private final CostModel costs;
  private final Map<?, ?> mapping;

  /** Labels by vertex name or by pair of names. A name is the document's id once it has one. */
  private final Map<List<String>, String> items;

  private BigDecimal spent = BigDecimal.ZERO;

  private EditPathChecker(Graph query, CostModel costs, Map<?, ?> mapping) {
    directed = query.directed();
    this.costs = costs;
    this.mapping = mapping;
    items = items(query, this::queryName);
    assertThat(items).as("a one-to-one mapping").hasSize(query.vertexCount() + query.edgeCount());
    mapping.keySet().forEach(id -> assertThat(items).containsKey(List.of(queryName((String) id))));
  }

  public static void check(Graph query, Graph doc, CostModel costs, EditPath path) {
    EditPathChecker checker = new EditPathChecker(query, costs, path.mapping());
    for (Edit edit : path.edits()) {
      checker.apply(edit.op(), edit.query(), edit.doc(), edit.from(), edit.to(), edit.cost());
    }
    checker.finish(doc, path.distance());
  }

  /** Checks the value of {@code [ged]} in a Solr response, parsed into maps and lists. */
  public static void check(Graph query, Graph doc, CostModel costs, Map<?, ?> path) {
    EditPathChecker checker = new EditPathChecker(query, costs, (Map<?, ?>) path.get("mapping"));
    for (Object element : (List<?>) path.get("edits")) {
      Map<?, ?> edit = (Map<?, ?>) element;
      checker.apply(
          (String) edit.get("op"),
          (List<?>) edit.get("query"),
          (List<?>) edit.get("doc"),
          (String) edit.get("from"),
          (String) edit.get("to"),
          new BigDecimal(edit.get("cost").toString()));
    }
    checker.finish(doc, new BigDecimal(path.get("distance").toString()));
  }

  private void apply(
      String op, List<?> queryIds, List<?> docIds, String from, String to, BigDecimal cost) {
    Part part = op.endsWith("Vertex") ? Part.VERTEX : Part.EDGE;
    List<String> item =
        op.startsWith("insert")
            ? key(docIds, EditPathChecker::docName)
            : key(queryIds, this::queryName);
    assertThat(item).as(op).hasSize(part == Part.VERTEX ? 1 : 2);
    long due =
        switch (op) {
          case "insertVertex", "insertEdge" -> {
            assertThat(items.put(item, to)).as("%s %s is new", op, item).isNull();
            item.forEach(end -> assertThat(items).containsKey(List.of(end)));
            yield costs.insertion(part, to);
          }
          case "deleteVertex", "deleteEdge" -> {
            assertThat(items.remove(item)).as("%s %s", op, item).isNotNull().isEqualTo(from);
            if (part == Part.VERTEX) {
              assertThat(items.keySet()).noneMatch(ends -> ends.contains(item.get(0)));
            }
            yield costs.deletion(part, from);
          }
          case "relabelVertex", "relabelEdge" -> {
            assertThat(items.put(item, to)).as("%s %s", op, item).isNotNull().isEqualTo(from);
            assertThat(key(docIds, EditPathChecker::docName)).isEqualTo(item);
            yield costs.substitution(part, from, to);
          }
          default -> throw new AssertionError("unknown op " + op);
        };
    assertThat(cost)
        .as("the cost of %s %s", op, item)
        .isEqualByComparingTo(BigDecimal.valueOf(due, 6));
    spent = spent.add(cost);
  }

  private void finish(Graph doc, BigDecimal distance) {
    assertThat(items).as("the edited query").isEqualTo(items(doc, EditPathChecker::docName));
    assertThat(spent).as("the sum of the edits").isEqualByComparingTo(distance);
  }

  private Map<List<String>, String> items(Graph graph, UnaryOperator<String> name) {
    Map<List<String>, String> labels = new HashMap<>();
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      labels.put(key(List.of(graph.vertexId(vertex)), name), graph.vertexLabel(vertex));
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      List<String> ends =
          List.of(graph.vertexId(graph.source(edge)), graph.vertexId(graph.target(edge)));
      labels.put(key(ends, name), graph.edgeLabel(edge));
    }
    return labels;
  }

  private List<String> key(List<?> ids, UnaryOperator<String> name) {
    List<String> names = ids.stream().map(String.class::cast).map(name).toList();
    return directed ? names : names.stream().sorted().toList();
  }

  private String queryName(String id) {
    return mapping.containsKey(id) ? docName((String) mapping.get(id)) : "query " + id;
  }

  private static String docName(String id) {
    return "doc " + id;
  }
}
