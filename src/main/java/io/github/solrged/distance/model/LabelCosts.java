package io.github.solrged.distance.model;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a cost model says of the query's vertex labels, or its edge labels, against those of
 * documents. A label may name a bundle of parallel edges. Answers are checked and remembered.
 * Thread-safe.
 */
public final class LabelCosts {
  /** Caps the memory for answers at about 4 MB, for sets where every label is new. */
  private static final int MAX_REMEMBERED_COSTS = 1 << 19;

  private static final int COSTS_PER_ENTRY = 16;

  private final BundleCosts costs;
  private final Part part;
  private final String[] queryLabels;
  private final Runnable checkpoint;
  private final long[] deletions;
  private final Map<String, Integer> queryCodes = new HashMap<>();
  private final Map<String, DocLabel> docLabels = new ConcurrentHashMap<>();

  /**
   * In front of the map. Threads race for it harmlessly, as a label's fields are safely published.
   */
  private final @Nullable DocLabel[] recent = new DocLabel[128];

  private final AtomicLong costsSinceCheckpoint = new AtomicLong();
  private final AtomicLong labelsSeen = new AtomicLong();

  public LabelCosts(CostModel costs, Part part, String[] queryLabels, Runnable checkpoint) {
    this.costs = new BundleCosts(new Checked(costs, part), checkpoint);
    this.part = part;
    this.queryLabels = queryLabels;
    this.checkpoint = checkpoint;
    deletions = new long[queryLabels.length];
    for (int code = 0; code < queryLabels.length; code++) {
      String label = queryLabels[code];
      queryCodes.put(label, code);
      deletions[code] = this.costs.deletion(part, label);
    }
  }

  /** The cost of deleting each of the query's labels, by its code. */
  public long[] deletions() {
    return deletions;
  }

  /** The costs that involve this label of a document. */
  public DocLabel of(String label) {
    int slot = label.hashCode() & (recent.length - 1);
    DocLabel known = recent[slot];
    if (known == null || !known.name.equals(label)) {
      known = lookUp(label);
      recent[slot] = known;
    }
    return known;
  }

  private DocLabel lookUp(String label) {
    DocLabel known = docLabels.get(label);
    if (known != null) {
      return known;
    }
    if ((long) docLabels.size() * (queryLabels.length + COSTS_PER_ENTRY) > MAX_REMEMBERED_COSTS) {
      docLabels.clear();
    }
    return docLabels.computeIfAbsent(label, DocLabel::new);
  }

  /** About how much of the heap the remembered answers take. */
  public long bytes() {
    return (long) docLabels.size() * (queryLabels.length + COSTS_PER_ENTRY) * Long.BYTES;
  }

  /** Drops the remembered answers. */
  public void forget() {
    Arrays.fill(recent, null);
    docLabels.clear();
  }

  private static long checked(long cost, long floor, Operation operation, String label) {
    if (cost < Math.max(0, floor) || cost > CostModel.MAX) {
      throw new IllegalArgumentException(
          "the cost model's %s for '%s' must be from %s to %s, but is %s"
              .formatted(
                  operation.parameter(),
                  label,
                  Millionths.toDecimal(Math.max(0, floor)),
                  Millionths.toDecimal(CostModel.MAX),
                  Millionths.toDecimal(cost)));
    }
    return cost;
  }

  /** A model whose answers are held to its floors for one part, and to the greatest cost. */
  private record Checked(CostModel model, long insertions, long deletions, long substitutions)
      implements CostModel {
    Checked(CostModel model, Part part) {
      this(
          model,
          model.cheapest(Operation.insertion(part)),
          model.cheapest(Operation.deletion(part)),
          model.cheapest(Operation.substitution(part)));
    }

    @Override
    public long insertion(Part part, String label) {
      return checked(model.insertion(part, label), insertions, Operation.insertion(part), label);
    }

    @Override
    public long deletion(Part part, String label) {
      return checked(model.deletion(part, label), deletions, Operation.deletion(part), label);
    }

    @Override
    public long substitution(Part part, String from, String to) {
      long cost = model.substitution(part, from, to);
      return checked(cost, substitutions, Operation.substitution(part), to);
    }
  }

  /** One label of a document. */
  public final class DocLabel {
    /** The code of the equal label in the query, or -1. */
    public final int queryCode;

    /** Tells this label from every other that has been asked about. The first is 0. */
    public final long serial = labelsSeen.getAndIncrement();

    public final long insertion;
    private final String name;
    private volatile long @Nullable [] substitutions;

    private DocLabel(String name) {
      this.name = name;
      queryCode = queryCodes.getOrDefault(name, -1);
      insertion = costs.insertion(part, name);
    }

    /** The cost of changing each of the query's labels, by its code, to this one. */
    public long[] substitutions() {
      long[] known = substitutions;
      if (known == null) {
        known = askForSubstitutions();
        substitutions = known;
      }
      return known;
    }

    private long[] askForSubstitutions() {
      long[] answers = new long[queryLabels.length];
      long work = costsSinceCheckpoint.getAndSet(0);
      for (int code = 0; code < answers.length; code++) {
        if (code != queryCode) {
          answers[code] = costs.substitution(part, queryLabels[code], name);
        }
        // Long labels weigh more, as a model may compare them letter by letter.
        work += 1 + name.length() + queryLabels[code].length();
        if (work > 1 << 14) {
          work = 0;
          checkpoint.run();
        }
      }
      costsSinceCheckpoint.addAndGet(work);
      return answers;
    }
  }
}
