package io.github.solrged.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.Test;

public class MainTest {
  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "serve",
          "load",
          "search",
          "distance",
          "matrix",
          "install",
          "upgrade",
          "uninstall");

  @Test
  public void withoutACommandItListsThem() {
    CommandRun run = CommandRun.of();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.failure()).contains(COMMANDS);
  }

  @Test
  public void everyCommandHasHelpAndTheManualHasEveryOption() throws IOException {
    String manual =
        Files.readString(Path.of("docs/command-line.md"))
            + Files.readString(Path.of("docs/formats.md"))
            + Files.readString(Path.of("docs/loading.md"))
            + Files.readString(Path.of("docs/matrix.md"));
    for (String command : COMMANDS) {
      String help = CommandRun.of(command, "--help").output();
      assertThat(help).startsWith("Usage: solr-ged " + command);
      assertThat(manual)
          .contains(
              Pattern.compile("--[a-z][a-z-]+")
                  .matcher(help)
                  .results()
                  .map(MatchResult::group)
                  .toList());
    }
  }

  @Test
  public void aMisspeltOptionIsNamedWithItsLikelyMeaning() {
    CommandRun run = CommandRun.of("distance", "matrix", "--cost=chem", "C", "N");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.failure()).contains("--cost=chem", "--costs", "solr-ged distance --help");
  }

  @Test
  public void aMisuseCannotWriteToTheTerminal() {
    assertThat(CommandRun.of("\033[2J%n${user.home}").failure())
        .contains("\\u001b[2J%n${user.home}")
        .doesNotContain("\033");
  }

  @Test
  public void aPortOutOfRangeIsRefused() {
    assertThat(CommandRun.of("serve", "--port=70000").failure()).contains("--port", "70000");
    assertThat(CommandRun.of("demo", "--port=-1").failure()).contains("--port", "-1");
  }
}
