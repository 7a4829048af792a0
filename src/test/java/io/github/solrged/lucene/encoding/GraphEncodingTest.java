package io.github.solrged.lucene.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.graph.Graph;
import io.github.solrged.testing.RandomGraphs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

public class GraphEncodingTest {
  private static final String FIELD = "graph";

  private static final Graph SAMPLE =
      Graph.builder(true)
          .addVertex("a", "C")
          .addVertex("b", "é")
          .addVertex("c", "C")
          .addEdge("c", "a", "1")
          .addEdge("a", "b", "x")
          .addEdge("b", "b", "1")
          .build();

  // Indexes hold these bytes. Never change them: add a version, and keep reading this one.
  private static final String SKETCH_VERSION_1 = "01 0303 02010000000000 030000 020100";
  private static final String VALUE_VERSION_1 =
      "01 03"
          + " 02 014302 02c3a901"
          + " 02 013102 017801"
          + " 03 02 0401 0101 01 0001 02 0501 0202"
          + " 03 000001 000101 010201"
          + " 000100"
          + " 0406 0305 0200"
          + " 0161 0162 0163";

  @Test
  public void versionTwoIsWrittenAsDocumented() {
    assertThat(GraphEncoding.fields(FIELD, SAMPLE))
        .map(IndexableField::binaryValue)
        .containsExactly(bytes(SKETCH_VERSION_1), bytes("02" + VALUE_VERSION_1.substring(2)));
  }

  @Test
  public void versionOneIsStillRead() throws IOException {
    assertThat(readBack(List.of(stored(VALUE_VERSION_1)))).containsExactly(SAMPLE);
  }

  @Test
  public void aLaterVersionIsRefusedRatherThanMisread() {
    assertThatThrownBy(() -> readBack(List.of(stored("03" + VALUE_VERSION_1.substring(2)))))
        .isInstanceOf(IndexFormatTooNewException.class)
        .hasMessageContaining("graph field 'graph'");
  }

  @Test
  public void graphsComeBackEqual() throws IOException {
    Random random = new Random(4);
    List<Graph> graphs = new ArrayList<>(List.of(wide()));
    for (int round = 0; round < 300; round++) {
      graphs.add(RandomGraphs.shuffled(random, RandomGraphs.graph(random, round % 2 == 0, 40)));
    }
    assertThat(readBack(graphs.stream().map(graph -> GraphEncoding.fields(FIELD, graph)).toList()))
        .isEqualTo(graphs);
  }

  /** A star whose every label is its own, and some of whose labels share a hash code. */
  private static Graph wide() {
    Graph.Builder builder = Graph.builder(false).addVertex("0", "Aa").addVertex("1", "BB");
    for (int vertex = 2; vertex < 10_000; vertex++) {
      builder.addVertex("" + vertex, "\0".repeat(vertex % 9) + vertex / 9);
      builder.addEdge("" + vertex, "0", "🧪" + vertex);
    }
    return builder.build();
  }

  private static List<Graph> readBack(List<List<IndexableField>> documents) throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocuments(documents);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        GraphValues values = GraphValues.open(reader.leaves().get(0).reader(), FIELD);
        List<Graph> graphs = new ArrayList<>();
        for (int doc = 0; doc < documents.size() && values.advanceExact(doc); doc++) {
          graphs.add(values.graph());
        }
        return graphs;
      }
    }
  }

  private static List<IndexableField> stored(String hex) {
    return List.of(new BinaryDocValuesField(FIELD, bytes(hex)));
  }

  private static BytesRef bytes(String hex) {
    return new BytesRef(HexFormat.of().parseHex(hex.replace(" ", "")));
  }
}
