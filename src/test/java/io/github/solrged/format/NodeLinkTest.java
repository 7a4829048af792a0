package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertReads;
import static io.github.solrged.format.Readings.assertRefused;
import static io.github.solrged.format.Readings.json;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.Test;

/** Node-link JSON, and through it the rules for labels and direction that all formats share. */
public class NodeLinkTest {
  private static final String TWO_ATTRIBUTES =
      json("{'nodes':[{'id':0,'type':'H','seq':'AC'},{'id':1,'seq':'G'},{'id':2}],'edges':[]}");

  private static String withEdges(String edges) {
    return json("{'nodes':[{'id':0},{'id':1}],'edges':[" + edges + "]}");
  }

  @Test
  public void numbersAndStringsAreOneLabelAndOneId() {
    assertReads(
        json(
            "{'nodes':[{'id':1,'label':1},{'id':'2','label':' 1 '}],'links':[{'source':'1','target':2,'label':1.50}]}"),
        "1=1 2=1 | 1-2=1.50");
  }

  @Test
  public void keysMayComeInAnyOrder() {
    assertReads(
        GraphReader.directed(),
        json(
            "\uFEFF {'edges':[{'target':'a','source':'b'}],'nodes':[{'id':'a'},{'id':'b'}],'directed':'True'}"),
        "a= b= | b>a=");
  }

  @Test
  public void tuplesAreIdsAndNullIsNoLabel() {
    assertReads(
        json(
            "{'nodes':[{'id':[0, 1],'label':null},{'id':[0,2],'label':true}],'edges':[{'source':[0,1],'target':[0, 2]}]}"),
        "[0,1]= [0,2]=true | [0,1]-[0,2]=");
  }

  @Test
  public void nodesWithoutIdsAreNamedByPosition() {
    assertReads(
        json("{'nodes':[{'name':'A'},{'name':'B'}],'links':[{'source':1,'target':0}]}"),
        "0=A 1=B | 1-0=");
    assertRefused(json("{'nodes':[{'id':1},{'name':'B'}],'links':[]}"), "others have none");
  }

  @Test
  public void labelIsPreferredToOtherAttributes() {
    assertReads(json("{'nodes':[{'id':0,'x':1,'y':2,'z':3},{'id':1,'label':'B'}]}"), "0= 1=B |");
  }

  @Test
  public void severalAttributesAreRefusedWithTheirNames() {
    assertRefused(TWO_ATTRIBUTES, "'type', 'seq'", "vertexLabel");
  }

  @Test
  public void namedAttributesAreJoinedSkippingAbsentOnes() {
    assertReads(READER.withVertexLabel("type, seq"), TWO_ATTRIBUTES, "0=H:AC 1=G 2= |");
    assertReads(READER.withVertexLabel("id"), TWO_ATTRIBUTES, "0=0 1=1 2=2 |");
    assertReads(READER.withVertexLabel("none"), TWO_ATTRIBUTES, "0= 1= 2= |");
  }

  @Test
  public void aMisspeltAttributeDoesNotLeaveTheGraphUnlabelled() {
    assertRefused(READER.withVertexLabel("tpye"), TWO_ATTRIBUTES, "'tpye'", "'type', 'seq'");
    assertThatIllegalArgumentException().isThrownBy(() -> READER.withEdgeLabel("a,,b"));
  }

  @Test
  public void aMultigraphsKeysAndAnEdgesIdAreNotLabels() {
    assertReads(
        json(
            "{'nodes':[{'id':0}],'edges':[{'key':0,'id':'e','source':0,'target':0,'kind':'x'}],'multigraph':true}"),
        "0= | 0-0=x");
  }

  @Test
  public void anEdgeMayBeListedOnceEachWayAndNoMore() {
    String forth = "{'source':0,'target':1,'label':'a'}";
    String back = "{'source':1,'target':0,'label':'a'}";
    assertReads(withEdges(forth + "," + back), "0= 1= | 0-1=a");
    assertRefused(withEdges(forth + ",\n" + forth), "line 2", "'0' - '1'", "parallel");
    assertRefused(withEdges(forth + "," + back.replace("'a'", "'b'")), "two labels");
  }

  @Test
  public void theOtherDirectionIsRefusedWithTheRemedy() {
    assertRefused(json("{'directed':true,'nodes':[]}"), "is directed", "*_digraph");
    assertRefused(GraphReader.directed(), json("{'directed':false,'nodes':[]}"), "is undirected");
    assertReads(GraphReader.directed(), withEdges("{'source':1,'target':0}"), "0= 1= | 1>0=");
  }

  @Test
  public void whatCouldBeReadInTwoWaysIsRefused() {
    assertRefused(json("{'nodes':[],'nodes':[{'id':0}]}"), "\"nodes\" is given twice");
    assertRefused(json("{'nodes':[{'id':0,'label':'a','label':'b'}]}"), "'label' twice");
    assertRefused(withEdges("{'source':0,'source':1,'target':1}"), "\"source\" is given twice");
    assertRefused(
        json(
            "{'nodes':[{'id':0}],'edges':[{'source':0,'target':0}],'links':[{'source':0,'target':0}]}"),
        "keep one");
    assertRefused(json("{'nodes':[{'id':0}],'adjacency':[[{'id':0}]]}"), "'adjacency'");
    assertRefused(json("{'nodes':['C','O'],'edges':[]}"), "must hold objects");
    assertRefused(json("{'nodes':[]} {'nodes':[]}"), "more follows");
    assertRefused(json("{'nodes':[],'directed':'maybe'}"), "true or false");
  }

  @Test
  public void hyperedgesAndNestedGraphsAreRefusedByName() {
    assertRefused(json("{'nodes':[],'hyperedges':[]}"), "hyperedges");
    assertRefused(json("{'nodes':[{'id':0,'nodes':[{'id':1}]}]}"), "nested graphs");
  }

  @Test
  public void faultsSayWhere() {
    assertRefused(json("{'nodes':[\n{'id':0},,]}"), "JSON, line 2, column");
    assertRefused(json("{'nodes':[{'id':0}"), "JSON, line 1", "end-of-input");
    assertRefused(withEdges("\n\n{'source':0,'target':7}"), "line 3", "'7'");
    assertRefused(json("[{'nodes':[]}]"), "must be one object");
  }
}
