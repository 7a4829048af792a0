package io.github.solrged.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.EditPathChecker;
import java.util.Map;

/** Checks what {@code [ged]} returns. */
final class EditPaths {
  private static final ObjectMapper JSON = new ObjectMapper();

  private EditPaths() {}

  /** The path must turn the query into the document, and cost the known distance. */
  static void replay(JsonNode path, Graph query, Graph document, CostModel costs, long distance) {
    assertThat(Millionths.parse("distance", path.required("distance").asText()))
        .isEqualTo(distance);
    Map<?, ?> parsed = JSON.convertValue(path, Map.class);
    EditPathChecker.check(query, document, costs, parsed);
  }
}
