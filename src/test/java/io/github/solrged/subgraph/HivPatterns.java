package io.github.solrged.subgraph;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/** The known hits of twelve patterns on the HIV set. */
public final class HivPatterns {
  private HivPatterns() {}

  /** The ids of the molecules that contain each SMILES. */
  public static Map<String, Set<String>> hits() throws IOException {
    Map<String, Set<String>> hits = new LinkedHashMap<>();
    try (InputStream in =
        new GZIPInputStream(
            Files.newInputStream(SharedData.path("expected/hiv-subgraph.tsv.gz")))) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split("\t", -1))
          .forEach(row -> hits.computeIfAbsent(row[0], pattern -> new HashSet<>()).add(row[1]));
    }
    return hits;
  }

  /** A request that counts every hit, and returns the ids of so many. */
  public static List<String> request(String pattern, int rows) {
    return List.of(
        "q=*:*", "fq={!subgraph v=$g}", "g=" + pattern, "fl=id", "rows=" + rows, "echoParams=none");
  }
}
