package io.github.solrged.bench.kernels;

import static io.github.solrged.testing.ExpectedTable.MUTA_UNIT;

import io.github.solrged.cost.Costs;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.bounds.BoundScreen;
import io.github.solrged.lucene.bounds.SketchScreen;
import io.github.solrged.lucene.encoding.GraphEncoding;
import io.github.solrged.lucene.encoding.GraphValues;
import io.github.solrged.testing.DataSets;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** What a search does for each document, on one segment in memory. */
@State(Scope.Thread)
public class IndexKernels {
  private static final String FIELD = "graph";
  private static final int DOCUMENTS = 4_337;
  private static final int QUERIES = 10;
  private static final long TAU = MUTA_UNIT.tau(10);

  private LeafReader segment;
  private List<PackedGraph> queries;

  @Setup
  public void index() throws IOException {
    Map<String, Graph> graphs = DataSets.graphs(MUTA_UNIT.set());
    queries = MUTA_UNIT.queries().stream().map(graphs::get).map(PackedGraph::of).toList();
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (Graph graph : graphs.values()) {
        writer.addDocument(GraphEncoding.fields(FIELD, graph));
      }
      writer.forceMerge(1);
    }
    segment = DirectoryReader.open(directory).leaves().get(0).reader();
  }

  @Benchmark
  @OperationsPerInvocation(QUERIES * DOCUMENTS)
  public void sketchOfOneDocument(Blackhole sink) throws IOException {
    for (PackedGraph query : queries) {
      sink.consume(new SketchScreen(query, Costs.unit()).candidates(segment, FIELD, TAU));
    }
  }

  /** LS and BM on every document, and not only on those that the sketch lets through. */
  @Benchmark
  @OperationsPerInvocation(QUERIES * DOCUMENTS)
  public void boundsOfOneDocument(Blackhole sink) throws IOException {
    for (PackedGraph query : queries) {
      BoundScreen screen = new BoundScreen(new PreparedQuery(query, Costs.unit(), () -> {}));
      GraphValues values = GraphValues.open(segment, FIELD);
      for (int doc = 0; doc < DOCUMENTS && values.advanceExact(doc); doc++) {
        sink.consume(screen.rejects(values, TAU));
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(DOCUMENTS)
  public void decodingOfOneGraph(Blackhole sink) throws IOException {
    GraphValues values = GraphValues.open(segment, FIELD);
    for (int doc = 0; doc < DOCUMENTS && values.advanceExact(doc); doc++) {
      sink.consume(values.packed());
    }
  }
}
