import io.github.solrged.cost.*;
import io.github.solrged.distance.*;
import io.github.solrged.format.*;
import io.github.solrged.graph.*;
import io.github.solrged.lucene.*;
import io.github.solrged.subgraph.*;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.*;
import java.util.function.Supplier;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;

/** Calls every method of the Java API of release 1.0.0. */
public class Program {
  static final GraphReader READER = GraphReader.undirected();
  static final Graph ETHANOL = READER.read("CCO");
  static final Graph ASPIRIN = READER.read("CC(=O)Oc1ccccc1C(=O)O");
  static final Graph PARACETAMOL = READER.read("CC(=O)Nc1ccc(O)cc1");
  static PrintStream out;

  public static void run(Path releasedIndex, PrintStream printer) throws IOException {
    out = printer;
    graphs();
    readers();
    costs();
    distances();
    subgraphs();
    lucene(releasedIndex);
  }

  static void graphs() {
    Graph.Builder builder = Graph.builder(true).addVertex("a", "A").addVertex("b", "B");
    builder.addEdge("a", "b", "x").addEdge("b", "b", "");
    print("builder", builder.vertexCount(), builder.edgeCount(), describe(builder.build()));
    print("equal", ETHANOL.equals(READER.read("CCO")), ETHANOL.equals(ASPIRIN));
    print("hash", ETHANOL.hashCode() == READER.read("CCO").hashCode());
    refused("unknown end", InvalidGraphException.class, () -> builder.addEdge("a", "z", "").build());
    refused("parallel edge", InvalidGraphException.class,
        () -> Graph.builder(false).addVertex("a", "").addVertex("b", "")
            .addEdge("a", "b", "1").addEdge("a", "b", "2").build());
    List<IllegalArgumentException> thrown = List.of(new InvalidGraphException("a"),
        new InvalidGraphException("b", new Error()), new PairTooLargeException("c"));
    IllegalStateException unavailable = new SolverUnavailableException("d", new Error());
    print("exceptions", thrown.stream().map(Exception::getMessage).toList(), unavailable.getMessage());
  }

  static void readers() {
    String json = "{\"nodes\":[{\"id\":\"a\",\"t\":\"X\",\"u\":1},{\"id\":\"b\",\"t\":\"Y\",\"u\":2}],"
        + "\"links\":[{\"source\":\"b\",\"target\":\"a\",\"w\":1.0}]}";
    print("json", describe(GraphReader.directed().withVertexLabel("t,u").withEdgeLabel("w").read(json)));
    print("ids", describe(GraphReader.directed().withVertexLabel("id").withEdgeLabel("none").read(json)));
    print("tve", describe(READER.withFormat(Format.TVE).read("v 0 C\nv 1 O\ne 0 1 2")));
    print("hydrogens", READER.withExplicitHydrogens(true).read("CO").vertexCount());
    print("charges", describe(READER.withCharges(true).read("C[O-].[Na+]")));
    print("nitro", describe(READER.read("CN(=O)=O")), describe(READER.read("C[N+](=O)[O-]")));
    print("formats", Format.named("smiles"), Format.valueOf("GXL"), Arrays.asList(Format.values())
        .containsAll(List.of(Format.JSON, Format.MOLFILE, Format.GRAPHML)));
    print("readers", READER.equals(GraphReader.undirected()), READER.equals(READER.withCharges(true)),
        READER.hashCode() == GraphReader.undirected().hashCode());
    refused("vertices", InvalidGraphException.class, () -> READER.withMaxVertices(2).read("CCC"));
    refused("edges", InvalidGraphException.class, () -> READER.withMaxEdges(1).read("CCC"));
    refused("bytes", InvalidGraphException.class, () -> READER.withMaxBytes(2).read("CCC"));
    refused("depth", InvalidGraphException.class, () -> READER.withVertexLabel("t").withMaxDepth(1).read(json));
    refused("direction", InvalidGraphException.class, () -> GraphReader.directed().read("CC"));
  }

