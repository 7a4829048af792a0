package io.github.solrged.zip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.SharedData;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test starts, and that cannot outlive it. */
final class Child implements AutoCloseable {
  /** These processes are short-lived, so they start fast instead of running fast. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final Process process;
  private final BufferedReader out;
  private final Path err;

  Child(ProcessBuilder builder) throws IOException {
    err = Files.createTempFile("solr-ged", ".err");
    process = builder.redirectError(err.toFile()).start();
    process.getOutputStream().close();
    out = process.inputReader(UTF_8);
    CompletableFuture.delayedExecutor(5, MINUTES).execute(this::kill);
  }

  static ProcessBuilder command(Path directory, String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", QUICK_START + " -Dsolrged.warmUp=false");
    builder.environment().put("no_proxy", "127.0.0.1");
    builder.environment().remove("CLASSPATH");
    return builder;
  }

  static CommandRun run(ProcessBuilder builder) throws IOException {
    try (Child child = new Child(builder)) {
      StringBuilder out = new StringBuilder();
      child.out.lines().forEach(line -> out.append(line).append('\n'));
      int status = child.process.onExit().join().exitValue();
      return new CommandRun(status, out.toString(), Files.readString(child.err));
    }
  }

  static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** Skips the calling test unless the tool is on the PATH. */
  static void require(String tool) {
    if (Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .noneMatch(folder -> Files.isExecutable(Path.of(folder, tool)))) {
      throw SharedData.skip(tool + " is not installed");
    }
  }

  /** Reads on until a line has a match, and returns the match. */
  String await(String regex) throws IOException {
    for (String line = out.readLine(); line != null; line = out.readLine()) {
      Matcher match = Pattern.compile(regex).matcher(line);
      if (match.find()) {
        return match.group();
      }
    }
    throw new AssertionError("it ended without printing " + regex + ":\n" + Files.readString(err));
  }

  long pid() {
    return process.pid();
  }

  /** As a plain {@code kill}, which lets it clean up. */
  void stop() {
    process.destroy();
    process.onExit().join();
  }

  /** As {@code kill -9}. */
  void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    kill();
    Files.deleteIfExists(err);
  }
}
