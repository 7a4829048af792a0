package io.github.solrged.lucene.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.distance.bounds.Branches;
import io.github.solrged.distance.bounds.LabelCounts;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.Labels;
import io.github.solrged.graph.packed.LongKeyCache;
import io.github.solrged.graph.packed.PackedGraph;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The graphs of one segment, forwards only and for one thread. Each part of a value is decoded only
 * when it is asked for.
 */
public final class GraphValues {
  private static final int NOT_YET = -1;
  private static final long TOP_BITS = 0x8080_8080_8080_8080L;

  private final BinaryDocValues values;
  private final String field;
  private final ByteArrayDataInput in = new ByteArrayDataInput();
  private final Branches summary = new Branches();

  /** Short labels are spelt once, so later look-ups find their hash codes ready. */
  private final LongKeyCache<String> shortLabels = new LongKeyCache<>(4096);

  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int flags;
  private int labelsStart;
  private int branchesStart;
  private int structureStart;
  private boolean branchesRead;
  private int vertexCount;
  private int edgeCount;

  /** Prices a label from its UTF-8 bytes, which it must not keep. */
  public interface LabelPrice {
    long of(byte[] utf8, int from, int to);
  }

  private GraphValues(BinaryDocValues values, String field) {
    this.values = values;
    this.field = field;
  }

  /** A segment without the field has no graphs. */
  public static GraphValues open(LeafReader reader, String field) throws IOException {
    return new GraphValues(DocValues.getBinary(reader, field), field);
  }

  /** Moves to a document at or after the current one, and returns whether it has a graph. */
  public boolean advanceExact(int doc) throws IOException {
    if (!values.advanceExact(doc)) {
      return false;
    }
    BytesRef value = values.binaryValue();
    bytes = value.bytes;
    in.reset(bytes, value.offset, value.length);
    GraphEncoding.requireKnown(in.readByte(), field);
    flags = in.readByte();
    labelsStart = in.getPosition();
    branchesStart = NOT_YET;
    structureStart = NOT_YET;
    branchesRead = false;
    vertexCount = NOT_YET;
    return true;
  }

  /** The current graph's number of vertices. It decodes no label. */
  public int vertexCount() {
    if (vertexCount == NOT_YET) {
      in.setPosition(labelsStart);
      vertexCount = skipLabels();
      edgeCount = skipLabels();
    }
    return vertexCount;
  }

  /** The same for its edges. */
  public int edgeCount() {
    vertexCount();
    return edgeCount;
  }

  /**
   * The sum of the prices of the vertices' labels, or the first part of it that is above the limit.
   */
  public long priceVertices(LabelPrice price, long limit) {
    in.setPosition(labelsStart);
    long sum = 0;
    for (int left = in.readVInt(); left > 0 && sum <= limit; left--) {
      int length = in.readVInt();
      int start = in.getPosition();
      in.skipBytes(length);
      sum += price.of(bytes, start, start + length) * in.readVInt();
    }
    return sum;
  }

  public boolean hasParallelEdges() {
    return (flags & GraphEncoding.PARALLEL_EDGES) != 0;
  }

  /** Whether the current graph is directed. */
  public boolean directed() {
    return (flags & GraphEncoding.DIRECTED) != 0;
  }

  /** The current graph's summary with only its labels read. The next move overwrites it. */
  public Branches labels() {
    if (branchesStart == NOT_YET) {
      in.setPosition(labelsStart);
      readLabels(summary.vertices);
      readLabels(summary.edges);
      branchesStart = in.getPosition();
    }
    return summary;
  }

  /** The same summary, with its branches read too. */
  public Branches branches() {
    if (!branchesRead) {
      branchesRead = true;
      labels();
      in.setPosition(branchesStart);
      readBranches();
      structureStart = in.getPosition();
    }
    return summary;
  }

