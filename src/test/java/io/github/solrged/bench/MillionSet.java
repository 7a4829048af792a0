package io.github.solrged.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import io.github.solrged.format.GraphReader;
import io.github.solrged.testing.ExpectedTable;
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

/** The million molecules: a file of "SMILES id" lines, and the files made from it. */
record MillionSet(Path file, Workspace workspace) {
  static final String HEAP = "-Xmx512m";
  static final int THREADS = 2;

  private static final int SAMPLE_SIZE = 117_000;
  private static final long SAMPLE_SEED = 1;
  private static final int BATCH = 10_000;

  MillionSet {
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(file + " is not a file");
    }
  }

  Set<String> sampleIds() throws IOException {
    return sample().stream().map(MillionSet::id).collect(Collectors.toSet());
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

  /** Returns the seconds that the load command took. */
  double loadSample(SolrHttp core) throws IOException, InterruptedException {
    return load(Build.THIS, Files.write(workspace.file("sample.smi"), sample()), core);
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

  private static String smiles(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  private static String id(String line) {
    return line.substring(line.indexOf(' ') + 1);
  }
}
