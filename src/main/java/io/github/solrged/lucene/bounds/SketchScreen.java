package io.github.solrged.lucene.bounds;

import static io.github.solrged.lucene.encoding.Sketch.DEGREES;
import static io.github.solrged.lucene.encoding.Sketch.EDGES;
import static io.github.solrged.lucene.encoding.Sketch.EDGE_BUCKETS;
import static io.github.solrged.lucene.encoding.Sketch.LENGTH;
import static io.github.solrged.lucene.encoding.Sketch.SATURATED;
import static io.github.solrged.lucene.encoding.Sketch.VERTEX_BUCKETS;
import static io.github.solrged.lucene.encoding.Sketch.VERTICES;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Part;
import io.github.solrged.distance.bounds.CostFloors;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.encoding.Sketch;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Skips the documents whose sizes, coarse label counts and degrees put them beyond tau, whole
 * subtrees of the points at a time. Thread-safe.
 *
 * <p>The bound is LS over the buckets, tightened by degrees: pair the vertices in order of degree,
 * and each two edge ends that the query has in excess mean an edge that cannot be kept.
 *
 * <p>Where tau cannot pay for relabelling a vertex, the query's vertices that have no like in the
 * document are deleted, and their edges go with them. That holds even if vertices are free.
 */
public final class SketchScreen {
  /** Hears of a candidate, and of a lower bound on its distance in millionths. */
  public interface Listener {
    void found(int doc, long bound);
  }

  private static final long LOW_BITS = 0x0001_0001_0001_0001L;
  private static final long LOW_BYTES = 0xFF * LOW_BITS;

  private final int[] query;

  /** The query's counts as a document's would be stored, and the sum of those before each. */
  private final byte[] querySketch = new byte[LENGTH];

  private final int[] queryBefore = new int[LENGTH + 1];
  private final CostFloors vertexFloors;
  private final CostFloors edgeFloors;

  /** By a number of the query's vertices: the fewest edges that deleting so many takes along. */
  private final int[] edgesLost;

  public SketchScreen(PackedGraph query, CostModel costs) {
    this.query = Sketch.counts(query);
    for (int at = 0; at < LENGTH; at++) {
      querySketch[at] = (byte) Math.min(this.query[at], SATURATED);
      queryBefore[at + 1] = queryBefore[at] + this.query[at];
    }
    vertexFloors = CostFloors.of(costs, Part.VERTEX);
    edgeFloors = CostFloors.of(costs, Part.EDGE);
    edgesLost =
        vertexFloors.relabellingIsDear() ? edgesLost(query) : new int[query.vertexCount() + 1];
  }

  /**
   * Each deleted vertex takes the edge to its parent in a spanning forest, rooted at kept vertices.
   * Only a tree that is deleted whole saves one, so the smallest components save the most.
   */
  private static int[] edgesLost(PackedGraph query) {
    int[] lost = new int[query.vertexCount() + 1];
    int deleted = 0;
    for (int size : componentSizes(query)) {
      for (int vertex = 1; vertex <= size; vertex++, deleted++) {
        lost[deleted + 1] = lost[deleted] + (vertex < size ? 1 : 0);
      }
    }
    return lost;
  }

