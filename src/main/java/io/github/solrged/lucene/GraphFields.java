package io.github.solrged.lucene;

import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.encoding.GraphEncoding;
import io.github.solrged.lucene.encoding.IndexedReadings;
import io.github.solrged.lucene.encoding.Reading;
import io.github.solrged.lucene.features.SubgraphFeatures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.Query;

/** Puts a graph in a Lucene document. */
public final class GraphFields {
  private GraphFields() {}

  /**
   * The fields that make the graph searchable under this name; add them all. None is stored. A
   * document has at most one graph under a name, and a name's graphs are all directed or all not.
   */
  public static List<IndexableField> create(String name, Graph graph) {
    List<IndexableField> fields = new ArrayList<>(GraphEncoding.fields(name, graph));
    fields.addAll(SubgraphFeatures.fields(name, graph));
    return fields;
  }

  /** Matches the documents that have a graph under this name. */
  public static Query exists(String name) {
    return GraphEncoding.exists(name);
  }

  /** A query of the other kind would get wrong hits. */
  static void requireSameKind(IndexReader reader, String name, Graph query) throws IOException {
    for (Reading reading : IndexedReadings.of(reader, name)) {
      if (reading.directed() != query.directed()) {
        throw new IllegalArgumentException(
            "the query is %s, but the graphs in field %s are not"
                .formatted(query.directed() ? "directed" : "undirected", name));
      }
    }
  }
}
