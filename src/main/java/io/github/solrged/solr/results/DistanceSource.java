package io.github.solrged.solr.results;

import io.github.solrged.cost.units.Millionths;
import io.github.solrged.lucene.search.Distances;
import io.github.solrged.lucene.search.GedMeasure;
import io.github.solrged.solr.config.SearchKind;
import io.github.solrged.solr.query.Callers;
import io.github.solrged.solr.query.Deletion;
import io.github.solrged.solr.query.GraphQuery;
import io.github.solrged.solr.query.GraphRequest;
import io.github.solrged.solr.query.Question;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.DoubleDocValues;
import org.apache.lucene.queries.function.valuesource.ConstValueSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SolrReturnFields;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * The function {@code ged()}: a document's exact distance, whether or not it is within tau. A
 * document without a graph has no value, and counts as infinitely far.
 */
public final class DistanceSource extends ValueSource {
  private final GedMeasure measure;
  private final SearchKind kind;

  /** Whether the value is only returned. The response is then being written, and cannot fail. */
  private final boolean returned;

  private DistanceSource(GedMeasure measure, SearchKind kind, boolean returned) {
    this.measure = measure;
    this.kind = kind;
    this.returned = returned;
  }

  public static ValueSource parse(FunctionQParser parser) throws SyntaxError {
    if (Deletion.isUnderWay()) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST, "delete-by-query does not take ged(); use {!ged tau=...}");
    }
    GraphRequest request = GraphRequest.of(parser.getReq());
    boolean named = parser.hasMoreArguments();
    if (named && parser.getParams() == null) {
      // Collapse parses its function without the parameters, and leaves them out of cache keys.
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "in a collapse, ged() takes no argument; it refers to the {!ged} query in q or fq");
    }
    if (!named && request.queries().isSurveying()) {
      return new ConstValueSource(0);
    }
    GraphQuery query = References.ged(request, named ? parser::parseNestedQuery : null, "ged($p)");
    GedMeasure measure = ((Question.Ged) query.question()).measure();
    boolean returned = Callers.include(SolrReturnFields.class);
    if (returned) {
      request.beforeReporting(
          (searcher, docs) ->
              request.distances(searcher, measure, query.kind()).measure(docs, false));
    } else {
      request.distances(parser.getReq().getSearcher(), measure, query.kind()).expectExact();
    }
    return new DistanceSource(measure, query.kind(), returned);
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf) {
    IndexSearcher searcher =
        context != null && context.get("searcher") instanceof IndexSearcher given
            ? given
            : new IndexSearcher(ReaderUtil.getTopLevelContext(leaf));
    Distances distances = GraphRequest.current().distances(searcher, measure, kind);
    return new DoubleDocValues(this) {
      @Override
      public double doubleVal(int doc) throws IOException {
        OptionalLong distance = distance(distances, leaf.docBase + doc);
        return distance.isPresent()
            ? Millionths.toDecimal(distance.getAsLong()).doubleValue()
            : Double.POSITIVE_INFINITY;
      }

      @Override
      public boolean exists(int doc) throws IOException {
        return distance(distances, leaf.docBase + doc).isPresent();
      }
    };
  }

  private OptionalLong distance(Distances distances, int doc) throws IOException {
    try {
      return distances.distance(doc);
    } catch (ExitingReaderException cut) {
      if (returned) {
        return OptionalLong.empty();
      }
      throw cut;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DistanceSource source
        && returned == source.returned
        && measure.equals(source.measure);
  }

  @Override
  public int hashCode() {
    return measure.hashCode();
  }

  /** Shards label their sort values with this, so it must be the same on every node. */
  @Override
  public String description() {
    return "ged(f=" + measure.field() + " " + measure.query() + ")";
  }
}
