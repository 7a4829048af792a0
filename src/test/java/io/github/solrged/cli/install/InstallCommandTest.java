package io.github.solrged.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.ClassRule;
import org.junit.Test;

public class InstallCommandTest {
  @ClassRule public static final Applications SOLR = new Applications();

  @Test
  public void everySearchHandlerGainsGraphsAndKeepsItsSettings() throws IOException {
    SolrHttp core = SOLR.text("articles", xml -> xml);
    // A handler that has served a request shows a longer list of components than it was given.
    JsonNode before = core.request("/own", List.of("q=*:*", "debug=timing"));

    assertThat(CommandRun.of("install", "--dry-run", "--url", core.url()).output())
        .contains("would add queryParser ged", "would add field graph", "\"add-initparams\"");
    assertThat(SOLR.conf(core).resolve("configoverlay.json")).doesNotExist();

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

    String overlay = Files.readString(SOLR.conf(core).resolve("configoverlay.json"));
    assertThat(overlay).doesNotContain("\"facet\"");
    assertThat(install(core).output()).startsWith("Nothing to change");
    assertThat(SOLR.conf(core).resolve("configoverlay.json")).hasContent(overlay);
  }

  @Test
  public void aNameThatTheApplicationUsesStopsItBeforeAnyChange() throws IOException {
    SolrHttp core =
        SOLR.text(
            "clash",
            xml ->
                xml.replace(
                    "</schema>", "<fieldType name='digraph' class='solr.StrField'/></schema>"));
    assertThat(install(core).failure())
        .contains("its own fieldType digraph", "nothing was changed");
    assertThat(SOLR.conf(core).resolve("configoverlay.json")).doesNotExist();
  }

  @Test
  public void theApplicationsFieldsKeepTheirTypes() throws IOException {
    String fields =
        """
        <dynamicField name="attr_*" type="text"/>
        <dynamicField name="g*" type="text"/>
        <dynamicField name="very_long_prefix_*" type="text"/>
        <copyField source="status" dest="attr_tautomer"/>
        </schema>""";
    SolrHttp core = SOLR.text("attributes", xml -> xml.replace("</schema>", fields));
    Map<String, String> note = new HashMap<>(Map.of("id", "note", "status", "bar chart"));
    List.of("attr_graph", "graph", "very_long_prefix_digraph")
        .forEach(field -> note.put(field, "bar chart"));
    // It is not committed, and still counts.
    core.add(List.of(note));

    CommandRun run = install(core);
    assertThat(run.output()).contains("add dynamicField *_digraph", "add dynamicField *_parent");
    assertThat(run.err())
        .contains("the type of attr_graph", "the type of graph", "the type of attr_tautomer");
    core.add(List.of(note));
    core.commit();
    for (String field :
        List.of("attr_graph", "graph", "very_long_prefix_digraph", "attr_tautomer")) {
      assertThat(core.count(field + ":chart")).as(field).isOne();
    }
  }

  @Test
  public void everyParserObeysAHandlersFiltersUnlessItsOwnerChose() throws IOException {
    SolrHttp core = SOLR.text("earlier", xml -> xml);
    String plugins = "io.github.solrged.solr.";
    core.postJson(
        "/config",
        Map.of(
            "add-queryparser",
            List.of(
                Map.of(
                    "name",
                    "ged",
                    "class",
                    plugins + "GedQParserPlugin",
                    "defaultTimeAllowed",
                    9000),
                Map.of(
                    "name",
                    "smarts",
                    "class",
                    plugins + "SmartsQParserPlugin",
                    "docLookup",
                    "off"))));
    install(core).output();
    core.add(List.of(Map.of("id", "draft", "status", "draft", "graph", "CCO")));
    core.commit();

    for (String parser : List.of("ged tau=1", "subgraph", "substructure")) {
      List<String> request = List.of("q={!" + parser + " doc=draft}");
      assertThat(Hits.ids(core.request("/select", request))).containsExactly("draft");
      assertThatThrownBy(() -> core.request("/own", request)).hasMessageContaining("HTTP 400");
    }
    JsonNode parsers = core.get("/config").at("/config/queryParser");
    assertThat(parsers.at("/ged/defaultTimeAllowed").asInt()).isEqualTo(9000);
    assertThat(parsers.at("/smarts/docLookup").asText()).isEqualTo("off");
  }

  @Test
  public void anUnsupportedSolrIsOnlyAskedForItsVersion() throws IOException {
    for (String version : List.of("9.6.1", "8.11.4", "10.0.0")) {
      List<String> paths = new CopyOnWriteArrayList<>();
      HttpServer mock =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      byte[] reply =
          "{\"lucene\": {\"solr-spec-version\": \"%s\"}}".formatted(version).getBytes(UTF_8);
      mock.createContext(
          "/",
          exchange -> {
            paths.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(200, reply.length);
            exchange.getResponseBody().write(reply);
            exchange.close();
          });
      mock.start();
      try {
        String url = "http://127.0.0.1:" + mock.getAddress().getPort() + "/solr/core";
        for (String command : List.of("install", "upgrade")) {
          assertThat(CommandRun.of(command, "--url", url).failure())
              .contains(version, "9.7 to 9.10");
        }
        assertThat(paths).containsOnly("/solr/core/admin/system");
      } finally {
        mock.stop(0);
      }
    }
  }

