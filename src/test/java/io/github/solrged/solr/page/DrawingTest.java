package io.github.solrged.solr.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.format.Structures;
import io.github.solrged.format.reading.ReadOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.Test;

public class DrawingTest {
  private static final double BOND = 30;

  @Test
  public void benzeneIsARegularHexagonWithItsDoubleBondsInside() {
    JsonNode benzene = json(drawing("c1ccccc1"));
    assertThat(benzene.get("edges").findValuesAsText("order"))
        .containsExactlyInAnyOrder("1", "1", "1", "2", "2", "2");
    for (JsonNode bond : benzene.get("edges")) {
      JsonNode source = atom(benzene, bond.get("source").asInt());
      JsonNode target = atom(benzene, bond.get("target").asInt());
      assertThat(distance(source, target)).isCloseTo(BOND, within(0.2));
      assertThat(distance(source, bond.get("inside"))).isCloseTo(BOND, within(0.2));
    }
  }

  @Test
  public void atomsKeepTheirIdsChargesAndHydrogens() {
    JsonNode atoms = json(drawing("[H]OC[NH3+]")).get("vertices");
    assertThat(atoms.findValuesAsText("id")).containsExactly("1", "2", "3");
    assertThat(atoms.findValuesAsText("element")).containsExactly("O", "C", "N");
    assertThat(atoms.findValuesAsText("hydrogens")).containsExactly("1", "2", "3");
    assertThat(atoms.findValuesAsText("charge")).containsExactly("0", "0", "1");
  }

  @Test
  public void aHitIsDrawnOverTheQuery() {
    // Aspirin, and salicylic acid written from its other end and with a counter-ion.
    Drawing query = drawing("CC(=O)Oc1ccccc1C(=O)O");
    Drawing doc = drawing("[O-]C(=O)c1ccccc1O.[Na+]");
    Map<String, String> mapping = new HashMap<>(Map.of("10", "1", "11", "2", "12", "0"));
    for (int vertex = 3; vertex <= 9; vertex++) {
      mapping.put("" + vertex, "" + (12 - vertex));
    }
    assertThat(farthestPair(query, doc, mapping)).isGreaterThan(BOND);
    doc.alignWith(query, mapping);
    assertThat(farthestPair(query, doc, mapping)).isLessThan(0.5);
  }

  @Test
  public void aSmallPatternIsDrawnOverTheHitWhichStaysAsItWas() {
    Drawing pattern = drawing("O=C1CCN1");
    Drawing doc = drawing("O=C1C(NC(=O)Cc2ccccc2)CN1");
    JsonNode alone = json(doc);
    Map<String, String> mapping = Map.of("0", "0", "1", "1", "2", "2", "3", "13", "4", "14");
    doc.alignWith(pattern, mapping);
    assertThat(json(doc)).isEqualTo(alone);
    assertThat(farthestPair(pattern, doc, mapping)).isLessThan(0.5);
  }

  @Test
  public void aRingKeepsItsShapeWhereTheQueryHasAChain() {
    Drawing doc = drawing("C1CCCCC1");
    doc.alignWith(
        drawing("CCCCCC"), Map.of("0", "0", "1", "1", "2", "2", "3", "3", "4", "4", "5", "5"));
    JsonNode ring = json(doc);
    for (int atom = 0; atom < 3; atom++) {
      assertThat(distance(atom(ring, atom), atom(ring, atom + 3))).isCloseTo(2 * BOND, within(0.5));
    }
  }

  @Test
  public void stereoIsDrawnRightlyEvenOverAQueryWithOtherStereo() {
    Map<String, String> mapping = new HashMap<>();
    for (int atom = 0; atom < 8; atom++) {
      mapping.put("" + atom, "" + atom);
    }
    for (String smiles : List.of("C/C=C\\[C@H](F)C(O)=O", "C/C=C/[C@@H](F)C(O)=O")) {
      Drawing doc = drawing(smiles);
      doc.alignWith(drawing("C/C=C/[C@H](F)C(O)=O"), mapping);
      assertThat(Structures.smiles(Structures.read(molfile(json(doc)))))
          .isEqualTo(Structures.smiles(Structures.read(smiles)));
    }
  }

  @Test
  public void aDrawnQueryShowsOnlyTheHydrogensThatItAsksFor() {
    JsonNode atoms = json(Drawing.ofDrawnQuery("NC[OH]", ReadOptions.DEFAULTS)).get("vertices");
    assertThat(atoms.findValuesAsText("hydrogens")).containsExactly("0", "0", "1");
  }

  @Test
  public void aMoleculeTooTangledForCdkIsLeftToTheBrowser() {
    JsonNode manyRings = json(drawing("C1CC1".repeat(33)));
    assertThat(manyRings.get("molecule").asBoolean()).isFalse();
    assertThat(manyRings.get("vertices")).hasSize(99);
  }

  @Test
  public void aHugeGraphIsOnlyCounted() {
    JsonNode chain = json(drawing("C".repeat(10_000)));
    assertThat(chain.get("vertexCount").asInt()).isEqualTo(10_000);
    assertThat(chain.has("vertices")).isFalse();
  }

  /** The picture as a chemist would read it. Each wedge must start at its bond's first atom. */
  private static String molfile(JsonNode drawing) {
    List<String> lines = new ArrayList<>(List.of("BEGIN CTAB"));
    lines.add("COUNTS " + drawing.get("vertexCount") + " " + drawing.get("edgeCount"));
    lines.add("BEGIN ATOM");
    for (JsonNode atom : drawing.get("vertices")) {
      lines.add(
          "%d %s %s %s 0 0"
              .formatted(
                  atom.get("id").asInt() + 1,
                  atom.get("element").asText(),
                  atom.get("x"),
                  -atom.get("y").asDouble()));
    }
    lines.addAll(List.of("END ATOM", "BEGIN BOND"));
    for (JsonNode bond : drawing.get("edges")) {
      int from = bond.at("/wedge/from").asInt(bond.get("source").asInt());
      int to = bond.get("source").asInt() + bond.get("target").asInt() - from;
      int wedge = !bond.has("wedge") ? 0 : bond.at("/wedge/up").asBoolean() ? 1 : 3;
      lines.add("1 %s %d %d CFG=%d".formatted(bond.get("order"), from + 1, to + 1, wedge));
    }
    lines.addAll(List.of("END BOND", "END CTAB"));
    return "\n\n\n  0  0  0 999 V3000\nM  V30 " + String.join("\nM  V30 ", lines) + "\nM  END\n";
  }

  private static Drawing drawing(String text) {
    return Drawing.of(text, ReadOptions.DEFAULTS, false);
  }

  private static JsonNode json(Drawing drawing) {
    return new ObjectMapper().valueToTree(drawing.toJson());
  }

  private static JsonNode atom(JsonNode molecule, int index) {
    return molecule.get("vertices").get(index);
  }

  private static double farthestPair(Drawing query, Drawing doc, Map<String, String> mapping) {
    return mapping.entrySet().stream()
        .mapToDouble(
            pair ->
                distance(
                    atom(json(query), Integer.parseInt(pair.getKey())),
                    atom(json(doc), Integer.parseInt(pair.getValue()))))
        .max()
        .orElseThrow();
  }

  private static double distance(JsonNode first, JsonNode second) {
    return Math.hypot(
        first.get("x").asDouble() - second.get("x").asDouble(),
        first.get("y").asDouble() - second.get("y").asDouble());
  }
}
