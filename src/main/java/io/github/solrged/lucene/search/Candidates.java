package io.github.solrged.lucene.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Makes sets of live documents from what the index says of each segment. */
final class Candidates {
  /** In a smaller index, waking the pool costs more than it saves. */
  private static final int PARALLEL_FROM = 100_000;

  /** A segment's candidates, deleted ones included. Several threads may ask at once. */
  interface Source {
    @Nullable DocIdSetIterator in(LeafReaderContext leaf) throws IOException;
  }

  private Candidates() {}

  /** Reads the segments in parallel, largest first. */
  static FixedBitSet gather(IndexSearcher searcher, SearchLimits limits, Source source)
      throws IOException {
    int maxDoc = searcher.getIndexReader().maxDoc();
    int threads = Math.min(limits.threads(), searcher.getLeafContexts().size());
    if (threads < 2 || maxDoc < PARALLEL_FROM) {
      return gatherAlone(searcher, limits, source);
    }
    List<LeafReaderContext> leaves =
        searcher.getLeafContexts().stream()
            .sorted(Comparator.comparingInt(leaf -> -leaf.reader().maxDoc()))
            .toList();
    FixedBitSet docs = new FixedBitSet(maxDoc);
    AtomicInteger next = new AtomicInteger();
    Callable<Boolean> task =
        () -> {
          for (int at; (at = next.getAndIncrement()) < leaves.size(); ) {
            limits.checkpoint();
            add(leaves.get(at), source, docs);
          }
          return true;
        };
    searcher.getTaskExecutor().invokeAll(Collections.nCopies(threads, task));
    return docs;
  }

  /** Reads on the calling thread, as a query of unknown make may require. */
  static FixedBitSet gatherAlone(IndexSearcher searcher, SearchLimits limits, Source source)
      throws IOException {
    FixedBitSet docs = new FixedBitSet(searcher.getIndexReader().maxDoc());
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      limits.checkpoint();
      add(leaf, source, docs);
    }
    return docs;
  }

  static Source matching(IndexSearcher searcher, Query query) throws IOException {
    Weight weight = weigh(searcher, query);
    return leaf -> {
      Scorer scorer = weight.scorer(leaf);
      return scorer == null ? null : scorer.iterator();
    };
  }

  /** Those of the documents that match the filter, which is asked about no other. */
  static FixedBitSet restrict(IndexSearcher searcher, FixedBitSet docs, Query filter)
      throws IOException {
    Weight weight = weigh(searcher, filter);
    FixedBitSet kept = new FixedBitSet(docs.length());
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      int base = leaf.docBase;
      int end = base + leaf.reader().maxDoc();
      int doc = next(docs, base, end);
      Scorer scorer = doc == NO_MORE_DOCS ? null : weight.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
      DocIdSetIterator rough = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
      while (doc != NO_MORE_DOCS) {
        int at = rough.docID() < doc - base ? rough.advance(doc - base) : rough.docID();
        if (at == NO_MORE_DOCS) {
          break;
        }
        if (base + at == doc && (twoPhase == null || twoPhase.matches())) {
          kept.set(doc);
        }
        doc = next(docs, Math.max(doc + 1, base + at), end);
      }
    }
    return kept;
  }

  /** The set's first document from {@code from} on and before {@code end}, or NO_MORE_DOCS. */
  static int next(FixedBitSet docs, int from, int end) {
    int next = from < end ? docs.nextSetBit(from) : NO_MORE_DOCS;
    return next < end ? next : NO_MORE_DOCS;
  }

  private static Weight weigh(IndexSearcher searcher, Query query) throws IOException {
    return searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  private static void add(LeafReaderContext leaf, Source source, FixedBitSet docs)
      throws IOException {
    DocIdSetIterator found = source.in(leaf);
    if (found == null) {
      return;
    }
    Bits live = leaf.reader().getLiveDocs();
    // Only a segment's first and last words of bits can be shared with another thread's segment.
    int ownFrom = Long.SIZE;
    int ownTo = leaf.reader().maxDoc() - Long.SIZE;
    for (int doc; (doc = found.nextDoc()) != NO_MORE_DOCS; ) {
      if (live != null && !live.get(doc)) {
        continue;
      }
      if (doc >= ownFrom && doc < ownTo) {
        docs.set(leaf.docBase + doc);
      } else {
        synchronized (docs) {
          docs.set(leaf.docBase + doc);
        }
      }
    }
  }
}
