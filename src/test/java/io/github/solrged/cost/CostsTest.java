package io.github.solrged.cost;

import static io.github.solrged.cost.CostModel.ONE;
import static io.github.solrged.cost.Part.EDGE;
import static io.github.solrged.cost.Part.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.graph.Graph;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.Test;

public class CostsTest {
  /** Charges by the letter, and promises a floor that the label "" breaks. */
  private static final class ByLength implements CostModel {
    @Override
    public long insertion(Part part, String label) {
      return ONE * label.length();
    }

    @Override
    public long deletion(Part part, String label) {
      return ONE * label.length();
    }

    @Override
    public long substitution(Part part, String from, String to) {
      return ONE * Math.max(from.length(), to.length());
    }

    @Override
    public long cheapest(Operation operation) {
      return ONE;
    }
  }

  @Test
  public void proteinCostsFollowTypesAndSequences() {
    CostModel protein = Costs.protein();
    assertThat(protein.substitution(VERTEX, "1:KITTEN", "1:SITTING")).isEqualTo(2_250_000);
    assertThat(protein.substitution(VERTEX, "1:AB", "2:AB")).isEqualTo(16_500_000);
    assertThat(protein.substitution(VERTEX, "1:AB", "11:AB")).isEqualTo(16_500_000);
    assertThat(protein.substitution(VERTEX, "1", "1:AB")).isEqualTo(1_500_000);
    assertThat(protein.insertion(EDGE, "1:2")).isEqualTo(500_000);
    assertThat(protein.substitution(EDGE, "1:2", "2")).isEqualTo(250_000);
    assertThat(protein.substitution(EDGE, "1:2", "2:1")).isZero();
    assertThat(protein.substitution(EDGE, "1", "2")).isEqualTo(500_000);
  }

  @Test
  public void levenshteinEqualsItsRecurrenceOnEitherSideOfAWord() {
    Random random = new Random(3);
    for (int round = 0; round < 2000; round++) {
      String letters = round % 5 == 0 ? "Aé" : "ABC";
      String first = word(random, letters);
      String second = word(random, letters);
      assertThat(Levenshtein.ofTails("x:" + first, "y:" + second, 2))
          .isEqualTo(recurrence(first, second));
    }
  }

  @Test
  public void labelsWinOverConstantsSetLater() {
    CostModel named =
        Costs.basedOn(Costs.chem())
            .insertion(VERTEX, "H", new BigDecimal("0.1"))
            .substitution(VERTEX, "F", "Cl", new BigDecimal("0.25"))
            .build();
    CostModel overridden =
        Costs.basedOn(named).constant(Operation.VERTEX_INSERTION, BigDecimal.TEN).build();
    assertThat(overridden.insertion(VERTEX, "H")).isEqualTo(100_000);
    assertThat(overridden.insertion(VERTEX, "C")).isEqualTo(10 * ONE);
    assertThat(overridden.substitution(VERTEX, "F", "Cl")).isEqualTo(250_000);
    assertThat(overridden.substitution(VERTEX, "Cl", "F")).isEqualTo(5_500_000);
    assertThat(overridden.cheapest(Operation.VERTEX_INSERTION)).isEqualTo(100_000);
    assertThat(overridden).isNotEqualTo(named);
    assertThat(Costs.basedOn(named).build()).isEqualTo(named);
  }

  @Test
  public void aConstantReplacesOneOperationOfAUsersClass() {
    CostModel costs =
        Costs.basedOn(new ByLength()).constant(Operation.EDGE_DELETION, BigDecimal.ZERO).build();
    assertThat(costs.deletion(EDGE, "long")).isZero();
    assertThat(costs.cheapest(Operation.EDGE_DELETION)).isZero();
    assertThat(costs.deletion(VERTEX, "long")).isEqualTo(4 * ONE);
  }

  @Test
  public void aCostBelowItsOwnFloorIsRefused() {
    Graph named = Graph.builder(false).addVertex("a", "abc").build();
    Graph blank = Graph.builder(false).addVertex("a", "").build();
    GraphEditDistance ged = GraphEditDistance.using(new ByLength());
    assertThat(ged.distance(named, Graph.builder(false).build())).isEqualTo("3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ged.distance(named, blank))
        .withMessage("the cost model's vertexIns for '' must be from 1 to 100000, but is 0");
  }

  @Test
  public void decimalsAreExactOrRefused() {
    assertThat(Millionths.parse("tau", " 17.875000000 ")).isEqualTo(17_875_000);
    assertThat(Millionths.toDecimal(10 * ONE)).hasToString("10");
    for (String bad : new String[] {"-1", "0.0000001", "1e13", "1e-999999999", "NaN", "1,5", ""}) {
      assertThatIllegalArgumentException()
          .as(bad)
          .isThrownBy(() -> Millionths.parse("tau", bad))
          .withMessageStartingWith("tau must");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Costs.basedOn(Costs.unit()).deletion(EDGE, "x", new BigDecimal("1e6")))
        .withMessageStartingWith("edgeDel must be at most 100000");
  }

  private static String word(Random random, String letters) {
    StringBuilder word = new StringBuilder();
    random
        .ints(random.nextInt(80), 0, letters.length())
        .forEach(at -> word.append(letters.charAt(at)));
    return word.toString();
  }

  private static int recurrence(String first, String second) {
    int[][] table = new int[first.length() + 1][second.length() + 1];
    for (int row = 0; row <= first.length(); row++) {
      for (int column = 0; column <= second.length(); column++) {
        if (row == 0 || column == 0) {
          table[row][column] = row + column;
        } else {
          int change = first.charAt(row - 1) == second.charAt(column - 1) ? 0 : 1;
          int skip = 1 + Math.min(table[row - 1][column], table[row][column - 1]);
          table[row][column] = Math.min(skip, table[row - 1][column - 1] + change);
        }
      }
    }
    return table[first.length()][second.length()];
  }
}
