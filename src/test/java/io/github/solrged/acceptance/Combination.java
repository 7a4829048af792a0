package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Consumer;

/** Each way of using the graph queries with the rest of Solr, and its duel with a plain scan. */
enum Combination {
  MAIN_QUERY(MatchingDuels::mainQuery),
  FILTER(MatchingDuels::filter),
  ANGLE_BRACKETS(MatchingDuels::angleBrackets),
  EDISMAX(MatchingDuels::edismax),
  BOOL(MatchingDuels::bool),
  NEGATION(MatchingDuels::negation),
  TWO_GED_FILTERS(MatchingDuels::twoGedFilters),
  SUBGRAPH_WITH_GED(MatchingDuels::subgraphWithGed),
  EMBEDDINGS(MatchingDuels::embeddings),
  EXPORT(MatchingDuels::export),
  JSON_REQUEST(MatchingDuels::jsonRequest),
  DEBUG_COUNTS(MatchingDuels::debugCounts),
  SCORES_AND_EDIT_PATHS(RankingDuels::scoresAndEditPaths),
  EXPLAIN(RankingDuels::explain),
  TOP_K(NearestDuels::mainQuery),
  TOP_K_AS_FILTER_OR_CLAUSE(NearestDuels::filterOrClause),
  TOP_K_IN_SUMMARIES(NearestDuels::summaries),
  TOP_K_IN_PAGES(NearestDuels::paging),
  SORT_BY_DISTANCE(RankingDuels::sortByDistance),
  NAMED_DISTANCES(RankingDuels::namedDistances),
  BOOST(RankingDuels::boost),
  RERANK(RankingDuels::rerank),
  CURSOR(RankingDuels::cursor),
  FACETS(SummaryDuels::facets),
  EXCLUDED_FILTERS(SummaryDuels::excludedFilters),
  JSON_FACETS(SummaryDuels::jsonFacets),
  DISTANCE_FACETS(SummaryDuels::distanceFacets),
  GROUPING(SummaryDuels::grouping),
  GROUPS_BY_DISTANCE(SummaryDuels::groupsByDistance),
  COLLAPSE(SummaryDuels::collapse),
  /** Last, because putting the documents back changes the segments that the others search. */
  DELETE_BY_QUERY(MatchingDuels::deleteByQuery);

  /** Enough for every build; the property asks for a longer hunt. */
  private static final int ROUNDS = Integer.getInteger("solrged.duel.rounds", 4);

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
  private final Consumer<Duel> round;

  Combination(Consumer<Duel> round) {
    this.round = round;
  }

  /** Each round is fought twice, because the second time its requests meet Solr's caches. */
  void fight(Duel.Arena arena, long seed, boolean canCancel) {
    Random seeds = new Random(31 * seed + name().hashCode());
    // Solr 9 collapses any cancellable request to nothing, with or without a graph query.
    boolean cancellable = canCancel && this != COLLAPSE && this != TOP_K_IN_SUMMARIES;
    boolean telling = false;
    for (int count = 0; count < ROUNDS; count++) {
      long roundSeed = seeds.nextLong();
      for (String attempt : new String[] {"first", "second"}) {
        Duel duel = new Duel(arena, roundSeed, cancellable);
        try {
          round.accept(duel);
        } catch (AssertionError | RuntimeException failure) {
          throw new AssertionError(
              "%s, round %d, %s time: %s%n%s"
                  .formatted(this, count, attempt, failure, duel.lastRequest()),
              failure);
        }
        telling |= duel.wasTelling();
      }
    }
    assertThat(telling).as("some round had both hits and misses").isTrue();
  }
}
