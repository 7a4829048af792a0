package io.github.solrged.acceptance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A random request with graph queries nested anywhere, and its twin, in which each is replaced by
 * the ids and scores that brute force gives it.
 */
final class GeneratedRequest {
  /** A query as each request spells it, and the documents that it matches. */
  private record Part(String real, String twin, Predicate<Doc> matches) {
    Part in(String template, Predicate<Doc> changed) {
      return new Part(template.replace("@", real), template.replace("@", twin), changed);
    }
  }

  final List<String> real = new ArrayList<>();
  final List<String> twin = new ArrayList<>();

  /** Whether it returns every hit in a plain list, so that a cut one's hits must be among them. */
  boolean listsAllHits = true;

  private final Random random;
  private final List<Doc> docs;
  private final List<Condition> pool;
  private final List<Near> unusedForNearest = new ArrayList<>();
  private Predicate<Doc> competes = doc -> true;
  private int names;

  GeneratedRequest(Random random, List<Doc> docs, List<Condition> pool) {
    this.random = random;
    this.docs = docs;
    this.pool = pool;
    pool.stream()
        .filter(Near.class::isInstance)
        .map(Near.class::cast)
        .forEach(unusedForNearest::add);
    Collections.shuffle(unusedForNearest, random);

    boolean nearestLeads = oneIn(8);
    require(nearestLeads ? "fq" : "q", oneIn(3) ? ordinary() : query(2));
    for (int filters = random.nextInt(3); filters > 0; filters--) {
      require("fq", filter(query(2)));
    }
    if (nearestLeads) {
      add("q", nearest(competes));
    }
    if (oneIn(5)) {
      add("fq", filter(nearestClause()));
    }
    both("fl=id");
    both("rows=1000");
    summarise();
  }

  private void summarise() {
    boolean grouped = oneIn(6);
    if (oneIn(3)) {
      both("facet=true");
      both("facet.field={!ex=t}group_s");
      add(
          "facet.query",
          withParameter(
              oneIn(4) ? nearest(competes) : query(1), oneIn(3) ? "key=k ex=t" : "key=k"));
    }
    if (oneIn(4)) {
      String domain = pick("", "", "domain:{excludeTags:t},", "domain:{query:'*:*'},");
      add(
          "json.facet",
          query(1)
              .in("{a:{type:query," + domain + "q:\"@\",facet:{s:'sum(rank_i)'}}}", any -> true));
    }
    if (oneIn(5)) {
      both("hl=true");
      both("hl.fl=word_t");
      both("hl.method=" + pick("unified", "original"));
      both("hl.requireFieldMatch=true");
      if (oneIn(2)) {
        add("hl.q", bool("must", word(), "filter", query(1)));
      }
    }
    if (grouped) {
      listsAllHits = false;
      both("group=true");
      both("group.limit=1000");
      both("sort=rank_i asc");
      add(oneIn(2) ? "group.query" : "unused", query(1));
      both("group.field=group_s");
    } else if (oneIn(6)) {
      listsAllHits = false;
      both("fq={!collapse field=group_s max=rank_i}");
      both("expand=" + oneIn(2));
      both("expand.rows=1000");
      both("sort=rank_i asc");
    } else if (oneIn(5)) {
      both("fl=score");
      both("sort=" + pick("rank_i asc", "score desc,rank_i asc"));
      add("r", query(1));
      both(
          "rq={!rerank reRankQuery=$r reRankDocs=%d reRankOperator=%s}"
              .formatted(1 + random.nextInt(40), pick("add", "multiply", "replace")));
    } else {
      both(
          "sort="
              + pick(
                  "rank_i asc",
                  "score desc,rank_i asc",
                  "query(" + named(query(0)) + ") desc,rank_i asc"));
      both("multiThreaded=" + oneIn(4));
    }
  }

  private Part query(int depth) {
    if (depth == 0 || oneIn(3)) {
      return oneIn(6) ? ordinary() : graphQuery();
    }
    Part first = query(depth - 1);
    return switch (random.nextInt(10)) {
      case 0 -> bool("must", first, "filter", query(depth - 1));
      case 1 -> bool("should", first, "should", query(depth - 1));
      case 2 -> bool("must", first, "must_not", query(depth - 1));
      case 3 -> bool("must", first, "should", query(depth - 1));
      case 4 -> same("{!lucene}+*:* -{!query v=" + named(first) + "}", first.matches().negate());
      case 5 -> same("{!lucene}filter({!query v=" + named(first) + "})^=1", first.matches());
      case 6 -> same("{!boost b=sum(1,rank_i) v=" + named(first) + "}", first.matches());
      case 7 -> function(oneIn(3) ? nearest(doc -> true) : graphQuery());
      default -> join(oneIn(4) ? nearest(doc -> true) : first);
    };
  }

