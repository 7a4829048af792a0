package io.github.solrged.solr.merge;

import io.github.solrged.lucene.GedQuery;
import io.github.solrged.lucene.search.GedParameters;
import io.github.solrged.lucene.search.Neighbours;
import io.github.solrged.solr.parse.HandlerFilters;
import io.github.solrged.solr.report.LeftOutReport;
import io.github.solrged.solr.search.GraphRequest;
import io.github.solrged.solr.search.ParsedQueries.Purpose;
import io.github.solrged.solr.search.SolrGraphQuery;
import io.github.solrged.solr.search.Winners;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.CursorMarkParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.jspecify.annotations.Nullable;

/**
 * Makes topK hold for a whole collection, by a round before Solr's own. Each shard names its k
 * nearest, and the coordinator picks the winners. In all later rounds the query matches just those,
 * so numFound, facets, groups and pages agree.
 */
public final class NearestRound {
  private static final String SECTION = "graphNearest";

  /** Components that have nothing to add in this round. */
  private static final List<String> SWITCHED_OFF =
      List.of(
          "facet", "stats", "group", "hl", "mlt", "expand", "spellcheck", "terms", "debugQuery");

  /** For each query in {@link Winners#ASKING}, whether it ranks the whole index. */
  private static final String WHOLE_INDEX = Winners.ASKING + ".whole";

  private record Ranking(SolrGraphQuery query, boolean wholeIndex) {}

  private NearestRound() {}

  /** On the coordinator: the request to the shards, or null if there is no topK query. */
  static @Nullable ShardRequest ask(ResponseBuilder response, GraphRequest request) {
    List<Ranking> rankings = rankings(request);
    if (rankings.isEmpty()) {
      return null;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(response.req.getParams());
    for (Ranking ranking : rankings) {
      params.add(Winners.ASKING, ranking.query().syntax().spelling());
      params.add(WHOLE_INDEX, Boolean.toString(ranking.wholeIndex()));
    }
    params.set(Winners.PAGE_SIZE, Winners.pageSize(params));
    params.set(CommonParams.FL, response.req.getSchema().getUniqueKeyField().getName());
    SWITCHED_OFF.forEach(component -> params.set(component, false));
    params.set(CommonParams.DEBUG, false);
    params.set(CommonParams.START, 0);
    params.set(CommonParams.ROWS, 0);
    params.remove(ShardParams.SHARDS);
    params.remove(CursorMarkParams.CURSOR_MARK_PARAM);
    ShardRequest round = new ShardRequest();
    round.purpose = ShardRequest.PURPOSE_PRIVATE;
    round.params = params;
    return round;
  }

  /** On a shard: whether the request is {@link #ask}'s, or poses as that. */
  public static boolean isAsked(ResponseBuilder response) {
    return response.req.getParams().get(Winners.ASKING) != null;
  }

  /** On a shard: answers {@link #ask}, with no document that the handler would not return. */
  public static void answer(ResponseBuilder response) throws IOException {
    SolrQueryRequest asking = response.req;
    SchemaField key = asking.getSchema().getUniqueKeyField();
    if (key != null && response.rsp.getReturnFields().wantsField(key.getName())) {
      String[] spellings = asking.getParams().getParams(Winners.ASKING);
      String[] whole = asking.getParams().getParams(WHOLE_INDEX);
      List<NamedList<Object>> answers = new ArrayList<>();
      for (int at = 0; at < spellings.length; at++) {
        boolean wholeIndex = whole != null && at < whole.length && whole[at].equals("true");
        answers.add(answer(asking, spellings[at], wholeIndex));
      }
      response.rsp.add(SECTION, answers);
    }
    response.setQuery(new MatchNoDocsQuery());
    response.setFilters(null);
    response.setRankQuery(null);
  }

  /** On the coordinator: picks the winners, if this is the round that {@link #ask} made. */
  static void decide(ResponseBuilder response, GraphRequest request, ShardRequest round) {
    if (round.params == null || round.params.get(Winners.ASKING) == null) {
      return;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(response.req.getParams());
    List<Ranking> rankings = rankings(request);
    long leftOut = Neighbours.COMPLETE;
    for (int number = 0; number < rankings.size(); number++) {
      SolrGraphQuery query = rankings.get(number).query();
      NearestMerge merge = new NearestMerge(((GedQuery) query.question()).parameters());
      for (ShardResponse shard : round.responses) {
        hear(shard, number, merge);
      }
      merge.winners().addTo(params, query, rankings.get(number).wholeIndex());
      leftOut = Math.min(leftOut, merge.nearestLeftOut());
    }
    LeftOutReport.add(leftOut, response.rsp);
    response.req.setParams(params);
  }

  private static NamedList<Object> answer(
      SolrQueryRequest asking, String spelling, boolean wholeIndex) throws IOException {
    if (wholeIndex && !HandlerFilters.of(asking).isEmpty()) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "{!ged}: inside a join or a function, topK ranks the whole index, and a shard may not name"
              + " documents that its handler's filters hide; use tau, or another handler");
    }
    GraphRequest request = GraphRequest.of(asking);
    Query parsed =
        request
            .queries()
            .aside(Purpose.REFERENCE, () -> QParser.getParser(spelling, asking).getQuery())
            .result();
    if (!(parsed instanceof SolrGraphQuery query && query.isNearest())) {
      throw new SolrException(ErrorCode.BAD_REQUEST, Winners.ASKING + " must hold a topK query");
    }
    GedParameters asked = ((GedQuery) query.question()).parameters();
    if (asked.approximate()) {
      request.searches().distances(request.searcher(), asked, query.kind()).expectPaths();
    }
    return NearestMerge.answer(
        asking, asked, request.nearest(request.searcher(), query, wholeIndex).neighbours());
  }

  private static void hear(ShardResponse shard, int number, NearestMerge merge) {
    if (shard.getException() != null) {
      // Under shards.tolerant, the nearest are those of the shards that answer, and are flagged.
      merge.addLostShard();
      return;
    }
    NamedList<Object> reply = shard.getSolrResponse().getResponse();
    if (reply.get(SECTION) instanceof List<?> answers
        && answers.get(number) instanceof NamedList<?> answer) {
      merge.add(answer);
    } else if (reply.get("responseHeader") instanceof NamedList<?> header
        && header.get(CommonParams.PARTIAL_RESULTS) != null) {
      merge.addShardWithoutTime();
    } else {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "{!ged}: topK needs a handler that has the graphSearch component and may return the"
              + " unique key, on shard "
              + shard.getShard());
    }
  }

  private static List<Ranking> rankings(GraphRequest request) {
    Set<List<Object>> distinct = new HashSet<>();
    return request.queries().all().stream()
        .filter(SolrGraphQuery::isNearest)
        .map(query -> new Ranking(query, request.plan().ranksWholeIndex(query)))
        .filter(one -> distinct.add(List.of(one.query().syntax().spelling(), one.wholeIndex())))
        .toList();
  }
}
