package io.github.solrged.substructure.pattern;

import io.github.solrged.format.molecule.Structure;
import io.github.solrged.substructure.packed.AtomType;
import java.util.ArrayList;
import java.util.List;

/** What a pattern asks of one atom. Tests are values: equal ones pass the same atoms. */
public sealed interface AtomTest {
  /** What the type of an atom does not tell. */
  interface Surroundings {
    /** Whether the pattern matches with its first atom here. */
    Truth starts(Pattern pattern, AtomType type);

    /** Whether the atom has this chirality, with its neighbours in the pattern's order. */
    Truth turns(int chirality);
  }

  Truth on(AtomType type, Surroundings around);

  /** The test that every atom passes. */
  static AtomTest always() {
    return new All(List.of());
  }

  static AtomTest all(List<AtomTest> tests) {
    List<AtomTest> flat = new ArrayList<>();
    for (AtomTest test : tests) {
      flat.addAll(test instanceof All all ? all.tests : List.of(test));
    }
    return flat.size() == 1 ? flat.get(0) : new All(cheapFirst(flat));
  }

  static AtomTest any(List<AtomTest> tests) {
    List<AtomTest> flat = new ArrayList<>();
    for (AtomTest test : tests) {
      flat.addAll(test instanceof Any any ? any.tests : List.of(test));
    }
    return flat.size() == 1 ? flat.get(0) : new Any(cheapFirst(flat));
  }

  default AtomTest and(AtomTest other) {
    return all(List.of(this, other));
  }

  /** The tests that this one is made of, but not those inside a recursion. */
  default List<AtomTest> tests() {
    return List.of();
  }

  /** A property within bounds, both included. */
  record Range(Property property, int least, int most) implements AtomTest {
    @Override
    public Truth on(AtomType type, Surroundings around) {
      int value = property.of(type);
      return Truth.of(value >= least && value <= most);
    }
  }

  /** SMARTS's {@code $(...)}. */
  record Recursive(Pattern pattern) implements AtomTest {
    @Override
    public Truth on(AtomType type, Surroundings around) {
      return around.starts(pattern, type);
    }
  }

  /** One of the values of {@link Structure#chirality}. */
  record Chirality(int value) implements AtomTest {
    @Override
    public Truth on(AtomType type, Surroundings around) {
      return around.turns(value);
    }
  }

  record Not(AtomTest test) implements AtomTest {
    @Override
    public Truth on(AtomType type, Surroundings around) {
      return test.on(type, around).not();
    }

    @Override
    public List<AtomTest> tests() {
      return List.of(test);
    }
  }

  record All(List<AtomTest> tests) implements AtomTest {
    @Override
    public Truth on(AtomType type, Surroundings around) {
      return firstOf(Truth.NO, tests, type, around);
    }
  }

  record Any(List<AtomTest> tests) implements AtomTest {
    @Override
    public Truth on(AtomType type, Surroundings around) {
      return firstOf(Truth.YES, tests, type, around);
    }
  }

  /** The decisive outcome if a test has it; else its opposite, unless a test is undecided. */
  private static Truth firstOf(
      Truth decisive, List<AtomTest> tests, AtomType type, Surroundings around) {
    Truth outcome = decisive.not();
    for (int at = 0; at < tests.size(); at++) {
      Truth next = tests.get(at).on(type, around);
      if (next == decisive) {
        return decisive;
      }
      outcome = next == Truth.MAYBE ? next : outcome;
    }
    return outcome;
  }

  /** A range may spare the search that a recursion takes. */
  private static List<AtomTest> cheapFirst(List<AtomTest> tests) {
    tests.sort((a, b) -> Boolean.compare(b instanceof Range, a instanceof Range));
    return List.copyOf(tests);
  }
}
