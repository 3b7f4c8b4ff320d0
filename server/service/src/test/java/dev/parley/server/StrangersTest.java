package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.PlanAssertions.last;
import static dev.parley.server.StrangerAssertions.assertSound;
import static dev.parley.server.StrangerGames.ego;
import static dev.parley.server.StrangerGames.oneLane;
import static dev.parley.server.StrangerGames.part;
import static dev.parley.server.StrangerGames.steered;
import static dev.parley.server.StrangerGames.stranger;
import static dev.parley.server.StrangerGames.tick;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.TextFormat;
import dev.parley.v1.Belief;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Update;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Games that have strangers among their players. */
class StrangersTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  private final Game following = oneLane(stranger("lead", 30, 0, 6), ego()).build();

  @Test
  void aStrangerNeedsNoCost() throws Exception {
    Plan plan = assertSound(loopback.solve(following));

    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(ids(plan)).containsExactly("lead", "ego");
    Belief belief = part(plan, "lead").getBelief();
    assertThat(belief.getSpeed()).isCloseTo(6, within(belief.getSpeedDeviation()));
    assertThat(belief.getIntentsList()).isEmpty();
    assertThat(plan.getEscape().getPlayerIdsList()).containsExactly("ego");
    assertThat(plan.getBranchesList()).isEmpty();
  }

  @Test
  void aSessionsFirstPlanIsThatOfSolve() throws Exception {
    Plan first = loopback.open(following).plan(atStart(following, 1, 0));

    Plan solved = loopback.solve(following);

    assertThat(first.getPlayersList()).isEqualTo(solved.getPlayersList());
    assertThat(first.getEscape()).isEqualTo(solved.getEscape());
  }

  @Test
  void aStrangerMayMoveByItsVelocity() throws Exception {
    Player.Builder walker = Player.newBuilder().setId("walker").setRadius(0.4);
    walker.addAllState(numbers(60, -8, 0, 1)).getStrangerBuilder();
    walker.getModelBuilder().getDoubleIntegratorBuilder().setDimensions(2);

    Plan plan = loopback.solve(oneLane(ego(), walker).build());

    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(part(plan, "walker").hasBelief()).isTrue();
    assertThat(last(plan, 1, 0)).isCloseTo(60, within(0.5));
    assertThat(last(plan, 1, 1)).isCloseTo(-4, within(1.5));
  }

  @Test
  void editsMakeAndUnmakeStrangers() throws Exception {
    Loopback.Stream stream = loopback.open(oneLane(ego()).build());
    assertThat(stream.plan(tick(0)).hasEscape()).isFalse();
    Update.Builder joins = tick(1);
    joins.getEditBuilder().addPutPlayers(stranger("other", 40, 0, 10));
    Update.Builder obeys = tick(2);
    obeys.getEditBuilder().addPutPlayers(steered("other", 41, 0));

    assertThat(part(assertSound(stream.plan(joins)), "other").hasBelief()).isTrue();
    Plan plain = stream.plan(obeys);

    assertThat(part(plain, "other").hasBelief()).isFalse();
    assertThat(plain.hasEscape()).isFalse();
  }

  @Test
  void anEditMayNotLeaveOnlyStrangers() throws Exception {
    Loopback.Stream stream = loopback.open(following);
    Update.Builder update = Update.newBuilder();
    update.getEditBuilder().addRemovePlayers("ego");

    assertThat(stream.ask(update).getRejected().getField()).startsWith("edit");
    assertThat(ids(stream.plan(tick(0)))).containsExactly("lead", "ego");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "assumptions { braking: 0 } | game.assumptions.braking",
        "assumptions { acceleration: -1 } | game.assumptions.acceleration",
        "assumptions { speed_gain: nan } | game.assumptions.speed_gain",
        "assumptions { reaction_seconds: 61 } | game.assumptions.reaction_seconds",
        "assumptions { walking_speed: -1 } | game.assumptions.walking_speed",
        "assumptions { clearance: inf } | game.assumptions.clearance",
        "assumptions { memory_seconds: 61 } | game.assumptions.memory_seconds",
        "solver { player: \"lead\" } | game.solver.player",
        "players { id: \"s\" model { unicycle {} } state: [9, 9, 0, 0] stranger { intents {} } }"
            + " | game.players[2].stranger.intents[0].route",
        "players { id: \"s\" model { double_integrator { dimensions: 3 } }"
            + " state: [9, 9, 9, 0, 0, 0] stranger {} } | game.players[2]",
      })
  void aBadGameIsRefusedWithItsPath(String addition, String path) throws Exception {
    Game game = following.toBuilder().mergeFrom(TextFormat.parse(addition, Game.class)).build();

    assertThatThrownBy(() -> loopback.solve(game))
        .hasMessageStartingWith("INVALID_ARGUMENT: " + path);
  }

  @Test
  void aGameOfStrangersAloneIsRefused() {
    assertThatThrownBy(() -> loopback.solve(oneLane(stranger("alone", 0, 0, 5)).build()))
        .hasMessageStartingWith("INVALID_ARGUMENT: game.players");
  }

  @Test
  void aGameWithoutStrangersHasNothingOfThem() throws Exception {
    Game.Builder assuming = MERGE.toBuilder();
    assuming.getAssumptionsBuilder().setBraking(1);
    Plan solved = loopback.solve(MERGE);

    for (Plan plan :
        List.of(
            solved,
            loopback.solve(assuming.build()),
            loopback.open(MERGE).plan(atStart(MERGE, 1, 0)))) {
      assertThat(plan.hasEscape()).isFalse();
      assertThat(plan.getBranchesList()).isEmpty();
      assertThat(plan.getPlayersList()).noneMatch(PlayerPlan::hasBelief);
      assertThat(plan.getPlayersList()).isEqualTo(solved.getPlayersList());
    }
  }
}