  @Test
  public void uninstallPutsEverythingBackAndKeepsTheDocuments() throws IOException {
    SolrHttp core = SOLR.text("undone", xml -> xml);
    Map<String, Object> added =
        Map.of(
            "name", "/added", "class", "solr.SearchHandler", "last-components", List.of("ownLast"));
    core.postJson("/config", Map.of("add-requesthandler", added));
    List<JsonNode> before = settings(core);
    install(core).output();
    core.add(List.of(Map.of("id", "a", "title", "On Ethanol", "graph", "CCO")));
    core.commit();

    assertThat(CommandRun.of("uninstall", "--dry-run", "--url", core.url()).output())
        .contains("would remove queryParser ged", "would remove field graph");
    assertThat(core.count("{!subgraph}CO")).isOne();

    CommandRun run = uninstall(core);
    assertThat(run.output()).contains("Graph search is removed");
    assertThat(run.err()).contains("keep the text of their graphs in graph");
    assertThat(settings(core)).isEqualTo(before);
    assertThat(core.get("/config/overlay").at("/overlay/requestHandler")).hasSize(1);
    assertThat(core.select("q=ethanol").at("/response/docs/0/graph").asText()).isEqualTo("CCO");
    assertThat(uninstall(core).output()).startsWith("Nothing to change");

    // As Solr does by itself where it guesses fields.
    core.postJson("/schema", Map.of("add-field", Map.of("name", "graph", "type", "string")));
    assertThat(install(core).err()).contains("field graph holds graphs, but has the type string");
    core.postJson("/schema", Map.of("delete-field", Map.of("name", "graph")));

    install(core).output();
    assertThat(core.count("{!subgraph}CO")).isOne();
  }

  /** Release 1.0.0 copied /export to the overlay without a mark, so uninstall leaves it there. */
  @Test
  public void solrsOwnExportMayAlreadyBeInTheOverlay() throws IOException {
    SolrHttp core = SOLR.text("exported", xml -> xml);
    JsonNode export = core.get("/config").at("/config/requestHandler").path("/export");
    core.postJson("/config", Map.of("add-requesthandler", export));

    install(core).output();
    core.add(List.of(Map.of("id", "a", "graph", "CCO")));
    core.commit();
    assertThat(
            Hits.ids(core.request("/export", List.of("q=<!ged tau=0>CCO", "fl=id", "sort=id asc"))))
        .containsExactly("a");
  }

  @Test
  public void uninstallStopsAtWhatInstallDidNotAdd() throws IOException {
    assertThat(uninstall(SOLR.graphs()).failure())
        .contains("nothing was changed", "solrconfig.xml", "queryParser ged", "in /select");

    SolrHttp core = SOLR.text("extended", xml -> xml);
    install(core).output();
    core.postJson("/schema", Map.of("add-field", Map.of("name", "shape", "type", "graph")));
    List<JsonNode> before = settings(core);
    assertThat(uninstall(core).failure()).contains("nothing was changed", "field shape");
    assertThat(settings(core)).isEqualTo(before);
  }

  @Test
  public void aSchemaThatIsEditedByHandGetsTheRemedy() throws IOException {
    SolrHttp core =
        SOLR.text(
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
    assertThat(install(SOLR.graphs()).output()).startsWith("Nothing to change");

    String configset = Files.readString(Path.of("solr-config/conf/solrconfig.xml"));
    assertThat(RequiredConfig.PLUGINS.stream().map(RequiredConfig.Plugin::className).toList())
        .containsExactlyInAnyOrderElementsOf(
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
        SOLR.text(
            "manual",
            xml ->
                xml.contains("<schema")
                    ? xml.replace("</schema>", blocks.get(0) + "</schema>")
                    : "<config><luceneMatchVersion>9.12</luceneMatchVersion>"
                        + blocks.get(1)
                        + "</config>");
    assertThat(install(core).output()).startsWith("Nothing to change");
  }

  /** What the APIs show, but for the counter of the overlay's changes. */
  private static List<JsonNode> settings(SolrHttp core) {
    ObjectNode config = (ObjectNode) core.get("/config").required("config");
    config.remove("znodeVersion");
    // The overlay keeps a section that it has emptied.
    config.properties().removeIf(section -> section.getValue().toString().equals("{}"));
    return List.of(config, core.get("/schema").required("schema"));
  }

  private static CommandRun uninstall(SolrHttp core) {
    return CommandRun.of("uninstall", "--url", core.url());
  }

  private static CommandRun install(SolrHttp core) {
    return CommandRun.of("install", "--url", core.url());
  }

  private static List<String> components(JsonNode reply) {
    return reply.at("/debug/timing/prepare").properties().stream().map(Map.Entry::getKey).toList();
  }
}
