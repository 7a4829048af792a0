package io.github.solrged.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;

/** NetworkX's graph_edit_distance under unit costs, in a Python process. */
final class NetworkX implements AutoCloseable {
  private static final String SCRIPT =
      """
      import json, networkx, scipy.optimize, sys, time

      def graph(line):
          data, made = json.loads(line), networkx.Graph()
          made.add_nodes_from((node["id"], node) for node in data["nodes"])
          made.add_edges_from((edge["source"], edge["target"]) for edge in data["edges"])
          return made

      print(networkx.__version__, flush=True)
      while line := sys.stdin.readline():
          first, second = graph(line), graph(sys.stdin.readline())
          start = time.perf_counter()
          distance = networkx.graph_edit_distance(
              first, second, node_match=lambda a, b: a["label"] == b["label"],
              timeout=float(sys.argv[1]))
          print(distance or 0, time.perf_counter() - start, flush=True)
      """;

  /** At the time limit, the distance is only the best that was found. */
  record Answer(double distance, double seconds) {}

  final String version;
  private final Process python;
  private final BufferedWriter questions;
  private final BufferedReader answers;

  NetworkX(String interpreter, double limit) throws IOException {
    python =
        new ProcessBuilder(interpreter, "-c", SCRIPT, Double.toString(limit))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    questions = python.outputWriter(UTF_8);
    answers = python.inputReader(UTF_8);
    version = answers.readLine();
    if (version == null) {
      throw new IllegalArgumentException(
          interpreter
              + " needs python3-networkx and python3-scipy; or give --python or --sample 0");
    }
  }

  /** The edges' labels play no part. */
  Answer distance(Graph first, Graph second) throws IOException {
    questions.write(NodeLinkWriter.write(first) + "\n" + NodeLinkWriter.write(second) + "\n");
    questions.flush();
    String answer = answers.readLine();
    if (answer == null) {
      throw new IOException("NetworkX failed");
    }
    String[] words = answer.split(" ", 2);
    return new Answer(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
  }

  @Override
  public void close() {
    python.destroy();
  }
}
