package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertRefused;
import static io.github.solrged.format.Readings.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.solrged.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.Test;

public class LimitsTest {
  private static final int SOLR_STACK_BYTES = 256 << 10;

  @Test
  public void eachFormatIsRefusedJustPastEachLimit() {
    List<String> texts = new ArrayList<>();
    texts.add("[H]C1CC1O");
    texts.add(MolfileTest.v2000("H C C C O", "1 2 1, 2 3 1, 3 4 1, 4 2 1, 4 5 1", ""));
    GraphWriters.FORMATS.forEach(
        format -> texts.add(GraphWriters.write(READER.read("C1CC1O"), format)));
    for (String text : texts) {
      GraphReader tight = READER.withMaxVertices(4).withMaxEdges(4).withMaxBytes(text.length());

      assertThat(tight.read(text).edgeCount()).isEqualTo(4);
      assertRefused(tight.withMaxVertices(3), text, "3 vertices", "maxVertices");
      assertRefused(tight.withMaxEdges(3), text, "3 edges", "maxEdges");
      assertRefused(tight.withMaxBytes(text.length() - 1), text, "maxBytes");
    }
  }

  @Test
  public void limitsCountWhatEndsUpInTheGraph() {
    assertThat(READER.withMaxEdges(1).read("v 0\nv 1\ne 0 1\ne 1 0").edgeCount()).isOne();
    assertRefused(READER.withMaxVertices(4).withExplicitHydrogens(true), "C", "maxVertices");
    assertRefused(READER.withMaxBytes(7), "v 0 éé", "maxBytes");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> READER.withMaxDepth(0))
        .withMessageContaining("maxDepth");
  }

  @Test
  public void theDefaultsAreTheStatedOnes() {
    assertRefused("C".repeat(10_001), "10,000 vertices");
    assertRefused("C " + "x".repeat(16 << 20), "16,777,216 bytes");
    assertRefused("v 0\n" + "e 0 0\n".repeat(400_002), "200,000 edges");
    assertRefused(json("{'nodes':[],'graph':") + "[".repeat(100_000), "100 levels", "maxDepth");
    assertRefused("<graphml><desc>" + "<a>".repeat(100_000), "100 levels", "maxDepth");
  }

  @Test
  public void theLargestMoleculesFitTheStackOfASolrThread() throws Exception {
    assertThat(onSmallStack(READER, "C".repeat(10_000)).edgeCount()).isEqualTo(9_999);
    assertThat(onSmallStack(READER, "C(".repeat(9_999) + "C" + ")".repeat(9_999)).edgeCount())
        .isEqualTo(9_999);
    assertThat(onSmallStack(READER, "[Fe]" + "(C)".repeat(9_999)).edgeCount()).isEqualTo(9_999);
    assertThat(labels(onSmallStack(READER, "c1" + "c".repeat(9_996) + "c1"))).containsExactly("ar");
    assertThat(labels(onSmallStack(READER, graphene(99, 100)))).containsExactly("ar");
  }

  @Test
  public void nestingThatIsAllowedNeedsNoStack() throws Exception {
    GraphReader deep = READER.withMaxDepth(1_000_000);
    String arrays = json("{'nodes':[],'graph':") + "[".repeat(50_000) + "]".repeat(50_000) + "}";
    String elements =
        "<graphml><graph><data>"
            + "<a>".repeat(50_000)
            + "</a>".repeat(50_000)
            + "</data></graph></graphml>";

    assertThat(onSmallStack(deep, arrays).vertexCount()).isZero();
    assertThat(onSmallStack(deep, elements).vertexCount()).isZero();
  }

  /** A brick wall of aromatic bonds, rolled into a tube so that no atom dangles. */
  private static String graphene(int rows, int columns) {
    StringJoiner atoms = new StringJoiner(", ");
    StringJoiner bonds = new StringJoiner(", ");
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int atom = row * columns + column;
        atoms.add(atom + " C 0 0 0 0");
        bonds.add("1 4 " + atom + " " + (row * columns + (column + 1) % columns));
        if (row + 1 < rows && (row + column) % 2 == 0) {
          bonds.add("1 4 " + atom + " " + (atom + columns));
        }
      }
    }
    return MolfileTest.v3000(atoms.toString(), bonds.toString());
  }

  private static List<String> labels(Graph graph) {
    return IntStream.range(0, graph.edgeCount()).mapToObj(graph::edgeLabel).distinct().toList();
  }

  private static Graph onSmallStack(GraphReader reader, String text)
      throws InterruptedException, ExecutionException {
    FutureTask<Graph> reading = new FutureTask<>(() -> reader.read(text));
    new Thread(null, reading, "small stack", SOLR_STACK_BYTES).start();
    return reading.get();
  }
}
