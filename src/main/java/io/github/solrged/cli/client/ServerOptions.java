package io.github.solrged.cli.client;

import java.io.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to a Solr; a picocli mixin. */
public final class ServerOptions {
  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The core or collection. Default: ${DEFAULT-VALUE}")
  private String url = "http://127.0.0.1:8983/solr/graphs";

  @Option(
      names = "--user",
      paramLabel = "NAME[:PASSWORD]",
      description =
          "Use basic authentication. Without a password here, it is taken from SOLR_PASSWORD or"
              + " asked for.")
  private @Nullable String user;

  /** A connection to the chosen server. Nothing is sent yet. */
  public SolrConnection connect() {
    if (user == null || user.contains(":")) {
      return new SolrConnection(url, user);
    }
    return new SolrConnection(url, user + ":" + password(user));
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, except on Java 22 to 24.
  private static String password(String user) {
    String fromEnvironment = System.getenv("SOLR_PASSWORD");
    if (fromEnvironment != null) {
      return fromEnvironment;
    }
    Console console = System.console();
    char[] typed =
        console == null ? null : console.readPassword("Password for %s: ", Terminal.safe(user));
    if (typed == null) {
      throw new CommandException(
          "no password for " + user + ": set SOLR_PASSWORD, or give --user NAME:PASSWORD");
    }
    return new String(typed);
  }
}
