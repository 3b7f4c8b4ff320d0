package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.car;
import static dev.parley.server.WireGames.convoy;
import static dev.parley.server.WireGames.road;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.Rejected;
import dev.parley.v1.Update;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused, and what just fits. */
class LimitsTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  @ParameterizedTest
  @CsvSource({"64, 500, 100000", "128, 660, 120000", "1, 1000, 2"})
  void theLargestGamesFitTheDefaultMessageSizes(int players, int steps, int points)
      throws Exception {
    Game game = convoy(players, steps, points);
    assertThat(game.getSerializedSize()).isLessThan(4 << 20);
    loopback.restart(settings -> settings.memoryBudget(2048));

    Plan plan = loopback.open(game).plan(atStart(game, 1, 0));

    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getPlayersCount()).isEqualTo(players);
  }

  @ParameterizedTest
  @CsvSource({
    "129, 10, 2, game.players: expected at most 128 ",
    "1, 1001, 2, game.steps: expected at most 1000 ",
    "128, 700, 2, game.steps: expected at most 6",
    "1, 10, 120001, game.boundaries: expected at most 120000 ",
    "1, 10, 300000, game.boundaries.points: expected at most "
  })
  void aGamePastALimitIsToldWhich(int players, int steps, int points, String message) {
    assertThatThrownBy(() -> loopback.solve(convoy(players, steps, points)))
        .hasMessageStartingWith("INVALID_ARGUMENT: " + message);
  }

  @Test
  void aFullServerGivesUpOnlySessionsThatHaveNoStream() throws Exception {
    loopback.restart(settings -> settings.maxSessions(1000));
    Game game = road(car("a", 0, 1, 30));
    List<Loopback.Stream> streams = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      streams.add(loopback.open(game));
    }

    assertThatThrownBy(() -> loopback.open(game))
        .hasMessage("RESOURCE_EXHAUSTED: the server is at its limit of 1000 sessions");
    Loopback.Stream left = streams.set(7, null);
    left.call().halfClose();
    assertThat(left.call().read()).isNull();
    streams.set(7, loopback.open(game));

    assertThatThrownBy(() -> loopback.resume(left)).hasMessageStartingWith("NOT_FOUND");
    for (Loopback.Stream stream : streams) {
      assertThat(stream.plan(atStart(game, 1, 0)).getStatus()).isEqualTo(CONVERGED);
    }
  }

  @Test
  void anEditPastTheMemoryBudgetIsRejected() throws Exception {
    loopback.restart(settings -> settings.memoryBudget(2));
    Loopback.Stream stream = loopback.open(MERGE);

    Rejected rejected =
        stream
            .ask(
                atStart(MERGE, 1, 0)
                    .setEdit(Edit.newBuilder().addAllPutPlayers(convoy(40, 1, 2).getPlayersList())))
            .getRejected();

    assertThat(rejected.getField()).isEqualTo("edit");
    assertThat(rejected.getMessage()).contains("memory budget");
    assertThat(stream.plan(atStart(MERGE, 1, 0)).getPlayersCount()).isEqualTo(3);
  }

  @Test
  void aSmallHeapIsNeverExhaustedAndSigtermDrains() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ServerCommand.class.getName(),
                "--port=0",
                "--warm-up=0",
                "--grace=1")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out =
        new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
      loopback.channel.shutdownNow();
      loopback.connect(Integer.parseInt(out.readLine().replace("listening on 127.0.0.1:", "")));
      Loopback.Stream first = loopback.open(MERGE);

      Game.Builder swarm =
          Game.newBuilder()
              .addAllPlayers(Collections.nCopies(2_000_000, Player.getDefaultInstance()));
      assertThatThrownBy(() -> loopback.solve(swarm.build()))
          .hasMessageStartingWith("INVALID_ARGUMENT: game.players: ");
      assertThatThrownBy(() -> loopback.open(convoy(64, 500, 2)))
          .hasMessageStartingWith("RESOURCE_EXHAUSTED: game: needs ");
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 1000; i++) {
                  loopback.open(convoy(6, 100, 2000)).plan(Update.newBuilder());
                }
              })
          .hasMessageStartingWith("RESOURCE_EXHAUSTED")
          .hasMessageContaining("memory budget");

      assertThat(first.plan(atStart(MERGE, 1, 0).setBudgetSeconds(60)).getStatus())
          .isEqualTo(CONVERGED);
      process.toHandle().destroy();
      assertThat(first.call().read().hasDraining()).isTrue();
      assertThat(process.waitFor(60, SECONDS)).isTrue();
      assertThat(process.exitValue()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }
}