  /** The current graph without its ids. */
  public PackedGraph packed() {
    skipToStructure();
    int[] vertexCodes = new int[summary.vertices.total];
    for (int vertex = 0; vertex < vertexCodes.length; vertex++) {
      vertexCodes[vertex] = in.readVInt();
    }
    int[] sources = new int[summary.edges.total];
    int[] targets = new int[sources.length];
    int[] edgeCodes = new int[sources.length];
    int labelBits = GraphEncoding.bitsFor(summary.edges.distinct);
    for (int edge = 0, source = 0; edge < sources.length; edge++) {
      source += BitUtil.zigZagDecode(in.readVInt());
      long reachAndLabel = in.readVLong();
      sources[edge] = source;
      targets[edge] = source + BitUtil.zigZagDecode((int) (reachAndLabel >>> labelBits));
      edgeCodes[edge] = (int) (reachAndLabel & ((1L << labelBits) - 1));
    }
    return new PackedGraph(
        directed(),
        hasParallelEdges(),
        new Labels(Arrays.copyOf(summary.vertices.names, summary.vertices.distinct), vertexCodes),
        new Labels(Arrays.copyOf(summary.edges.names, summary.edges.distinct), edgeCodes),
        sources,
        targets);
  }

  /** The current graph, equal to the one that was indexed. */
  public Graph graph() {
    PackedGraph packed = packed();
    Graph.Builder builder = Graph.multigraphBuilder(packed.directed);
    String[] ids = new String[packed.vertexCount()];
    for (int vertex = 0; vertex < ids.length; vertex++) {
      ids[vertex] = (flags & GraphEncoding.HAS_IDS) != 0 ? readText() : Integer.toString(vertex);
      builder.addVertex(ids[vertex], packed.vertices.nameOf(vertex));
    }
    for (int edge = 0; edge < packed.edgeCount(); edge++) {
      builder.addEdge(
          ids[packed.sources[edge]], ids[packed.targets[edge]], packed.edges.nameOf(edge));
    }
    return builder.build();
  }

  private void skipToStructure() {
    if (structureStart == NOT_YET) {
      labels();
      in.setPosition(branchesStart);
      for (int stars = in.readVInt(); stars > 0; stars--) {
        skipNumbers(2 * in.readVInt());
      }
      skipNumbers(3 * in.readVInt());
      structureStart = in.getPosition();
    }
    in.setPosition(structureStart);
  }

  /** Each number ends with a byte whose top bit is clear, so eight bytes are counted at once. */
  private void skipNumbers(int count) {
    int at = in.getPosition();
    int left = count;
    while (left > 0 && at + Long.BYTES <= bytes.length) {
      int taken = Math.min(left, Long.BYTES);
      long continued =
          (long) BitUtil.VH_LE_LONG.get(bytes, at) & (TOP_BITS >>> (Long.SIZE - Byte.SIZE * taken));
      left -= taken - Long.bitCount(continued);
      at += taken;
    }
    while (left > 0) {
      left -= bytes[at++] >= 0 ? 1 : 0;
    }
    in.setPosition(at);
  }

  /** Returns how many vertices or edges have the labels. */
  private int skipLabels() {
    int total = 0;
    for (int left = in.readVInt(); left > 0; left--) {
      in.skipBytes(in.readVInt());
      total += in.readVInt();
    }
    return total;
  }

  private void readLabels(LabelCounts labels) {
    int distinct = in.readVInt();
    labels.clear(distinct);
    for (int code = 0; code < distinct; code++) {
      labels.add(readText(), in.readVInt());
    }
  }

  private void readBranches() {
    summary.clearBranches();
    for (int stars = in.readVInt(); stars > 0; stars--) {
      for (int entries = in.readVInt(); entries > 0; entries--) {
        summary.addEnds(in.readVInt(), in.readVInt());
      }
      summary.finishStar();
    }
    for (int branches = in.readVInt(); branches > 0; branches--) {
      summary.addBranch(in.readVInt(), in.readVInt(), in.readVInt());
    }
  }

  private String readText() {
    int length = in.readVInt();
    int start = in.getPosition();
    in.skipBytes(length);
    if (length >= Long.BYTES) {
      return new String(bytes, start, length, UTF_8);
    }
    // The key is the length and every byte, so it identifies the label exactly.
    long key = length;
    for (int at = start; at < start + length; at++) {
      key = key << Byte.SIZE | (bytes[at] & 0xFF);
    }
    String text = shortLabels.get(key);
    if (text == null) {
      text = new String(bytes, start, length, UTF_8);
      shortLabels.put(key, text);
    }
    return text;
  }
}
