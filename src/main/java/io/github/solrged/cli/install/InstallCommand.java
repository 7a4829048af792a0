package io.github.solrged.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.client.BaseCommand;
import io.github.solrged.cli.client.CommandException;
import io.github.solrged.cli.client.Parameters;
import io.github.solrged.cli.client.RefusedException;
import io.github.solrged.cli.client.ServerOptions;
import io.github.solrged.cli.client.SolrConnection;
import io.github.solrged.cli.client.Terminal;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Adds graph search to a core or collection that already exists. */
@Command(
    name = "install",
    description = {
      "Add graph search to an existing core or collection.",
      "Its Solr must already have the jars of modules/ged/lib. Running this again is safe."
    })
public final class InstallCommand extends BaseCommand {
  @Mixin final ServerOptions server = new ServerOptions();

  @Option(names = "--dry-run", description = "Print the changes and requests, but make none.")
  private boolean dryRun;

  @Override
  public Integer call() {
    SolrConnection solr = server.connect();
    Plan config = Parts.missingFromConfig(read(solr, "config"));
    Plan schema = Parts.missingFromSchema(read(solr, "schema"));

    // The Config API goes first, since it checks that classes load before it saves anything.
    apply(solr, "/config", config);
    apply(solr, "/schema", schema);

    if (config.changes().isEmpty() && schema.changes().isEmpty()) {
      out().println("Nothing to change: graph search is installed at " + solr.url());
    } else if (dryRun) {
      out().println("This was a dry run, so nothing was changed.");
    } else {
      out().println("Graph search is installed. Search page: " + solr.url() + "/ged");
    }
    return 0;
  }

  private static JsonNode read(SolrConnection solr, String api) {
    JsonNode current = solr.get("/" + api, new Parameters()).path(api);
    if (!current.isObject()) {
      throw new CommandException(solr.url() + " shows no " + api + ": is --url a core's?");
    }
    return current;
  }

  private void apply(SolrConnection solr, String api, Plan plan) {
    plan.warnings().forEach(warning -> note("warning: " + warning));
    if (plan.changes().isEmpty()) {
      return;
    }
    if (!dryRun) {
      try {
        solr.postJson(api, new Parameters(), plan.commands().toString().getBytes(UTF_8));
      } catch (RefusedException refusal) {
        throw withRemedy(refusal);
      }
    }
    plan.changes()
        .forEach(change -> out().println((dryRun ? "would " : "") + Terminal.safe(change)));
    if (dryRun) {
      out().println("POST " + solr.url() + api);
      out().println(Terminal.safeLines(plan.commands().toPrettyString()));
    }
  }

  private static CommandException withRemedy(RefusedException refusal) {
    String reason = refusal.reason();
    if (reason.contains("Error loading class 'io.github.solrged")) {
      return new CommandException(
          "this Solr lacks the plugin's jars: copy modules/ged into the modules folder of every"
              + " node, add ged to SOLR_MODULES, restart Solr, and run this again",
          refusal);
    }
    if (Stream.of("not editable", "not enabled", "immutable").anyMatch(reason::contains)) {
      return new CommandException(
          "Solr's API cannot make the remaining changes ("
              + reason
              + "): add them as XML, from docs/installing.md",
          refusal);
    }
    return refusal;
  }
}
