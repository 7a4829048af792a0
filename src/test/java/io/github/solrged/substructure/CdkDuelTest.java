package io.github.solrged.substructure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.substructure.search.MoleculeMatcher;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.Test;
import org.openscience.cdk.smarts.SmartsPattern;

/** Holds the matcher to CDK's, mapping for mapping. -Dsolrged.patterns=N tries more. */
public class CdkDuelTest {
  private static final int PATTERNS = Integer.getInteger("solrged.patterns", 1_500);
  private static final int MOST_MAPPINGS = 300;
  private static final List<Molecule> MOLECULES = Molecule.assorted();

  @Test
  public void randomPatternsMatchAsInCdk() {
    assertThat(duel(MOLECULES, false).hits).isGreaterThan(PATTERNS);
  }

  @Test
  public void randomPatternsWithStereoMatchAsInCdk() {
    List<Molecule> withStereo =
        MOLECULES.stream().filter(molecule -> molecule.smiles.matches(".*([@/]|CC=CC).*")).toList();
    Tally tally = duel(withStereo, true);
    assertThat(tally.hits).isGreaterThan(PATTERNS);
    assertThat(tally.decidedByStereo).isGreaterThan(PATTERNS / 10);
  }

  private static final class Tally {
    int hits;
    int decidedByStereo;
  }

  private static Tally duel(List<Molecule> molecules, boolean stereo) {
    Random random = new Random(11);
    Tally tally = new Tally();
    for (int round = 0; round < PATTERNS; round++) {
      Molecule source = molecules.get(random.nextInt(molecules.size()));
      String smarts = RandomSmarts.of(random, source, stereo);
      SmartsPattern theirs = SmartsPattern.create(smarts).setPrepare(false);
      MoleculeMatcher ours = Molecule.matcher(smarts, stereo);
      MoleculeMatcher flat = Molecule.matcher(smarts, false);
      for (int target = 0; target < 6; target++) {
        Molecule molecule = target == 0 ? source : molecules.get(random.nextInt(molecules.size()));
        Set<String> expected = texts(theirs.matchAll(molecule.cdk()).limit(MOST_MAPPINGS));
        String pair = smarts + " in " + molecule.smiles;
        boolean hit = molecule.in(ours).matches();
        assertThat(hit).as(pair).isEqualTo(!expected.isEmpty());
        Set<String> found = texts(ours.mappings(MOST_MAPPINGS));
        if (expected.size() < MOST_MAPPINGS) {
          assertThat(found).as(pair).isEqualTo(expected);
        } else {
          assertThat(found).as(pair).hasSize(MOST_MAPPINGS);
        }
        tally.hits += hit ? 1 : 0;
        tally.decidedByStereo += hit == molecule.in(flat).matches() ? 0 : 1;
      }
    }
    return tally;
  }

  private static Set<String> texts(Iterable<int[]> mappings) {
    Set<String> texts = new TreeSet<>();
    mappings.forEach(mapping -> texts.add(Arrays.toString(mapping)));
    return texts;
  }
}
