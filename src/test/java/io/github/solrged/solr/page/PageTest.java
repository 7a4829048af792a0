package io.github.solrged.solr.page;

import static io.github.solrged.solr.page.ServedPage.encode;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TestRule;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** Searching on the page: the form, the hits, their pictures and the address. */
public class PageTest {
  private static final String ASPIRIN = "CC(=O)Oc1ccccc1C(=O)O";
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  /** Solr would expand the second label as a macro. */
  private static final String ODD_GRAPH =
      """
      {"nodes": [{"id": "<i>a</i>", "label": "%s"}, {"id": "__proto__", "label": "${x:y}"}],
       "edges": [{"source": "<i>a</i>", "target": "__proto__", "label": "<b>it's</b>"}]}""";

  private static final String OTHER_SCHEMA =
      """
      <schema name="parts" version="1.7">
        <uniqueKey>sku</uniqueKey>
        <field name="sku" type="string"/>
        <field name="title" type="string" multiValued="true"/>
        <field name="smiles" type="string"/>
        <field name="structure" type="molecule" stored="false"/>
        <field name="_version_" type="long"/>
        <copyField source="smiles" dest="structure"/>
        <fieldType name="string" class="solr.StrField"/>
        <fieldType name="long" class="solr.LongPointField"/>
        <fieldType name="molecule" class="io.github.solrged.solr.GraphField"
                   hydrogens="explicit" costs="chem"/>
      </schema>
      """;

  @ClassRule public static final ServedPage PAGE = new ServedPage();
  @Rule public final TestRule behaves = PAGE.behaves();

  private final Browser browser = PAGE.browser();

  @BeforeClass
  public static void addGraphs() throws IOException {
    SolrHttp graphs = PAGE.core();
    CommandRun.of(
            "load",
            "--url",
            graphs.url(),
            "--field",
            "workflow_digraph",
            "examples/workflows.jsonl")
        .output();
    graphs.add(
        List.of(Map.of("id", "odd", "name", MARKUP, "odd_graph", ODD_GRAPH.formatted(MARKUP))));
    String calls =
        "v 0 main\nv 1 log\ne 0 1 jump\ne 0 1 call\ne 0 1 jump\ne 1 1 wait\ne 1 1 retry\n";
    // The examples take the first directed field by name, which must stay the workflows.
    graphs.add(List.of(Map.of("id", "calls", "xref_multidigraph", calls)));
    graphs.commit();

    Path conf = PAGE.newFolder("home", "parts", "conf").toPath();
    Files.copy(Path.of("solr-config/conf/solrconfig.xml"), conf.resolve("solrconfig.xml"));
    Files.writeString(conf.resolve("schema.xml"), OTHER_SCHEMA);
    graphs.sibling("admin").request("/cores", List.of("action=CREATE", "name=parts"));
    SolrHttp parts = graphs.sibling("parts");
    parts.add(List.of(Map.of("sku", "p-1", "title", List.of("Methanol"), "smiles", "CO")));
    parts.commit();
  }

  @Test
  public void aTypedMoleculeIsDrawnAndItsNeighboursAreListedNearestFirst() {
    PAGE.open("");
    browser.awaitText("#summary", "graphs to search");
    browser.replaceText("#graph", ASPIRIN);
    browser.awaitText("#preview-note", "13 atoms, 13 bonds");
    assertThat(browser.texts("#preview .bond")).hasSize(13);

    browser.find("#graph").sendKeys(Keys.ENTER);
    browser.awaitText("#summary", "12 hits, nearest first");
    JsonNode direct = PAGE.core().select("q={!ged topK=12}" + ASPIRIN, "fl=d:ged()", "rows=12");
    assertThat(browser.texts(".hit .distance").stream().map(Double::valueOf))
        .containsExactlyElementsOf(
            direct.findValues("d").stream().map(JsonNode::asDouble).toList());
    assertThat(browser.texts(".hit .name")).startsWith("aspirin");
    browser.find(".hit:last-child svg .bond");
    browser.awaitText("#stages", "Branch bound");
  }

