package io.github.solrged.bench;

import io.github.solrged.testing.ExpectedTable;
import java.util.List;
import java.util.Map;

/**
 * The seconds a query that D'Ascenzo, Meffert, Mutzel and Rossi publish for FORI-SIM in their
 * Tables II and III, measured with Gurobi 12 on a 12-core M4 Pro.
 */
final class PaperTimes {
  private static final Map<ExpectedTable, List<Double>> SECONDS =
      Map.of(
          ExpectedTable.AIDS_UNIT, List.of(0.14, 0.48, 1.61, 4.55, 11.70, 37.67, 61.35, 98.32),
          ExpectedTable.MUTA_UNIT, List.of(0.10, 1.56, 13.89, 30.10, 63.88, 157.65, 257.27, 296.20),
          ExpectedTable.AIDS_CHEM, List.of(0.25, 4.71, 20.24, 46.17, 55.59, 77.98, 74.33, 68.19),
          ExpectedTable.MUTA_CHEM,
              List.of(0.43, 24.94, 86.20, 163.23, 220.06, 230.67, 200.65, 187.00),
          ExpectedTable.PROTEIN, List.of(63.83, 65.25, 64.69, 65.90, 66.35, 69.79, 75.69, 77.16));

  private PaperTimes() {}

  static double seconds(ExpectedTable table, int step) {
    return SECONDS.get(table).get(ExpectedTable.PAPER_STEPS.indexOf(step));
  }
}
