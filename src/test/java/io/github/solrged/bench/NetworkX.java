package io.github.solrged.bench;

import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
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
  private final PythonScript python;

  NetworkX(String interpreter, double limit) throws IOException {
    String remedy = "install python3-networkx and python3-scipy, or give --python or --sample 0";
    python = new PythonScript(interpreter, SCRIPT, limit, "NetworkX", remedy);
    version = python.version;
  }

  /** The edges' labels play no part. */
  Answer distance(Graph first, Graph second) throws IOException {
    python.send(NodeLinkWriter.write(first), NodeLinkWriter.write(second));
    String[] words = python.receive("a pair").split(" ", 2);
    return new Answer(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
  }

  @Override
  public void close() {
    python.close();
  }
}
