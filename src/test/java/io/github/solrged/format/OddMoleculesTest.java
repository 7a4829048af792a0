package io.github.solrged.format;

import static io.github.solrged.format.MolfileTest.v2000;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.molecule.Depiction;
import io.github.solrged.format.molecule.DrawnQuery;
import io.github.solrged.format.molecule.Structure;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.substructure.packed.MoleculeEncoding;
import io.github.solrged.substructure.pattern.CdkPatterns;
import io.github.solrged.substructure.search.CompiledPattern;
import io.github.solrged.substructure.search.MoleculeMatcher;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.Test;

/** Random molecules that no chemist would draw must be read, or refused, at every level. */
public class OddMoleculesTest {
  private static final int ROUNDS = Integer.getInteger("solrged.rounds", 1500);
  private static final List<String> ATOMS =
      words(
          "C C C N N O S c c n [nH] [n+] [n-] [N+] [NH+] [NH2+] [N-] [O-] [OH+] [S+] [C+] [CH-] [P+]"
              + " [C@H] [C@@] [N@+] [S@] [H] [2H] [H+] [Na] [Mg] [Fe] [Cl+3] Cl * [OH] [13C] [B-]");
  private static final List<String> SHAPES =
      words(
          "?~?(~?)~? ?1~?~?~?~?1~? ?c1?c?c1~? ?c1cc?c(~?)c1 O=?(~?)~?~?.? ?/?=?/?~?"
              + " ?C(=?)C=C(?)N?.?~? [H]?([H])=C?~?");
  private static final List<String> BONDS = List.of("", "", "", "", "=", "=", "#", "->", "/");

  private final Random random = new Random(Long.getLong("solrged.seed", 1));

  @Test
  public void aSmilesThatIsReadFindsItselfAtEveryLevel() {
    SoftAssertions softly = new SoftAssertions();
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String smiles =
          Pattern.compile("[?~]")
              .matcher(pick(SHAPES))
              .replaceAll(
                  mark -> Matcher.quoteReplacement(pick(mark.group().equals("?") ? ATOMS : BONDS)));
      read += check(smiles, softly) ? 1 : 0;
    }
    softly.assertAll();
    assertThat(read).isGreaterThan(ROUNDS / 5);
  }

  @Test
  public void soDoesAMolfile() {
    SoftAssertions softly = new SoftAssertions();
    List<String> symbols = words("C C C C C C N N N O S H D Na R A Q AH");
    List<String> types = words("1 1 1 1 2 2 4 4 4 4 4 4 6 8 9");
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      StringJoiner atoms = new StringJoiner(" ");
      StringJoiner bonds = new StringJoiner(", ");
      int ring = 5 + random.nextInt(2);
      for (int atom = 1; atom <= ring + 2; atom++) {
        atoms.add(pick(symbols));
        int other = atom > ring ? 1 + random.nextInt(ring) : atom % ring + 1;
        bonds.add(atom + " " + other + " " + pick(atom > ring ? types.subList(0, 6) : types));
      }
      String charge = "M  CHG  1   1  " + (random.nextInt(3) - 1) + "\n";
      read += check(v2000(atoms.toString(), bonds.toString(), charge), softly) ? 1 : 0;
    }
    softly.assertAll();
    assertThat(read).isGreaterThan(ROUNDS / 20);
  }

  /** Returns whether the text can be a document. Only a refusal may be thrown. */
  private boolean check(String text, SoftAssertions softly) {
    Standardize level = pick(List.of(Standardize.values()));
    ReadOptions options = ReadOptions.DEFAULTS.withStandardize(level);
    try {
      DrawnQuery.forms(text, options).forEach(form -> CdkPatterns.of(form, true));
      Depiction.ofDrawnQuery(text, options).container();
      Structure structure = Structures.read(text, options);
      byte[] molecule = MoleculeEncoding.encode(structure);
      CompiledPattern pattern =
          new CompiledPattern(
              DrawnQuery.ofDocument(text, options).stream()
                  .map(form -> CdkPatterns.of(form, true))
                  .toList());
      softly
          .assertThat(
              new MoleculeMatcher(pattern, () -> {}).load(molecule, 0, molecule.length).matches())
          .as("%s at %s", text, level)
          .isTrue();
      return true;
    } catch (InvalidGraphException refusal) {
      return false;
    } catch (RuntimeException | AssertionError e) {
      softly.fail("%s at %s: %s in %s", text, level, e, e.getStackTrace()[0]);
      return false;
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
