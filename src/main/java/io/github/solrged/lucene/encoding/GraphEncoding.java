package io.github.solrged.lucene.encoding;

import io.github.solrged.distance.bounds.BranchFinder;
import io.github.solrged.distance.bounds.Branches;
import io.github.solrged.distance.bounds.LabelCounts;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Writes a graph as a {@link Sketch} point and one binary doc value, which {@link GraphValues}
 * reads. The value holds labels, branches, structure and ids in that order, so each stage stops
 * reading where it has enough.
 */
public final class GraphEncoding {
  static final byte VERSION = 2;
  static final int DIRECTED = 1;
  static final int HAS_IDS = 2;
  static final int PARALLEL_EDGES = 4;

  private GraphEncoding() {}

  /** The fields to index. Both go under the graph field's own name. */
  public static List<IndexableField> fields(String name, Graph graph) {
    PackedGraph packed = PackedGraph.of(graph);
    return List.of(
        new BinaryPoint(name, Sketch.encode(packed)),
        new BinaryDocValuesField(name, encode(graph, packed)));
  }

  /** Matches the documents that have a graph. */
  public static Query exists(String name) {
    return new FieldExistsQuery(name);
  }

  /** Returns the version, if this release reads it. Versions 1 and 2 lay out a value alike. */
  static int requireKnown(byte version, String field) throws IndexFormatTooNewException {
    if (version < 1 || version > VERSION) {
      throw new IndexFormatTooNewException("graph field '" + field + "'", version, 1, VERSION);
    }
    return version;
  }

  static int bitsFor(int labelCount) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, labelCount - 1));
  }

  private static BytesRef encode(Graph graph, PackedGraph packed) {
    Branches branches = new BranchFinder().find(packed);
    boolean hasIds =
        IntStream.range(0, graph.vertexCount())
            .anyMatch(vertex -> !graph.vertexId(vertex).equals(Integer.toString(vertex)));
    byte[] bytes = new byte[greatestSize(graph, packed)];
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes);
    try {
      out.writeByte(VERSION);
      out.writeByte(
          (byte)
              ((graph.directed() ? DIRECTED : 0)
                  | (hasIds ? HAS_IDS : 0)
                  | (graph.hasParallelEdges() ? PARALLEL_EDGES : 0)));
      writeLabels(out, branches.vertices);
      writeLabels(out, branches.edges);
      writeBranches(out, branches);
      writeStructure(out, packed);
      for (int vertex = 0; hasIds && vertex < graph.vertexCount(); vertex++) {
        out.writeString(graph.vertexId(vertex));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BytesRef(bytes, 0, out.getPosition());
  }

  /** A number takes at most 5 bytes, or 10 for an edge's second, and a character at most 3. */
  private static int greatestSize(Graph graph, PackedGraph packed) {
    long characters = 0;
    for (String label : packed.vertices.names) {
      characters += label.length();
    }
    for (String label : packed.edges.names) {
      characters += label.length();
    }
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      characters += graph.vertexId(vertex).length();
    }
    return Math.toIntExact(
        22 + 40L * graph.vertexCount() + 45L * graph.edgeCount() + 3 * characters);
  }

  private static void writeLabels(DataOutput out, LabelCounts labels) throws IOException {
    out.writeVInt(labels.distinct);
    for (int code = 0; code < labels.distinct; code++) {
      out.writeString(labels.names[code]);
      out.writeVInt(labels.counts[code]);
    }
  }

  private static void writeBranches(DataOutput out, Branches branches) throws IOException {
    out.writeVInt(branches.starCount);
    for (int star = 0; star < branches.starCount; star++) {
      out.writeVInt(branches.firstEnd[star + 1] - branches.firstEnd[star]);
      for (int end = branches.firstEnd[star]; end < branches.firstEnd[star + 1]; end++) {
        out.writeVInt(branches.endKind[end]);
        out.writeVInt(branches.endCount[end]);
      }
    }
    out.writeVInt(branches.branchCount);
    for (int branch = 0; branch < branches.branchCount; branch++) {
      out.writeVInt(branches.branchLabel[branch]);
      out.writeVInt(branches.branchStar[branch]);
      out.writeVInt(branches.branchVertices[branch]);
    }
  }

  /** Ends are written as differences, so an edge of a molecule usually takes two bytes. */
  private static void writeStructure(DataOutput out, PackedGraph graph) throws IOException {
    for (int code : graph.vertices.codes) {
      out.writeVInt(code);
    }
    int labelBits = bitsFor(graph.edges.names.length);
    for (int edge = 0, previous = 0; edge < graph.edgeCount(); previous = graph.sources[edge++]) {
      long reach = BitUtil.zigZagEncode(graph.targets[edge] - graph.sources[edge]);
      out.writeZInt(graph.sources[edge] - previous);
      out.writeVLong(reach << labelBits | graph.edges.codes[edge]);
    }
  }
}
