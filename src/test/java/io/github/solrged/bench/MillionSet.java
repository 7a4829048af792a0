package io.github.solrged.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import io.github.solrged.format.GraphReader;
import io.github.solrged.testing.ExpectedTable;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** The million molecules: a file of "SMILES id" lines, and the indexes and files made from it. */
record MillionSet(Path file, Workspace workspace) {
  static final String HEAP = "-Xmx512m";
  static final int THREADS = 2;
  static final String SAMPLE_CORE = "sample";

  private static final int SAMPLE_SIZE = 117_000;
  private static final long SAMPLE_SEED = 1;
  private static final int BATCH = 10_000;

  MillionSet {
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(file + " is not a file");
    }
  }

  /** A Solr home with the whole set in its usual core, and the sample in {@link #SAMPLE_CORE}. */
  Path home() throws IOException, InterruptedException {
    return workspace.home("million", this::fill);
  }

  Set<String> sampleIds() throws IOException {
    return sample().stream().map(MillionSet::id).collect(Collectors.toSet());
  }

  /** How long the load command took to fill that core. */
  double loadSeconds(SolrHttp core) throws IOException {
    return Double.parseDouble(Files.readString(loadSecondsFile(core)));
  }

  /** The SMILES of the ten queries, by id. */
  Map<String, String> queries() throws IOException {
    Set<String> ids = Set.copyOf(ExpectedTable.MILLION.queries());
    try (Stream<String> lines = Files.lines(file)) {
      Map<String, String> queries =
          lines
              .filter(line -> ids.contains(id(line)))
              .collect(Collectors.toMap(MillionSet::id, MillionSet::smiles));
      if (queries.size() < ids.size()) {
        throw new IllegalArgumentException(file + " is not the million set: it lacks a query");
      }
      return queries;
    }
  }

  /** The graphs in A*-BMao's format. Converting takes a minute, so the file is kept. */
  Path forAStar() throws IOException {
    Path converted = workspace.file("astar-million.txt");
    if (Files.exists(converted)
        && Files.getLastModifiedTime(converted).compareTo(Files.getLastModifiedTime(file)) > 0) {
      return converted;
    }
    Benchmark.progress("converting " + file + " for A*-BMao");
    GraphReader reader = GraphReader.undirected();
    Path unfinished = workspace.file("astar-million.part");
    try (Writer out = Files.newBufferedWriter(unfinished, UTF_8)) {
      for (List<String> batch : Lists.partition(Files.readAllLines(file), BATCH)) {
        out.write(
            batch.parallelStream()
                .map(line -> AStarBinary.format(id(line), reader.read(smiles(line))))
                .collect(Collectors.joining()));
      }
    }
    return Files.move(unfinished, converted, StandardCopyOption.REPLACE_EXISTING);
  }

  /** A seeded choice of lines, in the file's order. */
  private List<String> sample() throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<Integer> rows = new ArrayList<>(IntStream.range(0, lines.size()).boxed().toList());
    Collections.shuffle(rows, new Random(SAMPLE_SEED));
    return rows.stream().limit(SAMPLE_SIZE).sorted().map(lines::get).toList();
  }

  private void fill(Path home) throws IOException, InterruptedException {
    try (ForkedSolr server = ForkedSolr.start(home, THREADS, HEAP)) {
      SolrHttp whole = new SolrHttp(server.coreUrl());
      whole.turnCachesOff();
      load(file, whole);
      FileUtils.copyDirectory(
          home.resolve("graphs/conf").toFile(), home.resolve(SAMPLE_CORE + "/conf").toFile());
      whole.sibling("admin").request("/cores", List.of("action=CREATE", "name=" + SAMPLE_CORE));
      load(Files.write(workspace.file("sample.smi"), sample()), whole.sibling(SAMPLE_CORE));
    }
  }

  private void load(Path smiles, SolrHttp core) throws IOException, InterruptedException {
    Files.writeString(loadSecondsFile(core), String.valueOf(load(Build.THIS, smiles, core)));
  }

  /** Runs a build's load command, and returns its seconds. */
  double load(Build build, Path smiles, SolrHttp core) throws IOException, InterruptedException {
    Path log = workspace.file("load.log");
    long start = System.nanoTime();
    Process load =
        build
            .launcher()
            .command(List.of(), "load", "--url", core.url(), smiles.toString())
            .redirectOutput(log.toFile())
            .start();
    if (load.waitFor() != 0) {
      throw new IOException("the load command failed; see " + log);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Benchmark.progress("loaded " + smiles + " in " + MarkdownTable.figure(seconds) + " s");
    return seconds;
  }

  private Path loadSecondsFile(SolrHttp core) throws IOException {
    return workspace.file("load-seconds-" + core.name());
  }

  private static String smiles(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  private static String id(String line) {
    return line.substring(line.indexOf(' ') + 1);
  }
}
