package dev.parley.cli;

import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.server.ParleyServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all the commands share. */
@Timeout(120)
class ParleyCommandTest {
  private static InetSocketAddress anyLoopbackPort() throws IOException {
    return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--help", "solve --help", "simulate -h"})
  void helpHasExamplesAndExitStatuses(String line) {
    Run run = parley(line.split(" ", -1));

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("Usage: parley", "Examples:", "Exit status:");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void printsItsVersion() {
    assertThat(parley("--version").out()).startsWith("parley ").hasLineCount(1);
  }

  @Test
  void listsTheCommandsWhenGivenNone() {
    Run run = parley();

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("solve", "simulate");
  }

  @ParameterizedTest
  @CsvSource({
    "simulat, Did you mean: parley simulate",
    "solve, Missing required parameter: 'FILE'",
    "solve g.json --repeat 0, '--repeat'': expected 1 to 100000, got 0'",
    "solve g.json --server localhost, expected HOST:PORT",
    "simulate g.json --rate 0, --rate",
    "simulate g.json --seconds NaN, --seconds",
    "simulate g.json --noise -1, --noise",
    "simulate g.json --seed x, --seed"
  })
  void badUsageExitsWithTwo(String line, String complaint) {
    Run run = parley(line.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(complaint, "--help").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "simulate"})
  void theServersObjectionIsPlacedInTheFile(String command, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("short.json"),
            """
            {"steps": 5, "dt": 0.1, "players": [{
              "id": "a", "model": {"unicycle": {}},
              "state": [0, 0, 0],
              "cost": {"goal": [0, 0, 0, 0], "stateWeights": [1, 1, 1, 1], "controlWeights": [1, 1]}
            }]}
            """);
    Run run = parley(command, file.toString());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .startsWith(file + ":3:12: players[0].state: expected 4 numbers")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "simulate"})
  void usesTheServerThatItIsGiven(String command) throws IOException {
    try (ParleyServer server = ParleyServer.builder().host("127.0.0.1").port(0).start()) {
      Run run = parley(command, example("ramp-merge-2"), "--server", "127.0.0.1:" + server.port());

      assertThat(run.err()).isEmpty();
      assertThat(run.status()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "simulate"})
  void aRefusedConnectionExitsWithThree(String command) throws IOException {
    // Bound, so that the port is ours, but not listening.
    try (Socket closed = new Socket()) {
      closed.bind(anyLoopbackPort());
      assertUnreachable(command, closed.getLocalPort());
    }
  }

  @Test
  void aSilentPortExitsWithThree() throws IOException {
    try (ServerSocket silent = new ServerSocket()) {
      silent.bind(anyLoopbackPort());
      assertUnreachable("solve", silent.getLocalPort());
    }
  }

  private static void assertUnreachable(String command, int port) {
    Run run = parley(command, example("ramp-merge-2"), "--server", "127.0.0.1:" + port);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .startsWith("parley: cannot reach a Parley server at 127.0.0.1:" + port)
        .hasLineCount(1);
  }
}