  @Test
  public void parallelEdgesAreDrawnApartAndMarkedEachByItself() {
    String calls = "v 0 main\nv 1 log\ne 0 1 call\ne 1 1 retry\n";
    PAGE.open("f=xref_multidigraph&hit=calls&g=" + encode(calls));
    browser.awaitText("#comparison", "3 edits");
    assertThat(paths("[data-side=doc] .link path:not(.arrow)")).hasSize(5).doesNotHaveDuplicates();
    assertThat(paths("[data-side=doc] .mark.insert")).hasSize(3).doesNotHaveDuplicates();
  }

  private List<String> paths(String selector) {
    return browser.driver().findElements(By.cssSelector(selector)).stream()
        .map(path -> path.getDomAttribute("d"))
        .toList();
  }

  @Test
  public void anOpenedHitShowsItsEditsAndLeadsToTheNextSearch() {
    PAGE.open("search=threshold&g=" + encode(ASPIRIN));
    browser.find("[data-id='salicylic acid']").sendKeys(Keys.ENTER);
    // The acetyl group goes: two carbons, an oxygen, and their three bonds.
    browser.awaitText("#comparison", "6 edits");
    assertThat(browser.texts("#edits b"))
        .containsExactlyInAnyOrder("C", "C", "O", "C–C", "C=O", "C–O");
    assertThat(browser.texts("[data-side=query] .mark.delete")).hasSize(6);
    assertThat(browser.texts("[data-side=query] .number"))
        .containsExactly("1", "2", "3", "4", "5", "6");
    assertThat(browser.texts("[data-side=doc] .mark")).isEmpty();

    browser.find("#search-from").click();
    browser.awaitText(".hit:first-child .name", "salicylic acid");
    browser.find("[data-id=aspirin]").click();
    browser.awaitText("#edits", "Insert double bond");
    assertThat(browser.texts("[data-side=doc] .mark.insert")).hasSize(6);

    browser.driver().switchTo().activeElement().sendKeys(Keys.ESCAPE);
    browser.awaitGone("#comparison");
    assertThat(browser.driver().switchTo().activeElement().getDomAttribute("data-id"))
        .isEqualTo("aspirin");
  }

  @Test
  public void aMalformedGraphOrFilterIsExplained() {
    PAGE.open("");
    browser.awaitText("#summary", "graphs to search");
    browser.replaceText("#graph", "C1CC(" + Keys.ENTER);
    browser.awaitText("#preview-note", "SMILES");
    browser.awaitText("#error", "SMILES");
    browser.awaitGone("#hits");

    browser.replaceText("#graph", ASPIRIN);
    browser.replaceText("[name=fq]", "colour:red" + Keys.ENTER);
    browser.awaitText("#error", "undefined field colour");

    browser.replaceText("[name=fq]", "name:caffeine" + Keys.ENTER);
    browser.awaitText("#summary", "1 hit");
    browser.awaitGone("#error");
    assertThat(browser.texts(".hit .name")).containsExactly("caffeine");
    assertThat(browser.complaints()).hasSize(2).allMatch(line -> line.contains("status of 400"));
  }

  @Test
  public void labelsAndNamesThatLookLikeMarkupStayText() {
    PAGE.open("f=odd_graph&hit=odd&g=" + encode(ODD_GRAPH.formatted("<script>")));
    browser.awaitText("#edits", "Relabel vertex <script> to " + MARKUP + " (<i>a</i>)");
    browser.find("#fields summary").click();
    browser.awaitText("#fields", MARKUP);
    assertThat(browser.texts("#comparison h3")).containsExactly(MARKUP + "distance 1");
    assertThat(browser.texts(".hit .name")).containsExactly(MARKUP);
    assertThat(browser.texts("[data-side=query] .node text")).containsExactly("<script>", "${x:y}");
    assertThat(browser.texts("[data-side=doc] .link text")).containsExactly("<b>it's</b>");
    assertThat(browser.texts(".columns :is(img, script, i)")).isEmpty();
  }

