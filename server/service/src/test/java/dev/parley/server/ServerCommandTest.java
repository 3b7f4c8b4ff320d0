package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The ways in which the command does not serve. Serving and SIGTERM are in .ci/launchers.bash. */
class ServerCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void helpGivesTheDefaults() {
    assertThat(run("--help")).isZero();
    assertThat(out.toString()).contains("--host", "127.0.0.1", "--port", "50051");
  }

  @ParameterizedTest
  @CsvSource({"--port, 65536", "--port, -1", "--host, 'two words'", "--host, ''"})
  void aBadValueNamesItsFlag(String flag, String value) {
    assertThat(run(flag, value)).isEqualTo(2);
    assertThat(err.toString()).startsWith(flag + ": expected ");
  }

  @Test
  void aPortInUseGetsOneLine() throws Exception {
    try (ParleyServer holder = ParleyServer.builder().port(0).start()) {
      assertThat(run("--port", String.valueOf(holder.port()))).isEqualTo(2);
      assertThat(err.toString())
          .startsWith("parley-server: cannot listen on 127.0.0.1:" + holder.port() + ": ")
          .hasLineCount(1);
      assertThat(out.toString()).isEmpty();
    }
  }

  private int run(String... args) {
    return new CommandLine(new ServerCommand())
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(args);
  }
}
