package io.github.solrged.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.units.Millionths;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The known answers for ten queries on one data set. Taus and distances are in millionths. */
public final class ExpectedTable {
  /** The FORI-SIM paper's thresholds, as multiples of a table's step. */
  public static final List<Integer> PAPER_STEPS = List.of(1, 5, 10, 15, 20, 30, 40, 50);

  public static final ExpectedTable AIDS_UNIT = new ExpectedTable("aids", "unit", "1", 50);
  public static final ExpectedTable MUTA_UNIT = new ExpectedTable("muta", "unit", "1", 50);
  public static final ExpectedTable AIDS_CHEM = new ExpectedTable("aids", "chem", "3.575", 50);
  public static final ExpectedTable MUTA_CHEM = new ExpectedTable("muta", "chem", "3.575", 50);
  public static final ExpectedTable PROTEIN = new ExpectedTable("prot", "protein", "8.375", 50);
  public static final ExpectedTable HIV = new ExpectedTable("hiv", "unit", "1", 14);
  public static final ExpectedTable MILLION = new ExpectedTable("million", "unit", "1", 8);

  public static final List<ExpectedTable> PAPER =
      List.of(AIDS_UNIT, MUTA_UNIT, AIDS_CHEM, MUTA_CHEM, PROTEIN);

  /** A document whose distance is known to lie between two values, both included. */
  private record Row(String document, long least, long greatest) {}

  private final String set;
  private final String costs;
  private final long step;
  private final long completeUpTo;
  private final Supplier<Map<String, List<Row>>> rowsByQuery = Suppliers.memoize(this::read);

  private ExpectedTable(String set, String costs, String step, int steps) {
    this.set = set;
    this.costs = costs;
    this.step = Millionths.parse("tau", step);
    completeUpTo = steps * this.step;
  }

  /** The data set's name, as {@link DataSets} knows it. */
  public String set() {
    return set;
  }

  /** The value of the {@code costs} parameter. */
  public String costs() {
    return costs;
  }

  public CostModel costModel() {
    return switch (costs) {
      case "chem" -> Costs.chem();
      case "protein" -> Costs.protein();
      default -> Costs.unit();
    };
  }

  public long tau(int steps) {
    return steps * step;
  }

  /** The greatest tau for which every hit is listed. */
  public long completeUpTo() {
    return completeUpTo;
  }

  /** The ids of the queries, which are members of the set. */
  public List<String> queries() {
    return List.copyOf(rowsByQuery.get().keySet());
  }

  /** The documents within tau of the query; refuses a tau at which the table cannot tell. */
  public Set<String> hits(String query, long tau) {
    if (tau > completeUpTo
        || rows(query).stream().anyMatch(row -> row.least() <= tau && tau < row.greatest())) {
      throw new IllegalArgumentException(this + " does not give the hits at tau " + text(tau));
    }
    return rows(query).stream()
        .filter(row -> row.greatest() <= tau)
        .map(Row::document)
        .collect(Collectors.toSet());
  }

  /** The documents whose exact distance from the query is listed, in the table's order. */
  public Map<String, Long> distances(String query) {
    Map<String, Long> distances = new LinkedHashMap<>();
    rows(query).stream()
        .filter(row -> row.least() == row.greatest())
        .forEach(row -> distances.put(row.document(), row.least()));
    return distances;
  }

  /** The smallest distances in order: as many as are asked for, or as are certain. */
  public List<Long> smallestDistances(String query, int count) {
    long nearestUnknown =
        rows(query).stream()
            .filter(row -> row.least() < row.greatest())
            .mapToLong(Row::least)
            .min()
            .orElse(completeUpTo);
    return distances(query).values().stream()
        .filter(distance -> distance <= nearestUnknown)
        .sorted()
        .limit(count)
        .toList();
  }

  /** Millionths as the decimal that a request takes. */
  public static String text(long millionths) {
    return Millionths.toDecimal(millionths).toPlainString();
  }

  @Override
  public String toString() {
    return set + "-" + costs;
  }

  private List<Row> rows(String query) {
    return rowsByQuery.get().get(query);
  }

  private Map<String, List<Row>> read() {
    Path file = SharedData.path("expected/" + this + ".tsv.gz");
    CSVFormat format = CSVFormat.TDF.builder().setHeader().setSkipHeaderRecord(true).build();
    Map<String, List<Row>> rows = new LinkedHashMap<>();
    try (Reader in =
        new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8)) {
      for (CSVRecord record : format.parse(in)) {
        rows.computeIfAbsent(record.get("query"), query -> new ArrayList<>()).add(row(record));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  private Row row(CSVRecord record) {
    if (!record.get("distance").isEmpty()) {
      long distance = Millionths.parse("distance", record.get("distance"));
      return new Row(record.get("doc"), distance, distance);
    }
    long firstMatch = Millionths.parse("tau", record.get("first_tau"));
    long lastMiss =
        PAPER_STEPS.stream().mapToLong(this::tau).filter(tau -> tau < firstMatch).max().orElse(-1);
    return new Row(record.get("doc"), lastMiss + 1, firstMatch);
  }
}
