package io.github.solrged.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.LuceneQParserPlugin;
import org.apache.solr.search.QParser;

/**
 * A Solr with the demo's molecules, and with handlers and parsers that have settings of their own.
 */
public final class DemoCore extends TestCore {
  static final String CAFFEINE = "Cn1cnc2c1c(=O)n(C)c(=O)n2C";
  static final String NEAR = "{!ged tau=12 doc=caffeine}";
  static final String NEAREST = "{!ged topK=3 doc=aspirin}";

  /** A query that is out of time at once. */
  static final String CUT = "{!hasty tau=12 doc=caffeine}";

  private static final String COMPONENTS =
      """
      <arr name="first-components"><str>graphSearch</str></arr>
      <arr name="last-components"><str>spellcheck</str><str>graphResults</str></arr>
      """;

  private static final String MORE_CONFIG =
      """
      <queryParser name="hasty" class="io.github.solrged.solr.GedQParserPlugin">
        <long name="defaultTimeAllowed">0</long>
      </queryParser>
      <queryParser name="anyDoc" class="io.github.solrged.solr.GedQParserPlugin"/>
      <queryParser name="noDoc" class="io.github.solrged.solr.GedQParserPlugin">
        <str name="docLookup">off</str>
      </queryParser>
      <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
        <lst name="spellchecker">
          <str name="classname">solr.DirectSolrSpellChecker</str><str name="field">name</str>
        </lst>
      </searchComponent>
      <queryParser name="counted" class="io.github.solrged.solr.DemoCore$CountingParserPlugin"/>
      <requestHandler name="/spell" class="solr.SearchHandler">%1$s</requestHandler>
      <requestHandler name="/onlyA" class="solr.SearchHandler">
        <lst name="invariants">
          <str name="fq">id:a*</str><str name="fl">name</str><int name="rows">2</int>
        </lst>%1$s
      </requestHandler>
      <requestHandler name="/invariant" class="solr.SearchHandler">
        <lst name="invariants"><str name="fq">-id:morphine</str></lst>%1$s
      </requestHandler>
      <requestHandler name="/appended" class="solr.SearchHandler">
        <lst name="appends"><str name="fq">-id:morphine</str></lst>%1$s
      </requestHandler>
      <requestHandler name="/paramset" class="solr.SearchHandler" useParams="hiding">%1$s</requestHandler>
      <searchComponent name="expiring" class="io.github.solrged.solr.ExpiringComponent"/>
      <requestHandler name="/expiring" class="solr.SearchHandler">
        <arr name="first-components"><str>graphSearch</str><str>expiring</str></arr>
        <arr name="last-components"><str>graphResults</str></arr>
      </requestHandler>
      <requestHandler name="/expiringExport" class="solr.ExportHandler">
        <lst name="invariants"><str name="rq">{!xport}</str></lst>
        <arr name="components"><str>expiring</str><str>query</str></arr>
      </requestHandler>
      <requestHandler name="/plain" class="solr.SearchHandler">
        <lst name="defaults"><str name="df">name</str></lst>
      </requestHandler>
      </config>
      """
          .formatted(COMPONENTS);

  /** Lucene's syntax, under the name {@code counted}. */
  public static final class CountingParserPlugin extends LuceneQParserPlugin {
    static final AtomicInteger PARSES = new AtomicInteger();

    @Override
    public QParser createParser(
        String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      PARSES.incrementAndGet();
      return super.createParser(text, local, params, request);
    }
  }

  DemoCore() {
    super(
        schema ->
            schema.replace(
                "</schema>",
                "<field name=\"_root_\" type=\"string\" stored=\"false\" docValues=\"false\"/></schema>"),
        config -> config.replace("</config>", MORE_CONFIG));
  }

  @Override
  protected void before() throws Throwable {
    super.before();
    List<Map<String, Object>> docs = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("examples/molecules.smi"))) {
      String[] parts = line.split("\\s+", 2);
      boolean related = Set.of("aspirin", "caffeine").contains(parts[1]);
      docs.add(
          Map.of(
              "id",
              parts[1],
              "name",
              parts[1],
              "graph",
              parts[0],
              "family_s",
              related ? "x" : "y"));
    }
    http().add(docs.subList(0, 70));
    http().commit();
    http().add(docs.subList(70, docs.size()));
    List<Map<String, String>> children =
        List.of(
            Map.of("id", "~near", "part_graph", "CCO"),
            Map.of("id", "~far", "part_graph", "CCCCCCCCO"));
    http().add(List.of(Map.of("id", "~parent", "_childDocuments_", children)));
    http().commit();
    Map<String, Object> hiding = Map.of("_appends_", Map.of("fq", "-id:morphine"));
    http().postJson("/config/params", Map.of("set", Map.of("hiding", hiding)));
  }

  /** Sends a request to the handler at this path. */
  JsonNode at(String path, String... parameters) {
    return http().request(path, List.of(parameters));
  }
}