  /** Smallest first. */
  private static int[] componentSizes(PackedGraph graph) {
    int[] parent = IntStream.range(0, graph.vertexCount()).toArray();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int source = root(parent, graph.sources[edge]);
      parent[source] = root(parent, graph.targets[edge]);
    }
    int[] sizes = new int[parent.length];
    for (int vertex = 0; vertex < parent.length; vertex++) {
      sizes[root(parent, vertex)]++;
    }
    return Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
  }

  private static int root(int[] parent, int vertex) {
    int at = vertex;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** The documents that may be within tau, deleted ones included. Its iterator is never null. */
  public DocIdSet candidates(LeafReader reader, String field, long tau) throws IOException {
    return candidates(reader, field, tau, null);
  }

  /** The same, and tells the listener of each. */
  public DocIdSet candidates(LeafReader reader, String field, long tau, @Nullable Listener listener)
      throws IOException {
    PointValues points = reader.getPointValues(field);
    if (points == null) {
      return DocIdSet.EMPTY;
    }
    DocIdSetBuilder found = new DocIdSetBuilder(reader.maxDoc(), points, field);
    points.intersect(new Visitor(found, tau, listener));
    return found.build();
  }

  private static long sizeCost(CostFloors floors, int inQuery, int stored) {
    int inDoc = stored == SATURATED ? Math.max(stored, inQuery) : stored;
    int kept = Math.min(inQuery, inDoc);
    return floors.leastCost(inQuery, inDoc, kept, kept);
  }

  /** Where a label may change for nothing, as a point's may, the buckets say nothing. */
  private int alike(byte[] sketch, int total, int from, int to) {
    boolean free = (total == VERTICES ? vertexFloors : edgeFloors).substitution() == 0;
    return common(sketch, from, free ? from : to, query[total], sketch[total] & 0xFF);
  }

  /**
   * The most that two multisets can share, given their sizes and up to eight of their counts. This
   * runs for every point that is visited, so it takes four counts at a time, in the 16-bit parts of
   * a long.
   */
  private int common(byte[] sketch, int from, int to, int inQuery, int inDoc) {
    if (to <= from) {
      return Math.min(inQuery, inDoc);
    }
    int start = Math.min(from, LENGTH - Long.BYTES);
    long wanted = -1L >>> (Long.SIZE - Byte.SIZE * (to - from)) << (Byte.SIZE * (from - start));
    long own = (long) BitUtil.VH_LE_LONG.get(querySketch, start) & wanted;
    long other = (long) BitUtil.VH_LE_LONG.get(sketch, start) & wanted;
    long even = other & LOW_BYTES;
    long odd = (other >>> Byte.SIZE) & LOW_BYTES;
    int counted = sum(even + odd);
    int shared =
        counted - sum(excess(even, own & LOW_BYTES) + excess(odd, (own >>> Byte.SIZE) & LOW_BYTES));
    return shared + Math.min(inQuery - (queryBefore[to] - queryBefore[from]), inDoc - counted);
  }

  /** Part by part, how far the first is above the second, or 0. */
  private static long excess(long first, long second) {
    long difference = (first | LOW_BITS << Byte.SIZE) - second;
    return difference & (((difference >>> Byte.SIZE) & LOW_BITS) * 0xFF);
  }

  private static int sum(long parts) {
    return (int) ((parts * LOW_BITS) >>> (Long.SIZE - Short.SIZE));
  }

  private final class Visitor implements PointValues.IntersectVisitor {
    private final DocIdSetBuilder found;
    private final long tau;
    private final @Nullable Listener listener;
    private final byte[] nearest = new byte[LENGTH];

    /** What the last sketch's sizes and vertex buckets say. CROSSES leaves it to the edges. */
    private Relation byVertices = Relation.CELL_OUTSIDE_QUERY;

    private long vertexCost;
    private int keptEdges;

    /** Those bytes of the last sketch, if it was a point's; else -1. They come in sorted runs. */
    private int lastHead = -1;

    private long lastTail;

    /** Of the last sketch, if it is within tau. */
    private long bound;

    Visitor(DocIdSetBuilder found, long tau, @Nullable Listener listener) {
      this.listener = listener;
      this.found = found;
      this.tau = tau;
    }

    @Override
    public Relation compare(byte[] least, byte[] greatest) {
      int shared = Arrays.mismatch(least, 0, LENGTH, greatest, 0, LENGTH);
      int known = shared < 0 ? LENGTH : shared;
      System.arraycopy(least, 0, nearest, 0, LENGTH);
      if (known == 0) {
        return Relation.CELL_CROSSES_QUERY;
      }
      if (known < DEGREES) {
        // The first count that varies does least harm at the value nearest to the query's.
        int clamped = Math.max(least[known] & 0xFF, Math.min(greatest[known] & 0xFF, query[known]));
        nearest[known++] = (byte) clamped;
      }
      lastHead = -1;
      weighVertices(nearest, known);
      return edgesAllow(nearest, known) ? Relation.CELL_CROSSES_QUERY : Relation.CELL_OUTSIDE_QUERY;
    }

    @Override
    public void visit(int doc) {
      found.grow(1).add(doc);
    }

    @Override
    public void visit(int doc, byte[] sketch) {
      if (isNear(sketch)) {
        take(doc);
      }
    }

    @Override
    public void visit(DocIdSetIterator docs, byte[] sketch) throws IOException {
      if (isNear(sketch)) {
        for (int doc; (doc = docs.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
          take(doc);
        }
      }
    }

    private void take(int doc) {
      visit(doc);
      if (listener != null) {
        listener.found(doc, bound);
      }
    }

    private boolean isNear(byte[] sketch) {
      int head = (sketch[0] & 0xFF) << Byte.SIZE | (sketch[VERTICES] & 0xFF);
      long tail = (long) BitUtil.VH_LE_LONG.get(sketch, EDGE_BUCKETS - Long.BYTES);
      if (head != lastHead || tail != lastTail) {
        lastHead = head;
        lastTail = tail;
        weighVertices(sketch, LENGTH);
      }
      return edgesAllow(sketch, LENGTH);
    }

    /** For a sketch that begins with these {@code known} bytes. */
    private void weighVertices(byte[] sketch, int known) {
      if (sketch[0] != query[0] || known <= VERTICES) {
        byVertices = Relation.CELL_INSIDE_QUERY;
        return;
      }
      int vertices = sketch[VERTICES] & 0xFF;
      int edges = known > EDGES ? sketch[EDGES] & 0xFF : query[EDGES];
      if (known <= VERTEX_BUCKETS || vertices == SATURATED || edges == SATURATED) {
        long cost =
            sizeCost(vertexFloors, query[VERTICES], vertices)
                + sizeCost(edgeFloors, query[EDGES], edges);
        byVertices = cost <= tau ? Relation.CELL_INSIDE_QUERY : Relation.CELL_OUTSIDE_QUERY;
        return;
      }
      int alike = alike(sketch, VERTICES, VERTEX_BUCKETS, Math.min(known, EDGE_BUCKETS));
      vertexCost =
          vertexFloors.leastCost(
              query[VERTICES], vertices, Math.min(query[VERTICES], vertices), alike);
      keptEdges = Math.min(query[EDGES], edges);
      if (tau < vertexFloors.substitution()) {
        keptEdges = Math.min(keptEdges, query[EDGES] - edgesLost[query[VERTICES] - alike]);
      }
      long cost = vertexCost + edgeFloors.leastCost(query[EDGES], edges, keptEdges, keptEdges);
      byVertices = cost <= tau ? Relation.CELL_CROSSES_QUERY : Relation.CELL_OUTSIDE_QUERY;
    }

    /** After {@link #weighVertices}: whether the sketch can be within tau. */
    private boolean edgesAllow(byte[] sketch, int known) {
      if (byVertices != Relation.CELL_CROSSES_QUERY) {
        bound = 0;
        return byVertices == Relation.CELL_INSIDE_QUERY;
      }
      int edges = sketch[EDGES] & 0xFF;
      int alike = alike(sketch, EDGES, EDGE_BUCKETS, Math.min(known, DEGREES));
      int keptEnds = common(sketch, DEGREES, known, 2 * query[EDGES], 2 * edges);
      int kept = Math.min(keptEdges, keptEnds / 2);
      bound = vertexCost + edgeFloors.leastCost(query[EDGES], edges, kept, alike);
      return bound <= tau;
    }
  }
}
