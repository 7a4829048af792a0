package io.github.solrged.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.testing.ExpectedTable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** A CSV log of series, table, tau and seconds, for the plot. The latest entry of a point holds. */
record SavedTimes(Path file) {
  static final String A_STAR = "A*-BMao";

  static String solr(int threads) {
    return "solr-ged, " + threads(threads);
  }

  static String threads(int count) {
    return count == 1 ? "1 thread" : count + " threads";
  }

  void add(String series, ExpectedTable table, long tau, double seconds) throws IOException {
    String line = CSVFormat.DEFAULT.format(series, table, ExpectedTable.text(tau), seconds) + "\n";
    Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  SortedMap<Double, Double> secondsByTau(String series, ExpectedTable table) throws IOException {
    SortedMap<Double, Double> seconds = new TreeMap<>();
    if (Files.exists(file)) {
      try (Reader in = Files.newBufferedReader(file, UTF_8)) {
        for (CSVRecord point : CSVFormat.DEFAULT.parse(in)) {
          if (point.get(0).equals(series) && point.get(1).equals(table.toString())) {
            seconds.put(Double.valueOf(point.get(2)), Double.valueOf(point.get(3)));
          }
        }
      }
    }
    return seconds;
  }
}