  @Test
  public void theCommandToCopyRunsTheSameSearch() throws IOException {
    Browser.onPath("curl");
    PAGE.open("f=odd_graph&g=" + encode(ODD_GRAPH.formatted("$HOME")));
    browser.awaitText("#command", "curl");
    Process curl = new ProcessBuilder("sh", "-c", browser.texts("#command").get(0)).start();
    JsonNode answer = SolrHttp.parse(curl.getInputStream().readAllBytes());
    assertThat(answer.at("/response/docs/0/[ged]/distance").asDouble()).isEqualTo(1);
  }

  @Test
  public void aSubgraphHitHasThePatternMarked() {
    PAGE.open("");
    browser.awaitText("#summary", "graphs to search");
    browser.find("[value=subgraph]").click();
    browser.replaceText("#graph", "O=C1CCN1" + Keys.ENTER);
    browser.awaitText("#summary", "hits");
    browser.find("[data-id=amoxicillin]").click();
    browser.find("#mapping");
    assertThat(browser.texts("[data-side=doc] .mark.match")).hasSize(5 + 5);
    assertThat(browser.texts("#mapping li")).hasSize(5);
  }

  @Test
  public void theAddressHoldsTheSearchThePageAndTheOpenHit() {
    PAGE.open("topK=20&costs=chem&g=" + encode(ASPIRIN));
    browser.awaitText("#paging", "Page 1 of 2");
    List<String> firstPage = browser.texts(".hit .name");
    browser.find("#next-page").click();
    browser.awaitText("#paging", "Page 2 of 2");
    List<String> secondPage = browser.texts(".hit .name");
    assertThat(secondPage).hasSize(8).doesNotContainAnyElementsOf(firstPage);
    browser.find(".hit .open").click();
    browser.find("#edits");

    browser.driver().navigate().refresh();
    browser.awaitText("#comparison h3", secondPage.get(0));
    assertThat(browser.find("[name=costs]").getDomProperty("value")).isEqualTo("chem");
    browser.driver().navigate().back();
    browser.awaitGone("#comparison");
    browser.driver().navigate().back();
    browser.awaitText("#paging", "Page 1 of 2");
    assertThat(browser.texts(".hit .name")).isEqualTo(firstPage);
  }

  @Test
  public void everyExampleFindsSomething() {
    PAGE.open("");
    browser.awaitText("#summary", "graphs to search");
    int options = browser.texts("#examples option").size();
    assertThat(options).isGreaterThan(5);
    for (int option = 2; option <= options; option++) {
      browser.find("#examples option:nth-child(" + option + ")").click();
      browser.awaitGone("#progress");
      assertThat(browser.texts("#error")).containsExactly("");
      assertThat(browser.texts(".hit")).as("example %d", option - 1).isNotEmpty();
      browser.find(".hit svg");
    }
  }

  @Test
  public void aFileIsReadInItsOwnEncoding() throws IOException {
    Path file = PAGE.newFile("pair.txt").toPath();
    Files.writeString(file, "t # 1\r\nv 0 größe\r\nv 1 b\r\ne 0 1 x\r\n", UTF_16);
    PAGE.open("");
    browser.awaitText("#summary", "graphs to search");
    browser.find("#file").sendKeys(file.toString());
    browser.awaitText("#preview .node", "größe");
    assertThat(browser.texts("#preview-note")).containsExactly("2 vertices, 1 edge");
  }

  @Test
  public void aSearchThatIsCutShortSaysSo() {
    // The exact distances from so large a query take far longer than a millisecond.
    PAGE.open("seconds=0.001&topK=150&g=" + encode("C1CC(N)C(O)CC1".repeat(8)));
    browser.awaitText("#partial", "Partial result");
  }

