package io.github.solrged.substructure.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.substructure.Molecule;
import io.github.solrged.substructure.RandomSmarts;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.Test;

/** Faults get a caret, and the limits keep the stack small. */
public class SmartsReaderTest {
  /** What Solr gives its threads. */
  private static final int SOLR_STACK = 256 << 10;

  @Test
  public void theCaretIsUnderTheFault() {
    // Each case is split at the place of its fault.
    refuses("CC", "[N", "the bracket is not closed");
    refuses("C", "[N ](C)C", "write + as %2B");
    refuses("CC", "(C", "not closed");
    refuses("CC", ")C", "not opened");
    refuses("CC", "1CC", "this ring is not closed");
    refuses("C", "=", "an atom must follow");
    refuses("C", "=.C", "an atom must follow");
    refuses("C=1CC", "-1", "two bonds differ");
    refuses("C", "/-@C=C/C", "only one other test");
    refuses("C", "%1C", "two digits");
    refuses("CC", "Q", "unexpected character");
    refuses("C", "é", "U+00E9");
    refuses("[C;", "Q]", "invalid atom expression");
    refuses("[C", "^3]", "invalid atom expression");
    refuses("[*;D{2-3};$(C[$(N[O,", "Q])])]", "invalid atom expression");
    refuses("[$(", ")]", "no atom");
    refuses("", "", "no atom");
    refuses("[D", "{2}]", "a range is written");
    refuses("[#", "1000]", "three digits");
    refuses("C", "C11", "bonded to itself");
    refuses("C1", "C1", "bonded twice");
    refuses("CO", ">>C=O", "reactions");
    refuses("CC ", "|$R1;$|", "CXSMARTS");
    refuses("CC", "\nCO", "second line");
    refuses("Cl[Pt", "@SP1](Cl)(N)N", "only tetrahedral");
    refuses("NC=", "[C@]=CN", "only tetrahedral");
    refuses("F", "[P@](Cl)(Br)(I)N", "only tetrahedral");
  }

  @Test
  public void theLimitsAreNamed() {
    refuses("C".repeat(10_000), "C", "at most 10,000 characters");
    refuses("[$(C".repeat(10) + "[", "$(C" + ")]".repeat(11), "at most 10 deep");
    refuses("C", "[" + "C,".repeat(250) + "C]", "at most 500 characters");
    refuses("C", "!".repeat(500) + "-C", "at most 500 characters");
  }

  @Test
  public void aNameMayFollowAndMapNumbersMeanNothing() {
    assertThat(read(" [C:1]=[O:12345]\tcarbonyl group\n")).isEqualTo(read("C=O"));
  }

  @Test
  public void theLargestPatternsFitInSolrsStack() throws Exception {
    String deepest = "[N,!O&!$(C".repeat(10) + "[" + "!".repeat(498) + "C]" + ");*]".repeat(10);
    List<String> patterns =
        List.of(
            deepest,
            "[N,$(C".repeat(10) + "[" + "N,".repeat(20) + "C]" + ")]".repeat(10),
            "[" + "N,".repeat(249) + "C]",
            "[" + "A".repeat(500) + "]",
            "[" + "$(CC),".repeat(249) + "C]",
            "C" + "=,".repeat(249) + "-C",
            "C(".repeat(3_000) + "C" + ")".repeat(3_000),
            "C".repeat(9_000));
    // The parser's frames are several times as large once it is compiled.
    IntStream.range(0, 2_000).forEach(round -> read("[N,O,S;X2,X3]"));
    Molecule chain = new Molecule("C".repeat(9_000));
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              for (String smarts : patterns) {
                Pattern pattern = read(smarts);
                assertThat(pattern).isEqualTo(read(smarts)).hasSameHashCodeAs(read(smarts));
                assertThat(Requirements.of(List.of(pattern))).isNotNull();
                assertThat(chain.in(Molecule.matcher(pattern)).matches()).isTrue();
              }
              return null;
            });
    new Thread(null, task, "small stack", SOLR_STACK).start();
    task.get();
  }

  @Test
  public void aDamagedPatternIsMatchedOrRefusedWithACaret() {
    Random random = new Random(3);
    List<Molecule> molecules = Molecule.assorted();
    String noise = "[]()$@/\\?!,;&.%1209-=#:~*{}<>HDrRxCcNa+ ";
    int refused = 0;
    for (int round = 0; round < 5_000; round++) {
      Molecule source = molecules.get(random.nextInt(molecules.size()));
      StringBuilder smarts = new StringBuilder(RandomSmarts.of(random, source, true));
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(smarts.length() + 1);
        int added = random.nextInt(noise.length());
        smarts.replace(
            at, at + random.nextInt(2), noise.substring(added, added + random.nextInt(2)));
      }
      try {
        Pattern pattern = SmartsReader.read(smarts.toString(), true, random.nextBoolean());
        Requirements.of(List.of(pattern));
        source.in(Molecule.matcher(pattern)).mappings(2);
      } catch (InvalidGraphException e) {
        assertThat(e.getMessage()).as(smarts.toString()).endsWith("^");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(smarts.toString(), e);
      }
    }
    assertThat(refused).isBetween(1_000, 4_000);
  }

  private static Pattern read(String smarts) {
    return SmartsReader.read(smarts, true, false);
  }

  private static void refuses(String before, String from, String problem) {
    InvalidGraphException fault =
        catchThrowableOfType(InvalidGraphException.class, () -> read(before + from));
    assertThat(fault)
        .as(before + from)
        .hasMessageStartingWith("SMARTS, character " + (before.length() + 1) + ": ")
        .hasMessageContaining(problem);
    List<String> lines = fault.getMessage().lines().toList();
    String underCaret = lines.get(1).substring(lines.get(2).indexOf('^'));
    assertThat(from).startsWith(underCaret.replace("...", ""));
  }
}
