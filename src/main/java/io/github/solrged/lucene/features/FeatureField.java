package io.github.solrged.lucene.features;

import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A document's features. They are counted only if the field is really indexed. */
final class FeatureField extends Field {
  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    TYPE.setOmitNorms(true);
    // For a tokenized field Lucene asks the analyzer about gaps, and Solr's knows no derived name.
    TYPE.setTokenized(false);
    TYPE.freeze();
  }

  private final Graph graph;

  FeatureField(String name, Graph graph) {
    super(name, TYPE);
    this.graph = graph;
  }

  @Override
  public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    Tokens tokens = reuse instanceof Tokens earlier ? earlier : new Tokens();
    tokens.terms = terms(PackedGraph.of(graph));
    return tokens;
  }

  private static TermCounts terms(PackedGraph graph) {
    FeatureCounts features = new FeatureCounts(graph, false);
    TermCounts terms = new TermCounts();
    terms.add(FeatureTerms.VERTEX_COUNT, graph.vertexCount() + 1);
    terms.add(FeatureTerms.EDGE_COUNT, graph.edgeCount() + 1);
    for (FeatureCounts.Kind kind : List.of(features.parts, features.trees, features.rings)) {
      if (kind.complete()) {
        terms.addAll(kind.counts());
      } else {
        terms.add(FeatureTerms.tooMany(kind.number()), 1);
      }
    }
    for (int which = 0; which < FeatureTerms.WITNESS_COUNT; which++) {
      terms.add(FeatureTerms.witness(which, features.witness(which)), 1);
    }
    return terms;
  }

  private static final class Tokens extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final TermFrequencyAttribute frequency = addAttribute(TermFrequencyAttribute.class);
    private final BytesRef bytes = FeatureTerms.bytes(0);
    private TermCounts terms = new TermCounts();
    private int next;

    @Override
    public void reset() {
      next = 0;
    }

    @Override
    public boolean incrementToken() {
      if (next == terms.size()) {
        return false;
      }
      clearAttributes();
      FeatureTerms.write(terms.term(next), bytes.bytes);
      term.setBytesRef(bytes);
      frequency.setTermFrequency(terms.count(next++));
      return true;
    }
  }
}
