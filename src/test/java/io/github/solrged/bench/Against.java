package io.github.solrged.bench;

import java.io.IOException;
import picocli.CommandLine.Option;

/** The option of a command that can compare this build with another. */
final class Against {
  @Option(
      names = "--against",
      paramLabel = "COMMIT|DIR",
      description = "Compare with another commit, checkout or unpacked zip, run side by side.")
  private String source;

  boolean isGiven() {
    return source != null;
  }

  SideBySide start(Workspace workspace, int threads, String... javaOptions)
      throws IOException, InterruptedException {
    return new SideBySide(Build.of(source, workspace), workspace, threads, javaOptions);
  }
}
