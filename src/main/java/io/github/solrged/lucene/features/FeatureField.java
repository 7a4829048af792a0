package io.github.solrged.lucene.features;

import io.github.solrged.graph.Graph;
import io.github.solrged.graph.packed.PackedGraph;
import io.github.solrged.lucene.encoding.HiddenFields;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A document's features. They are counted only if the field is really indexed. */
final class FeatureField extends Field {
  private final Graph graph;

  FeatureField(String name, Graph graph) {
    super(name, HiddenFields.COUNTED_TERMS);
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
    private final BytesRef bytes = HiddenFields.term(0);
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
      HiddenFields.writeTerm(terms.term(next), bytes.bytes);
      term.setBytesRef(bytes);
      frequency.setTermFrequency(terms.count(next++));
      return true;
    }
  }
}
