package io.github.solrged.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.Test;

public class GraphTest {
  @Test
  public void anUndirectedEdgeListedEachWayIsOneEdge() {
    Graph graph = withEdge(false).addEdge("b", "a", " x ").build();
    assertThat(graph).isEqualTo(withEdge(false).build());
    assertThat(graph.vertexLabel(0)).isEqualTo("A");
  }

  @Test
  public void oppositeArcsAreTwoEdges() {
    assertThat(withEdge(true).addEdge("b", "a", "y").build().edgeCount()).isEqualTo(2);
  }

  @Test
  public void everyOtherRepeatIsRefusedByName() {
    assertThatThrownBy(() -> withEdge(true).addEdge("a", "b", "x"))
        .isInstanceOf(InvalidGraphException.class)
        .hasMessageStartingWith("edge 'a' -> 'b' is repeated");
    assertThatThrownBy(() -> withEdge(false).addEdge("b", "a", "y"))
        .hasMessage("edge 'b' - 'a' is listed each way with two labels, 'x' and 'y'");
    assertThatThrownBy(() -> withEdge(false).addEdge("b", "a", "x").addEdge("b", "a", "x"))
        .hasMessageContaining("is repeated");
    assertThatThrownBy(() -> withEdge(false).addEdge("a", "a", "x").addEdge("a", "a", "x"))
        .hasMessageContaining("is repeated");
  }

  @Test
  public void aMultigraphKeepsEveryEdge() {
    for (boolean directed : new boolean[] {false, true}) {
      Graph.Builder builder =
          Graph.multigraphBuilder(directed).addVertex("a", "A").addVertex("b", "B");
      assertThat(builder.addEdge("a", "b", "x").build()).isEqualTo(withEdge(directed).build());
      assertThat(builder.build().hasParallelEdges()).isFalse();
      assertThat(builder.addEdge("b", "a", "x").build().hasParallelEdges()).isEqualTo(!directed);
      Graph graph = builder.addEdge("a", "b", "y").build();
      assertThat(graph.hasParallelEdges()).isTrue();
      assertThat(graph.edgeCount()).isEqualTo(3);
    }
    assertThat(withEdge(false).addEdge("b", "a", "x").build().hasParallelEdges()).isFalse();
  }

  @Test
  public void idsMustBeUniqueKnownAndEncodable() {
    assertThatThrownBy(() -> withEdge(false).addVertex("a", "C"))
        .hasMessage("vertex id 'a' is used twice");
    assertThatThrownBy(() -> withEdge(false).addEdge("a", "z", ""))
        .hasMessageContaining("names vertex 'z', which does not exist");
    assertThatThrownBy(() -> withEdge(false).addVertex("c", Character.toString(0xD800)))
        .hasMessageContaining("U+D800");
  }

  private static Graph.Builder withEdge(boolean directed) {
    return Graph.builder(directed)
        .addVertex("a", " A\t")
        .addVertex("b", "B")
        .addEdge("a", "b", "x");
  }
}
