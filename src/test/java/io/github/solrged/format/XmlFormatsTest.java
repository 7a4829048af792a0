package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertReads;
import static io.github.solrged.format.Readings.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class XmlFormatsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static String gxl(String mode, String content) {
    return "<gxl><graph " + mode + "><node id='a'/><node id='b'/>" + content + "</graph></gxl>";
  }

  private static String graphMl(String keys, String content) {
    return "<graphml>" + keys + "<graph edgedefault='undirected'>" + content + "</graph></graphml>";
  }

  @Test
  public void aGxlValueIsItsTextWhateverItsType() {
    assertReads(
        """

        <?xml version="1.0" encoding="ISO-8859-1"?>
        <gxl><graph><attr name="about"><string>x</string></attr>
          <node id="a"><attr name="k"><string>C  </string></attr></node>
          <node id="b"><attr name="k"> <int>AC&amp;<![CDATA[<G]]></int> </attr></node>
          <node id="c"><attr name="k"><tup><int>1</int><int>2</int></tup></attr></node>
          <edge from="a" to="b"><attr name="v"><Integer>2</Integer></attr></edge>
        </graph></gxl>
        """,
        "a=C b=AC&<G c=1,2 | a-b=2");
  }

  @Test
  public void gxlDeclaresADirectionOnlyWhereItStatesOne() {
    String edge = "<edge from='b' to='a'/>";
    assertReads(gxl("", edge), "a= b= | b-a=");
    assertReads(GraphReader.directed(), gxl("", edge), "a= b= | b>a=");
    assertRefused(gxl("edgemode='defaultdirected'", edge), "is directed");
    assertReads(
        gxl("edgemode='defaultdirected'", "<edge from='b' to='a' isdirected='false'/>"),
        "a= b= | b-a=");
    assertRefused(
        gxl("edgemode='defaultundirected'", edge + "<edge from='a' to='a' isdirected='true'/>"),
        "mixes");
  }

  @Test
  public void graphMlKeysGiveNamesAndDefaults() {
    assertReads(
        graphMl(
            "<key id='k' for='node' attr.name='label'><default>C</default></key><key id='k' for='edge' attr.name='order'/>",
            "<edge source='a' target='b'><data key='k'>2</data></edge><node id='a'/>"
                + "<node id='b'><data key='k'>O</data></node><node id='c'><data key='k'/></node>"),
        "a=C b=O c= | a-b=2");
  }

  @Test
  public void anyPrefixWillDo() {
    assertReads(
        "<g:graphml xmlns:g='http://graphml.graphdrawing.org/xmlns'><g:graph><g:node g:id='a'>"
            + "<g:data key='undeclared'>A</g:data></g:node></g:graph></g:graphml>",
        "a=A |");
  }

  @Test
  public void yedsDrawnTextIsTheLabel() {
    assertReads(
        graphMl(
            "<key id='d' for='all' attr.name='description'/><key id='g' for='all' yfiles.type='graphics'/>",
            "<node id='a'><data key='d'>note</data><data key='g'><y:ShapeNode><y:NodeLabel/>"
                + "<y:NodeLabel>Start<y:LabelModel>x</y:LabelModel></y:NodeLabel></y:ShapeNode></data></node>"
                + "<edge source='a' target='a'><data key='d'/><data key='g'><y:Arc><y:EdgeLabel>again</y:EdgeLabel></y:Arc></data></edge>"),
        "a=Start | a-a=again");
  }

  @Test
  public void cytoscapesNameAndInteractionAreTheLabels() {
    String text =
        graphMl(
            "<key id='SUID' for='node' attr.name='SUID'/>",
            "<node id='1'><data key='SUID'>1</data><data key='selected'>false</data><data key='name'>TP53</data></node>"
                + "<edge source='1' target='1'><data key='name'>TP53 (pp) TP53</data><data key='interaction'>pp</data></edge>");
    assertReads(text, "1=TP53 | 1-1=pp");
    assertReads(READER.withVertexLabel("selected"), text, "1=false | 1-1=pp");
  }

  @Test
  public void hyperedgesAndNestedGraphsAreRefusedByName() {
    assertRefused(gxl("", "<rel/>"), "hyperedges");
    assertRefused(gxl("", "<node id='c'><graph/></node>"), "nested graphs");
    assertRefused(graphMl("", "<hyperedge/>"), "hyperedges");
    assertRefused(graphMl("", "<node id='c'>\n<graph/></node>"), "line 2", "nested graphs");
  }

  @Test
  public void nothingThatCouldBeAPartOfTheGraphIsPassedOver() {
    assertRefused(gxl("", "<Edge from='a' to='b'/>"), "'Edge'");
    assertRefused(gxl("", "<edge source='a' target='b'/>"), "no from attribute");
    assertRefused("<gxl><graph/><graph/></gxl>", "second graph");
    assertRefused("<graphml><graph/><key id='late'/></graphml>", "before the <graph>");
    assertRefused(graphMl("", "") + graphMl("", ""), "multiple roots");
    assertRefused(
        graphMl("", "<node id='a'/><edge source='a' target='a' directed='true'/>"), "is directed");
    assertRefused("<gexf/>", "gxl or graphml", "'gexf'");
    assertRefused(READER.withFormat(Format.GXL), graphMl("", ""), "GXL", "'graphml'");
    assertRefused("\n<gxl>\n<graph>\n</gxl>", "GXL, line 4");
  }

  @Test
  public void aDtdIsAcceptedAndNeverLoaded() throws IOException {
    Path dtd = folder.newFile("gxl.dtd").toPath();
    Files.writeString(dtd, "<!ATTLIST graph edgemode CDATA 'directed'><!ENTITY secret 'leaked'>");
    String doctype = "<!DOCTYPE gxl SYSTEM '" + dtd.toUri() + "'>";

    assertReads(doctype + gxl("", ""), "a= b= |");
    assertRefused(doctype + gxl("", "<node id='&secret;'/>"), "never expanded");
  }

  @Test
  public void noEntityIsExpanded() throws IOException {
    Path file = Files.writeString(folder.newFile().toPath(), "leaked");
    String node = graphMl("", "<node id='a'><data key='label'>&x;</data></node>");

    assertRefused(
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + file.toUri() + "'>]>" + node, "never expanded");
    assertRefused("<!DOCTYPE graphml [<!ENTITY x 'inner'>]>" + node, "never expanded");
  }
}
