package io.github.solrged.distance;

import io.github.solrged.cost.Operation;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of an {@link EditPath}.
 *
 * @param operation what is done
 * @param query the id of the query's vertex, or those of its edge's ends; empty for an insertion
 * @param doc the same for the document, ends in matching order; empty for a deletion
 * @param from the label in the query; null for an insertion
 * @param to the label in the document; null for a deletion
 * @param cost what the step costs
 */
public record Edit(
    Operation operation,
    List<String> query,
    List<String> doc,
    @Nullable String from,
    @Nullable String to,
    BigDecimal cost) {

  /** Copies the lists. */
  public Edit {
    query = List.copyOf(query);
    doc = List.copyOf(doc);
  }

  /** The operation as Solr's responses spell it: insert, delete or relabel, then Vertex or Edge. */
  public String op() {
    return switch (operation) {
      case VERTEX_INSERTION -> "insertVertex";
      case VERTEX_DELETION -> "deleteVertex";
      case VERTEX_SUBSTITUTION -> "relabelVertex";
      case EDGE_INSERTION -> "insertEdge";
      case EDGE_DELETION -> "deleteEdge";
      case EDGE_SUBSTITUTION -> "relabelEdge";
    };
  }
}
