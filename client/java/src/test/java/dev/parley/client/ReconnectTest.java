package dev.parley.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.util.JsonFormat;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A session against real servers, over a network that fails. */
@Timeout(120)
class ReconnectTest {
  private Game game;
  private ParleyServer server;
  private Relay relay;
  private ParleyClient client;

  @BeforeEach
  void start() throws IOException {
    Game.Builder merge = Game.newBuilder();
    JsonFormat.parser()
        .merge(
            Files.readString(Path.of(System.getProperty("parley.examples"), "ramp-merge-mpc.json")),
            merge);
    game = merge.build();
    server = newServer(Duration.ZERO);
    relay = new Relay(server.port());
    client = ParleyClient.connect(relay.address());
  }

  @AfterEach
  void stop() throws IOException {
    client.close();
    relay.close();
    server.close();
  }

  private static ParleyServer newServer(Duration grace) throws IOException {
    return ParleyServer.builder().port(0).grace(grace).defaultBudget(Duration.ofMinutes(1)).start();
  }

  private void replaceServer() throws IOException {
    ParleyServer old = server;
    server = newServer(Duration.ZERO);
    relay.target = server.port();
    relay.cut();
    old.close();
  }

  private static List<String> ids(Plan plan) {
    return plan.getPlayersList().stream().map(PlayerPlan::getId).toList();
  }

  @Test
  void theLastPlanSteersThroughAnOutageAndTheSessionResumesWarm() throws Exception {
    Session session = client.open(game);
    Plan before = session.replan(0, Map.of());
    relay.target = 0;
    relay.cut();
    CompletableFuture<Plan> during = session.replanAsync(0.075, Map.of());
    while (session.isConnected()) {
      Thread.sleep(1);
    }

    assertThat(session.controlAt("merger", 0.08).orElseThrow()[1])
        .isEqualTo(before.getPlayers(2).getControls(3));
    relay.target = server.port();

    assertThat(during.join().getStats().getWarmStarted()).isTrue();
    assertThat(during.join().getPlayers(2).getStates(0))
        .isCloseTo(before.getPlayers(2).getStates(4), within(1e-9));
    assertThat(session.isConnected()).isTrue();
  }

  @Test
  void aConnectionThatGoesSilentIsLeft() {
    Session session = client.open(game);
    session.replan(0, Map.of());
    relay.mute();

    Plan plan = session.replan(Update.newBuilder().setTime(0.01).setBudgetSeconds(0.1).build());

    assertThat(plan.getStats().getWarmStarted()).isTrue();
  }

  @Test
  void aNewServerGetsTheEditedGameAndTheLastPlan() throws Exception {
    Session session = client.open(game);
    Plan before =
        session.replan(
            Update.newBuilder().setEdit(Edit.newBuilder().addRemovePlayers("lead")).build());
    replaceServer();

    Plan after = session.replan(0.75, Map.of());

    assertThat(ids(after)).containsExactly("follower", "merger");
    assertThat(after.getStats().getWarmStarted()).isTrue();
    assertThat(after.getPlayers(1).getStates(0))
        .isCloseTo(before.getPlayers(1).getStates(40), within(1e-9));
  }

  @Test
  void aSessionLeavesADrainingServerBeforeItStops() throws Exception {
    try (ParleyServer draining = newServer(Duration.ofHours(1))) {
      relay.target = draining.port();
      Session session = client.open(game);
      session.replan(0, Map.of());
      relay.target = server.port();

      CompletableFuture<Void> closed = CompletableFuture.runAsync(draining::close);

      for (int tick = 1; !closed.isDone(); tick++) {
        Edit.Builder edit =
            tick % 2 == 1
                ? Edit.newBuilder().addRemovePlayers("lead")
                : Edit.newBuilder().addPutPlayers(game.getPlayers(0));
        Plan plan = session.replan(Update.newBuilder().setEdit(edit).build());
        assertThat(plan.getPlayersCount()).isEqualTo(3 - tick % 2);
        assertThat(plan.getStats().getWarmStarted()).isTrue();
      }
      assertThat(session.replan(0, Map.of()).getStatus())
          .isEqualTo(SolveStatus.SOLVE_STATUS_CONVERGED);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300})
  void aSessionGivesUpAfterItsTime(int millis) throws Exception {
    try (ParleyClient hasty =
        ParleyClient.builder(relay.address()).reconnectFor(Duration.ofMillis(millis)).connect()) {
      Session session = hasty.open(game);
      server.close();

      assertThatThrownBy(() -> session.replan(0, Map.of())).hasMessageStartingWith("UNAVAILABLE");
    }
  }

  /**
   * A removal that was applied twice would be rejected, and one that was lost would show in a plan.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void everyEditIsAppliedExactlyOnceWhateverBreaks(int seed) throws Exception {
    Random random = new Random(seed);
    Session session = client.open(game);
    List<String> players = new ArrayList<>(List.of("lead", "follower", "merger"));
    List<CompletableFuture<Plan>> good = new ArrayList<>();
    List<CompletableFuture<Plan>> bad = new ArrayList<>();
    for (int action = 0; action < 200; action++) {
      Update.Builder update = Update.newBuilder().setTime(action * 1e-3);
      int choice = random.nextInt(40);
      if (choice == 0) {
        replaceServer();
      } else if (choice < 4) {
        relay.cut();
      } else if (choice < 12) {
        assertThat(ids(session.replan(update.build()))).isEqualTo(players);
      } else if (choice < 15) {
        update.getEditBuilder().addRemovePlayers("lead").addRemovePlayers("nobody");
        bad.add(session.replanAsync(update.build()));
      } else {
        int slot = random.nextInt(3);
        String id = "extra-" + slot;
        if (players.remove(id)) {
          update.getEditBuilder().addRemovePlayers(id);
        } else {
          players.add(id);
          update
              .getEditBuilder()
              .addPutPlayers(game.getPlayers(0).toBuilder().setId(id).setState(0, 1 + slot));
        }
        good.add(session.replanAsync(update.build()));
      }
    }

    assertThat(ids(session.replan(1, Map.of()))).isEqualTo(players);
    assertThat(good).allSatisfy(answer -> assertThat(answer.join().getPlayersCount()).isPositive());
    assertThat(bad)
        .allSatisfy(
            answer ->
                assertThatThrownBy(answer::join).hasCauseInstanceOf(UpdateRejectedException.class));
  }
}
