package io.github.solrged.cli.load.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.builder.GraphTypeBuilder;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.GraphExporter;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jgrapht.nio.dot.DOTExporter;
import org.jgrapht.nio.gexf.GEXFExporter;
import org.jgrapht.nio.gexf.SimpleGEXFEventDrivenImporter;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jgrapht.nio.gml.GmlExporter;
import org.jgrapht.nio.graph6.Graph6Sparse6EventDrivenImporter;
import org.jgrapht.nio.graph6.Graph6Sparse6Exporter;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Our readers agree with JGraphT's writers; and why its readers are not used in their place. */
public class JGraphTTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void whatItWritesIsReadAsTheSameGraph() throws IOException {
    GEXFExporter<Integer, DefaultEdge> gexf = new GEXFExporter<>();
    gexf.setVertexIdProvider(String::valueOf);
    Map<String, GraphExporter<Integer, DefaultEdge>> exporters =
        Map.of(
            "dot", new DOTExporter<>(String::valueOf),
            "gml", new GmlExporter<>(String::valueOf),
            "gexf", gexf,
            "g6", new Graph6Sparse6Exporter<>(Graph6Sparse6Exporter.Format.GRAPH6),
            "s6", new Graph6Sparse6Exporter<>(Graph6Sparse6Exporter.Format.SPARSE6));
    Random random = new Random(6);
    for (int vertices = 2; vertices <= 70; vertices++) {
      for (String format : exporters.keySet().stream().sorted().toList()) {
        boolean directed = !format.endsWith("6") && random.nextBoolean();
        Graph<Integer, DefaultEdge> graph = randomGraph(vertices, directed, random);
        Path file = folder.getRoot().toPath().resolve("g." + format);
        exporters.get(format).exportGraph(graph, file.toFile());
        FileReading reading = new FileReading(file, FileReading.DEFAULTS);

        assertThat(reading.problems).isEmpty();
        assertSame(reading.graphs.get(0), graph, format + " of " + vertices);
      }
    }
  }

  @Test
  public void itMisreadsDot() {
    assertThat(events(new DOTEventDrivenImporter(), "strict graph { a -- b; b -- a }"))
        .containsExactly("a", "b", "edge", "edge");
    assertThat(events(new DOTEventDrivenImporter(), "graph { a } graph { b }"))
        .containsExactly("a");
    assertRefuses(new DOTEventDrivenImporter(), "graph { a [label=\"x\\l\"] }");
  }

  @Test
  public void itMisreadsGml() {
    assertThat(events(new GmlEventDrivenImporter(), "graph [ node [ id 1 x 1.50 y \"&#233;\" ] ]"))
        .contains("1.5", "&#233;");
    assertRefuses(new GmlEventDrivenImporter(), "graph [ node [ id 1 x 1e+2 ] ]");
  }

  @Test
  public void itMisreadsGexf() {
    String text =
        "<gexf xmlns='http://www.gexf.net/1.1draft' version='1.1'><graph><attributes class='node'>"
            + "<attribute id='0' title='t' type='string'><default>C</default></attribute>"
            + "</attributes><nodes><node id='a'/></nodes><edges/></graph></gexf>";
    assertRefuses(new SimpleGEXFEventDrivenImporter(), text);

    SimpleGEXFEventDrivenImporter lenient = new SimpleGEXFEventDrivenImporter();
    lenient.setSchemaValidation(false);
    assertThat(events(lenient, text)).containsExactly("a");
  }

  @Test
  public void itMisreadsGraph6() {
    assertThat(events(new Graph6Sparse6EventDrivenImporter(), "Benzene")).contains("0", "1", "2");
    assertRefuses(new Graph6Sparse6EventDrivenImporter(), "&DI?AO?");
  }

  private static Graph<Integer, DefaultEdge> randomGraph(
      int size, boolean directed, Random random) {
    GraphTypeBuilder<Integer, DefaultEdge> type =
        directed ? GraphTypeBuilder.directed() : GraphTypeBuilder.undirected();
    Graph<Integer, DefaultEdge> graph = type.edgeClass(DefaultEdge.class).buildGraph();
    IntStream.range(0, size).forEach(graph::addVertex);
    for (int tries = random.nextInt(3 * size); tries > 0; tries--) {
      int source = random.nextInt(size);
      int target = random.nextInt(size);
      if (source != target) {
        graph.addEdge(source, target);
      }
    }
    return graph;
  }

  private static void assertSame(
      io.github.solrged.graph.Graph read, Graph<Integer, DefaultEdge> written, String context) {
    assertThat(read.directed()).as(context).isEqualTo(written.getType().isDirected());
    assertThat(read.vertexCount()).as(context).isEqualTo(written.vertexSet().size());
    assertThat(
            IntStream.range(0, read.edgeCount())
                .mapToObj(
                    edge ->
                        written.getEdge(
                            Integer.valueOf(read.vertexId(read.source(edge))),
                            Integer.valueOf(read.vertexId(read.target(edge))))))
        .as(context)
        .containsExactlyInAnyOrderElementsOf(written.edgeSet());
  }

  /** Each vertex, each value of a vertex's attribute, and "edge" for each edge. */
  private static <V, E> List<String> events(EventDrivenImporter<V, E> importer, String text) {
    List<String> events = new ArrayList<>();
    importer.addVertexConsumer(vertex -> events.add(vertex.toString()));
    importer.addVertexAttributeConsumer((key, value) -> events.add(String.valueOf(value)));
    importer.addEdgeConsumer(edge -> events.add("edge"));
    importer.importInput(new StringReader(text));
    return events;
  }

  private static void assertRefuses(EventDrivenImporter<?, ?> importer, String text) {
    assertThatThrownBy(() -> events(importer, text)).isInstanceOf(ImportException.class);
  }
}
