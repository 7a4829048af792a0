package io.github.solrged.solr.results;

import io.github.solrged.lucene.search.Tally;
import io.github.solrged.solr.config.GedSettings;
import java.util.Map;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;

/** The sections {@code debug.ged} and {@code debug.subgraph}. */
public final class StageReport {
  /** The part that counts work for returned documents, and not for the search. */
  public static final String DISTANCES = "distances";

  private StageReport() {}

  /** One section for each kind of search. */
  public static NamedList<Object> of(Map<String, Tally> counts) {
    NamedList<Object> report = new SimpleOrderedMap<>();
    counts.forEach((kind, tally) -> report.add(kind, section(kind, tally)));
    return report;
  }

  private static NamedList<Object> section(String kind, Tally tally) {
    NamedList<Object> stages = new SimpleOrderedMap<>();
    for (int stage = 0; stage < tally.stages().size(); stage++) {
      NamedList<Object> counts = new SimpleOrderedMap<>();
      counts.add("rejected", tally.rejected(stage));
      counts.add("accepted", tally.accepted(stage));
      counts.add("time", millis(tally.nanos(stage)));
      stages.add(tally.stages().get(stage), counts);
    }
    NamedList<Object> section = new SimpleOrderedMap<>();
    section.add("documents", tally.documents());
    section.add("undecided", tally.undecided());
    section.add("stages", stages);
    if (kind.equals(GedSettings.NAME)) {
      NamedList<Object> distances = new SimpleOrderedMap<>();
      distances.add("computed", tally.distances());
      distances.add("time", millis(tally.distanceNanos()));
      section.add("reused", tally.reused());
      section.add(DISTANCES, distances);
    }
    return section;
  }

  private static double millis(long nanos) {
    return Math.round(nanos / 1e3) / 1e3;
  }
}
