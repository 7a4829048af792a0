package io.github.solrged.subgraph;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.solrged.graph.Graph;
import io.github.solrged.testing.SharedData;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** One pair of Solnon's benchmark, with its answer and the times that were published for it. */
public record SolnonPair(
    String name,
    String patternText,
    String targetText,
    String answer,
    double ladMillis,
    double glasgowMillis) {

  /** All the pairs, in the order of the table of answers. */
  public static List<SolnonPair> all() throws IOException {
    Map<String, String> files = new HashMap<>();
    try (TarArchiveInputStream archive =
        new TarArchiveInputStream(
            new XZInputStream(
                new BufferedInputStream(
                    Files.newInputStream(SharedData.path("data/subgraph/solnon.tar.xz")))))) {
      for (TarArchiveEntry entry; (entry = archive.getNextEntry()) != null; ) {
        files.put(entry.getName(), new String(archive.readAllBytes(), US_ASCII));
      }
    }
    return Files.readAllLines(SharedData.path("expected/solnon.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            row ->
                new SolnonPair(
                    row[0] + " in " + row[1],
                    files.get(row[0]),
                    files.get(row[1]),
                    row[2],
                    millis(row[3]),
                    millis(row[4])))
        .toList();
  }

  private static double millis(String cell) {
    return cell.matches("[0-9.]+") ? Double.parseDouble(cell) : Double.POSITIVE_INFINITY;
  }

  /** Whether the table says otherwise. For a few pairs it has no answer. */
  public boolean contradicts(boolean embeds) {
    return answer.equals(embeds ? "no" : "yes");
  }

  /** LV, si or scalefree. */
  public String family() {
    return name.substring(0, name.indexOf('/'));
  }

  public Graph pattern() {
    return parse(patternText);
  }

  public Graph target() {
    return parse(targetText);
  }

  /** Reads the vertex count, then each vertex's degree and neighbours, as an undirected graph. */
  private static Graph parse(String text) {
    StringTokenizer numbers = new StringTokenizer(text);
    String[] ids = new String[Integer.parseInt(numbers.nextToken())];
    Arrays.setAll(ids, Integer::toString);
    Graph.Builder graph = Graph.builder(false);
    List<Set<Integer>> higherNeighbours = new ArrayList<>();
    for (String id : ids) {
      graph.addVertex(id, "");
      higherNeighbours.add(new HashSet<>());
    }
    for (int v = 0; v < ids.length; v++) {
      for (int left = Integer.parseInt(numbers.nextToken()); left > 0; left--) {
        int neighbour = Integer.parseInt(numbers.nextToken());
        if (higherNeighbours.get(Math.min(v, neighbour)).add(Math.max(v, neighbour))) {
          graph.addEdge(ids[v], ids[neighbour], "");
        }
      }
    }
    return graph.build();
  }
}
