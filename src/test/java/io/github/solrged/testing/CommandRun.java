package io.github.solrged.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;

/** How a command ended, and what it printed. */
public record CommandRun(int status, String out, String err) {
  /** Runs {@code bin/solr-ged} with these arguments, in this process. */
  public static CommandRun of(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), args);
    return new CommandRun(status, out.toString(), err.toString());
  }

  /** The output of a command that must have succeeded. */
  public String output() {
    assertThat(status).as("the exit status, after%n%s%s", out, err).isZero();
    return out;
  }

  /** The message of a command that must have failed plainly. */
  public String failure() {
    assertThat(status).as("the exit status, after%n%s%s", out, err).isNotZero();
    assertThat(err).contains("solr-ged: ").doesNotContain("\tat ");
    return err;
  }
}
