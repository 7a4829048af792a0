package io.github.solrged.substructure.packed;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The rings of a graph. A ring is a cycle that is a shortest one through at least one of its bonds.
 * Ties all count, so, unlike a smallest set of smallest rings, the answer does not depend on the
 * order of the atoms: each atom of cubane is in three.
 *
 * <p>Each chain of bonds between branch points takes one breadth-first search, which stops at its
 * ring. Rings are counted as paths in that search, never listed. The time is O(bonds squared) at
 * worst, and about linear for molecules.
 */
public final class Rings {
  /** Counts stop here. No pattern can name a larger number. */
  static final int MANY = 1000;

  /** A fraction of a second. Only a dense graph of thousands of atoms needs more. */
  private static final long MOST_STEPS = 100_000_000;

  private final int[] first;
  private final int[] head;
  private final int[] bondOf;
  private final int[] sizeAtBond;
  private final boolean[] done;
  private final int[] rings;

  private final int[] queue;
  private final int[] distance;
  private final int[] pathsFrom;
  private final int[] pathsTo;
  private int reached;
  private long steps;

  /** Finds the rings among the chosen bonds. */
  public Rings(
      int atoms, int bonds, IntUnaryOperator begin, IntUnaryOperator end, IntPredicate chosen) {
    first = new int[atoms + 1];
    done = new boolean[bonds];
    for (int bond = 0; bond < bonds; bond++) {
      done[bond] = !chosen.test(bond);
      if (!done[bond]) {
        first[begin.applyAsInt(bond)]++;
        first[end.applyAsInt(bond)]++;
      }
    }
    for (int atom = 0; atom < atoms; atom++) {
      first[atom + 1] += first[atom];
    }
    head = new int[first[atoms]];
    bondOf = new int[head.length];
    for (int bond = 0; bond < bonds; bond++) {
      if (!done[bond]) {
        addArc(begin.applyAsInt(bond), end.applyAsInt(bond), bond);
        addArc(end.applyAsInt(bond), begin.applyAsInt(bond), bond);
      }
    }
    sizeAtBond = new int[bonds];
    rings = new int[atoms];
    queue = new int[atoms];
    distance = new int[atoms];
    pathsFrom = new int[atoms];
    pathsTo = new int[atoms];
    for (int bond = 0; bond < bonds && steps <= MOST_STEPS; bond++) {
      if (!done[bond]) {
        measure(bond, begin.applyAsInt(bond), end.applyAsInt(bond));
      }
    }
    if (steps > MOST_STEPS) {
      Arrays.fill(sizeAtBond, 0);
      Arrays.fill(rings, 0);
    }
  }

  /** Whether the bond is on a cycle. In a graph too dense to measure, none is known to be. */
  public boolean hasBond(int bond) {
    return sizeAtBond[bond] > 0;
  }

  /** The size of the atom's smallest ring, or 0. */
  public int smallest(int atom) {
    int smallest = 0;
    for (int arc = first[atom]; arc < first[atom + 1]; arc++) {
      int size = sizeAtBond[bondOf[arc]];
      smallest = size > 0 && (smallest == 0 || size < smallest) ? size : smallest;
    }
    return smallest;
  }

  /** How many rings the atom is in. */
  public int count(int atom) {
    return rings[atom];
  }

  private void addArc(int from, int to, int bond) {
    head[--first[from]] = to;
    bondOf[first[from]] = bond;
  }

  private void measure(int bond, int from, int to) {
    int size = search(bond, from, to);
    if (size > 0) {
      countRings(bond, to, size);
    }
    for (int at = 0; at < reached; at++) {
      int atom = queue[at];
      distance[atom] = pathsFrom[atom] = pathsTo[atom] = 0;
    }
    done[bond] = true;
    sizeAtBond[bond] = size;
    spreadAlongChain(from, size);
    spreadAlongChain(to, size);
  }

  /** The atoms on a shortest path that does not take the bond, or 0 if there is no path. */
  private int search(int bond, int from, int to) {
    queue[0] = from;
    distance[from] = 1;
    reached = 1;
    for (int at = 0; at < reached; at++) {
      int atom = queue[at];
      steps += first[atom + 1] - first[atom];
      for (int arc = first[atom]; arc < first[atom + 1]; arc++) {
        int next = head[arc];
        if (distance[next] == 0 && bondOf[arc] != bond) {
          distance[next] = distance[atom] + 1;
          queue[reached++] = next;
          if (next == to) {
            return distance[to];
          }
        }
      }
    }
    return 0;
  }

  /** The rings through an atom are the paths from one end to it, times those from it onwards. */
  private void countRings(int bond, int to, int size) {
    pathsFrom[queue[0]] = 1;
    for (int at = 0; at < reached; at++) {
      int atom = queue[at];
      for (int arc = first[atom]; arc < first[atom + 1]; arc++) {
        if (leadsOn(atom, arc, bond, size)) {
          pathsFrom[head[arc]] = Math.min(MANY, pathsFrom[head[arc]] + pathsFrom[atom]);
        }
      }
    }
    pathsTo[to] = 1;
    for (int at = reached - 1; at >= 0; at--) {
      int atom = queue[at];
      steps += 2L * (first[atom + 1] - first[atom]);
      for (int arc = first[atom]; arc < first[atom + 1]; arc++) {
        if (leadsOn(atom, arc, bond, size)) {
          pathsTo[atom] = Math.min(MANY, pathsTo[atom] + pathsTo[head[arc]]);
        }
      }
      rings[atom] = Math.min(MANY, rings[atom] + pathsFrom[atom] * pathsTo[atom]);
    }
  }

  /** A ring through a bond that was measured at the same size has been counted already. */
  private boolean leadsOn(int atom, int arc, int bond, int size) {
    return distance[head[arc]] == distance[atom] + 1
        && bondOf[arc] != bond
        && sizeAtBond[bondOf[arc]] != size;
  }

  /** The two bonds of an atom that has no third are in the same rings. */
  private void spreadAlongChain(int start, int size) {
    for (int atom = start; first[atom + 1] - first[atom] == 2; ) {
      int arc = done[bondOf[first[atom]]] ? first[atom] + 1 : first[atom];
      if (done[bondOf[arc]]) {
        return;
      }
      done[bondOf[arc]] = true;
      sizeAtBond[bondOf[arc]] = size;
      atom = head[arc];
    }
  }
}
