package io.github.solrged.solr.merge;

import io.github.solrged.lucene.GedQuery;
import io.github.solrged.lucene.search.GedParameters;
import io.github.solrged.solr.report.LeftOutReport;
import io.github.solrged.solr.search.GraphRequest;
import io.github.solrged.solr.search.HandlerFilters;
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
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;

/**
 * Makes topK hold for a whole collection, by a round before Solr's own. Each shard names its k
 * nearest, and the coordinator picks the winners. In all later rounds the query matches just those,
 * so numFound, facets, groups and pages agree.
 *
 * <p>A topK that ranks the whole index may be among the conditions of one that does not. So those
 * have their round first.
 */
public final class NearestRound {
  private static final String SECTION = "graphNearest";

  /** Components that have nothing to add in this round. */
  private static final List<String> SWITCHED_OFF =
      List.of(
          "facet", "stats", "group", "hl", "mlt", "expand", "spellcheck", "terms", "debugQuery");

  /** Whether the queries in {@link Winners#ASKING} rank the whole index. */
  private static final String WHOLE_INDEX = Winners.ASKING + ".whole";

  private NearestRound() {}

  /** On the coordinator: starts the first round, unless there is no topK query. */
  static void start(ResponseBuilder response, GraphRequest request, SearchComponent component) {
    ask(response, request, component, !queries(request, true).isEmpty());
  }

  private static void ask(
      ResponseBuilder response,
      GraphRequest request,
      SearchComponent component,
      boolean wholeIndex) {
    List<SolrGraphQuery> queries = queries(request, wholeIndex);
    if (queries.isEmpty()) {
      return;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(response.req.getParams());
    queries.forEach(query -> params.add(Winners.ASKING, query.syntax().spelling()));
    params.set(WHOLE_INDEX, wholeIndex);
    params.set(Winners.PAGE_SIZE, Winners.pageSize(params));
    params.set(CommonParams.FL, response.req.getSchema().getUniqueKeyField().getName());
    SWITCHED_OFF.forEach(feature -> params.set(feature, false));
    params.set(CommonParams.DEBUG, false);
    params.set(CommonParams.START, 0);
    params.set(CommonParams.ROWS, 0);
    params.remove(ShardParams.SHARDS);
    params.remove(CursorMarkParams.CURSOR_MARK_PARAM);
    ShardRequest round = new ShardRequest();
    round.purpose = ShardRequest.PURPOSE_PRIVATE;
    round.params = params;
    response.addRequest(component, round);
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
      boolean wholeIndex = asking.getParams().getBool(WHOLE_INDEX, false);
      List<NamedList<Object>> answers = new ArrayList<>();
      for (String spelling : spellings) {
        answers.add(answer(asking, spelling, wholeIndex));
      }
      response.rsp.add(SECTION, answers);
    }
    response.setQuery(new MatchNoDocsQuery());
    response.setFilters(null);
    response.setRankQuery(null);
  }

  /** On the coordinator: picks the winners, if this is the round that {@link #ask} made. */
  static void decide(
      ResponseBuilder response,
      GraphRequest request,
      SearchComponent component,
      ShardRequest round) {
    if (round.params == null || round.params.get(Winners.ASKING) == null) {
      return;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(response.req.getParams());
    boolean wholeIndex = round.params.getBool(WHOLE_INDEX, false);
    List<SolrGraphQuery> queries = queries(request, wholeIndex);
    for (int number = 0; number < queries.size(); number++) {
      SolrGraphQuery query = queries.get(number);
      NearestMerge merge = new NearestMerge(((GedQuery) query.question()).parameters());
      for (ShardResponse shard : round.responses) {
        hear(shard, number, merge);
      }
      merge.winners().addTo(params, query, wholeIndex);
      LeftOutReport.add(merge.nearestLeftOut(), response.rsp);
    }
    response.req.setParams(params);
    if (wholeIndex) {
      ask(response, request, component, false);
    }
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

  private static List<SolrGraphQuery> queries(GraphRequest request, boolean wholeIndex) {
    Set<String> spellings = new HashSet<>();
    return request.queries().all().stream()
        .filter(query -> query.isNearest() && request.plan().ranksWholeIndex(query) == wholeIndex)
        .filter(query -> spellings.add(query.syntax().spelling()))
        .toList();
  }
}
