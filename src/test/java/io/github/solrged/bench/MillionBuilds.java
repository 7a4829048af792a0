package io.github.solrged.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ObjectArrays;
import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Option;

/** The options that name the million and perhaps another build, and each build's index of it. */
final class MillionBuilds {
  private static final String[] USUAL_OPTIONS = {MillionSet.HEAP, "-Dsolr.caches=false"};

  @Option(
      names = "--million",
      paramLabel = "FILE",
      description = "The set, as lines of SMILES and id.")
  private Path file;

  @Option(
      names = "--against",
      paramLabel = "COMMIT|DIR",
      description = "Compare with another commit, checkout or unpacked zip.")
  private String other;

  /** A build, and a home in which it has loaded a set. It starts with its caches off. */
  record Loaded(Build build, Path home) {
    ForkedSolr start(String... javaOptions) throws IOException {
      String[] options = ObjectArrays.concat(javaOptions, USUAL_OPTIONS, String.class);
      return ForkedSolr.start(build.launcher(), home, MillionSet.THREADS, options);
    }

    /** A second home with the same index, for a second server. */
    Loaded copy(Workspace workspace) throws IOException {
      Path copy = workspace.emptyHome("copy");
      FileUtils.copyDirectory(home.toFile(), copy.toFile());
      return new Loaded(build, copy);
    }
  }

  interface Filler {
    void fill(Loaded empty, ForkedSolr server) throws IOException, InterruptedException;
  }

  /** What the load command took. A home keeps it, for runs that reuse the home. */
  record LoadTime(double seconds, double processorSeconds) {
    private static final String FILE = "load-time.json";

    static LoadTime of(Loaded loaded) throws IOException {
      return new ObjectMapper().readValue(loaded.home.resolve(FILE).toFile(), LoadTime.class);
    }
  }

  Path file() {
    if (file == null) {
      throw new IllegalArgumentException("the million needs --million FILE");
    }
    return file;
  }

  boolean hasOther() {
    return other != null;
  }

  /** This build, and then the other if there is one. {@code --reuse} keeps their homes. */
  List<Loaded> load(Workspace workspace) throws IOException, InterruptedException {
    Filler filler = millionFiller(workspace);
    Loaded ours = loadThis(workspace, "million", filler);
    return hasOther() ? List.of(ours, loadOther(workspace, "million", filler)) : List.of(ours);
  }

  Filler millionFiller(Workspace workspace) {
    MillionSet set = new MillionSet(file(), workspace);
    return (empty, server) -> {
      double before = processorSeconds(server);
      double seconds = set.load(empty.build, file, new SolrHttp(server.coreUrl()));
      LoadTime time = new LoadTime(seconds, processorSeconds(server) - before);
      new ObjectMapper().writeValue(empty.home.resolve(LoadTime.FILE).toFile(), time);
    };
  }

  static Loaded ofThisBuild(Path file, Workspace workspace)
      throws IOException, InterruptedException {
    MillionBuilds builds = new MillionBuilds();
    builds.file = file;
    return builds.load(workspace).get(0);
  }

  Loaded loadThis(Workspace workspace, String set, Filler filler)
      throws IOException, InterruptedException {
    return load(Build.THIS, set + "-this", workspace, filler);
  }

  Loaded loadOther(Workspace workspace, String set, Filler filler)
      throws IOException, InterruptedException {
    String name = set + "-" + other.replaceAll("\\W+", "-");
    return load(Build.of(other, workspace), name, workspace, filler);
  }

  private static Loaded load(Build build, String name, Workspace workspace, Filler filler)
      throws IOException, InterruptedException {
    Path home =
        workspace.home(
            name,
            empty -> {
              Loaded loaded = new Loaded(build, empty);
              try (ForkedSolr server = loaded.start()) {
                filler.fill(loaded, server);
              }
            });
    return new Loaded(build, home);
  }

  private static double processorSeconds(ForkedSolr server) {
    return ProcessHandle.of(server.pid())
            .flatMap(process -> process.info().totalCpuDuration())
            .orElseThrow()
            .toMillis()
        / 1e3;
  }
}
