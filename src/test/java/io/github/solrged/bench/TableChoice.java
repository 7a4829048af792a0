package io.github.solrged.bench;

import io.github.solrged.testing.ExpectedTable;
import java.util.List;
import picocli.CommandLine.Option;

/** Which of the paper's tables and thresholds to run. */
final class TableChoice {
  @Option(
      names = "--tables",
      split = ",",
      paramLabel = "NAME",
      description = "Default: ${DEFAULT-VALUE}.")
  List<ExpectedTable> tables = ExpectedTable.PAPER;

  @Option(
      names = "--taus",
      split = ",",
      paramLabel = "N",
      description =
          "Thresholds, which chem multiplies by 3.575 and protein by 8.375."
              + " Default: ${DEFAULT-VALUE}.")
  private List<Integer> steps = ExpectedTable.PAPER_STEPS;

  List<Integer> steps() {
    if (!ExpectedTable.PAPER_STEPS.containsAll(steps)) {
      throw new IllegalArgumentException("the paper's taus are " + ExpectedTable.PAPER_STEPS);
    }
    return steps;
  }
}
