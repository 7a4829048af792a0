package io.github.solrged.format;

import static io.github.solrged.format.Readings.READER;
import static io.github.solrged.format.Readings.assertReads;
import static io.github.solrged.format.Readings.assertRefused;

import org.junit.Test;

public class TveTest {
  @Test
  public void aLabelIsTheRestOfItsLine() {
    assertReads(
        "# note\r\nt # g\r\nv a New York\r\n\r\nv\tb\r\ne a b by  air",
        "a=New York b= | a-b=by  air");
  }

  @Test
  public void theHeaderAndGspansEndMarkAreOptional() {
    assertReads("v 0 A\nt # -1\n", "0=A |");
    assertReads("t # empty", "|");
  }

  @Test
  public void aDegreeAfterTheLabelIsNoPartOfIt() {
    assertReads("t 2 1\nv 0 7 1\nv 1 8 1\ne 0 1", "0=7 1=8 | 0-1=");
  }

  @Test
  public void attributeNamesDoNotApplyButNoneDoes() {
    assertReads(
        READER.withVertexLabel("chem").withEdgeLabel("none"), "v 0 A\ne 0 0 x", "0=A | 0-0=");
  }

  @Test
  public void faultsSayWhere() {
    assertRefused("t # a\nv 0 A\nt # b\nv 0 A", "line 3", "second graph");
    assertRefused("t # a\nv 0 A\nu 0 0 1", "line 3", "'u 0 0 1'");
    assertRefused("t # a\nv 0 A\ne 0", "line 3", "target");
    assertRefused("t # a\nv 0 A\nv 0 B", "line 3", "used twice");
    assertRefused("# nothing", "only comments");
  }
}
