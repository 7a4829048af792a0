package io.github.solrged.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class InstallCommandTest {
  private static final Path APPLICATION = Path.of("src/test/resources/text-application");

  @ClassRule public static final TemporaryFolder HOME = new TemporaryFolder();

  private static LocalSolr solr;

  @BeforeClass
  public static void startSolr() {
    solr = LocalSolr.start(HOME.getRoot().toPath(), 0, 0);
  }

  @AfterClass
  public static void stopSolr() {
    solr.close();
  }

  @Test
  public void everySearchHandlerGainsGraphsAndKeepsItsSettings() throws IOException {
    SolrHttp core = application("articles", xml -> xml);
    // A handler that has served a request shows a longer list of components than it was given.
    JsonNode before = core.request("/own", List.of("q=*:*", "debug=timing"));

    assertThat(CommandRun.of("install", "--dry-run", "--url", core.url()).output())
        .contains("would add queryParser ged", "would add field graph", "\"add-initparams\"");
    assertThat(conf(core).resolve("configoverlay.json")).doesNotExist();

    CommandRun first = install(core);
    assertThat(first.output()).contains("add fieldType digraph").doesNotContain("/words");
    assertThat(first.err()).contains("/nested", "yourself").hasLineCount(1);
    core.add(
        List.of(
            Map.of("id", "near", "title", "On Ethylamine", "graph", "CCN"),
            Map.of("id", "far", "title", "On Benzene", "graph", "c1ccccc1"),
            Map.of("id", "draft", "status", "draft", "graph", "CCO"),
            Map.of("id", "hidden", "status", "hidden", "graph", "CCO")));
    core.commit();

    for (String handler : List.of("/select", "/query", "/inherit/last", "/listed")) {
      JsonNode reply = core.request(handler, List.of("q=<!ged tau=1>CCO", "debug=timing"));
      assertThat(Hits.ids(reply)).as(handler).containsExactlyInAnyOrder("near", "draft", "hidden");
      assertThat(reply.at("/debug/ged/documents").asInt()).as(handler).isEqualTo(4);
    }
    assertThat(components(core.request("/inherit/last", List.of("q=*:*", "debug=timing"))))
        .contains("ownLast");
    assertThat(
            Hits.ids(core.request("/export", List.of("q=<!ged tau=0>CCN", "fl=id", "sort=id asc"))))
        .containsExactly("near");
    assertThat(Hits.ids(core.select("q=benzene"))).containsExactly("far");

    JsonNode after = core.request("/own", List.of("q=<!ged tau=1>CCO", "debug=timing"));
    assertThat(Hits.ids(after)).containsExactly("near");
    assertThat(after.at("/responseHeader/params/rows").asText()).isEqualTo("7");
    assertThat(components(after))
        .containsSubsequence(components(before))
        .containsSubsequence("graphSearch", "ownFirst", "query", "graphResults", "debug")
        .hasSize(components(before).size() + 2);

    String overlay = Files.readString(conf(core).resolve("configoverlay.json"));
    assertThat(overlay).doesNotContain("\"facet\"");
    assertThat(install(core).output()).startsWith("Nothing to change");
    assertThat(conf(core).resolve("configoverlay.json")).hasContent(overlay);
  }

  @Test
  public void aNameThatTheApplicationUsesStopsItBeforeAnyChange() throws IOException {
    SolrHttp core =
        application(
            "clash",
            xml ->
                xml.replace(
                    "</schema>", "<fieldType name='digraph' class='solr.StrField'/></schema>"));
    assertThat(install(core).failure())
        .contains("its own fieldType digraph", "nothing was changed");
    assertThat(conf(core).resolve("configoverlay.json")).doesNotExist();
  }

  @Test
  public void aSchemaThatIsEditedByHandGetsTheRemedy() throws IOException {
    SolrHttp core =
        application(
            "classic",
            xml ->
                xml.replace(
                        "</config>", "<schemaFactory class='ClassicIndexSchemaFactory'/></config>")
                    .replace("</schema>", "<field name='graph' type='string'/></schema>"));
    assertThat(install(core).failure())
        .contains("field graph is the application's own", "not editable", "docs/installing.md");
  }

  @Test
  public void itInstallsTheSameAsTheConfigsetHas() throws IOException {
    assertThat(install(new SolrHttp(solr.coreUrl())).output()).startsWith("Nothing to change");

    String configset = Files.readString(Path.of("solr-config/conf/solrconfig.xml"));
    assertThat(Parts.missingFromConfig(MissingNode.getInstance()).commands().toString())
        .contains(
            Pattern.compile("io\\.github\\.solrged[\\w.]+")
                .matcher(configset)
                .results()
                .map(MatchResult::group)
                .toList());
  }

  @Test
  public void theManualsXmlLeavesNothingToInstall() throws IOException {
    List<String> blocks =
        Pattern.compile("```xml\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/installing.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    SolrHttp core =
        application(
            "manual",
            xml ->
                xml.contains("<schema")
                    ? xml.replace("</schema>", blocks.get(0) + "</schema>")
                    : "<config><luceneMatchVersion>9.12</luceneMatchVersion>"
                        + blocks.get(1)
                        + "</config>");
    assertThat(install(core).output()).startsWith("Nothing to change");
  }

  private static SolrHttp application(String name, UnaryOperator<String> edit) throws IOException {
    SolrHttp core = new SolrHttp(solr.coreUrl()).sibling(name);
    Files.createDirectories(conf(core));
    for (String file : List.of("schema.xml", "solrconfig.xml")) {
      Files.writeString(
          conf(core).resolve(file), edit.apply(Files.readString(APPLICATION.resolve(file))));
    }
    core.sibling("admin").request("/cores", List.of("action=CREATE", "name=" + name));
    return core;
  }

  private static Path conf(SolrHttp core) {
    return HOME.getRoot().toPath().resolve(core.name()).resolve("conf");
  }

  private static CommandRun install(SolrHttp core) {
    return CommandRun.of("install", "--url", core.url());
  }

  private static List<String> components(JsonNode reply) {
    return reply.at("/debug/timing/prepare").properties().stream().map(Map.Entry::getKey).toList();
  }
}
