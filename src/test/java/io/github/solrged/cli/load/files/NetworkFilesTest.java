package io.github.solrged.cli.load.files;

import static io.github.solrged.format.Readings.json;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.reading.LabelChoice;
import io.github.solrged.format.reading.Limits;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.Graph;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The formats that only the command line reads. */
public class NetworkFilesTest {
  private static final String LABELLED = "0=C 1=é 2=C | 0-1=x 1-2=y";
  private static final String EDGES_ONLY = "0 1 2 | 0-1=x 1-2=y";

  private record Sample(String name, String text, String graph) {}

  /** One path of three vertices, in each format. */
  private static final List<Sample> SAMPLES =
      List.of(
          new Sample(
              "g.gexf",
              """
              <?xml version="1.0" encoding="UTF-8"?>
              <gexf xmlns="http://gexf.net/1.3"><meta><creator>x</creator></meta>
              <graph defaultedgetype="undirected"><attributes class="node">
              <attribute id="7" title="type"><default>C</default></attribute></attributes>
              <nodes><node id="0" label="0"><viz:size value="3"/></node>
              <node id="1" label="1"><attvalues><attvalue for="7" value="é"/></attvalues></node>
              <node id="2" label="2"/></nodes>
              <edges><edge id="0" source="0" target="1" label="x" weight="2"/>
              <edge id="1" source="1" target="2" label="y"/></edges></graph></gexf>
              """,
              LABELLED),
          new Sample(
              "g.gml",
              """
              # a comment
              Creator "x [y]"
              graph [
                node [ id 0 label "0" type "C" graphics [ x 1 Line [ y 2 ] ] ]
                node [ id 1 label "1" type "&#233;" ]
                node [ id 2 label "2" type "C" ]
                edge [ source 0 target 1 kind "x" ]
                edge [ source 1 target 2 kind "y" ]
              ]
              """,
              LABELLED),
          new Sample(
              "g.dot",
              """
              /* a comment */
              graph g {
                node [label=C, shape=box] // another
                0 -- 1 [label=x]
                1 [label=é]
                1:e -- 2 [label="\\
              y"]
              }
              """,
              LABELLED),
          new Sample("g.g6", ">>graph6<<Bg\n", "0 1 2 | 0-1 1-2"),
          new Sample("g.s6", ":Bd\n", "0 1 2 | 0-1 1-2"),
          new Sample("g.edgelist", "# é\n0 1 x\n1 2 y\n", EDGES_ONLY),
          new Sample("g.edges", "0 1 {'kind': 'x'}\n1 2 {'kind': 'y'}\n", EDGES_ONLY),
          new Sample(
              "g.csv",
              "Id,Target,Source,Type,Label,Weight\n5,1,0,Undirected,x,1\n6,2,1,Undirected,y,1\n",
              EDGES_ONLY),
          new Sample(
              "adjacency.json",
              json(
                  """
                  {'directed':false,'multigraph':false,'graph':[],
                   'nodes':[{'t':'C','id':0},{'t':'é','id':1},{'t':'C','id':2}],
                   'adjacency':[[{'k':'x','id':1}],[{'k':'x','id':0},{'k':'y','id':2}],
                                [{'k':'y','id':1}]]}
                  """),
              LABELLED),
          new Sample(
              "g.cyjs",
              json(
                  """
                  {'data':[],'directed':false,'multigraph':false,'elements':{
                   'nodes':[{'data':{'t':'C','id':'0','value':0,'name':'0'}},
                            {'data':{'t':'é','id':'1','value':1,'name':'1'}},
                            {'data':{'t':'C','id':'2','value':2,'name':'2'}}],
                   'edges':[{'data':{'k':'x','source':0,'target':1}},
                            {'data':{'k':'y','source':1,'target':2}}]}}
                  """),
              LABELLED),
          new Sample(
              "tensors.json",
              json(
                  """
                  {'x':[['C'],['é'],['C']],'edge_index':[[0,1,1,2],[1,0,2,1]],
                   'edge_attr':['x','x','y','y']}
                  """),
              LABELLED));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private FileReading read(String name, byte[] content, FileFormat format, ReadOptions reading)
      throws IOException {
    return new FileReading(
        Files.write(folder.getRoot().toPath().resolve(name), content),
        new FileOptions(format, null, null, null, false, reading));
  }