  static void costs() {
    CostModel byLength = new CostModel() {
      public long insertion(Part part, String label) { return ONE * (1 + label.length()); }
      public long deletion(Part part, String label) { return ONE * (2 + label.length()); }
      public long substitution(Part part, String from, String to) { return ONE; }
    };
    Costs.Builder builder = Costs.basedOn(Costs.chem())
        .constant(Operation.EDGE_SUBSTITUTION, new BigDecimal("1.65"))
        .insertion(Part.VERTEX, "N", BigDecimal.ONE)
        .deletion(Part.EDGE, "2", BigDecimal.TEN)
        .substitution(Part.VERTEX, "O", "N", new BigDecimal("0.5"));
    for (CostModel costs : List.of(Costs.unit(), Costs.chem(), Costs.protein(), builder.build(), byLength)) {
      print("costs", costs.insertion(Part.VERTEX, "N"), costs.deletion(Part.EDGE, "2"),
          costs.substitution(Part.VERTEX, "O", "N"),
          GraphEditDistance.using(costs).distance(ASPIRIN, PARACETAMOL));
    }
    print("floors", CostModel.ONE, CostModel.MAX, byLength.cheapest(Operation.VERTEX_DELETION),
        Costs.unit().cheapest(Operation.EDGE_INSERTION));
    for (Part part : Part.values()) {
      print(Part.valueOf(part.name()).name(), Operation.insertion(part).parameter(),
          Operation.deletion(part).parameter(), Operation.substitution(part).parameter());
    }
    print("operations", Arrays.toString(Operation.values()), Operation.valueOf("EDGE_DELETION"));
  }

  static void distances() {
    GraphEditDistance ged = GraphEditDistance.using(Costs.unit()).withSolver(Solver.BUILTIN);
    BigDecimal distance = ged.distance(ASPIRIN, PARACETAMOL);
    BigDecimal less = distance.subtract(new BigDecimal("0.000001"));
    print("distance", distance, ged.editPath(ASPIRIN, PARACETAMOL).distance());
    print("within", ged.isWithin(ASPIRIN, PARACETAMOL, distance), ged.isWithin(ASPIRIN, PARACETAMOL, less));
    print("threshold", ged.foriThreshold(ASPIRIN, PARACETAMOL, distance), ged.foriThreshold(ASPIRIN, PARACETAMOL, less));
    print("bounds", ged.labelSetBound(ASPIRIN, PARACETAMOL), ged.branchMatchBound(ASPIRIN, PARACETAMOL),
        ged.foriLpBound(ASPIRIN, PARACETAMOL).compareTo(distance) <= 0);
    print("anchors", ged.withAnchors(Map.of("0", "2", "2", "1")).distance(ETHANOL, ETHANOL));
    print("solvers", Solver.valueOf("ORTOOLS") == Solver.ORTOOLS, Solver.values()[0]);
    EditPath path = EditPath.of(ETHANOL, READER.read("CN"), Costs.unit(), new int[] {-1, 0, 1});
    print("path", path.distance(), new TreeMap<>(path.mapping()));
    path.edits().stream()
        .map(e -> Arrays.asList(e.op(), e.operation(), e.query(), e.doc(), e.from(), e.to(), e.cost()).toString())
        .sorted().forEach(out::println);
    print("edit", new Edit(Operation.VERTEX_SUBSTITUTION, List.of("2"), List.of("1"), "O", "N", BigDecimal.ONE).op());
    refused("too large", PairTooLargeException.class, () -> ged.withMaxVariables(1).foriLpBound(ASPIRIN, PARACETAMOL));
    refused("checkpoint", ArithmeticException.class, () -> ged
        .withCheckpoint(() -> { throw new ArithmeticException(); })
        .distance(READER.read("CC(C)c1c(C(=O)Nc2ccccc2)c(-c2ccccc2)c(-c2ccc(F)cc2)n1CCC(O)CC(O)CC(=O)O"),
            READER.read("CC(C)CCCC(C)C1CCC2C1(CCC3C2CC=C4C3(CCC(C4)O)C)C")));
  }

