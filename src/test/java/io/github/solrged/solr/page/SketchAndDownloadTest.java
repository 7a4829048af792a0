package io.github.solrged.solr.page;

import static io.github.solrged.solr.page.ServedPage.encode;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.solr.page.Sketcher.Tool;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TestRule;

/** The ways into and out of the page that are not text: the sketcher, and the table of hits. */
public class SketchAndDownloadTest {
  /** Less the hydroxyl group. */
  private static final String D_ALANINE_WITHOUT_CHIRAL_FLAG =
      """



        5  4  0  0  0  0  0  0  0  0999 V2000
          0.0000    0.0000    0.0000 C   0  0
          1.3000    0.7500    0.0000 C   0  0
          1.3000    2.2500    0.0000 N   0  0
          2.6000    0.0000    0.0000 C   0  0
          3.9000    0.7500    0.0000 O   0  0
        2  1  1  0
        2  3  1  1
        2  4  1  0
        4  5  2  0
      M  END
      """;

  private static final List<String> FORMULAS =
      List.of("=1+1", "+1+1", "-1+1", "@SUM(1)", "\tx", "\rx", " =1+1", "\n=1+1", "＝1+1", "-1");

  @ClassRule public static final ServedPage PAGE = new ServedPage();
  @Rule public final TestRule behaves = PAGE.behaves();

  private final Browser browser = PAGE.browser();

  @BeforeClass
  public static void addFormulas() {
    SolrHttp graphs = PAGE.core();
    for (int row = 0; row < FORMULAS.size(); row++) {
      graphs.add(
          List.of(
              Map.of(
                  "id",
                  "row" + row,
                  "name",
                  FORMULAS.get(row),
                  "sheet_graph",
                  "C",
                  "charge_i",
                  -1,
                  "tags_ss",
                  List.of("=x", "y"),
                  "note_s",
                  "größe, \"a=b\"\nnext line",
                  "=a_s",
                  "b")));
    }
    graphs.commit();
  }

  @Test
  public void aMoleculeIsSketchedAndSearchedForAndItsHitsAreDownloaded() throws IOException {
    PAGE.open("search=substructure");
    browser.awaitText("#summary", "graphs to search");
    assertThat(PAGE.requests()).isNotEmpty().noneMatch(url -> url.contains("openchemlib"));

    // Phenol: a ring, which has an atom at the click, then a bond from that atom, and an oxygen.
    Sketcher sketcher = new Sketcher(browser);
    sketcher.pick(Tool.BENZENE).click(0, 0);
    browser.awaitText("#preview-note", "6 atoms, 6 bonds");
    sketcher.pick(Tool.BOND).drag(0, 0, 0, -24).pick(Tool.OXYGEN).click(0, -24);
    browser.find("#preview [data-element=O]");
    assertThat(browser.find("#graph").getDomProperty("value")).isEqualTo("Oc1ccccc1");

    browser.find("#search-sketch").click();
    browser.awaitText("#paging", "Page 1 of");
    browser.awaitText("#summary", "hits");
    browser.find("[data-id=aspirin]").click();
    browser.find("#mapping");
    assertThat(browser.texts("[data-side=doc] .mark.match")).hasSize(7 + 7);

    List<CSVRecord> table = download("hits.csv");
    JsonNode direct = PAGE.core().select("q={!smarts}[#8]-c1ccccc1", "rows=999");
    assertThat(table)
        .hasSizeGreaterThan(browser.texts(".hit").size())
        .map(row -> row.get("id") + " " + row.get("graph"))
        .containsExactlyInAnyOrderElementsOf(
            Hits.documents(direct).stream()
                .map(hit -> Hits.id(hit) + " " + hit.get("graph").asText())
                .toList());
    assertThat(PAGE.requests()).contains(PAGE.core().url() + "/ged/openchemlib.js");
  }

  @Test
  public void theSketcherOpensWithTheQueryAndKeepsWhatItAsksFor() {
    PAGE.open("search=substructure&stereo=true&f=chiral_graph&g=" + encode("C[C@H](N)C(=O)[OH]"));
    browser.find("#preview .bond");
    Sketcher sketcher = new Sketcher(browser);
    assertThat(hitsAfterTidying(sketcher)).containsExactly("L-alanine");

    browser.replaceText("#graph", "N[C@@H](C)C(=O)O*");
    browser.awaitText("#preview-note", "7 atoms");
    assertThat(hitsAfterTidying(sketcher)).containsExactly("ester");

    browser.replaceText("#graph", D_ALANINE_WITHOUT_CHIRAL_FLAG);
    browser.awaitText("#preview-note", "5 atoms");
    assertThat(hitsAfterTidying(sketcher)).containsExactly("D-alanine");
  }

  /** Tidying is a change, so the query's text is then the sketcher's. */
  private List<String> hitsAfterTidying(Sketcher sketcher) {
    browser.awaitGone("#progress");
    String typed = browser.find("#graph").getDomProperty("value");
    sketcher.pick(Tool.TIDY);
    assertThat(browser.find("#graph").getDomProperty("value")).isNotEqualTo(typed);
    browser.find("#search-sketch").click();
    browser.awaitGone("#progress");
    return browser.texts(".hit .name");
  }

  @Test
  public void aDownloadedValueIsNeverAFormula() throws IOException {
    PAGE.open("f=sheet_graph&search=threshold&tau=2&g=CO");
    browser.awaitText("#summary", FORMULAS.size() + " hits");
    List<CSVRecord> table = download("hits.csv");
    assertThat(table.get(0).toMap().keySet())
        .startsWith("id", "name", "distance")
        .contains("'=a_s");
    assertThat(table)
        .map(row -> row.get("name"))
        .containsExactlyInAnyOrderElementsOf(FORMULAS.stream().map(text -> "'" + text).toList());
    assertThat(table.get(0).toMap())
        .containsEntry("distance", "2")
        .containsEntry("charge_i", "-1")
        .containsEntry("tags_ss", "'=x | y")
        .containsEntry("note_s", "größe, \"a=b\"\nnext line");
  }

  @Test
  public void aDownloadThatIsCutShortSaysSo() throws IOException {
    String tangle = ServedPage.TANGLES.get(0);
    PAGE.open("f=tangle_graph&topK=3&seconds=0.7&g=" + encode(tangle));
    browser.awaitText("#partial", "Partial result");
    browser.find("#download").click();
    assertThat(browser.takeDownload("hits-partial.csv")).contains("distance");
    browser.awaitText("#download-note", "may lack hits");
  }

  private List<CSVRecord> download(String name) throws IOException {
    browser.find("#download").click();
    String text = browser.takeDownload(name);
    assertThat(text).startsWith("\uFEFF");
    return CSVParser.parse(text.substring(1), CSVFormat.RFC4180.builder().setHeader().build())
        .getRecords();
  }
}
