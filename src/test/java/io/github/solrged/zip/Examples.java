package io.github.solrged.zip;

import io.github.solrged.cost.Costs;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The right answers on the example molecules, by a scan that uses neither Solr nor the loader. */
final class Examples {
  static final String ASPIRIN = "CC(=O)Oc1ccccc1C(=O)O";

  private Examples() {}

  /** Lines such as "0 aspirin". */
  static List<String> nearAspirin(int tau) throws IOException {
    GraphEditDistance ged = GraphEditDistance.using(Costs.unit());
    Graph aspirin = GraphReader.undirected().read(ASPIRIN);
    List<String> hits = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("examples/molecules.smi"))) {
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      String[] smilesAndName = line.split("\\s+", 2);
      Graph molecule = GraphReader.undirected().read(smilesAndName[0]);
      if (ged.isWithin(aspirin, molecule, BigDecimal.valueOf(tau))) {
        hits.add(ged.distance(aspirin, molecule) + " " + smilesAndName[1]);
      }
    }
    return hits;
  }

  /** The rows of the table that {@code search} prints, in that form. */
  static List<String> rowsOf(String output) {
    return output
        .lines()
        .filter(line -> line.matches("\\d+  .*"))
        .map(line -> line.replaceAll(" +", " "))
        .toList();
  }
}
