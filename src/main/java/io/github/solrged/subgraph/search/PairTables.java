package io.github.solrged.subgraph.search;

/** What the {@link DomainSearch}es of one pair work out once, and share. */
final class PairTables {
  final Pair pair;
  final TargetRows rows;
  final SharedNeighbours shared;
  final long[] initialDomains;
  final int[] patternTwins;
  final int[] targetTwins;

  PairTables(Pair pair, Effort effort, Allowance allowance) {
    this.pair = pair;
    rows = new TargetRows(pair, allowance);
    shared = new SharedNeighbours(pair, effort, allowance);
    initialDomains = InitialDomains.of(pair, shared, effort, allowance);
    patternTwins = Twins.rings(pair.pattern, effort);
    targetTwins = Twins.rings(pair.target, effort);
  }
}
