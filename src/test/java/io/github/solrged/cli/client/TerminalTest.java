package io.github.solrged.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.Test;

public class TerminalTest {
  @Test
  public void escapesControlsAndDirectionOverrides() {
    String text = "a\033[2J\r\n" + (char) 0x9b + (char) 0x202e + "b";
    assertThat(Terminal.safe(text)).isEqualTo("a\\u001b[2J\\u000d\\u000a\\u009b\\u202eb");
  }

  @Test
  public void leavesOrdinaryTextOfAnyScript() {
    String text = "β-carotène 水 🧪 F/C=C\\F ${x} %s";
    assertThat(Terminal.safe(text)).isEqualTo(text);
  }

  @Test
  public void keepsTheLinesOfAMessage() {
    assertThat(Terminal.safeLines("C(\007\n ^").lines()).containsExactly("C(\\u0007", " ^");
  }
}
