package io.github.solrged.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.graph.Graph;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Runs A*-BMao (github.com/LijunChang/Graph_Edit_Distance), and reads the time that it reports,
 * whose clock starts once both of its files are in memory.
 */
record AStarBinary(Path executable, Path queryFile) {
  private static final Pattern REPORT =
      Pattern.compile("Total time: ([\\d,]+) \\(microseconds\\).*#matches: (\\d+)", Pattern.DOTALL);

  /** A shorter run goes through the queries several times, so that it is as warm as Solr. */
  private static final double LEAST_SECONDS = 0.2;

  /** Loading counts here, so that a million graphs are not read again for each repeat. */
  private static final double PATIENCE_SECONDS = 3;

  /** One graph as A*-BMao reads it: vertices numbered from 0, and each label one word. */
  static String format(String id, Graph graph) {
    StringBuilder text = new StringBuilder("t # ").append(id).append('\n');
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      text.append("v ").append(vertex).append(' ').append(graph.vertexLabel(vertex)).append('\n');
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      text.append("e ").append(graph.source(edge)).append(' ').append(graph.target(edge));
      text.append(' ').append(graph.edgeLabel(edge)).append('\n');
    }
    return text.toString();
  }

  /** The median seconds a query. Fails unless it finds as many matches as are expected. */
  double secondsEach(Path database, List<String> queries, int tau, long matches, int repeats)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    int rounds = 1;
    do {
      Files.writeString(queryFile, String.join("", queries).repeat(rounds));
      double round = search(database, tau, matches * rounds) / rounds;
      seconds.addValue(round / queries.size());
      rounds = (int) Math.ceil(LEAST_SECONDS / round);
    } while (seconds.getN() < repeats && System.nanoTime() - start < PATIENCE_SECONDS * 1e9);
    return seconds.getPercentile(50);
  }

  private double search(Path database, int tau, long matches)
      throws IOException, InterruptedException {
    ProcessBuilder command = new ProcessBuilder(executable.toAbsolutePath().toString());
    command.command().addAll(List.of("-d", database.toString(), "-q", queryFile.toString()));
    command.command().addAll(List.of("-m", "search", "-p", "astar", "-l", "BMao", "-t", "" + tau));
    Process process = command.redirectError(Redirect.DISCARD).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      Matcher report = REPORT.matcher(output);
      if (process.waitFor() != 0 || !report.find()) {
        throw new IOException(
            executable + " ended with status " + process.exitValue() + ", after:\n" + output);
      }
      if (Long.parseLong(report.group(2)) != matches) {
        throw new AssertionError(
            "A*-BMao found %s matches in %s at tau %d, where %d are expected"
                .formatted(report.group(2), database.getFileName(), tau, matches));
      }
      return Long.parseLong(report.group(1).replace(",", "")) / 1e6;
    } finally {
      process.destroy();
    }
  }
}
