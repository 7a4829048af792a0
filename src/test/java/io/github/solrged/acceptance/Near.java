package io.github.solrged.acceptance;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.ExpectedTable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A {@code ged} query with random costs, at a threshold on or just below some distance. */
final class Near implements Condition {
  final Subject subject;
  final CostModel costs;
  final long tau;

  private final String withoutLimit;
  private final Map<String, Long> distances = new HashMap<>();

  Near(Subject subject, List<Doc> docs, Random random) {
    this.subject = subject;
    StringBuilder parameters = new StringBuilder("ged ").append(subject.parameters());
    costs = randomCosts(random, parameters);
    withoutLimit = parameters.toString();
    for (Doc doc : docs) {
      if (subject.isComparableTo(doc)) {
        BigDecimal distance = BruteForce.distance(subject.graph(), subject.graphOf(doc), costs);
        distances.put(doc.id(), Millionths.of("distance", distance));
      }
    }
    List<Long> sorted = distances.values().stream().sorted().toList();
    tau = Math.max(0, sorted.get(random.nextInt(sorted.size() * 3 / 4)) - random.nextInt(2));
  }

  @Override
  public String localParameters() {
    return withoutLimit + " tau=" + ExpectedTable.text(tau);
  }

  @Override
  public boolean matches(Doc doc) {
    return subject.isComparableTo(doc) && distance(doc) <= tau;
  }

  /** The same graph and costs, with a count in place of the threshold. */
  String nearest(int count) {
    return "{!" + withoutLimit + " topK=" + count + "}";
  }

  long distance(Doc doc) {
    return distances.get(doc.id());
  }

  List<Long> smallestDistances(List<Doc> docs, int count) {
    return docs.stream()
        .filter(subject::isComparableTo)
        .map(this::distance)
        .sorted()
        .limit(count)
        .toList();
  }

  double decimalDistance(Doc doc) {
    return Millionths.toDecimal(distance(doc)).doubleValue();
  }

  double score(Doc doc) {
    return 1 / (1 + decimalDistance(doc));
  }

  /** Overrides are in quarters, zero included, so the costs are often asymmetric or not metric. */
  private static CostModel randomCosts(Random random, StringBuilder parameters) {
    boolean chem = random.nextInt(3) == 0;
    parameters.append(chem ? " costs=chem" : "");
    Costs.Builder costs = Costs.basedOn(chem ? Costs.chem() : Costs.unit());
    if (random.nextBoolean()) {
      for (Operation operation : Operation.values()) {
        if (random.nextBoolean()) {
          BigDecimal cost = BigDecimal.valueOf(25L * random.nextInt(16), 2);
          costs.constant(operation, cost);
          parameters.append(' ').append(operation.parameter()).append('=').append(cost);
        }
      }
    }
    return costs.build();
  }
}