  private Part bool(String firstRole, Part first, String secondRole, Part second) {
    Predicate<Doc> matches =
        switch (firstRole + " " + secondRole) {
          case "should should" -> first.matches().or(second.matches());
          case "must should" -> first.matches();
          case "must must_not" -> first.matches().and(second.matches().negate());
          default -> first.matches().and(second.matches());
        };
    return same(
        "{!bool %s=%s %s=%s}".formatted(firstRole, named(first), secondRole, named(second)),
        matches);
  }

  private Part function(Part inner) {
    return same("{!frange l=0 incl=false}query(" + named(inner) + ")", inner.matches());
  }

  /** A group lies on one shard, so a join on it needs no other. */
  private Part join(Part from) {
    Set<String> groups =
        docs.stream().filter(from.matches()).map(Doc::group).collect(Collectors.toSet());
    String method = pick("", "score=none ", "method=topLevelDV ");
    return same(
        "{!join " + method + "from=group_s to=group_s v=" + named(from) + "}",
        doc -> groups.contains(doc.group()));
  }

  private Part nearestClause() {
    Part nearest = nearest(competes);
    return switch (random.nextInt(4)) {
      case 0 -> bool("should", nearest, "should", ordinary());
      case 1 -> bool("must", same("{!lucene}*:*", doc -> true), "must_not", nearest);
      default -> nearest;
    };
  }

  /** Ties at the last place may fall either way, so k is one after which the distance rises. */
  private Part nearest(Predicate<Doc> scope) {
    Near near = unusedForNearest.remove(unusedForNearest.size() - 1);
    List<Doc> ranked =
        docs.stream()
            .filter(scope.and(near.subject::isComparableTo))
            .sorted(Comparator.comparingLong(near::distance))
            .toList();
    int count = 1 + random.nextInt(30);
    while (count < ranked.size()
        && near.distance(ranked.get(count - 1)) == near.distance(ranked.get(count))) {
      count++;
    }
    List<Doc> hits = ranked.subList(0, Math.min(count, ranked.size()));
    return new Part(near.nearest(count), ids(hits, near), hits::contains);
  }

  private Part graphQuery() {
    Condition condition = pool.get(random.nextInt(pool.size()));
    List<Doc> hits = docs.stream().filter(condition::matches).toList();
    return new Part(condition.query(), ids(hits, condition), Set.copyOf(hits)::contains);
  }

  private static String ids(List<Doc> hits, Condition condition) {
    return hits.stream()
        .map(
            doc ->
                doc.id().replace("!", "?")
                    + "^="
                    + (condition instanceof Near near ? (float) near.score(doc) : 1))
        .collect(Collectors.joining(" ", "{!lucene df=id}none ", ""));
  }

  private Part ordinary() {
    int least = random.nextInt(100);
    return switch (random.nextInt(4)) {
      case 0 -> same("{!lucene}*:*", doc -> true);
      case 1 -> same("{!lucene}rank_i:[" + least + " TO *]", doc -> doc.rank() >= least);
      case 2 -> same("{!frange l=" + least + "}rank_i", doc -> doc.rank() >= least);
      default -> word();
    };
  }

  private Part word() {
    String word = Corpus.WORDS.get(random.nextInt(Corpus.WORDS.size()));
    return same("{!lucene}word_t:" + word + "^=2", doc -> doc.word().equals(word));
  }

  private Part filter(Part query) {
    return withParameter(
        query, pick("", "", "cache=false", "cache=true", "cache=false cost=50", "tag=t"));
  }

  private static Part withParameter(Part part, String parameter) {
    return new Part(
        part.real().replaceFirst("}", " " + parameter + "}"),
        part.twin().replaceFirst("}", " " + parameter + "}"),
        part.matches());
  }

  private static Part same(String text, Predicate<Doc> matches) {
    return new Part(text, text, matches);
  }

  private String named(Part part) {
    String name = "p" + names++;
    add(name, part);
    return "$" + name;
  }

  private void require(String parameter, Part part) {
    add(parameter, part);
    competes = competes.and(part.matches());
  }

  private void add(String parameter, Part part) {
    real.add(parameter + "=" + part.real());
    twin.add(parameter + "=" + part.twin());
  }

  private void both(String parameter) {
    real.add(parameter);
    twin.add(parameter);
  }

  private boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
