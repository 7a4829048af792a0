package io.github.solrged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;

/** The one way to skip a test is {@code SharedData.skip}, which says so, and fails in CI. */
public class NoSilentSkipsTest {
  private static final Pattern SKIP =
      Pattern.compile(
          "@(\\w+\\.)*(Ignore|Nightly|Weekly|Monster|AwaitsFix|BadApple)\\b"
              + "|\\bassume[A-Z]\\w*\\(|new (\\w+\\.)*AssumptionViolatedException");
  private static final Pattern TEST = Pattern.compile("@Test\\b|public void test\\w*\\(\\)");
  private static final List<String> EXEMPT = List.of("SharedData.java", "NoSilentSkipsTest.java");

  @Test
  public void noTestIsIgnoredOrAssumesAnything() throws IOException {
    for (Path source : sources()) {
      assertThat(SKIP.matcher(Files.readString(source)).results().map(match -> match.group()))
          .as(source.toString())
          .isEmpty();
    }
  }

  @Test
  public void everyClassWithTestsHasANameThatMavenRuns() throws IOException {
    for (Path source : sources()) {
      String text = Files.readString(source);
      String name = source.getFileName().toString().replace(".java", "");
      if (TEST.matcher(text).find() && !text.contains("abstract class " + name)) {
        assertThat(name).matches(".*(Test|IT)");
      }
    }
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/java"))) {
      List<Path> sources =
          files
              .filter(file -> file.toString().endsWith(".java"))
              .filter(file -> !EXEMPT.contains(file.getFileName().toString()))
              .toList();
      assertThat(sources).isNotEmpty();
      return sources;
    }
  }
}
