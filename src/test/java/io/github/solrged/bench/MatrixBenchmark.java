package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cli.Main;
import io.github.solrged.format.GraphReader;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "matrix",
    description =
        "Runs solr-ged matrix on aids700 and linux: whole in a 512 MB heap, beside NetworkX on a"
            + " sample, and with one thread and two.")
final class MatrixBenchmark implements Callable<Integer> {
  private static final List<String> SETS = List.of("aids700", "linux");
  private static final int RUNS = 3;

  @ParentCommand Benchmark benchmark;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Pairs of each set for NetworkX; 0 leaves it out. Default: ${DEFAULT-VALUE}.")
  int sample = 12;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "The most time that NetworkX gets for a pair. Default: ${DEFAULT-VALUE}.")
  double limit = 4;

  @Option(
      names = "--graphs",
      paramLabel = "N",
      description =
          "Graphs of aids700 for the threads; 0 leaves that out. Default: ${DEFAULT-VALUE}.")
  int graphs = 350;

  @Option(names = "--no-whole", description = "Leave out the whole matrices.")
  boolean noWhole;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--python", paramLabel = "PATH", description = "Default: ${DEFAULT-VALUE}.")
  String python = "/usr/bin/python3";

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!noWhole) {
      wholeMatrices();
    }
    if (graphs > 0) {
      threads();
    }
    if (sample > 0) {
      besideNetworkX();
    }
    System.out.println(Machine.describe());
    return 0;
  }

  private void wholeMatrices() throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable("set", "pairs", "seconds", "published distances checked");
    for (String set : SETS) {
      Path csv = benchmark.workspace.file(set + ".csv");
      long start = System.nanoTime();
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx512m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Main.class.getName(),
                  "matrix",
                  SharedData.path("data/learning/" + set + ".txt.gz").toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .redirectOutput(csv.toFile())
              .start();
      assertThat(child.waitFor()).as("the exit status").isZero();
      double seconds = (System.nanoTime() - start) / 1e9;
      Map<String, String> distances = distances(Files.readString(csv));
      int size = PublishedSets.learning(set).size();
      assertThat(distances.size()).isEqualTo(size * (size - 1) / 2);
      table.row(set, figure(distances.size()), figure(seconds), figure(check(set, distances)));
    }
    table.print("Every pair, in a new JVM with a 512 MB heap, from its start to its end:");
  }

  private void threads() throws IOException {
    List<Map.Entry<String, String>> all =
        new ArrayList<>(PublishedSets.learning("aids700").entrySet());
    Collections.shuffle(all, new Random(seed));
    Path file = benchmark.workspace.file("some.tve");
    Files.write(file, all.stream().limit(graphs).map(Map.Entry::getValue).toList());
    String expected = CommandRun.of("matrix", file.toString()).output();
    check("aids700", distances(expected));
    double[] best = {Double.MAX_VALUE, Double.MAX_VALUE};
    for (int run = 0; run < 2 * RUNS; run++) {
      double seconds = seconds(expected, "matrix", "--threads=" + (run % 2 + 1), file.toString());
      best[run % 2] = Math.min(best[run % 2], seconds);
    }
    MarkdownTable table = new MarkdownTable("graphs", "one thread, s", "two threads, s", "gain");
    table.row(graphs, figure(best[0]), figure(best[1]), figure(best[0] / best[1]));
    table.print("Every pair of a sample of aids700, in a warm JVM, the best of three runs:");
  }

  private void besideNetworkX() throws IOException {
    MarkdownTable table =
        new MarkdownTable("set", "pairs", "NetworkX, s", "unfinished", "matrix, s", "times faster");
    try (NetworkX peer = new NetworkX(python, limit)) {
      for (String set : SETS) {
        compare(set, peer, table);
      }
      table.print(
          ("The same random pairs on one thread: NetworkX %s, with %s s at most for a pair, and"
                  + " matrix --pairs in a warm JVM, reading and writing included:")
              .formatted(peer.version, limit));
    }
  }

  private void compare(String set, NetworkX peer, MarkdownTable table) throws IOException {
    List<Graph> all =
        PublishedSets.learning(set).values().stream().map(GraphReader.undirected()::read).toList();
    List<Graph> chosen =
        new Random(seed).ints(2L * sample, 0, all.size()).mapToObj(all::get).toList();
    List<String> rows = new ArrayList<>();
    for (int pair = 0; pair < sample; pair++) {
      rows.add(pair + "\t" + cell(chosen.get(2 * pair)) + "\t" + cell(chosen.get(2 * pair + 1)));
    }
    Path file = Files.write(benchmark.workspace.file("pairs.tsv"), rows);
    String[] command = {"matrix", "--pairs", "--threads=1", file.toString()};
    String output = CommandRun.of(command).output();
    double ours = Double.MAX_VALUE;
    for (int run = 0; run < 20; run++) {
      ours = Math.min(ours, seconds(output, command));
    }
    double theirs = 0;
    int unfinished = 0;
    List<String> lines = output.lines().skip(1).toList();
    for (int pair = 0; pair < sample; pair++) {
      double distance = Double.parseDouble(lines.get(pair).split(",", -1)[1]);
      NetworkX.Answer answer = peer.distance(chosen.get(2 * pair), chosen.get(2 * pair + 1));
      theirs += answer.seconds();
      if (answer.seconds() < limit) {
        assertThat(distance).as("%s, pair %d", set, pair).isEqualTo(answer.distance());
      } else {
        unfinished++;
        assertThat(distance).as("%s, pair %d", set, pair).isLessThanOrEqualTo(answer.distance());
      }
    }
    table.row(set, sample, figure(theirs), unfinished, figure(ours), figure(theirs / ours));
  }

  private static String cell(Graph graph) {
    return '"' + NodeLinkWriter.write(graph).replace("\"", "\"\"") + '"';
  }

  private static double seconds(String expected, String... command) {
    long start = System.nanoTime();
    String output = CommandRun.of(command).output();
    double seconds = (System.nanoTime() - start) / 1e9;
    assertThat(output.equals(expected)).as("the same output as before").isTrue();
    return seconds;
  }

  /** By "query,doc". */
  private static Map<String, String> distances(String csv) {
    Map<String, String> distances = new HashMap<>();
    csv.lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(cells -> distances.put(cells[0] + "," + cells[1], cells[2]));
    return distances;
  }

  /** Returns how many of the published distances are among these. */
  private static int check(String set, Map<String, String> distances) {
    int checked = 0;
    for (var query : PublishedSets.distances(set + "-published").entrySet()) {
      for (Map.Entry<String, String> doc : query.getValue().entrySet()) {
        String pair = query.getKey() + "," + doc.getKey();
        String ours =
            distances.getOrDefault(pair, distances.get(doc.getKey() + "," + query.getKey()));
        if (ours != null) {
          assertThat(ours).as("%s: %s", set, pair).isEqualTo(doc.getValue());
          checked++;
        }
      }
    }
    return checked;
  }
}
