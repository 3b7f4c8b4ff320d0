package dev.parley.cli.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void escapesControlsAndKeepsLetters() {
    assertThat(Text.printable("Zoë 🚗\033[2J\n" + (char) 0x9B + (char) 0x202E))
        .isEqualTo("Zoë 🚗\\u001b[2J\\u000a\\u009b\\u202e");
  }

  @Test
  void onlyZeroReadsAsZero() {
    assertThat(Text.significant(0, 2)).isEqualTo("0");
    assertThat(Text.significant(3.21e-12, 2)).isEqualTo("3.2e-12");
    assertThat(Text.significant(0.00123, 2)).isEqualTo("0.0012");
  }

  @Test
  void keepsMapCoordinatesAndDropsTheSignOfZero() {
    assertThat(Text.fixed(5334700.1234)).isEqualTo("5334700.123");
    assertThat(Text.fixed(-1e-7)).isEqualTo("0.000");
  }
}
