package io.github.solrged.distance.ortools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.distance.SolverUnavailableException;
import io.github.solrged.testing.SharedData;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Each way of lacking OR-Tools, in a JVM of its own. */
public class OrToolsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void withoutTheJarsItAsksForTheAddOn() throws Exception {
    assertThat(load(jar -> !jar.matches("(ortools|protobuf|jna)-.*")))
        .contains("add-on, which is not installed");
  }

  @Test
  public void withoutTheNativeJarItAsksForThat() throws Exception {
    assertThat(load(jar -> !jar.matches("ortools-(linux|darwin|win32).*")))
        .contains("for this operating system");
  }

  @Test
  public void underTheSecurityManagerItNamesThePermission() throws Exception {
    if (Runtime.version().feature() >= 24) {
      throw SharedData.skip("this Java has no security manager");
    }
    Path policy = folder.newFile().toPath();
    Files.writeString(
        policy,
        """
        grant {
          permission java.io.FilePermission "<<ALL FILES>>", "read";
          permission java.util.PropertyPermission "*", "read";
        };
        """);
    assertThat(load(jar -> true, "-Djava.security.manager", "-Djava.security.policy=" + policy))
        .contains("RuntimePermission \"loadLibrary.*\"");
  }

  private static String load(Predicate<String> keepJar, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.add(Probe.class.getName());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .put(
            "CLASSPATH",
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> keepJar.test(new File(entry).getName()))
                .collect(joining(File.pathSeparator)));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** Prints why the solver cannot be loaded. */
  public static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      try {
        OrTools.load();
      } catch (SolverUnavailableException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
