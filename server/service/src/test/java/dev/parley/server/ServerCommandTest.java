package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  @CsvSource({
    "--port, 65536",
    "--port, -1",
    "--host, 'two words'",
    "--host, ''",
    "--linger, NaN",
    "--default-budget, 0",
    "--max-sessions, 0",
    "--memory-budget, 999999999",
    "--tls-cert, alone.pem",
    "--tls-client-ca, alone.pem"
  })
  void aBadValueNamesItsFlag(String flag, String value) {
    assertThat(run(flag, value)).isEqualTo(2);
    assertThat(err.toString()).startsWith(flag + ": expected ");
  }

  @Test
  void listeningBeyondLoopbackTakesAuthenticationOrAFlag() {
    assertThat(run("--host", "0.0.0.0")).isEqualTo(2);
    assertThat(err.toString())
        .startsWith("--host: beyond loopback, expected ")
        .contains("--allow-unauthenticated");
  }

  @Test
  void aFlagOutranksTheEnvironment() {
    ServerCommand command = new ServerCommand();
    Map<String, String> environment =
        Map.of(
            "PARLEY_MAX_SESSIONS",
            "7",
            "PARLEY_GRACE",
            "1",
            "PARLEY_ALLOW_UNAUTHENTICATED",
            "true",
            "PARLEY_PORT",
            "tcp://127.0.0.1:1");

    command.commandLine(environment).parseArgs("--grace=2");

    assertThat(command.maxSessions).isEqualTo(7);
    assertThat(command.grace).isEqualTo(2);
    assertThat(command.allowUnauthenticated).isTrue();
    assertThat(command.port).isEqualTo(50051);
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
    return new ServerCommand()
        .commandLine(Map.of())
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(args);
  }
}
