package dev.parley.server;

import static dev.parley.server.Loopback.eventually;
import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.TIME_LIMIT;
import static dev.parley.server.PlanAssertions.assertDrivable;
import static dev.parley.server.PlanAssertions.assertFinite;
import static dev.parley.server.PlanAssertions.last;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.car;
import static dev.parley.server.WireGames.example;
import static dev.parley.server.WireGames.road;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanSource;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Point;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Update;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a session does when time is short. A budget of a nanosecond has always run out. */
class DeadlineTest {
  private static final double NO_TIME = 1e-9;

  @RegisterExtension final Loopback loopback = new Loopback();

  @Test
  void withNoPlanAtHandEveryoneBrakes() throws Exception {
    Game game = road(car("a", 0, 0, 9), car("b", -20, 0, 9));

    Plan plan = loopback.open(game).plan(atStart(game, 1, 0).setBudgetSeconds(NO_TIME));

    assertThat(plan.getStatus()).isEqualTo(TIME_LIMIT);
    assertThat(plan.getSource()).isEqualTo(PlanSource.PLAN_SOURCE_BRAKING);
    assertThat(plan.getStats().getNewtonSteps()).isZero();
    assertThat(plan.getPlayers(0).getControlList()).containsExactly(0.0, -4.5);
    assertThat(last(plan, 0, 3)).isCloseTo(0, within(1e-9));
    assertDrivable(game, plan);
  }

  @Test
  void aLateReplanGetsThePreviousPlanShifted() throws Exception {
    Game game = road(car("a", 0, 2, 25));
    Loopback.Stream stream = loopback.open(game);
    PlayerPlan first = stream.plan(atStart(game, 1, 0)).getPlayers(0);

    Plan late =
        stream.plan(Update.newBuilder().setSequence(2).setTime(0.5).setBudgetSeconds(NO_TIME));

    assertThat(late.getStatus()).isEqualTo(TIME_LIMIT);
    assertThat(late.getSource()).isEqualTo(PlanSource.PLAN_SOURCE_PREVIOUS_PLAN);
    for (int i = 0; i < 2 * 25; i++) {
      assertThat(late.getPlayers(0).getControls(i))
          .isCloseTo(first.getControls(i + 2 * 5), within(1e-9));
    }
    assertThat(late.getPlayers(0).getControls(2 * 29 + 1))
        .as("past the old horizon")
        .isEqualTo(-4.5);
  }

  @Test
  void aPreviousPlanThatLeadsIntoANewObstacleGivesWayToBraking() throws Exception {
    Game game = road(car("a", 0, 0, 10));
    Loopback.Stream stream = loopback.open(game);
    stream.plan(atStart(game, 1, 0));
    Update.Builder update = atStart(game, 2, 0).setBudgetSeconds(NO_TIME);
    update
        .getEditBuilder()
        .getObstaclesBuilder()
        .addItemsBuilder()
        .getSphereBuilder()
        .setCenter(Point.newBuilder().setX(25))
        .setRadius(3);

    Plan plan = stream.plan(update);

    assertThat(plan.getSource()).isEqualTo(PlanSource.PLAN_SOURCE_BRAKING);
    assertThat(plan.getViolationsList()).isEmpty();
  }

  @Test
  void aSolveThatIsCutShortGetsItsBestFeasibleIterate() throws Exception {
    Game.Builder game = road(car("a", 0, 4, 10)).toBuilder();
    game.getSolverBuilder().setMaxNewtonSteps(1);

    Plan plan = loopback.solve(game.build());

    assertThat(plan.getStatus()).isEqualTo(SolveStatus.SOLVE_STATUS_ITERATION_LIMIT);
    assertThat(plan.getSource()).isEqualTo(PlanSource.PLAN_SOURCE_BEST_ITERATE);
    assertThat(plan.getStats().getMaxViolation()).isLessThanOrEqualTo(1e-3);
    assertThat(last(plan, 0, 3)).isGreaterThan(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ramp-merge-3", "swap-8", "motorway-utm", "gap-quadrotor-4"})
  void workGoesOnEvenIfNoBudgetHasRoomForAStep(String name) throws Exception {
    Game game = example(name);
    Loopback.Stream stream = loopback.open(game);
    AtomicLong sequence = new AtomicLong();

    eventually(
        "the steps between the answers have found a feasible plan",
        () -> {
          Plan plan =
              stream.plan(atStart(game, sequence.incrementAndGet(), 0).setBudgetSeconds(NO_TIME));
          assertFinite(plan);
          assertThat(plan.getStats().getNewtonSteps()).isZero();
          return plan.getSource() == PlanSource.PLAN_SOURCE_PREVIOUS_PLAN
              && plan.getViolationsCount() == 0;
        });

    Plan plan = stream.plan(atStart(game, sequence.incrementAndGet(), 0));
    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getStats().getWarmStarted()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "0, -7.5", "1, -4.5"})
  void aJumpIsAnsweredAndLaterUpdatesConverge(int component, double jump) throws Exception {
    Game game = road(car("a", 0, 0, 30), car("b", -2.5, 2.5, 30), car("c", -7, 0, 30));
    Loopback.Stream stream = loopback.open(game);
    SimulatedCars traffic = new SimulatedCars(game);
    traffic.drive(stream, 3);
    traffic.cars[1][component] += jump;

    for (int tick = 0; tick < 60; tick++) {
      Plan plan =
          traffic.follow(
              stream.plan(traffic.measure().setBudgetSeconds(tick % 2 == 0 ? 1e-3 : NO_TIME)));
      assertThat(plan.getStatus()).isIn(TIME_LIMIT, CONVERGED);
      assertDrivable(game, plan);
    }

    Plan plan = traffic.drive(stream);
    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getStats().getNewtonSteps()).isLessThanOrEqualTo(5);
    assertThat(traffic.closestApproach()).isGreaterThan(1.95);
  }

  @Test
  void longSolvesHoldUpNoSmallSessionAndStopWhenCancelled() throws Exception {
    loopback.restart(settings -> settings.threads(1).metrics("127.0.0.1", 0));
    Game.Builder endless = example("swap-16").toBuilder().setSteps(1000);
    endless.getSolverBuilder().setResidualTolerance(1e-300);
    var request = SolveRequest.newBuilder().setGame(endless).build();
    var stub = PlannerServiceGrpc.newFutureStub(loopback.channel);
    var solves = List.of(stub.solve(request), stub.solve(request));
    eventually(
        "both have their memory",
        () ->
            loopback.metric("parley_calls") == 2 && loopback.metric("parley_reserved_bytes") > 5e7);

    assertThat(new SimulatedCars(MERGE).drive(loopback.open(MERGE), 100).getStatus())
        .isEqualTo(CONVERGED);

    assertThat(solves).allSatisfy(solve -> assertThat(solve.cancel(true)).isTrue());
    eventually("both have stopped", () -> loopback.metric("parley_reserved_bytes") < 1e6);
  }

  @Test
  void aSingleSolveAnswersBeforeItsCallsDeadline() throws Exception {
    Game.Builder endless = example("swap-16").toBuilder();
    endless.getSolverBuilder().setResidualTolerance(1e-300).setMaxNewtonSteps(Integer.MAX_VALUE);
    endless.setSteps(200);

    Plan plan =
        loopback
            .stub()
            .withDeadlineAfter(3, SECONDS)
            .solve(SolveRequest.newBuilder().setGame(endless).build())
            .getPlan();

    assertThat(plan.getStatus()).isEqualTo(TIME_LIMIT);
    assertFinite(plan);
  }
}