  @Test
  public void aNearestSearchThatCannotFinishShowsItsBestAndOffersToGoOn() {
    // No solver can prove the distances between these random graphs.
    String first = ServedPage.TANGLES.get(0);
    PAGE.open("f=tangle_graph&topK=3&seconds=3&g=" + encode(first));
    browser.awaitText("#partial", "Partial result. The search stopped at its limit of 3 s");
    assertThat(browser.texts(".hit .proof")).containsExactly("Proved", "Not proved", "Not proved");
    assertThat(browser.texts(".hit .distance").get(1)).matches("\\d+ to \\d+");

    browser.find("#go-on").click();
    browser.awaitText("#partial", "Still searching");
    assertThat(browser.driver().getCurrentUrl()).contains("seconds=12");
    browser.find(".hit:nth-child(2) .open").click();
    browser.awaitText("#comparison h3", " to ");
  }

  @Test
  public void theKeyTheFieldAndItsOptionsComeFromTheSchema() {
    browser.open(PAGE.core().sibling("parts").url() + "/ged/#hit=p-1&g=CS");
    browser.awaitText("#edits", "Relabel atom S to O");
    assertThat(browser.texts("#comparison h3")).containsExactly("Methanoldistance 5.5");
    assertThat(browser.texts("[data-side=doc] .bond")).hasSize(5);
  }

  @Test
  public void aSubgraphWarnsAndASubstructureThenHonoursWhatWasDrawn() {
    PAGE.open("search=subgraph&f=chiral_graph&g=" + encode("C[C@H](N)C(=O)[OH]"));
    browser.awaitText("#summary", "3 hits");
    browser.awaitText("#warnings", "hydrogens and stereo");

    browser.find("[value=substructure]").click();
    browser.find("#submit").click();
    browser.awaitText("#summary", "2 hits");
    assertThat(browser.texts("#warnings p")).isEmpty();

    browser.find("[name=stereo]").click();
    browser.find("#submit").click();
    browser.awaitText("#summary", "1 hit");
    assertThat(browser.texts(".hit .name")).containsExactly("L-alanine");
    browser.find(".hit .wedge, .hit .hashed");
    browser.awaitText("#command", "{!substructure f=chiral_graph stereo=true v=$g}");
  }

  @Test
  public void aSmartsIsCheckedAsItIsTypedAndItsMatchIsMarked() {
    PAGE.open("search=smarts&hit=aspirin&g=" + encode("[CX3](=O)O[#6]"));
    browser.awaitText("#comparison [data-side=query]", "[CX3](=O)O[#6]");
    assertThat(browser.texts("[data-side=doc] .mark.match")).hasSize(4 + 3);
    browser.replaceText("#graph", "C[N;Q]");
    browser.awaitText("#preview-note", "^");
  }

  @Test
  public void aWedgeIsPaintedFromItsCentreAndAnOpenDoubleBondCrossed() {
    for (String smiles : List.of("N[C@H](C)CC=CC", "N[C@@H](C)CC=CC")) {
      PAGE.open("search=substructure&g=" + encode(smiles));
      browser.find("#preview .bond");
      List<String> outline =
          List.of(paths("#preview :is(.wedge, .hashed) path").get(0).split("[MLZ]"));
      double[] narrow = point(outline.get(1));
      double[] wide = point(outline.get(outline.size() - 1));
      JsonNode centre =
          PAGE.core()
              .request("/ged/drawing", List.of("f=graph", "as=substructure", "query=" + smiles))
              .at("/query/vertices/1");
      double x = centre.get("x").asDouble();
      double y = centre.get("y").asDouble();
      assertThat(Math.hypot(narrow[0] - x, narrow[1] - y)).isLessThan(6);
      assertThat(Math.hypot(wide[0] - x, wide[1] - y)).isGreaterThan(20);
      assertThat(browser.texts("#preview .crossed")).hasSize(1);
    }
  }

  private static double[] point(String coordinates) {
    return Pattern.compile("[ ,]")
        .splitAsStream(coordinates)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  public void nothingOverflowsAPhone() {
    Map<String, Object> phone =
        Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", true);
    browser.driver().executeCdpCommand("Emulation.setDeviceMetricsOverride", phone);
    try {
      PAGE.open("hit=aspirin&g=" + encode("OC(=O)c1ccccc1O"));
      browser.find("#edits");
      assertThat(browser.driver().executeScript("return document.documentElement.scrollWidth"))
          .isEqualTo(360L);
    } finally {
      browser.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }
}
