package io.github.solrged.substructure.pattern;

import io.github.solrged.format.molecule.Structure;
import io.github.solrged.graph.Graph;
import io.github.solrged.substructure.packed.BondType;
import io.github.solrged.substructure.packed.MoleculeEncoding;
import io.github.solrged.substructure.packed.Rings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.openscience.cdk.config.Elements;

/**
 * Works out what a pattern requires: its skeleton, which is its graph with a wildcard wherever more
 * than one label is possible, and what the lists and recursions in its atoms add.
 */
public final class Requirements {
  private static final String WILDCARD = "*";
  private static final int ELEMENTS = 119;

  /** More would cost more to look up than they save, and Lucene limits a query's clauses. */
  private static final int MOST_GRAPHS = 64;

  private int graphsLeft = MOST_GRAPHS;
  private boolean assumedAromatic;

  private Requirements() {}

  /** What a molecule meets if any of the patterns matches it. */
  public static Requirement of(List<Pattern> patterns) {
    Requirements requirements = new Requirements();
    List<Requirement> choices = new ArrayList<>();
    patterns.forEach(pattern -> choices.add(requirements.ofPattern(pattern)));
    if (requirements.assumedAromatic) {
      choices.add(new Requirement.MixedRing());
    }
    return any(choices);
  }

