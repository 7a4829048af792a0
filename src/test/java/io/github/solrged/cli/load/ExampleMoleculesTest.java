package io.github.solrged.cli.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import io.github.solrged.subgraph.SubgraphMatcher;
import io.github.solrged.subgraph.SubgraphMode;
import io.github.solrged.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.Test;

public class ExampleMoleculesTest {
  @Test
  public void eachHasTheStructureThatAPublicListGivesItsName() throws IOException {
    Map<String, Graph> published = byName(SharedData.path("data/molecules/drugs.smi"));
    Map<String, Graph> examples = byName(Path.of("examples/molecules.smi"));
    examples.keySet().retainAll(published.keySet());

    assertThat(examples).hasSizeGreaterThan(100);
    examples.forEach(
        (name, graph) ->
            assertThat(
                    SubgraphMatcher.of(graph)
                        .withMode(SubgraphMode.EQUALS)
                        .matches(published.get(name)))
                .as(name)
                .isTrue());
  }

  private static Map<String, Graph> byName(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .collect(Collectors.toMap(line -> line.split("\\s", 2)[1], GraphReader.undirected()::read));
  }
}
