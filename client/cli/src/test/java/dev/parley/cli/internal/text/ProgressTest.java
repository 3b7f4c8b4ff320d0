package dev.parley.cli.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** Advances once at each of these milliseconds. */
  private static String shown(boolean terminal, long total, long... times) {
    StringWriter err = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    try (Progress progress =
        new Progress(new PrintWriter(err), () -> terminal, nanos::get, "solves", total)) {
      for (long time : times) {
        nanos.set(time * 1_000_000);
        progress.advance();
      }
    }
    return err.toString();
  }

  @Test
  void longWorkGetsALineThatIsRedrawnSeldomAndErased() {
    String line = "[#####---------------] 2 of 8 solves, 6 s left";

    assertThat(shown(true, 8, 100, 2000, 2010))
        .isEqualTo("\r" + line + "\r" + " ".repeat(line.length()) + "\r");
  }

  @Test
  void anUnknownTotalIsOnlyCounted() {
    assertThat(shown(true, 0, 100, 3000)).startsWith("\r2 solves, 3 s\r");
  }

  @Test
  void quickWorkAndPipesGetNothing() {
    assertThat(shown(true, 2, 100, 200)).isEmpty();
    assertThat(shown(false, 2, 1000, 2000)).isEmpty();
  }
}
