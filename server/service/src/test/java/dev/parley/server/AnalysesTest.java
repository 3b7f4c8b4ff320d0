package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Choice;
import dev.parley.v1.ExploreContinuumRequest;
import dev.parley.v1.ExploreContinuumResponse;
import dev.parley.v1.FindEquilibriaRequest;
import dev.parley.v1.FindEquilibriaResponse;
import dev.parley.v1.Game;
import dev.parley.v1.Method;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Update;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The other methods and the choice of an equilibrium over the stream, and the calls that give many
 * plans.
 */
class AnalysesTest {
  private static final Game MERGE = WireGames.example("ramp-merge-2");

  @RegisterExtension final Loopback loopback = new Loopback();

  @ParameterizedTest
  @EnumSource(names = {"METHOD_ILQGAMES", "METHOD_BEST_RESPONSE", "METHOD_PREDICT_THEN_PLAN"})
  void eachMethodDrivesTheMergeOverTheStream(Method method) throws Exception {
    Game.Builder game = MERGE.toBuilder();
    game.getSolverBuilder().setMethod(method);
    game.getSafetyMarginBuilder().setDistance(0.01);
    Loopback.Stream stream = loopback.open(game.build());
    SimulatedCars traffic = new SimulatedCars(game.build());

    for (int tick = 0; tick < 300; tick++) {
      assertThat(traffic.drive(stream).getStats().getWarmStarted()).isEqualTo(tick > 0);
      assertThat(traffic.closestApproach()).isGreaterThan(0.158);
    }
    assertThat(traffic.cars[1][1]).isCloseTo(-0.05, within(0.02));
  }

  @Test
  void aSessionsOwnPlayerMustStayAndOthersMayComeAndGo() throws Exception {
    Game.Builder game = MERGE.toBuilder();
    game.getSolverBuilder()
        .setPlayer("merger")
        .setChoice(Choice.CHOICE_OWN_COST)
        .setFollowOthers(true);
    Loopback.Stream stream = loopback.open(game.build());
    SimulatedCars traffic = new SimulatedCars(game.build());
    traffic.drive(stream, 3);

    Update.Builder leaving = traffic.measure().clearStates();
    leaving.getEditBuilder().addRemovePlayers("merger");
    assertThat(stream.ask(leaving).getRejected().getField()).isEqualTo("edit.remove_players");
    for (var player :
        List.of(
            MERGE.getPlayers(0).toBuilder().clearState(),
            MERGE.getPlayers(0).toBuilder().setId("late").setState(0, -1.4))) {
      Update.Builder edit = traffic.measure();
      edit.getEditBuilder().addPutPlayers(player);
      Plan plan = traffic.follow(stream.plan(edit));
      assertThat(plan.getStatus()).isEqualTo(SolveStatus.SOLVE_STATUS_CONVERGED);
      assertThat(plan.getStats().getWarmStarted()).isTrue();
      assertThat(plan.getPlayers(1).getCost()).isCloseTo(0.02, within(0.005));
    }
  }

  @Test
  void findsEquilibriaWithEachPlayersCost() throws Exception {
    FindEquilibriaResponse found =
        loopback.stub().findEquilibria(FindEquilibriaRequest.newBuilder().setGame(MERGE).build());

    assertThat(found.getStarts()).isEqualTo(64);
    assertThat(found.getEquilibriaList())
        .hasSize(2)
        .allSatisfy(
            each -> {
              assertThat(each.getPlan().getStatus()).isEqualTo(SolveStatus.SOLVE_STATUS_CONVERGED);
              assertThat(each.getTotalCost())
                  .isCloseTo(
                      each.getPlan().getPlayers(0).getCost()
                          + each.getPlan().getPlayers(1).getCost(),
                      within(1e-12));
            });
  }

  @Test
  void aDeadlineGetsThoseFoundSoFar() throws Exception {
    FindEquilibriaResponse found =
        loopback
            .stub()
            .withDeadlineAfter(Duration.ofSeconds(3))
            .findEquilibria(
                FindEquilibriaRequest.newBuilder()
                    .setGame(WireGames.example("swap-16"))
                    .setStarts(1024)
                    .build());

    assertThat(found.getStarts()).isLessThan(1024);
    assertThat(found.getEquilibriaList())
        .allMatch(each -> each.getPlan().getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED);
  }

  @Test
  void exploresTheContinuum() throws Exception {
    Game game = WireGames.example("ramp-merge-3");
    ExploreContinuumResponse continuum =
        loopback
            .stub()
            .exploreContinuum(
                ExploreContinuumRequest.newBuilder().setGame(game).setSamples(12).build());

    assertThat(continuum.getDimension())
        .isPositive()
        .isGreaterThanOrEqualTo(continuum.getActiveSharedConstraints());
    assertThat(continuum.getPointsCount()).isEqualTo(12);
    assertThat(continuum.getUnfinished()).isFalse();
    assertThat(continuum.getDirections(0).getShiftsCount())
        .isEqualTo(3 * 3 * (game.getSteps() + 1));
    assertThat(continuum.getDirections(0).getShiftsList().stream().mapToDouble(x -> x * x).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void refusesWhatIsPastALimitOrUnknown() {
    assertThatThrownBy(
            () ->
                loopback
                    .stub()
                    .findEquilibria(
                        FindEquilibriaRequest.newBuilder().setGame(MERGE).setStarts(1025).build()))
        .hasMessageStartingWith("INVALID_ARGUMENT: starts");
    assertThatThrownBy(
            () ->
                loopback
                    .stub()
                    .exploreContinuum(
                        ExploreContinuumRequest.newBuilder()
                            .setGame(WireGames.convoy(8, 100, 2))
                            .build()))
        .hasMessageStartingWith("INVALID_ARGUMENT: game: expected at most 800");
    Game.Builder future = MERGE.toBuilder();
    future.getSolverBuilder().setMethodValue(99);
    assertThatThrownBy(() -> loopback.solve(future.build()))
        .hasMessageStartingWith("INVALID_ARGUMENT: game.solver.method");
  }
}
