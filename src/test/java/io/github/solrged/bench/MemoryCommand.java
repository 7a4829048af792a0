package io.github.solrged.bench;

import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SharedData;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "memory",
    description = "Many clients send requests that each want much of a small heap.")
final class MemoryCommand implements Callable<Integer> {
  private static final String HEAP = "-Xmx512m";
  private static final int LARGE_GRAPHS = 8;
  private static final int MOST_REQUESTS_A_CLIENT = 100_000;

  @ParentCommand Benchmark benchmark;

  @Option(names = "--seconds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int seconds = 120;

  @Option(names = "--clients", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int clients = 32;

  /** For each kind of request and each outcome, how often it came. */
  private final Map<List<String>, Long> outcomes = new ConcurrentHashMap<>();

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    Path home = benchmark.workspace.emptyHome("memory");
    ExecutorService pool = Executors.newFixedThreadPool(clients);
    try (ForkedSolr server = ForkedSolr.start(home, 2, HEAP, "-XX:+ExitOnOutOfMemoryError")) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      fill(solr);
      long end = System.nanoTime() + seconds * 1_000_000_000L;
      List<Callable<Boolean>> loops = new ArrayList<>();
      for (int client = 0; client < clients; client++) {
        Random random = new Random(client);
        loops.add(() -> sendUntil(end, solr, random));
      }
      for (Future<Boolean> loop : pool.invokeAll(loops)) {
        loop.get();
      }
      Hits.check(
          "an ordinary search", solr.select("q={!ged tau=0 doc=aspirin}"), Set.of("aspirin"));
    } finally {
      pool.shutdownNow();
    }
    MarkdownTable out = new MarkdownTable("request", "answered", "flagged", "400");
    for (String kind : new TreeSet<>(outcomes.keySet().stream().map(key -> key.get(0)).toList())) {
      out.row(kind, count(kind, "answered"), count(kind, "flagged"), count(kind, "400"));
    }
    out.print(
        "%d clients for %d s, in a Solr process with `%s`. None got a 500, and an ordinary search then answered. %s"
            .formatted(clients, seconds, HEAP, Machine.describe()));
    return 0;
  }

  private long count(String kind, String outcome) {
    return outcomes.getOrDefault(List.of(kind, outcome), 0L);
  }

  private static void fill(SolrHttp solr) throws IOException {
    Map<String, String> molecules = new LinkedHashMap<>();
    for (String line : Files.readAllLines(SharedData.path("data/molecules/drugs.smi"))) {
      String[] parts = line.split("\\s+", 2);
      molecules.put(parts[1], parts[0]);
    }
    Random random = new Random(0);
    solr.add(
        IntStream.range(0, LARGE_GRAPHS)
            .mapToObj(number -> Map.of("id", "large" + number, "large_graph", large(random)))
            .toList());
    solr.load(molecules);
  }

  private static String large(Random random) {
    return NodeLinkWriter.write(RandomGraphs.unlabelled(random, 200, 400));
  }

  private boolean sendUntil(long end, SolrHttp solr, Random random) {
    for (int sent = 0; sent < MOST_REQUESTS_A_CLIENT && end - System.nanoTime() > 0; sent++) {
      String pattern = "q={!subgraph}" + "*.".repeat(12) + "*";
      String mappings = "fl=id,[subgraph limit=10000]";
      String graph = "g=" + large(random);
      switch (random.nextInt(4)) {
        case 0 -> send(solr, "mappings of 300 hits", pattern, mappings, "rows=300");
        case 1 -> send(solr, "mappings of 10 hits", pattern, mappings, "rows=10");
        case 2 ->
            send(
                solr,
                "distance of a large pair",
                "q=id:large" + random.nextInt(LARGE_GRAPHS),
                "fl=id,ged($p)",
                "p={!ged f=large_graph v=$g}",
                graph);
        default ->
            send(
                solr,
                "nearest large graphs",
                "q={!ged f=large_graph topK=3 approximate=true v=$g}",
                "fl=id,[ged]",
                graph);
      }
    }
    return true;
  }

  private void send(SolrHttp solr, String kind, String... parameters) {
    List<String> all = new ArrayList<>(List.of(parameters));
    all.addAll(List.of("timeAllowed=10000", "indent=false"));
    String outcome;
    try {
      // The header comes first, and the rest may be too large to parse in every client at once.
      byte[] reply = solr.send("/select", SolrHttp.form(all));
      String start = new String(reply, 0, Math.min(reply.length, 200), StandardCharsets.UTF_8);
      outcome = start.contains("partialResults") ? "flagged" : "answered";
    } catch (SolrHttp.Refusal refusal) {
      if (refusal.status() != 400) {
        throw refusal;
      }
      outcome = "400";
    }
    outcomes.merge(List.of(kind, outcome), 1L, Long::sum);
  }
}