  private FileReading read(String name, String text, ReadOptions reading) throws IOException {
    return read(name, text.getBytes(UTF_8), null, reading);
  }

  private FileReading read(String name, String text) throws IOException {
    return read(name, text, ReadOptions.DEFAULTS);
  }

  /** Such as "a=C b | a-b=x", with > for a directed edge. */
  static String spelled(Graph graph) {
    List<String> words = new ArrayList<>();
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      words.add(graph.vertexId(vertex) + suffix(graph.vertexLabel(vertex)));
    }
    words.add("|");
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      words.add(
          graph.vertexId(graph.source(edge))
              + (graph.directed() ? ">" : "-")
              + graph.vertexId(graph.target(edge))
              + suffix(graph.edgeLabel(edge)));
    }
    return String.join(" ", words);
  }

  private static String suffix(String label) {
    return label.isEmpty() ? "" : "=" + label;
  }

  private static String only(FileReading reading) {
    assertThat(reading.problems).isEmpty();
    assertThat(reading.graphs).hasSize(1);
    return spelled(reading.graphs.get(0));
  }

  private String graph(String name, String text) throws IOException {
    return only(read(name, text));
  }

  private void assertRefused(String name, String text, String... words) throws IOException {
    FileReading reading = read(name, text);
    assertThat(reading.graphs).as(text).isEmpty();
    assertThat(reading.problems).as(text).singleElement().asString().contains(words);
  }

  @Test
  public void everyWayOfSavingAFileGivesTheSameGraph() throws IOException {
    for (Sample sample : SAMPLES) {
      for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
        for (String mark : List.of("", "\uFEFF")) {
          for (String lineEnd : List.of("\n", "\r\n")) {
            byte[] bytes = (mark + sample.text.replace("\n", lineEnd)).getBytes(charset);
            assertThat(only(read(sample.name, bytes, null, ReadOptions.DEFAULTS)))
                .as("%s in %s", sample.name, charset)
                .isEqualTo(sample.graph);
          }
        }
      }
    }
  }

  @Test
  public void eachFormatIsToldByItsContentToo() throws IOException {
    for (Sample sample : SAMPLES) {
      assertThat(graph("g.txt", sample.text)).as(sample.name).isEqualTo(sample.graph);
    }
  }

  @Test
  public void eachReaderKeepsTheLimitsOfSize() throws IOException {
    Map<String, Limits> limits =
        Map.of(
            "maxVertices", new Limits(2, 100, 10_000, 100),
            "maxEdges", new Limits(100, 1, 10_000, 100),
            "maxBytes", new Limits(100, 100, 2, 100));
    for (Sample sample : SAMPLES) {
      for (Map.Entry<String, Limits> limit : limits.entrySet()) {
        FileReading reading =
            read(sample.name, sample.text, ReadOptions.DEFAULTS.withLimits(limit.getValue()));
        assertThat(reading.graphs).as(sample.name).isEmpty();
        assertThat(reading.problems)
            .as(sample.name)
            .singleElement()
            .asString()
            .contains(limit.getKey());
      }
      ReadOptions justEnough = ReadOptions.DEFAULTS.withLimits(new Limits(3, 2, 10_000, 100));
      assertThat(only(read(sample.name, sample.text, justEnough))).isEqualTo(sample.graph);
    }
  }

  @Test
  public void aShortTextCannotAskForAHugeGraph() throws IOException {
    StringBuilder many = new StringBuilder("{");
    for (int vertex = 0; vertex < 9_000; vertex++) {
      many.append(" v").append(vertex);
    }
    assertRefused("g.dot", "strict graph {" + many + "} -- " + many + "}}", "maxEdges");
    assertRefused(
        "g.dot", "graph { node [label=" + "x".repeat(9_000) + "]" + many + "}}", "maxBytes");
    assertRefused("g.s6", ":~~~~~~~~", "maxVertices");
    assertRefused("g.json", json("{'edge_index':[[],[]],'num_nodes':999999999}"), "maxVertices");
  }

  @Test
  public void eachReaderKeepsTheLimitOfDepth() throws IOException {
    for (int depth : new int[] {101, 100_000}) {
      assertRefused("g.dot", "graph " + "{".repeat(depth) + "}".repeat(depth), "maxDepth");
      assertRefused("g.gml", "graph [" + "a [".repeat(depth) + "]".repeat(depth + 1), "maxDepth");
      assertRefused("g.gexf", "<gexf>" + "<a>".repeat(depth), "maxDepth");
      String nested = "[".repeat(depth) + "]".repeat(depth);
      assertRefused("g.json", json("{'edge_index':[[],[]],'x':" + nested + "}"), "maxDepth");
    }
  }

  @Test
  public void aDamagedFileGivesGraphsOrProblemsAndNothingElse() throws IOException {
    Random random = new Random(14);
    for (Sample sample : SAMPLES) {
      for (int round = 0; round < 60; round++) {
        StringBuilder text = new StringBuilder(sample.text);
        int from = random.nextInt(text.length());
        int source = random.nextInt(text.length());
        String piece = text.substring(source, Math.min(text.length(), source + random.nextInt(9)));
        text.replace(from, from + random.nextInt(9), piece);
        FileReading reading = read(round % 2 == 0 ? sample.name : "g.txt", text.toString());
        assertThat(reading.graphs.size() + reading.problems.size()).as("%s", text).isPositive();
      }
    }
  }

  @Test
  public void dotMeansWhatItDoesToGraphviz() throws IOException {
    assertThat(graph("g.dot", "digraph { a -> {b; c} -> d, e }"))
        .isEqualTo("a b c d e | a>b a>c b>d b>e c>d c>e");
    assertThat(graph("g.dot", "DiGraph { a; { Node [label=x] a b } c; edge [label=y] a->b->c }"))
        .isEqualTo("a b=x c | a>b=y b>c=y");
    assertThat(graph("g.dot", "graph { subgraph s {a} rank=same; b -- subgraph s {c} }"))
        .isEqualTo("a b c | b-a b-c");
    assertThat(graph("g.dot", "strict graph { a -- b [label=x]; b -- a [label=y] }"))
        .isEqualTo("a b | a-b=y");
    assertThat(graph("g.dot", "graph { a -- b; b -- a }")).isEqualTo("a b | a-b b-a");
    assertThat(graph("g.dot", "graph { 1--.5---2.0 nodes--\"a\" + \"\\\"\" }"))
        .isEqualTo("1 .5 -2.0 nodes a\" | 1-.5 .5--2.0 nodes-a\"");
    assertThat(graph("g.dot", "graph { a [label=<<b>x</b>>] b [label=\"p\\lq\\\\\"] }"))
        .isEqualTo("a=<b>x</b> b=p\\lq\\\\ |");
    assertThat(graph("g.dot", "graph { node [label=\"\\N\"] a [pos=\"1,2\" type=C] }"))
        .isEqualTo("a=C |");
    assertThat(read("g.dot", "graph x {a} graph y {b}").ids).containsExactly("x", "y");
    assertThat(read("g.dot", "graph G {a} graph G {b}").ids).containsExactly("g_1", "g_2");
  }

  @Test
  public void whatIsNoLabelByDefaultCanBeAskedFor() throws IOException {
    for (Map.Entry<String, String> asked : Map.of("shape", "a=box |", "id", "a=a |").entrySet()) {
      ReadOptions options =
          ReadOptions.DEFAULTS.withVertexLabel(LabelChoice.parse("", asked.getKey()));
      assertThat(only(read("g.dot", "graph { a [shape=box] }", options)))
          .isEqualTo(asked.getValue());
    }
    ReadOptions byLabel = ReadOptions.DEFAULTS.withVertexLabel(LabelChoice.parse("", "label"));
    assertThat(only(read("g.gml", "graph [ node [ id 0 label 0 ] ]", byLabel))).isEqualTo("0=0 |");
    ReadOptions byWeight = ReadOptions.DEFAULTS.withEdgeLabel(LabelChoice.parse("", "weight"));
    assertThat(only(read("g.el", "a b 3", byWeight))).isEqualTo("a b | a-b=3");
    assertThat(only(read("g.csv", "from,to,Weight,Year\na,b,3,4", byWeight)))
        .isEqualTo("a b | a-b=3");
  }

  @Test
  public void aDeclaredMultigraphIsNeverMerged() throws IOException {
    for (Map.Entry<String, String> file :
        Map.of(
                "g.gml",
                "graph [ multigraph 1 node [ id 0 ] node [ id 1 ]"
                    + " edge [ source 0 target 1 key 0 ] edge [ source 1 target 0 key 1 ] ]",
                "g.s6",
                ":Ab",
                "g.json",
                json(
                    "{'directed':false,'multigraph':true,'nodes':[{'id':0},{'id':1}],'adjacency':"
                        + "[[{'id':1,'key':0},{'id':1,'key':1}],[{'id':0,'key':0},{'id':0,'key':1}]]}"))
            .entrySet()) {
      assertThat(graph(file.getKey(), file.getValue())).matches("0 1 \\| 0-1 (0-1|1-0)");
    }
  }

  @Test
  public void tensorsThatListEachEdgeBothWaysGiveOneEvenInAMultigraph() throws IOException {
    ReadOptions multigraph = ReadOptions.DEFAULTS.withMultigraph(true);
    String tensors = json("{'edge_index':[[0,1,0,1],[1,0,1,0]],'num_nodes':3}");
    assertThat(only(read("g.json", tensors, multigraph))).isEqualTo("0 1 2 | 0-1 0-1");

    read("D_graph_indicator.txt", "1\n1\n");
    assertThat(only(read("D_A.txt", "1, 2\n2, 1\n", multigraph))).isEqualTo("1 2 | 1-2");
  }

  @Test
  public void jsonComesInTheShapesThatItsProgramsWrite() throws IOException {
    String lines =
        """
        {'id':'a','edge_index':[[0],[1]],'node_feat':[[1,0.50],[0,1]],'y':[1],'num_nodes':2}
        {'id':'b','smiles':'CO','edge_index':[[0],[1]]}
        {'id':'c','graph':{'edge_index':[[0,1],[1,2],[2,3]],'x':[5,6,7,8]}}
        """;
    assertThat(read("g.jsonl", json(lines)).records)
        .containsExactly("a 1:0.500:1 y=1 num_nodes=2", "b CO", "c 5678");
    assertThat(graph("g.json", json("[{'data':{'id':'a'}},{'data':{'source':'a','target':'a'}}]")))
        .isEqualTo("a | a-a");
    String desktop =
        """
        {'data':{'name':'net'},'elements':{
         'nodes':[{'data':{'id':'7','SUID':7,'name':'TP53','shared_name':'TP53','selected':false}}],
         'edges':[{'data':{'id':'8','SUID':8,'source':'7','target':'7','name':'e','interaction':'pp'}}]}}
        """;
    assertThat(graph("g.cyjs", json(desktop))).isEqualTo("7=TP53 | 7-7=pp");
    assertThat(graph("g.json", json("{'nodes':[{'data':{'id':1},'id':'a'}]}")))
        .isEqualTo("a={\"id\":1} |");
  }

  @Test
  public void edgeListsComeWithAnyDelimiterAndHeader() throws IOException {
    for (String text :
        List.of(
            "1 2\n2 3\n",
            "% sym\n 1\t2\n\n2\t3",
            "1,2\n2,3\n",
            "1 2 {}\n2 3 {}\n",
            "From where to where\n\n\"from\";\"to\"\n\"1\";\"2\"\n;\n2;3\n",
            "FromNodeId\tToNodeId\n1\t2\n2\t3\n",
            "node_1,node_2\n1,2\n2,3\n",
            "citing,cited\n1,2\n2,3\n")) {
      for (String name : List.of("g.txt", "g.csv", "g.edgelist")) {
        assertThat(graph(name, text)).as("%s: %s", name, text).isEqualTo("1 2 3 | 1-2 2-3");
      }
    }
    assertThat(graph("g.edgelist", "v1 v2\nv3 v4\n")).isEqualTo("v1 v2 v3 v4 | v1-v2 v3-v4");
    assertThat(graph("g.edgelist", "u v\nw x\n")).isEqualTo("u v w x | u-v w-x");
    assertThat(graph("g.txt", "A B\nB C\nC D\n")).isEqualTo("A B C D | A-B B-C C-D");
    assertThat(graph("g.ncol", "\"New York\"  Oslo\n")).isEqualTo("New York Oslo | New York-Oslo");
    assertThat(graph("g.csv", "source,target\nB,C\nN,\n")).isEqualTo("B C N | B-C");
    assertThat(graph("g.csv", "source,target,w\n,,-\na,b,\"x\ny\"\n")).isEqualTo("a b | a-b=x\ny");
    assertThat(graph("g.csv", "Source,Target,Type\na,b,Directed\n")).isEqualTo("a b | a>b");
    assertThat(read("g.csv", "graph_id,src,dst\nx,0,1\nx,1,2\ny,0,1\n").ids)
        .containsExactly("x", "y");
  }

  @Test
  public void linesThatCouldBeEdgesOrMoleculesAreReadOnlyAsTheUserSays() throws IOException {
    for (String text :
        List.of("B C\nC N\nN O\n", "C N\nO S\n", "C,N,1\nN,O,2\n", "Cl Br\nBr I\n")) {
      assertRefused("g.txt", text, "--format edgelist", "--format smiles");
    }
    byte[] lines = "B C\nC N\nN O\n".getBytes(UTF_8);
    assertThat(only(read("g.txt", lines, FileFormat.EDGELIST, ReadOptions.DEFAULTS)))
        .isEqualTo("B C N O | B-C C-N N-O");
    assertThat(read("g.txt", lines, FileFormat.SMILES, ReadOptions.DEFAULTS).graphs).hasSize(3);
    assertThat(read("g.smi", lines, null, ReadOptions.DEFAULTS).graphs).hasSize(3);
    assertThat(read("g.txt", "C 1\nN 2\nCCO 3\n").graphs).hasSize(3);
    assertThat(read("g.csv", "smiles,source,target\nCC,ChEMBL,EGFR\n").records)
        .containsExactly("g CC source=ChEMBL target=EGFR");

    assertThat(read("g.g6", "CF\nCN\n").graphs)
        .extracting(NetworkFilesTest::spelled)
        .containsExactly("0 1 2 3 | 0-3 1-3 2-3", "0 1 2 3 | 1-2 0-3 1-3 2-3");
    assertThat(read("g.txt", "CF\nCN\n").records).containsExactly("g_1 CF", "g_2 CN");
    assertThat(read("g.txt", "CF\nC~\n").graphs)
        .extracting(Graph::vertexCount)
        .containsExactly(4, 4);
  }

  @Test
  public void aFaultIsNamedWithItsLine() throws IOException {
    assertRefused("g.dot", "graph {\na -> b }", "g.dot:2: DOT: a graph's edges are --");
    assertRefused("g.dot", "graph {\na [label=\"x] }", "the file ends inside a string");
    assertRefused("g.dot", "graph { 2a }", "'2a }'");
    assertRefused(
        "g.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "g.gml:3: GML: vertex id '1'");
    assertRefused("g.gml", "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "vertex '2'");
    assertRefused("g.gexf", "<gexf><graph><nodes>\n<node id='a' pid='b'/>", "g.gexf:2", "nested");
    assertRefused("g.g6", "C~~", "g.g6:1: graph6 for 4 vertices has 2 characters");
    assertRefused("g.edgelist", "1 2\n3\n", "g.edgelist:2: an edge needs a source and a target");
    assertRefused("g.csv", "source,target,w\na,b,1\nTotal,,1\n", "g.csv:3: an edge needs");
    assertRefused("g.csv", "source,target\na,b\nend\n", "g.csv:3: an edge needs");
    assertRefused("g.gexf", "\n", "g.gexf: the file holds no graph");
    assertRefused("g.txt", "3 2\n0 1\n1 2\n", "g.txt:1", "numbers of vertices and edges");
    assertRefused(
        "g.csv", "source,target,weight,year\na,b,1,2\n", "'weight', 'year'", "--edge-label");
    assertRefused("g.csv", "person,friend\nann,bob\nbob,cy\n", "source and target");
    assertRefused("g.json", json("{'edge_index':[[0],[1]],'x':[[1]]}"), "vertex '1'");
    assertRefused("g.json", json("{'edge_index':[[0],[1]],'edge_attr':[1,2]}"), "2 rows");
  }

  @Test
  public void aFormatThatIsNotReadIsNamed() throws IOException {
    assertRefused("g.txt", "%%MatrixMarket matrix\n3 3 2\n1 2 1\n2 3 1\n", "Matrix Market");
    assertRefused("g.net", "*Vertices 2\n*Edges\n1 2\n", "Pajek");
    assertRefused("g.txt", "c test\np edge 2 1\ne 1 2\n", "DIMACS");
    assertRefused("g.adjlist", "B C N\nC N O\n", ".adjlist files are not supported");
    assertRefused("g.mol2", "@<TRIPOS>MOLECULE\n", "Mol2");
    assertRefused("D_A.txt", "1, 2\n2, 1\n", "TUDataset");
    assertRefused("D_A.TXT", "1, 2\n2, 1\n", "TUDataset");
  }
}