  static void subgraphs() {
    SubgraphMatcher carbonyl = SubgraphMatcher.of(READER.read("*C=O")).withCheckpoint(() -> {});
    print("matches", carbonyl.matches(ASPIRIN), carbonyl.matches(ETHANOL), carbonyl.count(ASPIRIN));
    print("all", carbonyl.all(ASPIRIN, 9).stream().map(Arrays::toString).sorted().toList(), carbonyl.all(ASPIRIN, 2).size());
    print("first", Arrays.toString(SubgraphMatcher.of(READER.read("CO")).first(ETHANOL).orElseThrow()));
    SubgraphMatcher propane = SubgraphMatcher.of(READER.read("CCC"));
    print("induced", propane.matches(READER.read("C1CC1")), propane.withInduced(true).matches(READER.read("C1CC1")));
    for (SubgraphMode mode : List.of(SubgraphMode.CONTAINS, SubgraphMode.WITHIN, SubgraphMode.EQUALS)) {
      print(SubgraphMode.valueOf(mode.name()).name(), propane.withMode(mode).matches(READER.read("CC")),
          propane.withMode(mode).matches(READER.read("CCCC")), SubgraphMode.values()[mode.ordinal()]);
    }
  }

  /** Searches the released index, then adds to it, and then merges the old and the new. */
  static void lucene(Path index) throws IOException {
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      search(writer);
      List<IndexableField> fields = new ArrayList<>(GraphFields.create("graph", READER.read("CC(=O)Oc1ccccc1C(=O)N")));
      fields.add(new StringField("added", "yes", Field.Store.NO));
      writer.addDocument(fields);
      search(writer);
      writer.forceMerge(1);
      search(writer);
    }
  }

  static void search(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      GedQuery near = GedQuery.within("graph", ASPIRIN, BigDecimal.valueOf(8));
      SubgraphQuery phenol = SubgraphQuery.of("graph", READER.read("c1ccccc1O"));
      Query amines = SubgraphQuery.of("graph", READER.read("N"));
      Graph build = Graph.builder(true).addVertex("a", "checkout").addVertex("b", "build").addEdge("a", "b", "*").build();
      for (Query query : List.of(GraphFields.exists("graph"), GraphFields.exists("workflow_digraph"), near,
          near.withTau(BigDecimal.valueOf(12)).withCosts(Costs.chem()).withSolver(Solver.BUILTIN),
          phenol, phenol.withInduced(true), SubgraphQuery.of("graph", ASPIRIN).withMode(SubgraphMode.WITHIN),
          SubgraphQuery.of("graph", ASPIRIN).withMode(SubgraphMode.EQUALS), SubgraphQuery.of("workflow_digraph", build),
          new BooleanQuery.Builder().add(near, BooleanClause.Occur.MUST).add(phenol, BooleanClause.Occur.MUST_NOT).build())) {
        out.print(searcher.count(query) + " ");
      }
      for (Query query : List.of(near, GedQuery.nearest("graph", ASPIRIN, 4), GedQuery.nearest("graph", ASPIRIN, 3, amines),
          GedQuery.nearest("graph", ASPIRIN, 9).withTau(BigDecimal.ONE))) {
        out.print(Arrays.stream(searcher.search(query, 5).scoreDocs).map(hit -> hit.score).toList() + " ");
      }
      print("equal", near.equals(GedQuery.within("graph", ASPIRIN, BigDecimal.valueOf(8))), phenol.equals(phenol.withInduced(true)));
      try {
        searcher.count(SubgraphQuery.of("workflow_digraph", ETHANOL));
      } catch (IllegalArgumentException e) {
        print("the other kind", "refused");
      }
    }
  }

  static String describe(Graph graph) {
    List<String> parts = new ArrayList<>();
    for (int v = 0; v < graph.vertexCount(); v++) {
      parts.add(graph.vertexId(v) + ":" + graph.vertexLabel(v));
    }
    for (int e = 0; e < graph.edgeCount(); e++) {
      parts.add(graph.source(e) + (graph.directed() ? ">" : "-") + graph.target(e) + ":" + graph.edgeLabel(e));
    }
    return parts.toString();
  }

  static void refused(String name, Class<? extends Exception> expected, Supplier<?> call) {
    try {
      call.get();
      print(name, "accepted");
    } catch (RuntimeException e) {
      print(name, expected.isInstance(e) ? "refused" : e);
    }
  }

  static void print(String name, Object... values) {
    out.println(name + " " + Arrays.toString(values));
  }
}
