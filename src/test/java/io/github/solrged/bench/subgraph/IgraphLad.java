package io.github.solrged.bench.subgraph;

import io.github.solrged.bench.PythonScript;
import io.github.solrged.graph.Graph;
import io.github.solrged.subgraph.SolnonPair;
import java.io.IOException;
import java.util.StringJoiner;

/** igraph's LAD, in a Python process that takes one pair at a time. */
final class IgraphLad implements AutoCloseable {
  /** igraph looks at its own time limit too seldom, so each pair is a child that an alarm ends. */
  private static final String SCRIPT =
      """
      import igraph, os, signal, sys, time

      def graph(line):
          numbers = list(map(int, line.split()))
          return igraph.Graph(n=numbers[0], edges=list(zip(numbers[1::2], numbers[2::2])))

      print(igraph.__version__, flush=True)
      while line := sys.stdin.readline():
          pattern, target = graph(line), graph(sys.stdin.readline())
          answer, to_parent = os.pipe()
          if os.fork() == 0:
              signal.setitimer(signal.ITIMER_REAL, float(sys.argv[1]))
              start = time.perf_counter()
              found = target.subisomorphic_lad(pattern, induced=False)
              os.write(to_parent, f"{found} {time.perf_counter() - start}".encode())
              os._exit(0)
          os.close(to_parent)
          text = os.read(answer, 100).decode()
          os.close(answer)
          alarmed = os.waitstatus_to_exitcode(os.wait()[1]) == -signal.SIGALRM
          print(text or ("timeout" if alarmed else "failed"), flush=True)
      """;

  private final PythonScript python;
  private final double limit;

  IgraphLad(String interpreter, double limit) throws IOException {
    this.limit = limit;
    python = new PythonScript(interpreter, SCRIPT, limit, "igraph", "install python3-igraph");
  }

  String version() {
    return python.version;
  }

  synchronized Attempt solve(SolnonPair pair) throws IOException {
    python.send(line(pair.pattern()), line(pair.target()));
    String answer = python.receive(pair.name());
    if ("timeout".equals(answer)) {
      return Attempt.unsolved(pair, limit);
    }
    if (answer.equals("failed")) {
      throw new IOException("igraph failed on " + pair.name());
    }
    String[] foundAndSeconds = answer.split(" ", 2);
    boolean embeds = foundAndSeconds[0].equals("True");
    if (pair.contradicts(embeds)) {
      System.err.println("igraph disagrees with the table on " + pair.name());
      return Attempt.unsolved(pair, limit);
    }
    return Attempt.answered("igraph", pair, embeds, Double.parseDouble(foundAndSeconds[1]), limit);
  }

  private static String line(Graph graph) {
    StringJoiner numbers = new StringJoiner(" ").add("" + graph.vertexCount());
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      numbers.add(graph.source(edge) + " " + graph.target(edge));
    }
    return numbers.toString();
  }

  @Override
  public void close() {
    python.close();
  }
}
