package io.github.solrged.distance.bounds;

import io.github.solrged.graph.packed.PackedGraph;
import java.util.Arrays;

/**
 * Groups a graph's vertices by their branches, exactly and in linear time.
 *
 * <p>Each vertex walks down a trie, one step for each edge end that it has. Ends are dealt out one
 * kind at a time, so equal stars take the same steps and finish at the same node.
 */
public final class BranchFinder {
  private static final int NONE = -1;

  private final Branches branches = new Branches();
  private int[] branchOfVertex = {};
  private int[] nodeOfVertex = {};
  private int[] firstWithLabel = {};
  private int[] nextWithLabel = {};
  private int[] parent = {};
  private int[] nodeKind = {};
  private int[] lastChild = {};
  private int[] starOfNode = {};
  private int[] lastBranchOfStar = {};
  private int nodes;

  /** The graph's branches. They are overwritten by the next call. */
  public Branches find(PackedGraph graph) {
    reserve(graph.vertexCount(), graph.edgeCount());
    branches.vertices.load(graph.vertices);
    branches.edges.load(graph.edges);
    branches.clearBranches();
    nodes = 0;
    Arrays.fill(nodeOfVertex, 0, graph.vertexCount(), newNode(NONE, NONE));
    chainByLabel(graph.edges.codes, graph.edges.names.length);
    for (int label = 0; label < graph.edges.names.length; label++) {
      dealEnds(graph, label);
    }
    chainByLabel(graph.vertices.codes, graph.vertices.names.length);
    for (int label = 0; label < graph.vertices.names.length; label++) {
      for (int vertex = firstWithLabel[label]; vertex != NONE; vertex = nextWithLabel[vertex]) {
        branchOfVertex[vertex] = countBranch(label, starOf(nodeOfVertex[vertex]));
      }
    }
    return branches;
  }

  /** The number of the vertex's branch, in the graph that was last given. */
  int branchOf(int vertex) {
    return branchOfVertex[vertex];
  }

  private void dealEnds(PackedGraph graph, int label) {
    boolean loops = false;
    for (int edge = firstWithLabel[label]; edge != NONE; edge = nextWithLabel[edge]) {
      if (graph.sources[edge] == graph.targets[edge]) {
        loops = true;
      } else {
        step(graph.sources[edge], Branches.kind(label, Branches.PLAIN));
      }
    }
    int targetKind = Branches.kind(label, graph.directed ? Branches.INCOMING : Branches.PLAIN);
    for (int edge = firstWithLabel[label]; edge != NONE; edge = nextWithLabel[edge]) {
      if (graph.sources[edge] != graph.targets[edge]) {
        step(graph.targets[edge], targetKind);
      }
    }
    for (int edge = firstWithLabel[label]; loops && edge != NONE; edge = nextWithLabel[edge]) {
      if (graph.sources[edge] == graph.targets[edge]) {
        step(graph.sources[edge], Branches.kind(label, Branches.LOOP));
        step(graph.sources[edge], Branches.kind(label, Branches.LOOP));
      }
    }
  }

  private void step(int vertex, int kind) {
    int node = nodeOfVertex[vertex];
    if (lastChild[node] == NONE || nodeKind[lastChild[node]] != kind) {
      lastChild[node] = newNode(node, kind);
    }
    nodeOfVertex[vertex] = lastChild[node];
  }

  private int newNode(int parentNode, int kind) {
    parent[nodes] = parentNode;
    nodeKind[nodes] = kind;
    lastChild[nodes] = NONE;
    starOfNode[nodes] = NONE;
    return nodes++;
  }

  private int starOf(int leaf) {
    if (starOfNode[leaf] == NONE) {
      for (int node = leaf; parent[node] != NONE; ) {
        int kind = nodeKind[node];
        int count = 0;
        for (; nodeKind[node] == kind; node = parent[node]) {
          count++;
        }
        branches.addEnds(kind, count);
      }
      starOfNode[leaf] = branches.finishStar();
      lastBranchOfStar[starOfNode[leaf]] = NONE;
    }
    return starOfNode[leaf];
  }

  private int countBranch(int label, int star) {
    int branch = lastBranchOfStar[star];
    if (branch == NONE || branches.branchLabel[branch] != label) {
      branch = branches.addBranch(label, star, 0);
      lastBranchOfStar[star] = branch;
    }
    branches.branchVertices[branch]++;
    return branch;
  }

  private void chainByLabel(int[] codes, int labelCount) {
    Arrays.fill(firstWithLabel, 0, labelCount, NONE);
    for (int item = codes.length - 1; item >= 0; item--) {
      nextWithLabel[item] = firstWithLabel[codes[item]];
      firstWithLabel[codes[item]] = item;
    }
  }

  private void reserve(int vertexCount, int edgeCount) {
    int needed = Math.max(vertexCount, 2 * edgeCount) + 1;
    if (parent.length < needed) {
      int capacity = needed + needed / 4;
      branchOfVertex = new int[capacity];
      nodeOfVertex = new int[capacity];
      firstWithLabel = new int[capacity];
      nextWithLabel = new int[capacity];
      parent = new int[capacity];
      nodeKind = new int[capacity];
      lastChild = new int[capacity];
      starOfNode = new int[capacity];
      lastBranchOfStar = new int[capacity];
    }
  }
}
