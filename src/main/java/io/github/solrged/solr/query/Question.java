package io.github.solrged.solr.query;

import io.github.solrged.cost.units.Millionths;
import io.github.solrged.distance.pipeline.Pipeline;
import io.github.solrged.lucene.search.GedMeasure;
import io.github.solrged.lucene.search.SubgraphPattern;
import java.util.Locale;

/** What a graph query asks. Equal questions have the same answer. */
public sealed interface Question {
  String field();

  /** A question about edit distance. */
  sealed interface Ged extends Question {
    GedMeasure measure();

    @Override
    default String field() {
      return measure().field();
    }
  }

  /** The documents within {@code tau} millionths. */
  record Threshold(GedMeasure measure, long tau) implements Ged {
    @Override
    public String toString() {
      return "ged(f=%s tau=%s %s)".formatted(field(), Millionths.toDecimal(tau), measure.query());
    }
  }

  /**
   * The {@code topK} nearest within {@code tau} millionths.
   *
   * @param spelling the query as text that stands by itself, and is the same on every node
   */
  record Nearest(GedMeasure measure, long tau, int topK, String spelling) implements Ged {
    @Override
    public String toString() {
      String within = tau == Pipeline.NO_LIMIT ? "" : " tau=" + Millionths.toDecimal(tau);
      return "ged(f=%s topK=%s%s %s)".formatted(field(), topK, within, measure.query());
    }
  }

  /** The documents that match a pattern. */
  record Subgraph(SubgraphPattern pattern) implements Question {
    @Override
    public String field() {
      return pattern.field();
    }

    @Override
    public String toString() {
      String mode = pattern.mode().name().toLowerCase(Locale.ROOT);
      return "subgraph(f=%s mode=%s induced=%s %s)"
          .formatted(field(), mode, pattern.induced(), pattern.query());
    }
  }
}
