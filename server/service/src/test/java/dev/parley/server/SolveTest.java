package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStatus;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  @ParameterizedTest
  @ValueSource(strings = {"ramp-merge-3", "gap-bicycle-4", "gap-point-3d-4", "gap-quadrotor-4"})
  void returnsEveryPlayersRowsInTheGamesOrder(String name) throws Exception {
    Game game = WireGames.example(name);

    Plan plan = loopback.solve(game);

    assertThat(plan.getStatus()).isEqualTo(SolveStatus.SOLVE_STATUS_CONVERGED);
    assertThat(plan.getStats().getNewtonSteps()).isPositive();
    assertThat(plan.getStats().getWarmStarted()).isFalse();
    assertThat(plan.getPlayersCount()).isEqualTo(game.getPlayersCount());
    for (int i = 0; i < game.getPlayersCount(); i++) {
      Player player = game.getPlayers(i);
      PlayerPlan part = plan.getPlayers(i);
      int controls = player.getCost().getControlWeightsCount();
      assertThat(part.getId()).isEqualTo(player.getId());
      assertThat(part.getControlsCount()).isEqualTo(game.getSteps() * controls);
      assertThat(part.getControlList()).isEqualTo(part.getControlsList().subList(0, controls));
      assertThat(part.getStatesCount()).isEqualTo((game.getSteps() + 1) * player.getStateCount());
      for (int c = 0; c < player.getStateCount(); c++) {
        assertThat(part.getStates(c)).isCloseTo(player.getState(c), within(1e-12));
      }
    }
  }

  @Test
  void theSameGameGetsTheSamePlan() throws Exception {
    Game game = WireGames.example("ramp-merge-3");

    assertThat(loopback.solve(game).getPlayersList())
        .isEqualTo(loopback.solve(game).getPlayersList());
  }

  @Test
  void aRequestOverSixteenMebibytesIsRefused() {
    Game game = WireGames.example("ramp-merge-2").toBuilder().setName("x".repeat(16 << 20)).build();

    assertThatThrownBy(() -> loopback.solve(game)).hasMessageStartingWith("RESOURCE_EXHAUSTED");
  }

  static List<Arguments> badGames() {
    return List.of(
        bad("game", Game.Builder::clear),
        bad("game.steps", g -> g.setSteps(0)),
        bad("game.steps", g -> g.setSteps(Integer.MAX_VALUE)),
        bad("game.safety_margin.distance", g -> g.getSafetyMarginBuilder().setDistance(-1)),
        bad("game.players[1].id", g -> second(g).setId("x".repeat(257))),
        bad("game.dt", g -> g.setDt(Double.NaN)),
        bad("game.players", Game.Builder::clearPlayers),
        bad("game.players[1].id", g -> second(g).setId(g.getPlayers(0).getId())),
        bad("game.players[1].state", g -> second(g).addState(0)),
        bad("game.players[1].state[2]", g -> second(g).setState(2, Double.NaN)),
        bad("game.players[1].model", g -> second(g).clearModel()),
        bad(
            "game.players[1].model.bicycle.rear_length",
            g -> second(g).getModelBuilder().getBicycleBuilder().setFrontLength(1)),
        bad("game.players[1].cost", g -> second(g).clearCost()),
        bad("game.players[1].cost.goal", g -> second(g).getCostBuilder().clearGoal()),
        bad(
            "game.players[1].cost.control_weights[0]",
            g -> second(g).getCostBuilder().setControlWeights(0, 0)),
        bad("game.players[1].limits.state_max", g -> second(g).getLimitsBuilder().addStateMax(1)),
        bad("game.players[1].boundaries[0].points", g -> second(g).addBoundariesBuilder()),
        bad(
            "game.boundaries[1].points[0].y",
            g -> g.getBoundariesBuilder(1).getPointsBuilder(0).setY(Double.NaN)),
        bad("game.obstacles[0]", Game.Builder::addObstaclesBuilder),
        bad("game.obstacles[0].wall.normal", g -> g.addObstaclesBuilder().getWallBuilder()),
        bad("game.solver.residual_tolerance", g -> g.getSolverBuilder().setResidualTolerance(1)));
  }

  @ParameterizedTest
  @MethodSource("badGames")
  void bothCallsNameTheFieldOfABadGame(String path, Game game) throws Exception {
    Loopback.Stream stream = loopback.stream();
    stream.sendOpen(game);

    String start = "INVALID_ARGUMENT: " + path + ": expected ";
    assertThatThrownBy(() -> loopback.solve(game)).hasMessageStartingWith(start);
    assertThatThrownBy(() -> stream.call().read()).hasMessageStartingWith(start);
  }

  private static Arguments bad(String path, Consumer<Game.Builder> damage) {
    Game.Builder game = WireGames.example("ramp-merge-mpc").toBuilder();
    damage.accept(game);
    return argumentSet(path, path, game.build());
  }

  private static Player.Builder second(Game.Builder game) {
    return game.getPlayersBuilder(1);
  }
}
