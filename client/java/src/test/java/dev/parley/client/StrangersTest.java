package dev.parley.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.util.JsonFormat;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Belief;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Sighting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Sightings, beliefs and the escape, against real servers. */
@Timeout(120)
class StrangersTest {
  private Game game;
  private ParleyServer server;
  private Relay relay;
  private ParleyClient client;

  @BeforeEach
  void start() throws IOException {
    Path file = Path.of(System.getProperty("parley.root"), "client/interop/among-strangers.json");
    Game.Builder read = Game.newBuilder();
    JsonFormat.parser().merge(Files.readString(file), read);
    game = read.build();
    server = newServer();
    relay = new Relay(server.port());
    client = ParleyClient.connect(relay.address());
  }

  @AfterEach
  void stop() throws IOException {
    client.close();
    relay.close();
    server.close();
  }

  private static ParleyServer newServer() throws IOException {
    return ParleyServer.builder()
        .port(0)
        .grace(Duration.ZERO)
        .defaultBudget(Duration.ofMinutes(1))
        .start();
  }

  private void replaceServer() throws IOException {
    ParleyServer old = server;
    server = newServer();
    relay.target = server.port();
    relay.cut();
    old.close();
  }

  private static Map<String, double[]> states(double time) {
    return Map.of(
        "ego", new double[] {10 * time, 0, 0, 10},
        "lorry", new double[] {-60 + 8 * time, 3.6, 0, 8});
  }

  private static Sighting van(double time) {
    Sighting.Builder van = Sighting.newBuilder().setId("van").setLength(5).setWidth(2);
    return van.setX(25 + 10 * time).setSpeed(10).build();
  }

  private static Plan see(Session session, double time) {
    return session.replan(time, states(time), List.of(van(time)));
  }

  private static List<String> ids(Plan plan) {
    return plan.getPlayersList().stream().map(PlayerPlan::getId).toList();
  }

  private static double doubt(Plan plan, String id) {
    return Plans.beliefOf(plan, id).map(Belief::getSpeedDeviation).orElseThrow();
  }

  @Test
  void anEmptyListSaysThatNobodyIsSeenAndNoListSaysNothing() {
    Session session = client.open(game);

    assertThat(ids(see(session, 0))).containsExactly("ego", "lorry", "van");
    assertThat(ids(session.replan(0.1, states(0.1)))).containsExactly("ego", "lorry", "van");
    assertThat(ids(session.replanAsync(0.2, states(0.2), List.of()).join()))
        .containsExactly("ego", "lorry");
  }

  @Test
  void aBadSightingIsNamed() {
    Session session = client.open(game);
    Sighting bad = van(0).toBuilder().setId("bad").setSpeed(Double.NaN).build();

    assertThatThrownBy(() -> session.replan(0, states(0), List.of(van(0), bad)))
        .isInstanceOfSatisfying(
            UpdateRejectedException.class,
            e -> assertThat(e.field()).isEqualTo("sightings.items[1].speed"));
    assertThat(ids(see(session, 0))).contains("van");
  }

  @Test
  void withNoNewerPlanASteeredPlayerFollowsTheEscape() {
    Session session = client.open(game);
    Plan plan = see(session, 0);
    PlayerPlan escape = Plans.escapeOf(plan, "ego").orElseThrow();

    assertThat(escape.getControlsList()).isNotEqualTo(plan.getPlayers(0).getControlsList());
    assertThat(escape.getStatesCount()).isEqualTo(4 * 21);
    for (int row = 0; row < 20; row++) {
      assertThat(session.controlAt("ego", 0.2 * row).orElseThrow())
          .containsExactly(escape.getControls(2 * row), escape.getControls(2 * row + 1));
    }
    assertThat(session.controlAt("ego", 4)).isEmpty();
    assertThat(session.controlAt("van", 0).orElseThrow()[1])
        .isEqualTo(plan.getPlayers(2).getControl(1));
  }

  @Test
  void aNewServerKeepsTheBeliefs() throws IOException {
    Session session = client.open(game);
    Plan first = see(session, 0);
    Plan learned = first;
    for (int tick = 1; tick <= 20; tick++) {
      learned = see(session, tick / 10.0);
    }
    replaceServer();

    Plan restored = see(session, 2.1);

    for (String id : List.of("lorry", "van")) {
      double gained = doubt(first, id) - doubt(learned, id);
      assertThat(gained).isPositive();
      assertThat(doubt(restored, id)).isCloseTo(doubt(learned, id), within(gained / 4));
    }
  }

  @Test
  void aNewServerHearsOfTheLastSightingsEvenIfPlansLeaveThemOut() throws IOException {
    Session session = client.session(game).onlyPlayers("ego").open();
    Sighting parked = van(0).toBuilder().setSpeed(0).setWidth(9).setLength(9).setX(30).build();
    session.replan(0, states(0), List.of(parked));
    replaceServer();

    Plan restored = session.replan(0.1, states(0.1));

    assertThat(ids(restored)).containsExactly("ego");
    assertThat(restored.getPlayers(0).getStates(4 * 20)).isLessThan(30);
  }
}
