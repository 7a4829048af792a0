package io.github.solrged.cli.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cli.load.files.Place;
import java.util.stream.IntStream;
import org.junit.Test;

public class SeenIdsTest {
  @Test
  public void everyIdIsRememberedWithItsPlaceAsTheTablesGrow() {
    SeenIds seen = new SeenIds();
    Place later = new Place("later", 1);

    assertThat(IntStream.range(0, 120_000).filter(id -> seen.add("m" + id, placeOf(id)) != null))
        .isEmpty();
    assertThat(
            IntStream.range(0, 120_000)
                .filter(id -> !placeOf(id).equals(seen.add("m" + id, later))))
        .isEmpty();
  }

  private static Place placeOf(int id) {
    return new Place("file" + id / 1000, 50_000L * id);
  }
}
