package io.github.solrged.lucene.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.reading.LabelChoice;
import io.github.solrged.format.reading.ReadOptions;
import java.lang.reflect.RecordComponent;
import org.junit.Test;

public class ReadingTest {
  /** Indexes hold these terms. */
  @Test
  public void theTermIsFixedAndReadsBack() {
    Reading unusual =
        Reading.of(
            ReadOptions.DEFAULTS
                .withDirected(true)
                .withCharges(true)
                .withEdgeLabel(LabelChoice.parse("edgeLabel", "a&b, é=")));
    assertThat(term(Reading.of(ReadOptions.DEFAULTS))).isEqualTo("directed=false");
    assertThat(term(unusual)).isEqualTo("charges=true&directed=true&edgeLabel=a%26b%2C%C3%A9%3D");
    assertThat(Reading.parse(term(unusual))).isEqualTo(unusual);
  }

  @Test
  public void anOptionOfALaterReleaseIsADifference() {
    assertThat(
            Reading.parse("directed=false&new=x").differencesFrom(Reading.of(ReadOptions.DEFAULTS)))
        .containsExactly("new");
  }

  /** A new option fails this until it has its line in Reading.OPTIONS. */
  @Test
  public void everyOptionButTheFormatAndTheLimitsIsRecorded() {
    Reading usual = Reading.of(ReadOptions.DEFAULTS);
    for (RecordComponent option : ReadOptions.class.getRecordComponents()) {
      String name = option.getName().replace("explicitHydrogens", "hydrogens");
      if (!name.equals("format") && !name.equals("limits")) {
        assertThat(usual.differencesFrom(Reading.parse(name + "=x"))).containsExactly(name);
      }
    }
  }

  private static String term(Reading reading) {
    return reading.field("graph").binaryValue().utf8ToString();
  }
}
