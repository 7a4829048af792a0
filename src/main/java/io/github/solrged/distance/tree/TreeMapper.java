package io.github.solrged.distance.tree;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;
import static io.github.solrged.distance.tree.QuerySlots.NONE;

import io.github.solrged.distance.model.Arcs;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;

/**
 * Makes a real mapping from the {@link TreeRelaxation}'s values. It follows them from the roots
 * down, but only to query vertices that are still free. It is a heuristic, and proves nothing.
 */
final class TreeMapper {
  /** For each query vertex, its document vertex. */
  final int[] mapping;

  private final TreeRelaxation relaxation;
  private final QuerySlots layout;
  private final Forest forest;
  private final Arcs query;
  private final Matching matching = new Matching();
  private int[] owner = {};
  private int[] queue = {};

  TreeMapper(TreeRelaxation relaxation) {
    this.relaxation = relaxation;
    layout = relaxation.layout;
    forest = relaxation.forest;
    query = layout.query;
    mapping = new int[query.vertexCount];
  }

  /** After a pass: fills {@link #mapping}. */
  void map() {
    if (owner.length < forest.size) {
      owner = new int[2 * forest.size];
      queue = new int[owner.length];
    }
    Arrays.fill(mapping, UNMAPPED);
    Arrays.fill(owner, 0, forest.size, UNMAPPED);
    int free = query.vertexCount;
    for (int at = 0; at < forest.size && free > 0; at++) {
      int vertex = forest.order[at];
      if (owner[vertex] == UNMAPPED && relaxation.best[vertex] > 0) {
        int partner = bestFree(relaxation.kernel.values, relaxation.valuesOf[vertex]);
        free -= partner == NONE ? 0 : grow(vertex, partner);
      }
    }
    for (int at = 0; at < forest.size && free > 0; at++) {
      int vertex = forest.order[at];
      if (owner[vertex] == UNMAPPED) {
        free -= attach(vertex) ? 1 : 0;
      }
    }
    for (int at = 0; at < forest.size && free > 0; at++) {
      int vertex = forest.order[at];
      int partner =
          owner[vertex] == UNMAPPED
              ? bestFree(relaxation.kernel.vertexProfits, relaxation.vertexProfits(vertex))
              : NONE;
      if (partner != NONE) {
        pair(vertex, partner);
        free--;
      }
    }
  }

  /** The exact cost of {@link #mapping}, in millionths. */
  long cost() {
    PackedGraph doc = relaxation.doc;
    long cost = relaxation.rebuildCost();
    for (int vertex = 0; vertex < mapping.length; vertex++) {
      if (mapping[vertex] != UNMAPPED) {
        cost -=
            relaxation.vertices.profit(
                query.vertexLabel[vertex], doc.vertices.codes[mapping[vertex]]);
      }
    }
    for (int edge = 0; edge < doc.edgeCount(); edge++) {
      int source = owner[doc.sources[edge]];
      int target = owner[doc.targets[edge]];
      if (source == UNMAPPED || target == UNMAPPED) {
        continue;
      }
      for (int arc = query.first[source]; arc < query.first[source + 1]; arc++) {
        if (query.head[arc] == target && !query.incoming[arc]) {
          cost -= Math.max(0, relaxation.edges.profit(query.label[arc], doc.edges.codes[edge]));
        }
      }
    }
    return cost;
  }

  /** Pairs a vertex that is left over with a free neighbour of one of its neighbours' partners. */
  private boolean attach(int vertex) {
    int best = 0;
    int partner = NONE;
    int degree = forest.branchCount[vertex] + (forest.arcDown[vertex] == Forest.ROOT ? 0 : 1);
    for (int at = 0; at < degree; at++) {
      int arc =
          at < forest.branchCount[vertex] ? forest.branch(vertex, at) : forest.arcDown[vertex] ^ 1;
      int from = owner[forest.head[arc]];
      if (from == UNMAPPED) {
        continue;
      }
      for (int own = query.first[from]; own < query.first[from + 1]; own++) {
        int next = query.head[own];
        if (mapping[next] == UNMAPPED && layout.slotOfArc[own] != NONE) {
          int gain =
              relaxation
                      .kernel
                      .vertexProfits[relaxation.vertexProfits(vertex) + layout.laneOfVertex[next]]
                  + relaxation.edges.rows[relaxation.edgeProfits(arc ^ 1) + layout.slotOfArc[own]];
          if (gain > best) {
            best = gain;
            partner = next;
          }
        }
      }
    }
    if (partner != NONE) {
      pair(vertex, partner);
    }
    return partner != NONE;
  }

  /** The free query vertex that has the most in this row, if that is above 0. */
  private int bestFree(short[] rows, int row) {
    int best = 0;
    for (int vertex = 0; vertex < mapping.length; vertex++) {
      int entry = rows[row + layout.laneOfVertex[vertex]] << Short.SIZE | vertex;
      best = Math.max(best, entry & (mapping[vertex] >> 31));
    }
    return best >> Short.SIZE > 0 ? best & 0xFFFF : NONE;
  }

  private void pair(int vertex, int partner) {
    assert mapping[partner] == UNMAPPED && owner[vertex] == UNMAPPED;
    mapping[partner] = vertex;
    owner[vertex] = partner;
  }

  /** Pairs the two, and then as much of the subtree as gains by it. Returns how many pairs. */
  private int grow(int root, int partner) {
    pair(root, partner);
    queue[0] = root;
    int queued = 1;
    for (int done = 0; done < queued; done++) {
      int vertex = queue[done];
      int branches = forest.branchCount[vertex];
      if (branches == 0) {
        continue;
      }
      match(vertex, branches);
      for (int branch = 0; branch < branches; branch++) {
        int arc = forest.branch(vertex, branch);
        int own = matching.choice(branch);
        // In a directed graph, two arcs can lead to one vertex.
        if (own != NONE && forest.isDown(arc) && mapping[query.head[own]] == UNMAPPED) {
          pair(forest.head[arc], query.head[own]);
          queue[queued++] = forest.head[arc];
        }
      }
    }
    return queued;
  }

  private void match(int vertex, int branches) {
    short[] rows = relaxation.kernel.messages;
    matching.clear();
    for (int own = query.first[owner[vertex]]; own < query.first[owner[vertex] + 1]; own++) {
      if (mapping[query.head[own]] == UNMAPPED && layout.slotOfArc[own] != NONE) {
        matching.addOption(own);
      }
    }
    for (int branch = 0; branch < branches; branch++) {
      int arc = forest.branch(vertex, branch);
      int open = owner[forest.head[arc]] >> 31;
      for (int option = 0; option < matching.options; option++) {
        int slot = layout.slotOfArc[matching.option(option)];
        matching.setGain(branch, option, rows[relaxation.messageOf[arc] + slot] & open);
      }
    }
    matching.solve(branches);
  }
}
