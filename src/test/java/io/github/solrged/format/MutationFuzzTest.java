package io.github.solrged.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class MutationFuzzTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void inASmallHeapEveryInputEndsInAGraphOrARefusal()
      throws IOException, InterruptedException {
    Path log = folder.newFile().toPath();
    Process fuzzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-Xss256k",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                MutationFuzzer.class.getName(),
                "1",
                "60000",
                folder.newFolder().toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(fuzzer.waitFor(5, TimeUnit.MINUTES)).as("the fuzzer ends").isTrue();
    } finally {
      fuzzer.destroyForcibly();
    }

    String output = Files.readString(log);
    assertThat(fuzzer.exitValue()).as(output).isZero();
    for (Format format : Format.values()) {
      assertThat(output)
          .as("hundreds of graphs and of refusals")
          .containsPattern(format + " \\d{3,} \\d{3,}");
    }
  }
}
