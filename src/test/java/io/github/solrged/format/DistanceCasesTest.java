package io.github.solrged.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.testing.SharedData;
import java.io.IOException;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.Test;

/** Small inputs whose distances were found by exhaustive search. */
public class DistanceCasesTest {
  @Test
  public void eachCaseHasItsDistance() throws IOException {
    JsonNode cases =
        new ObjectMapper().readTree(SharedData.path("cases/cases.json").toFile()).get("distance");
    assertThat(cases).hasSizeGreaterThanOrEqualTo(17);

    SoftAssertions softly = new SoftAssertions();
    for (JsonNode example : cases) {
      GraphReader reader =
          example.path("directed").asBoolean() ? GraphReader.directed() : GraphReader.undirected();
      softly
          .assertThat(
              solver(example.path("params"))
                  .distance(
                      reader.read(example.get("query").asText()),
                      reader.read(example.get("doc").asText())))
          .as(example.get("what").asText())
          .isEqualByComparingTo(example.get("distance").decimalValue());
    }
    softly.assertAll();
  }

  private static GraphEditDistance solver(JsonNode parameters) {
    Costs.Builder costs = Costs.basedOn(Costs.unit());
    parameters
        .fieldNames()
        .forEachRemaining(
            name -> costs.constant(operation(name), parameters.get(name).decimalValue()));
    return GraphEditDistance.using(costs.build());
  }

  private static Operation operation(String parameter) {
    return Stream.of(Operation.values())
        .filter(operation -> operation.parameter().equals(parameter))
        .findAny()
        .orElseThrow();
  }
}
