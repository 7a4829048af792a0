package io.github.solrged.solr.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.solr.search.DelegatingCollector;
import org.jspecify.annotations.Nullable;

/**
 * A graph query as a post filter. The plan has the documents that pass the earlier filters verified
 * ahead, on the search threads. So nothing is buffered: scores pass through, and it does not rely
 * on {@code complete()}, which Solr skips for cancellable and distributed grouped searches.
 */
final class VerifyingCollector extends DelegatingCollector {
  private final SolrGraphQuery query;
  private final IndexSearcher searcher;
  private @Nullable Weight weight;
  private @Nullable TwoPhaseIterator verifier;

  VerifyingCollector(SolrGraphQuery query, IndexSearcher searcher) {
    this.query = query;
    this.searcher = searcher;
  }

  @Override
  protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
    super.doSetNextReader(leaf);
    if (weight == null) {
      weight = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    }
    Scorer candidates = weight.scorer(leaf);
    verifier = candidates == null ? null : candidates.twoPhaseIterator();
  }

  @Override
  public void collect(int doc) throws IOException {
    if (verifier == null) {
      return;
    }
    DocIdSetIterator candidates = verifier.approximation();
    int next = candidates.docID() < doc ? candidates.advance(doc) : candidates.docID();
    if (next == doc && verifier.matches()) {
      super.collect(doc);
    }
  }
}
