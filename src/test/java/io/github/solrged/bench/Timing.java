package io.github.solrged.bench;

import io.github.solrged.testing.SolrHttp;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine.Option;

/** Warms a server up, and repeats searches until their median times can be trusted. */
final class Timing {
  static final String METHOD =
      "A time runs from sending the request over loopback HTTP to reading the reply's last byte,"
          + " with Solr warm and its caches off. It is the mean, over the ten queries, of each"
          + " query's median.";

  /** Quick requests are the noisiest, so each is repeated for this long at least. */
  private static final double LEAST_SECONDS = 0.04;

  /** The optimizing compiler takes up code that runs once a request after about this many. */
  private static final int COLD_REQUESTS = 20_000;

  /** A new server in a warm JVM has only to load its index and settle its call sites. */
  private static final int WARM_SHARE = 8;

  private static boolean thisJvmIsWarm;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "The least number of times that a request is timed. Default: ${DEFAULT-VALUE}.")
  int repeats = 3;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description =
          "A request is not repeated once its runs have taken this long."
              + " Default: ${DEFAULT-VALUE}.")
  double patience = 0.4;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "The most time spent on warming a JVM up. Default: ${DEFAULT-VALUE}.")
  double warmUp = 24;

  /** Warms a Solr in this JVM: the solver by hard searches, the rest by many quick ones. */
  void warmUpHere(SolrHttp solr, List<Search> hard, List<Search> quick) {
    warmUp(solr, hard, quick, thisJvmIsWarm ? WARM_SHARE : 1);
    thisJvmIsWarm = true;
  }

  /** Warms a Solr that has a new JVM to itself. */
  void warmUpForked(SolrHttp solr, List<Search> hard, List<Search> quick) {
    warmUp(solr, hard, quick, 1);
  }

  /** The mean of the searches' median seconds. */
  double secondsEach(SolrHttp solr, List<Search> searches) {
    return Arrays.stream(medians(solr, searches)).average().orElseThrow();
  }

  /** The same for each of several servers, side by side. */
  double[] secondsEach(List<SolrHttp> servers, List<Search> searches) {
    return Arrays.stream(medians(servers, searches))
        .mapToDouble(medians -> Arrays.stream(medians).average().orElseThrow())
        .toArray();
  }

  double[] medians(SolrHttp solr, List<Search> searches) {
    return medians(List.of(solr), searches)[0];
  }

  /**
   * Each server's median for each search. The searches take turns, so that the processor's caches
   * cannot settle on one of them. A search goes to each server straight after the last, so that a
   * slow spell of the machine hits them alike.
   */
  double[][] medians(List<SolrHttp> servers, List<Search> searches) {
    DescriptiveStatistics[][] times = new DescriptiveStatistics[searches.size()][servers.size()];
    for (DescriptiveStatistics[] ofSearch : times) {
      Arrays.setAll(ofSearch, server -> new DescriptiveStatistics());
    }
    boolean more = true;
    for (int round = 0; more; round++) {
      more = false;
      for (int at = 0; at < searches.size(); at++) {
        if (!Arrays.stream(times[at]).allMatch(this::isEnough)) {
          more = true;
          for (int turn = 0; turn < servers.size(); turn++) {
            int server = (round + at + turn) % servers.size();
            times[at][server].addValue(searches.get(at).run(servers.get(server)));
          }
        }
      }
    }
    double[][] medians = new double[servers.size()][];
    Arrays.setAll(
        medians,
        server ->
            Arrays.stream(times).mapToDouble(runs -> runs[server].getPercentile(50)).toArray());
    return medians;
  }

  private boolean isEnough(DescriptiveStatistics runs) {
    return runs.getN() > 0
        && (runs.getSum() >= patience
            || (runs.getN() >= repeats && runs.getSum() >= LEAST_SECONDS));
  }

  private void warmUp(SolrHttp solr, List<Search> hard, List<Search> quick, int share) {
    int sent = cycle(solr, hard, COLD_REQUESTS / share / 10, warmUp / share / 4);
    sent += cycle(solr, quick, COLD_REQUESTS / share, warmUp / share * 3 / 4);
    Benchmark.progress("warmed up with " + sent + " requests");
  }

  private static int cycle(SolrHttp solr, List<Search> searches, int requests, double seconds) {
    int sent = 0;
    for (double spent = 0; sent < requests && spent < seconds; sent++) {
      spent += searches.get(sent % searches.size()).run(solr);
    }
    return sent;
  }
}
