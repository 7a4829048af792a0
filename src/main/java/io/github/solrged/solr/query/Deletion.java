package io.github.solrged.solr.query;

import io.github.solrged.distance.Solver;
import io.github.solrged.lucene.search.Distances;
import io.github.solrged.lucene.search.GedMeasure;
import io.github.solrged.lucene.search.GedStages;
import io.github.solrged.lucene.search.Placement;
import io.github.solrged.lucene.search.Scope;
import io.github.solrged.lucene.search.Search;
import io.github.solrged.lucene.search.SearchLimits;
import io.github.solrged.lucene.search.SearchStats;
import io.github.solrged.lucene.search.SearchWeight;
import io.github.solrged.lucene.search.SubgraphSearch;
import io.github.solrged.lucene.search.ThresholdSearch;
import io.github.solrged.solr.config.SearchKind;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.RoaringDocIdSet;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.update.DirectUpdateHandler2;
import org.apache.solr.update.processor.DistributedUpdateProcessor.DistribPhase;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/**
 * A graph query in a delete-by-query.
 *
 * <p>An exception inside Lucene's index writer closes the writer. So the search runs beforehand,
 * while the query is parsed, where a limit can still fail the request with nothing deleted. The
 * writer gets the hits of each segment. It searches, without limits, only segments that it has
 * merged since, and for a replica or a log replay, which must repeat what the leader finished.
 */
public final class Deletion extends Query {
  private static final SearchLimits UNLIMITED =
      new SearchLimits() {
        @Override
        public void checkpoint() {}

        @Override
        public int threads() {
          return 1;
        }
      };

  private final Question question;
  private final Map<CacheKey, DocIdSet> hitsBySegment;

  private Deletion(Question question, Map<CacheKey, DocIdSet> hitsBySegment) {
    this.question = question;
    this.hitsBySegment = hitsBySegment;
  }

  /** Whether the update handler is the one that is parsing. A search is spared the stack walk. */
  public static boolean isUnderWay() {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    return (info == null || info.getResponseBuilder() == null)
        && Callers.include(DirectUpdateHandler2.class);
  }

  static Query prepare(
      SolrQueryRequest update, GraphRequest request, Question question, SearchKind kind)
      throws IOException {
    Map<CacheKey, DocIdSet> hits = new HashMap<>();
    String phase = update.getParams().get(DistributingUpdateProcessorFactory.DISTRIB_UPDATE_PARAM);
    if (DistribPhase.parseParam(phase) == DistribPhase.FROMLEADER) {
      return new Deletion(question, hits);
    }
    // A realtime searcher sees the documents that are not yet committed, as the writer does.
    RefCounted<SolrIndexSearcher> realtime = update.getCore().openNewSearcher(true, true);
    try {
      GraphQuery query = new GraphQuery(question, kind, request.origin(), false, false);
      Weight weight =
          new SearchWeight(
              query,
              request.search(realtime.get(), query),
              new Placement(Scope.EVERYTHING, true, false),
              ScoreMode.COMPLETE_NO_SCORES,
              1);
      for (LeafReaderContext leaf : realtime.get().getLeafContexts()) {
        Scorer scorer = weight.scorer(leaf);
        RoaringDocIdSet.Builder docs = new RoaringDocIdSet.Builder(leaf.reader().maxDoc());
        docs.add(scorer == null ? DocIdSetIterator.empty() : scorer.iterator());
        CacheHelper segment = leaf.reader().getCoreCacheHelper();
        if (segment != null) {
          hits.put(segment.getKey(), docs.build());
        }
      }
    } finally {
      realtime.decref();
      request.updateMetrics();
    }
    return new Deletion(question, hits);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Weight searching =
        new SearchWeight(
            this, unlimitedSearch(searcher), Placement.INLINE, ScoreMode.COMPLETE_NO_SCORES, boost);
    return new ConstantScoreWeight(this, boost) {
      @Override
      public @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
        CacheHelper segment = leaf.reader().getCoreCacheHelper();
        DocIdSet hits = segment == null ? null : hitsBySegment.get(segment.getKey());
        if (hits == null) {
          return searching.scorer(leaf);
        }
        DocIdSetIterator docs = hits.iterator();
        return docs == null ? null : new ConstantScoreScorer(this, score(), scoreMode, docs);
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  /** It needs no add-on and refuses no pair, so that it cannot throw inside the writer. */
  private Search unlimitedSearch(IndexSearcher searcher) {
    if (question instanceof Question.Threshold threshold) {
      GedMeasure asked = threshold.measure();
      GedMeasure measure =
          new GedMeasure(
              asked.field(), asked.query(), asked.costs(), Solver.BUILTIN, Long.MAX_VALUE);
      return new ThresholdSearch(
          new Distances(searcher, measure, UNLIMITED, new SearchStats(GedStages.NAMES)),
          threshold.tau());
    }
    return SubgraphSearch.of(
        searcher,
        ((Question.Subgraph) question).pattern(),
        UNLIMITED,
        new SearchStats(SubgraphSearch.STAGES));
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Deletion deletion && question.equals(deletion.question);
  }

  @Override
  public int hashCode() {
    return question.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return question.toString();
  }
}
