package io.github.solrged.distance.local;

import static io.github.solrged.distance.model.ForiModel.UNMAPPED;

import io.github.solrged.distance.model.Arcs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Builds a mapping greedily. It starts from a pair of vertices whose surroundings are alike and
 * rare, and spreads along the edges, always taking the pair that earns the most. So it lines up two
 * versions of one graph, whatever the order of their vertices, in O(E log E) at bounded degree.
 */
final class Growth {
  /** At a hub, only so many free neighbours are tried for each vertex. */
  private static final int MAX_CHOICES = 32;

  private static final long STEPS_A_CHECKPOINT = 1 << 18;

  /** {@code beside} is the image of the neighbour that suggested the pair. */
  private record Offer(double score, int vertex, int target, int beside) {}

  /** The vertices of one colour. */
  private record Alike(List<Integer> inQuery, List<Integer> inDoc, int lot) {}

  private final SparseMapping mapping;
  private final Arcs query;
  private final Arcs doc;
  private final Colours queryColours;
  private final Colours docColours;
  private final SplittableRandom random;
  private final Runnable checkpoint;
  private final double depthBonus;
  private final PriorityQueue<Offer> offers =
      new PriorityQueue<>((first, second) -> Double.compare(second.score(), first.score()));

  /** For each document vertex, how many of its first arcs are known to lead to taken vertices. */
  private final int[] takenArcs;

  private long checked;

  Growth(
      SparseMapping mapping,
      Colours queryColours,
      Colours docColours,
      SplittableRandom random,
      Runnable checkpoint) {
    this.mapping = mapping;
    this.queryColours = queryColours;
    this.docColours = docColours;
    this.random = random;
    this.checkpoint = checkpoint;
    query = mapping.query;
    doc = mapping.doc;
    depthBonus = 0.3 * Math.max(1, mapping.model.arcProfitCeiling());
    takenArcs = new int[doc.vertexCount];
  }

  /** Extends the mapping, until one graph has no vertex left. */
  void run() {
    for (int vertex = 0; vertex < query.vertexCount; vertex++) {
      if (mapping.image[vertex] != UNMAPPED) {
        offerNeighbours(vertex);
      }
    }
    spread();
    for (int depth = Colours.DEPTHS - 1; depth >= -1; depth--) {
      for (Alike alike : freeByColour(depth)) {
        seed(alike);
      }
    }
  }

  /** The colours that both graphs have free, rarest first. At depth -1 all vertices are alike. */
  private List<Alike> freeByColour(int depth) {
    Map<Integer, Alike> byColour = new HashMap<>();
    for (int vertex = 0; vertex < query.vertexCount; vertex++) {
      if (mapping.image[vertex] == UNMAPPED) {
        byColour
            .computeIfAbsent(
                depth < 0 ? 0 : queryColours.of[depth][vertex],
                colour -> new Alike(new ArrayList<>(), new ArrayList<>(), random.nextInt()))
            .inQuery()
            .add(vertex);
      }
    }
    for (int target = 0; target < doc.vertexCount; target++) {
      Alike alike = byColour.get(depth < 0 ? 0 : docColours.of[depth][target]);
      if (alike != null && mapping.owner[target] == UNMAPPED) {
        alike.inDoc().add(target);
      }
    }
    return byColour.values().stream()
        .filter(alike -> !alike.inDoc().isEmpty())
        .sorted(
            Comparator.comparingInt((Alike alike) -> alike.inQuery().size() + alike.inDoc().size())
                .thenComparingInt(Alike::lot))
        .toList();
  }

  private void seed(Alike alike) {
    int count = alike.inDoc().size();
    int first = random.nextInt(count);
    int tried = 0;
    for (int vertex : alike.inQuery()) {
      for (; mapping.image[vertex] == UNMAPPED && tried < count; tried++) {
        int target = alike.inDoc().get((first + tried) % count);
        if (mapping.owner[target] == UNMAPPED) {
          mapping.assign(vertex, target);
          offerNeighbours(vertex);
          spread();
        }
      }
    }
  }

  private void spread() {
    for (Offer offer; (offer = offers.poll()) != null; ) {
      if (mapping.image[offer.vertex()] != UNMAPPED) {
        continue;
      }
      if (mapping.owner[offer.target()] == UNMAPPED) {
        mapping.assign(offer.vertex(), offer.target());
        offerNeighbours(offer.vertex());
      } else if (doc.degree(offer.beside()) <= MAX_CHOICES) {
        offer(offer.vertex(), offer.beside());
      } else {
        // A hub's neighbours would all want one vertex again, which takes quadratic time.
        Offer next = choose(offer.vertex(), offer.beside());
        if (next != null) {
          mapping.assign(next.vertex(), next.target());
          offerNeighbours(next.vertex());
        }
      }
    }
  }

  private void offerNeighbours(int vertex) {
    for (int arc = query.first[vertex]; arc < query.first[vertex + 1]; arc++) {
      if (mapping.image[query.head[arc]] == UNMAPPED) {
        offer(query.head[arc], mapping.image[vertex]);
      }
    }
  }

  private void offer(int vertex, int beside) {
    Offer best = choose(vertex, beside);
    if (best != null) {
      offers.add(best);
    }
  }

  /** The best free neighbour of a document vertex, for a query vertex. */
  private @Nullable Offer choose(int vertex, int beside) {
    int end = doc.first[beside + 1];
    int arc = doc.first[beside] + takenArcs[beside];
    for (; arc < end && mapping.owner[doc.head[arc]] != UNMAPPED; arc++) {
      takenArcs[beside]++;
    }
    Offer best = null;
    for (int choices = 0; arc < end && choices < MAX_CHOICES; arc++) {
      int target = doc.head[arc];
      if (mapping.owner[target] == UNMAPPED) {
        choices++;
        double likeness =
            queryColours.agreement(vertex, docColours, target)
                - 0.5 * Math.abs(query.degree(vertex) - doc.degree(target))
                + 0.25 * random.nextDouble();
        double score = (double) mapping.value(vertex, target) + depthBonus * likeness;
        if (best == null || score > best.score()) {
          best = new Offer(score, vertex, target, beside);
        }
      }
    }
    if (mapping.steps - checked > STEPS_A_CHECKPOINT) {
      checked = mapping.steps;
      checkpoint.run();
    }
    return best;
  }
}
