package io.github.solrged.solr.merge;

import io.github.solrged.lucene.search.GedParameters;
import io.github.solrged.lucene.search.Neighbours;
import io.github.solrged.lucene.search.Neighbours.Estimate;
import io.github.solrged.solr.search.UniqueKeys;
import io.github.solrged.solr.search.Winners;
import io.github.solrged.solr.search.Winners.Winner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.request.SolrQueryRequest;

/** Picks a collection's nearest documents from each shard's own. */
final class NearestMerge {
  private final GedParameters asked;
  private final List<Winner> named = new ArrayList<>();

  /** No document that a shard left undecided is nearer than this. */
  private long frontier = Neighbours.COMPLETE;

  /** No document that a shard did not name is nearer than this. */
  private long leftOut = Neighbours.COMPLETE;

  NearestMerge(GedParameters asked) {
    this.asked = asked;
  }

  /** A shard's part, for {@link #add}. */
  static NamedList<Object> answer(SolrQueryRequest asking, GedParameters asked, Neighbours found)
      throws IOException {
    List<Estimate> own =
        asked.approximate()
            ? found.best()
            : found.hits().stream()
                .map(hit -> new Estimate(hit.doc(), hit.distance(), hit.distance(), null))
                .toList();
    List<String> ids = new ArrayList<>();
    for (Estimate estimate : own) {
      ids.add(UniqueKeys.of(asking.getSearcher(), estimate.doc()));
    }
    NamedList<Object> answer = new SimpleOrderedMap<>();
    answer.add("collection", Winners.collectionOf(asking));
    answer.add("ids", ids);
    answer.add("distances", own.stream().map(Estimate::distance).toList());
    answer.add("frontier", found.frontier());
    if (asked.approximate()) {
      answer.add("paths", own.stream().map(Winners::describe).toList());
      answer.add("leftOut", found.nearestLeftOut());
    }
    return answer;
  }

  void add(NamedList<?> answer) {
    List<?> ids = (List<?>) answer.get("ids");
    List<?> distances = (List<?>) answer.get("distances");
    String collection = Objects.toString(answer.get("collection"), "");
    for (int at = 0; at < ids.size(); at++) {
      String path = answer.get("paths") instanceof List<?> paths ? (String) paths.get(at) : "";
      named.add(new Winner((String) ids.get(at), (Long) distances.get(at), collection, path));
    }
    frontier = Math.min(frontier, (Long) answer.get("frontier"));
    leftOut = Math.min(leftOut, answer.get("leftOut") instanceof Long bound ? bound : 0);
  }

  void addLostShard() {
    leftOut = 0;
  }

  void addShardWithoutTime() {
    frontier = -1;
    leftOut = 0;
  }

  /** Nearest first. After a cut, an exact search keeps only those that are proved. */
  Winners winners() {
    Set<String> distinct = new HashSet<>();
    List<Winner> ranked =
        named.stream()
            .sorted(Comparator.comparingLong(Winner::distance).thenComparing(Winner::id))
            .filter(winner -> asked.approximate() || winner.distance() <= frontier)
            .filter(winner -> distinct.add(winner.id()))
            .limit(asked.topK())
            .toList();
    return new Winners(ranked, frontier == Neighbours.COMPLETE);
  }

  /** For an approximate search, how near a document that did not win could be. */
  long nearestLeftOut() {
    if (!asked.approximate()) {
      return Neighbours.COMPLETE;
    }
    Set<Winner> won = Set.copyOf(winners().ranked());
    return named.stream()
        .filter(one -> !won.contains(one))
        .mapToLong(Winner::lowerBound)
        .reduce(leftOut, Math::min);
  }
}
