package io.github.solrged.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.distance.Edit;
import io.github.solrged.distance.EditPath;
import io.github.solrged.graph.Graph;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Replays an edit path, with no search: each edit must be possible when its turn comes and cost
 * what it says, and the query must end as the document.
 */
public final class EditPathChecker {
  private final boolean directed;
  private final boolean parallelEdges;
  private final CostModel costs;
  private final Map<?, ?> mapping;

  /** Labels by vertex name or by pair of names. A name is the document's id once it has one. */
  private final ListMultimap<List<String>, String> items;

  private BigDecimal spent = BigDecimal.ZERO;

  private EditPathChecker(Graph query, Graph doc, CostModel costs, Map<?, ?> mapping) {
    parallelEdges = doc.hasParallelEdges();
    directed = query.directed();
    this.costs = costs;
    this.mapping = mapping;
    items = items(query, this::queryName);
    assertThat(mapping.values()).as("a one-to-one mapping").doesNotHaveDuplicates();
    mapping
        .keySet()
        .forEach(id -> assertThat(items.get(List.of(queryName((String) id)))).hasSize(1));
  }

  public static void check(Graph query, Graph doc, CostModel costs, EditPath path) {
    EditPathChecker checker = new EditPathChecker(query, doc, costs, path.mapping());
    for (Edit edit : path.edits()) {
      checker.apply(edit.op(), edit.query(), edit.doc(), edit.from(), edit.to(), edit.cost());
    }
    checker.finish(doc, path.distance());
  }

  /** Checks the value of {@code [ged]} in a Solr response, parsed into maps and lists. */
  public static void check(Graph query, Graph doc, CostModel costs, Map<?, ?> path) {
    EditPathChecker checker =
        new EditPathChecker(query, doc, costs, (Map<?, ?>) path.get("mapping"));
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
            items.put(item, to);
            assertThat(parallelEdges || items.get(item).size() == 1)
                .as("%s %s is new", op, item)
                .isTrue();
            item.forEach(end -> assertThat(items.get(List.of(end))).hasSize(1));
            yield costs.insertion(part, to);
          }
          case "deleteVertex", "deleteEdge" -> {
            assertThat(items.remove(item, from)).as("%s %s", op, item).isTrue();
            if (part == Part.VERTEX) {
              assertThat(items.keySet()).noneMatch(ends -> ends.contains(item.get(0)));
            }
            yield costs.deletion(part, from);
          }
          case "relabelVertex", "relabelEdge" -> {
            assertThat(items.remove(item, from)).as("%s %s", op, item).isTrue();
            items.put(item, to);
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
    assertThat(HashMultiset.create(items.entries()))
        .as("the edited query")
        .isEqualTo(HashMultiset.create(items(doc, EditPathChecker::docName).entries()));
    assertThat(spent).as("the sum of the edits").isEqualByComparingTo(distance);
  }

  private ListMultimap<List<String>, String> items(Graph graph, UnaryOperator<String> name) {
    ListMultimap<List<String>, String> labels = ArrayListMultimap.create();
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
