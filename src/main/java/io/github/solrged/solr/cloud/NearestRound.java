package io.github.solrged.solr.cloud;

import io.github.solrged.lucene.search.NearestSearch;
import io.github.solrged.lucene.search.Neighbours;
import io.github.solrged.solr.query.GraphQuery;
import io.github.solrged.solr.query.GraphRequest;
import io.github.solrged.solr.query.Question;
import io.github.solrged.solr.query.UniqueKeys;
import io.github.solrged.solr.query.Winners;
import io.github.solrged.solr.query.Winners.Winner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.CursorMarkParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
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

  private NearestRound() {}

  /** On the coordinator: the request to the shards, or null if there is no topK query. */
  static @Nullable ShardRequest ask(ResponseBuilder response, GraphRequest request) {
    List<Question.Nearest> questions = questions(request);
    if (questions.isEmpty()) {
      return null;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(response.req.getParams());
    questions.forEach(question -> params.add(GraphRequest.SHARD_NEAREST, question.spelling()));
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

  /** On a shard: answers {@link #ask}, if that is what this request is. */
  public static void answer(ResponseBuilder response) throws IOException {
    String[] spellings = response.req.getParams().getParams(GraphRequest.SHARD_NEAREST);
    if (spellings == null) {
      return;
    }
    GraphRequest request = GraphRequest.of(response.req);
    List<NamedList<Object>> answers = new ArrayList<>();
    for (String spelling : spellings) {
      GraphQuery query = occurrence(response, request, spelling);
      Neighbours found =
          ((NearestSearch) request.search(response.req.getSearcher(), query)).neighbours();
      int[] docs = found.hits().stream().mapToInt(Neighbours.Hit::doc).toArray();
      NamedList<Object> answer = new SimpleOrderedMap<>();
      answer.add("ids", UniqueKeys.of(response.req, docs));
      answer.add("distances", found.hits().stream().map(Neighbours.Hit::distance).toList());
      answer.add("frontier", found.frontier());
      answers.add(answer);
    }
    response.rsp.add(SECTION, answers);
    response.setQuery(new MatchNoDocsQuery());
    response.setFilters(null);
    response.setRankQuery(null);
  }

  /** On the coordinator: picks the winners, if this is the round that {@link #ask} made. */
  public static void decide(ResponseBuilder response, GraphRequest request, ShardRequest round) {
    if (round.params == null || round.params.get(GraphRequest.SHARD_NEAREST) == null) {
      return;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(response.req.getParams());
    List<Question.Nearest> questions = questions(request);
    for (int number = 0; number < questions.size(); number++) {
      winners(round, number, questions.get(number).topK()).addTo(params, questions.get(number));
    }
    response.req.setParams(params);
  }

  private static Winners winners(ShardRequest round, int number, int topK) {
    List<Winner> named = new ArrayList<>();
    long frontier = Neighbours.COMPLETE;
    for (ShardResponse shard : round.responses) {
      // Under shards.tolerant, the nearest are those of the shards that answer, and are flagged.
      if (shard.getException() != null) {
        continue;
      }
      NamedList<Object> reply = shard.getSolrResponse().getResponse();
      if (reply.get(SECTION) instanceof List<?> answers
          && answers.get(number) instanceof NamedList<?> answer) {
        List<?> ids = (List<?>) answer.get("ids");
        List<?> distances = (List<?>) answer.get("distances");
        for (int at = 0; at < ids.size(); at++) {
          named.add(new Winner((String) ids.get(at), (Long) distances.get(at)));
        }
        frontier = Math.min(frontier, (Long) answer.get("frontier"));
      } else if (SolrQueryResponse.haveCompleteResults(
          (NamedList<?>) reply.get("responseHeader"))) {
        throw new SolrException(
            ErrorCode.BAD_REQUEST,
            "{!ged}: topK needs the graphSearch component on shard " + shard.getShard());
      } else {
        frontier = -1;
      }
    }
    long proved = frontier;
    Set<String> distinct = new HashSet<>();
    List<Winner> ranked =
        named.stream()
            .sorted(Comparator.comparingLong(Winner::distance).thenComparing(Winner::id))
            .filter(winner -> winner.distance() <= proved && distinct.add(winner.id()))
            .limit(topK)
            .toList();
    return new Winners(ranked, frontier == Neighbours.COMPLETE);
  }

  private static List<Question.Nearest> questions(GraphRequest request) {
    return request.queries().all().stream()
        .map(GraphQuery::question)
        .filter(Question.Nearest.class::isInstance)
        .map(Question.Nearest.class::cast)
        .distinct()
        .toList();
  }

  /** The query as it stands in q or fq; one from a facet has not been parsed here yet. */
  private static GraphQuery occurrence(
      ResponseBuilder response, GraphRequest request, String spelling) {
    for (GraphQuery query : request.queries().all()) {
      if (query.question() instanceof Question.Nearest known && known.spelling().equals(spelling)) {
        return query;
      }
    }
    try {
      if (QParser.getParser(spelling, response.req).getQuery() instanceof GraphQuery query
          && query.question() instanceof Question.Nearest) {
        return query;
      }
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
    throw new SolrException(
        ErrorCode.BAD_REQUEST, GraphRequest.SHARD_NEAREST + " must hold a topK query");
  }
}
