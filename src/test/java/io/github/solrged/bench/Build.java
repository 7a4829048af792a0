package io.github.solrged.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.cli.server.Distribution;
import io.github.solrged.testing.ForkedSolr;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** A build of solr-ged whose commands run as processes of their own. */
record Build(String name, ForkedSolr.Launcher launcher) {
  static final Build THIS = new Build("this build", ForkedSolr::commandLine);

  /**
   * Another build, run by its own {@code bin/solr-ged}, so with its own libraries and configset.
   *
   * @param source a commit of this repository, or the folder of a checkout or an unpacked zip
   */
  static Build of(String source, Workspace workspace) throws IOException, InterruptedException {
    Path root = Files.isDirectory(Path.of(source)) ? Path.of(source) : export(source, workspace);
    Path script = root.toAbsolutePath().resolve("bin/solr-ged");
    if (!Files.isRegularFile(script)) {
      throw new IllegalArgumentException(source + " has no bin/solr-ged");
    }
    Build build =
        new Build(
            source,
            (javaOptions, arguments) -> {
              List<String> command = new ArrayList<>(List.of("sh", script.toString()));
              command.addAll(List.of(arguments));
              ProcessBuilder process = new ProcessBuilder(command).redirectErrorStream(true);
              process.environment().put("JAVA_HOME", System.getProperty("java.home"));
              process.environment().put("JAVA_OPTS", String.join(" ", javaOptions));
              return process;
            });
    // A checkout builds itself on first use, which must not count as its time.
    Benchmark.progress("preparing " + source);
    run(build.launcher.command(List.of(), "--help").redirectErrorStream(false));
    return build;
  }

  /** The commit's files, in the workspace. They are kept, since a commit never changes. */
  private static Path export(String commit, Workspace workspace)
      throws IOException, InterruptedException {
    String hash = git("rev-parse", "--verify", "--end-of-options", commit + "^{commit}");
    Path root = workspace.file("build-" + hash);
    if (Files.notExists(root)) {
      Path archive = workspace.file("build.tar");
      Path unfinished = workspace.file("build.part");
      FileUtils.deleteDirectory(unfinished.toFile());
      git("archive", "--output=" + archive, hash);
      run(
          new ProcessBuilder("tar", "xf", archive.toString())
              .directory(Files.createDirectory(unfinished).toFile()));
      Files.delete(archive);
      Files.move(unfinished, root);
    }
    return root;
  }

  private static String git(String... arguments) throws IOException, InterruptedException {
    ProcessBuilder git = new ProcessBuilder("git").directory(Distribution.folder("").toFile());
    git.command().addAll(List.of(arguments));
    return run(git);
  }

  private static String run(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectError(Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IllegalArgumentException("this failed: " + String.join(" ", command.command()));
    }
    return output;
  }
}