  /** Whether the molecule meets {@link Requirement.MixedRing}. It may err towards yes. */
  public static boolean hasMixedRing(Structure molecule) {
    boolean suspect = false;
    for (int bond = 0; bond < molecule.bondCount(); bond++) {
      suspect |= joinsAromaticAtoms(molecule, bond) && !molecule.aromaticBond(bond);
    }
    if (!suspect) {
      return false;
    }
    Rings rings =
        new Rings(
            molecule.atomCount(),
            molecule.bondCount(),
            molecule::begin,
            molecule::end,
            bond -> joinsAromaticAtoms(molecule, bond));
    for (int bond = 0; bond < molecule.bondCount(); bond++) {
      // An aromatic bond is on such a cycle, unless the graph was too dense to measure.
      if (rings.hasBond(bond) != molecule.aromaticBond(bond)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether requirements hold of this graph of the molecule: whether, hydrogens apart, its labels
   * are the plain elements and bond orders. A field's options may give it others.
   */
  public static boolean holdOf(Graph graph, Structure molecule) {
    int vertex = 0;
    for (int atom = 0; atom < molecule.atomCount(); atom++) {
      if (molecule.element(atom) != 1) {
        while (vertex < graph.vertexCount() && isHydrogen(graph, vertex)) {
          vertex++;
        }
        if (vertex == graph.vertexCount()
            || !graph.vertexLabel(vertex++).equals(symbol(molecule.element(atom)))) {
          return false;
        }
      }
    }
    int edge = 0;
    for (int bond = 0; bond < molecule.bondCount(); bond++) {
      if (molecule.element(molecule.begin(bond)) != 1
          && molecule.element(molecule.end(bond)) != 1) {
        while (edge < graph.edgeCount()
            && (isHydrogen(graph, graph.source(edge)) || isHydrogen(graph, graph.target(edge)))) {
          edge++;
        }
        if (edge == graph.edgeCount()
            || !graph.edgeLabel(edge++).equals(MoleculeEncoding.bondType(molecule, bond).label)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isHydrogen(Graph graph, int vertex) {
    return graph.vertexLabel(vertex).equals("H");
  }

  private static String symbol(int element) {
    return element == 0 ? WILDCARD : Elements.ofNumber(element).symbol();
  }

  private static boolean joinsAromaticAtoms(Structure molecule, int bond) {
    return molecule.inRing(bond)
        && molecule.aromatic(molecule.begin(bond))
        && molecule.aromatic(molecule.end(bond));
  }

  private Requirement ofPattern(Pattern pattern) {
    List<BitSet> kinds = pattern.atoms().stream().map(atom -> kinds(atom.test(), true)).toList();
    Graph.Builder skeleton = Graph.builder(false);
    for (BitSet kind : kinds) {
      skeleton.addVertex(Integer.toString(skeleton.vertexCount()), label(kind));
    }
    Rings aromaticRings =
        pattern.rings(
            at ->
                !mayBeAliphatic(kinds.get(pattern.bonds().get(at).begin()))
                    && !mayBeAliphatic(kinds.get(pattern.bonds().get(at).end())));
    for (int at = 0; at < pattern.bonds().size(); at++) {
      Pattern.Bond bond = pattern.bonds().get(at);
      int types = bond.types();
      int aromatic = BondType.AROMATIC.bit();
      if (!mayBeAromatic(kinds.get(bond.begin())) || !mayBeAromatic(kinds.get(bond.end()))) {
        types &= ~aromatic;
      } else if (aromaticRings.hasBond(at) && (types & aromatic) != 0 && types != aromatic) {
        types = aromatic;
        assumedAromatic = true;
      }
      skeleton.addEdge(Integer.toString(bond.begin()), Integer.toString(bond.end()), label(types));
    }
    List<Requirement> parts = new ArrayList<>(List.of(contains(skeleton)));
    for (int atom = 0; atom < kinds.size(); atom++) {
      parts.add(ofTest(pattern.atoms().get(atom).test(), label(kinds.get(atom))));
    }
    return all(parts);
  }

  /** {@code known} is the atom's label in the skeleton, which need not be required again. */
  private Requirement ofTest(AtomTest test, String known) {
    if (test instanceof AtomTest.Recursive recursive) {
      return ofPattern(recursive.pattern());
    }
    if (test instanceof AtomTest.Range range && range.property() == Property.ELEMENT) {
      String label = label(kinds(range, true));
      return label.equals(known) || label.equals(WILDCARD)
          ? Requirement.nothing()
          : contains(Graph.builder(false).addVertex("0", label));
    }
    if (test instanceof AtomTest.All || test instanceof AtomTest.Any) {
      List<Requirement> parts = new ArrayList<>();
      test.tests().forEach(part -> parts.add(ofTest(part, known)));
      return test instanceof AtomTest.All ? all(parts) : any(parts);
    }
    return Requirement.nothing();
  }

  private Requirement contains(Graph.Builder graph) {
    return --graphsLeft < 0 ? Requirement.nothing() : new Requirement.Contains(graph.build());
  }

  /**
   * The kinds of atom that may pass the test, or fail it if {@code passing} is false. A kind is an
   * atomic number, plus {@link #ELEMENTS} if the atom is aromatic.
   */
  private static BitSet kinds(AtomTest test, boolean passing) {
    if (test instanceof AtomTest.Not not) {
      return kinds(not.test(), !passing);
    }
    if (test instanceof AtomTest.Recursive recursive && passing) {
      return kinds(recursive.pattern().atoms().get(0).test(), true);
    }
    BitSet kinds = new BitSet(2 * ELEMENTS);
    if (test instanceof AtomTest.Range range && isKind(range)) {
      int least = range.least();
      if (range.property() == Property.AROMATIC) {
        kinds.set(least * ELEMENTS, (least + 1) * ELEMENTS);
      } else if (least < ELEMENTS) {
        kinds.set(least);
        kinds.set(least + ELEMENTS);
      }
      kinds.flip(0, passing ? 0 : 2 * ELEMENTS);
      return kinds;
    }
    boolean union = passing ? test instanceof AtomTest.Any : test instanceof AtomTest.All;
    kinds.set(0, 2 * ELEMENTS, !union);
    for (AtomTest part : test.tests()) {
      if (union) {
        kinds.or(kinds(part, passing));
      } else {
        kinds.and(kinds(part, passing));
      }
    }
    return kinds;
  }

  private static boolean isKind(AtomTest.Range range) {
    return range.least() == range.most()
        && (range.property() == Property.ELEMENT || range.property() == Property.AROMATIC);
  }

  private static boolean mayBeAliphatic(BitSet kinds) {
    return kinds.previousSetBit(ELEMENTS - 1) >= 0;
  }

  private static boolean mayBeAromatic(BitSet kinds) {
    return kinds.length() > ELEMENTS;
  }

  /** Hydrogen is a wildcard, since a graph has no vertex for deuterium. */
  private static String label(BitSet kinds) {
    int first = kinds.nextSetBit(0);
    int count = kinds.cardinality();
    boolean one = count == 1 || (count == 2 && kinds.get(first + ELEMENTS));
    return one && first % ELEMENTS != 1 ? symbol(first % ELEMENTS) : WILDCARD;
  }

  private static String label(int types) {
    boolean one = types != 0 && (types & ~BondType.labelled(BondType.first(types).label)) == 0;
    return one ? BondType.first(types).label : WILDCARD;
  }

  private static Requirement all(List<Requirement> parts) {
    Set<Requirement> distinct = new LinkedHashSet<>(parts);
    distinct.remove(Requirement.nothing());
    return distinct.size() == 1
        ? distinct.iterator().next()
        : new Requirement.All(List.copyOf(distinct));
  }

  private static Requirement any(List<Requirement> parts) {
    Set<Requirement> distinct = new LinkedHashSet<>(parts);
    if (distinct.contains(Requirement.nothing())) {
      return Requirement.nothing();
    }
    return distinct.size() == 1 ? parts.get(0) : new Requirement.Any(List.copyOf(distinct));
  }
}
