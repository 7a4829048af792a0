package io.github.solrged.bench;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.DataSets;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The folder that holds the indexes, converted data and saved results of the benchmarks. */
final class Workspace {
  @Option(
      names = "--work",
      scope = ScopeType.INHERIT,
      paramLabel = "DIR",
      description = "Where indexes and results go. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of(System.getProperty("solrged.work", "target/benchmark"));

  @Option(
      names = "--reuse",
      scope = ScopeType.INHERIT,
      description = "Use the indexes of an earlier run, where there are some.")
  boolean reuse;

  private final Set<String> builtInThisRun = new HashSet<>();

  /** What fills an empty Solr home. */
  interface Loader {
    void fill(Path home) throws IOException, InterruptedException;
  }

  Path file(String name) throws IOException {
    return Files.createDirectories(folder).resolve(name).toAbsolutePath();
  }

  SavedTimes savedTimes() throws IOException {
    return new SavedTimes(file("times.csv"));
  }

  Path emptyHome(String name) throws IOException {
    Path home = file("solr-" + name);
    FileUtils.deleteDirectory(home.toFile());
    return Files.createDirectories(home);
  }

  /** The Solr home of that name, filled anew unless a complete one may be used. */
  Path home(String name, Loader loader) throws IOException, InterruptedException {
    Path home = file("solr-" + name);
    Path complete = home.resolve("loaded");
    if (!Files.exists(complete) || !(reuse || builtInThisRun.contains(name))) {
      Benchmark.progress("indexing " + name);
      loader.fill(emptyHome(name));
      Files.createFile(complete);
      builtInThisRun.add(name);
    }
    return home;
  }

  /** The home of one of the {@link DataSets}, with the caches off. */
  Path home(String set) throws IOException, InterruptedException {
    return home(
        set,
        home -> {
          try (LocalSolr server = serve(home, 1)) {
            SolrHttp solr = new SolrHttp(server.coreUrl());
            solr.turnCachesOff();
            solr.load(DataSets.texts(set));
          }
        });
  }

  /** A Solr in this JVM. With one thread it has no search pool, so the request's thread works. */
  static LocalSolr serve(Path home, int threads) throws IOException {
    return LocalSolr.start(home, 0, threads == 1 ? 0 : threads);
  }
}
