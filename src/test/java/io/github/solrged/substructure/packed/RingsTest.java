package io.github.solrged.substructure.packed;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.graph.Graph;
import io.github.solrged.testing.RandomGraphs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;

/** Holds the rings to their definition, by listing every cycle. */
public class RingsTest {
  @Test
  public void theRingsAreTheShortestCyclesThroughEachBond() {
    Random random = new Random(5);
    for (int round = 0; round < 1_000; round++) {
      int atoms = 5 + random.nextInt(9);
      Graph graph = RandomGraphs.unlabelled(random, atoms, atoms - 2 + random.nextInt(7));
      Rings rings = new Rings(atoms, graph.edgeCount(), graph::source, graph::target, bond -> true);
      Set<BitSet> expected = new HashSet<>();
      for (int bond = 0; bond < graph.edgeCount(); bond++) {
        List<BitSet> cycles = new ArrayList<>();
        BitSet path = new BitSet();
        path.set(bond);
        listCycles(graph, graph.source(bond), graph.target(bond), path, new BitSet(), cycles);
        int shortest = cycles.stream().mapToInt(BitSet::cardinality).min().orElse(0);
        cycles.stream().filter(cycle -> cycle.cardinality() == shortest).forEach(expected::add);
        assertThat(rings.hasBond(bond)).isEqualTo(shortest > 0);
      }
      for (int next = 0; next < atoms; next++) {
        int atom = next;
        int[] sizes =
            expected.stream()
                .filter(cycle -> cycle.stream().anyMatch(bond -> other(graph, bond, atom) >= 0))
                .mapToInt(BitSet::cardinality)
                .sorted()
                .toArray();
        assertThat(rings.count(atom)).as("round %d", round).isEqualTo(sizes.length);
        assertThat(rings.smallest(atom)).isEqualTo(sizes.length == 0 ? 0 : sizes[0]);
      }
    }
  }

  @Test
  public void aCountThatGrowsExponentiallyStops() {
    // Forty squares in a loop, joined at opposite corners by single bonds.
    int squares = 40;
    int[] from = {0, 0, 1, 2, 3};
    int[] to = {1, 2, 3, 3, 4};
    Rings rings =
        new Rings(
            4 * squares,
            5 * squares,
            bond -> 4 * (bond / 5) + from[bond % 5],
            bond -> (4 * (bond / 5) + to[bond % 5]) % (4 * squares),
            bond -> true);
    assertThat(rings.count(0)).isEqualTo(Rings.MANY);
    assertThat(rings.smallest(0)).isEqualTo(4);
  }

  private static void listCycles(
      Graph graph, int atom, int goal, BitSet bonds, BitSet visited, List<BitSet> cycles) {
    if (atom == goal) {
      cycles.add((BitSet) bonds.clone());
      return;
    }
    visited.set(atom);
    for (int bond = 0; bond < graph.edgeCount(); bond++) {
      int next = other(graph, bond, atom);
      if (next >= 0 && !visited.get(next) && !bonds.get(bond)) {
        bonds.set(bond);
        listCycles(graph, next, goal, bonds, visited, cycles);
        bonds.clear(bond);
      }
    }
    visited.clear(atom);
  }

  private static int other(Graph graph, int bond, int atom) {
    return graph.source(bond) == atom
        ? graph.target(bond)
        : graph.target(bond) == atom ? graph.source(bond) : -1;
  }
}
