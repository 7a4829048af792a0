package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.Costs;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.RandomGraphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtomContainer;

public class RoundTripTest {
  private static final GraphEditDistance UNIT = GraphEditDistance.using(Costs.unit());
  private static final List<String> LABELS =
      List.of("", "a", "A", "1", "1.0", "two words", "<b>&\"'\\", "# t", "é中\uD83D\uDE00", "null");

  @Test
  public void aRandomGraphReadsBackFromEachFormatAtDistanceZero() {
    Random random = new Random(11);
    for (int round = 0; round < 300; round++) {
      boolean directed = random.nextBoolean();
      Graph graph = relabelled(RandomGraphs.graph(random, directed, 9), random);
      GraphReader reader = directed ? GraphReader.directed() : READER;
      for (Format format : GraphWriters.FORMATS) {
        Graph shuffled = RandomGraphs.shuffled(random, graph);
        String text = GraphWriters.write(shuffled, format);

        assertThat(reader.withFormat(format).read(text)).as(text).isEqualTo(shuffled);
        assertThat(UNIT.distance(graph, reader.read(text))).as(text).isZero();
      }
    }
  }

  @Test
  public void aMoleculeThatCdkShufflesAndWritesReadsBackAtDistanceZero()
      throws IOException, CDKException {
    Random random = new Random(12);
    GraphReader detailed = READER.withExplicitHydrogens(true).withCharges(true);
    for (String smiles : Files.readAllLines(Path.of("examples/molecules.smi"))) {
      IAtomContainer molecule = CdkSpellings.shuffled(smiles, random);
      for (String text :
          List.of(
              CdkSpellings.smiles(molecule, true),
              CdkSpellings.smiles(molecule, false),
              CdkSpellings.v2000(molecule, false),
              CdkSpellings.v3000(molecule))) {
        assertThat(UNIT.distance(READER.read(smiles), READER.read(text))).as(text).isZero();
        Readings.assertSameGraph(detailed, smiles, text);
      }
      Readings.assertSameGraph(READER, smiles, CdkSpellings.v2000(molecule, true));
    }
  }

  private static Graph relabelled(Graph graph, Random random) {
    Graph.Builder copy = Graph.builder(graph.directed());
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      copy.addVertex("v" + vertex, LABELS.get(random.nextInt(LABELS.size())));
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      copy.addEdge(
          "v" + graph.source(edge),
          "v" + graph.target(edge),
          LABELS.get(random.nextInt(LABELS.size())));
    }
    return copy.build();
  }
}
