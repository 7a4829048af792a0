package io.github.solrged.distance.tree;

import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;

/**
 * A spanning forest of the document. Arc 2e goes from edge e's source to its target, and arc 2e + 1
 * back. A vertex's branches are its arcs other than the one to its parent: each leads to a child,
 * or closes a ring. The arrays are reused.
 */
final class Forest {
  /** A vertex's edges beyond so many are dropped, and counted as if they earned the most. */
  static final int MAX_DEGREE = 4;

  static final int MAX_BRANCHES = MAX_DEGREE - 1;
  static final int ROOT = -1;
  private static final int UNSEEN = -2;

  int size;

  /** Every vertex comes after its parent. */
  int[] order = {};

  /** For each vertex, the arc from its parent to it, or ROOT. */
  int[] arcDown = {};

  int[] branchCount = {};

  /** By arc: the vertex that it leads to. */
  int[] head = {};

  /** One arc of each edge that closes a ring. */
  int[] rings = {};

  int ringCount;
  int droppedEdges;

  /** Each vertex has room for {@link #MAX_DEGREE} arcs. */
  private int[] arcs = {};

  /** Vertex by vertex, in their order. */
  private int[] branches = {};

  private int[] firstBranch = {};
  private int listedBranches;

  /** Returns false for a graph with a loop, or with a component where no vertex can be the root. */
  boolean span(PackedGraph doc) {
    size = doc.vertexCount();
    if (order.length < size) {
      order = new int[2 * size];
      arcDown = new int[order.length];
      branchCount = new int[order.length];
      firstBranch = new int[order.length];
      arcs = new int[MAX_DEGREE * order.length];
      branches = new int[arcs.length + 1];
    }
    if (rings.length < doc.edgeCount()) {
      rings = new int[2 * doc.edgeCount()];
      head = new int[2 * rings.length];
    }
    if (!listArcs(doc)) {
      return false;
    }
    Arrays.fill(arcDown, 0, size, UNSEEN);
    ringCount = 0;
    listedBranches = 0;
    int listed = 0;
    for (int root = 0; root < size && listed < size; root++) {
      if (arcDown[root] == UNSEEN && branchCount[root] <= MAX_BRANCHES) {
        listed = grow(root, listed);
      }
    }
    return listed == size;
  }

  int branch(int vertex, int branch) {
    return branches[firstBranch[vertex] + branch];
  }

  /** Whether the branch leads to a child, and so closes no ring. */
  boolean isDown(int arc) {
    return arcDown[head[arc]] == arc;
  }

  private boolean listArcs(PackedGraph doc) {
    Arrays.fill(branchCount, 0, size, 0);
    droppedEdges = 0;
    for (int edge = 0; edge < doc.sources.length; edge++) {
      int source = doc.sources[edge];
      int target = doc.targets[edge];
      if (source == target) {
        return false;
      }
      head[2 * edge] = target;
      head[2 * edge + 1] = source;
      if (branchCount[source] < MAX_DEGREE && branchCount[target] < MAX_DEGREE) {
        arcs[MAX_DEGREE * source + branchCount[source]++] = 2 * edge;
        arcs[MAX_DEGREE * target + branchCount[target]++] = 2 * edge + 1;
      } else {
        droppedEdges++;
      }
    }
    return true;
  }

  /** Lists the root's tree, breadth first, and returns where it ends. */
  private int grow(int root, int from) {
    int listed = from;
    int done = listedBranches;
    visit(root, ROOT, listed++);
    for (; done < listedBranches; done++) {
      int arc = branches[done];
      if (arcDown[head[arc]] == UNSEEN) {
        visit(head[arc], arc, listed++);
      } else {
        rings[ringCount] = arc;
        ringCount += ~arc & 1;
      }
    }
    return listed;
  }

  /** It looks at every place for an arc, as the processor could not predict how many there are. */
  private void visit(int vertex, int down, int position) {
    order[position] = vertex;
    arcDown[vertex] = down;
    int degree = branchCount[vertex];
    int end = listedBranches;
    for (int at = 0; at < MAX_DEGREE; at++) {
      int arc = arcs[MAX_DEGREE * vertex + at];
      int notUp = arc ^ down ^ 1;
      branches[end] = arc;
      end += ((at - degree) & (notUp | -notUp)) >>> 31;
    }
    firstBranch[vertex] = listedBranches;
    branchCount[vertex] = end - listedBranches;
    listedBranches = end;
  }
}
