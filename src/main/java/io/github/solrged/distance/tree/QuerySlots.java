package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.Forest.MAX_DEGREE;

import io.github.solrged.distance.dense.Kernels;
import io.github.solrged.distance.model.Arcs;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;

/**
 * Gives each of the {@link QueryClasses} a lane, and each arc of its example a slot in that lane. A
 * row of slots holds the first slot of every lane, then the second, and so on. Thread-safe.
 *
 * <p>For the scalar kernel, the lanes with more than two arcs come first, and only they have four
 * slots. For the vector kernel, the lanes follow paths through the query: the first slot leads to
 * the lane before and the second to the lane after, so most values move by a shift of one lane.
 */
public final class QuerySlots {
  static final int NONE = -1;

  final Arcs query = new Arcs();
  final boolean vector;

  /** The lanes that are in use. */
  final int count;

  /** All lanes, with the empty ones that fill the last vector; and those that have four slots. */
  final int lanes;

  final int wideLanes;

  /** The length of a row of slots. */
  final int slots;

  /** The edges that have no slots. */
  final int droppedEdges;

  final int[] laneOfVertex;
  final int[] vertexOfLane;
  final int[] sizeOfLane;

  /** The slots of each lane that are in use. */
  final int[][] slotsOfLane;

  final int[] laneOfSlot;

  /** The arc that has the slot, or NONE. */
  final int[] arcOfSlot;

  /** A slot that stands for the arc, or NONE if it is dropped. */
  final int[] slotOfArc;

  /** By slot: the {@link #slotOfArc} of its arc's reverse. Slots that share it are alike. */
  final int[] opposite;

  private final QueryClasses classes;

  /** Unless they are {@code merged}, every vertex is a class of its own. */
  public QuerySlots(PackedGraph graph, boolean merged) {
    this(graph, Kernels.isVector(), merged);
  }

  QuerySlots(PackedGraph graph, boolean vector, boolean merged) {
    this.vector = vector;
    query.load(graph);
    classes = new QueryClasses(query, merged);
    count = classes.example.length;
    int[] laneOfClass = new int[count];
    vertexOfLane = new int[count];
    int wide = vector ? numberAlongPaths(laneOfClass) : numberWideFirst(laneOfClass);
    int width = vector ? Kernels.width() : 1;
    lanes = (count + width - 1) / width * width;
    wideLanes = vector ? lanes : wide;
    slots = 2 * (lanes + wideLanes);
    laneOfVertex = new int[query.vertexCount];
    sizeOfLane = new int[count];
    for (int vertex = 0; vertex < query.vertexCount; vertex++) {
      laneOfVertex[vertex] = laneOfClass[classes.ofVertex[vertex]];
      vertexOfLane[laneOfVertex[vertex]] = classes.example[classes.ofVertex[vertex]];
      sizeOfLane[laneOfVertex[vertex]]++;
    }
    slotsOfLane = new int[count][];
    laneOfSlot = new int[slots];
    arcOfSlot = new int[slots];
    slotOfArc = new int[query.count()];
    opposite = new int[slots];
    Arrays.fill(arcOfSlot, NONE);
    Arrays.fill(slotOfArc, NONE);
    Arrays.setAll(slotsOfLane, this::placeArcs);
    droppedEdges = (query.count() - linkArcs()) / 2;
  }

  /** Where a lane's slot is in a row. */
  int slot(int lane, int position) {
    return lane + (position < 2 ? position * lanes : 2 * lanes + (position - 2) * wideLanes);
  }

  private int numberWideFirst(int[] laneOfClass) {
    int wide = 0;
    for (int each = 0, narrow = count; each < count; each++) {
      laneOfClass[each] = classes.arcs[classes.example[each]].length > 2 ? wide++ : --narrow;
    }
    return wide;
  }

  /** Warnsdorff's rule: go on to the neighbour that has the fewest ways on. */
  private int numberAlongPaths(int[] laneOfClass) {
    Arrays.fill(laneOfClass, NONE);
    for (int lane = 0, last = NONE; lane < count; lane++) {
      int best = Integer.MAX_VALUE;
      for (int arc : last == NONE ? new int[0] : classes.arcs[classes.example[last]]) {
        best = Math.min(best, rank(classes.ofVertex[query.head[arc]], laneOfClass));
      }
      for (int each = best == Integer.MAX_VALUE ? 0 : count; each < count; each++) {
        best = Math.min(best, rank(each, laneOfClass));
      }
      last = best % count;
      laneOfClass[last] = lane;
    }
    return count;
  }

  private int rank(int each, int[] laneOfClass) {
    if (laneOfClass[each] != NONE) {
      return Integer.MAX_VALUE;
    }
    int ways = 0;
    for (int arc : classes.arcs[classes.example[each]]) {
      ways += laneOfClass[classes.ofVertex[query.head[arc]]] == NONE ? 1 : 0;
    }
    return ways * count + each;
  }

  private int[] placeArcs(int lane) {
    int[] arcs = classes.arcs[vertexOfLane[lane]];
    int[] placed = new int[arcs.length];
    Arrays.fill(placed, NONE);
    for (int position = 0; position < 2 + MAX_DEGREE; position++) {
      // The first two rounds only take arcs to the lanes on either side.
      int slot = slot(lane, position < 2 ? position : position - 2);
      for (int at = 0; at < arcs.length; at++) {
        boolean fits =
            position >= 2 || laneOfVertex[query.head[arcs[at]]] == lane - 1 + 2 * position;
        if (placed[at] == NONE && fits && arcOfSlot[slot] == NONE) {
          placed[at] = slot;
          arcOfSlot[slot] = arcs[at];
          slotOfArc[arcs[at]] = slot;
          laneOfSlot[slot] = lane;
        }
      }
    }
    return placed;
  }

  /** Returns how many arcs have slots. */
  private int linkArcs() {
    int kept = 0;
    for (int[] arcs : classes.arcs) {
      for (int arc : arcs) {
        slotOfArc[arc] = slotOfArc[classes.exampleOf(arc)];
        kept++;
      }
    }
    for (int slot = 0; slot < slots; slot++) {
      opposite[slot] = arcOfSlot[slot] == NONE ? 0 : slotOfArc[query.reverse[arcOfSlot[slot]]];
    }
    return kept;
  }
}
