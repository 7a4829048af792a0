package io.github.solrged.distance.bounds;

import java.util.Arrays;

/**
 * What LS and BM need of a graph: its label multisets, and its distinct branches with their counts.
 *
 * <p>A branch is a vertex label and a star. A star is the multiset of edge ends at a vertex, and an
 * end's kind is its edge's label and its role. A loop has both ends in one star. The arrays are
 * reused from graph to graph.
 */
public final class Branches {
  /** The role of either end of an undirected edge, and of a directed edge's source. */
  static final int PLAIN = 0;

  static final int INCOMING = 1;
  static final int LOOP = 2;
  private static final int ROLE_BITS = 2;

  public final LabelCounts vertices = new LabelCounts();
  public final LabelCounts edges = new LabelCounts();

  public int starCount;

  /** Star s has the entries from {@code firstEnd[s]} up to {@code firstEnd[s + 1]}. */
  public int[] firstEnd = new int[16];

  public int[] endKind = new int[32];
  public int[] endCount = new int[32];

  public int branchCount;
  public int[] branchLabel = new int[32];
  public int[] branchStar = new int[32];
  public int[] branchVertices = new int[32];

  private int ends;

  static int kind(int edgeLabel, int role) {
    return edgeLabel << ROLE_BITS | role;
  }

  static int labelOf(int kind) {
    return kind >>> ROLE_BITS;
  }

  static int roleOf(int kind) {
    return kind & ((1 << ROLE_BITS) - 1);
  }

  /** The entry of a kind that the star has. */
  int entryOf(int star, int kind) {
    int entry = firstEnd[star];
    while (endKind[entry] != kind) {
      entry++;
    }
    return entry;
  }

  /** Forgets the stars and branches, but not the labels. */
  public void clearBranches() {
    starCount = 0;
    branchCount = 0;
    ends = 0;
  }

  /** Adds that many ends of a new kind to the star that is being built. */
  public void addEnds(int kind, int count) {
    if (ends == endKind.length) {
      endKind = Arrays.copyOf(endKind, 2 * ends);
      endCount = Arrays.copyOf(endCount, 2 * ends);
    }
    endKind[ends] = kind;
    endCount[ends++] = count;
  }

  /** Closes the star that is being built, and returns its number. */
  public int finishStar() {
    if (starCount + 1 == firstEnd.length) {
      firstEnd = Arrays.copyOf(firstEnd, 2 * firstEnd.length);
    }
    firstEnd[starCount + 1] = ends;
    return starCount++;
  }

  /** Adds a branch that so many vertices have, and returns its number. */
  public int addBranch(int label, int star, int vertexCount) {
    if (branchCount == branchLabel.length) {
      branchLabel = Arrays.copyOf(branchLabel, 2 * branchCount);
      branchStar = Arrays.copyOf(branchStar, 2 * branchCount);
      branchVertices = Arrays.copyOf(branchVertices, 2 * branchCount);
    }
    branchLabel[branchCount] = label;
    branchStar[branchCount] = star;
    branchVertices[branchCount] = vertexCount;
    return branchCount++;
  }
}
