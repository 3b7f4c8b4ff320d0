package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.assertDrivable;
import static dev.parley.server.PlanAssertions.controls;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.car;
import static dev.parley.server.WireGames.numbers;
import static dev.parley.server.WireGames.road;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measurements that are valid, and awkward. */
class MeasurementCasesTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  @ParameterizedTest
  @CsvSource({"0, 1e200", "3, 1e200", "3, -1.7e308", "1, 1e9", "2, 1e300", "3, 1e7"})
  void anAbsurdStateGetsADrivablePlanAndIsThenForgotten(int component, double value)
      throws Exception {
    Game game = road(car("a", 0, 0, 30), car("b", -1, 3, 30));
    Loopback.Stream stream = loopback.open(game);
    Plan before = stream.plan(atStart(game, 1, 0));
    Update.Builder absurd = atStart(game, 2, 0.01);
    absurd.getStatesBuilder(1).setState(component, value);

    Plan failed = stream.plan(absurd);
    Plan unmeasured = stream.plan(Update.newBuilder().setSequence(3).setTime(0.02));
    Plan after = stream.plan(atStart(game, 4, 0.03));

    assertThat(failed.getStatus()).isNotEqualTo(CONVERGED);
    assertDrivable(game, failed);
    assertDrivable(game, unmeasured);
    assertThat(after.getStatus()).isEqualTo(CONVERGED);
    assertThat(controls(after)).containsExactly(controls(before), within(0.05));
  }

  @Test
  void aHeadingThatWrapsChangesNothing() throws Exception {
    Player.Builder west = car("west", 500, 0.5, 30).setState(2, Math.PI - 0.001);
    west.getCostBuilder().setGoal(2, Math.PI);
    Game game = road(west);
    Loopback.Stream plain = loopback.open(game);
    Loopback.Stream wrapped = loopback.open(game);
    SimulatedCars traffic = new SimulatedCars(game);

    for (int tick = 0; tick < 40; tick++) {
      Update.Builder update = traffic.measure();
      Plan expected = plain.plan(update);
      update.getStatesBuilder(0).setState(2, traffic.cars[0][2] - 2 * Math.PI * (tick % 2));
      Plan actual = wrapped.plan(update);

      assertThat(controls(actual)).containsExactly(controls(expected), within(1e-9));
      assertThat(actual.getStats().getWarmStarted()).isEqualTo(tick > 0);
      assertThat(actual.getStats().getNewtonSteps())
          .isEqualTo(expected.getStats().getNewtonSteps());
      traffic.follow(expected);
    }
  }

  @Test
  void mapCoordinatesAndAWallClockChangeNothing() throws Exception {
    double east = 691_200;
    double north = 5_334_700;
    Game.Builder moved = MERGE.toBuilder();
    for (Player.Builder car : moved.getPlayersBuilderList()) {
      car.getCostBuilder().setGoal(1, car.getCost().getGoal(1) + north);
    }
    moved
        .getBoundariesBuilderList()
        .forEach(
            edge ->
                edge.getPointsBuilderList()
                    .forEach(p -> p.setX(p.getX() + east).setY(p.getY() + north)));
    Loopback.Stream near = loopback.open(MERGE);
    Loopback.Stream far = loopback.open(moved.build());
    SimulatedCars traffic = new SimulatedCars(MERGE);

    for (int tick = 0; tick < 100; tick++) {
      Update.Builder update = traffic.measure();
      Plan expected = near.plan(update);
      update
          .getStatesBuilderList()
          .forEach(
              car -> car.setState(0, car.getState(0) + east).setState(1, car.getState(1) + north));
      Plan actual = far.plan(update.setTime(update.getTime() + 1.8e9));

      assertThat(controls(actual)).containsExactly(controls(expected), within(1e-6));
      traffic.follow(expected);
    }
  }

  @Test
  void everythingAtRestConvergesAndTheSteeringDoesNotWander() throws Exception {
    Player.Builder parked = car("parked", 0, 0, 0);
    parked.getCostBuilder().setGoal(3, 0).setStateWeights(0, 0.5);
    Player.Builder waiting = car("waiting", -6, 0, 0);
    waiting.getCostBuilder().setGoal(3, 0);
    Game game = road(parked, waiting);
    Loopback.Stream stream = loopback.open(game);
    assertThat(controls(stream.plan(atStart(game, 1, 0)))).containsOnly(0);
    Random random = new Random(1);

    for (int tick = 2; tick < 400; tick++) {
      Update.Builder update = atStart(game, tick, tick * 0.01);
      for (PlayerState.Builder car : update.getStatesBuilderList()) {
        for (int c = 0; c < 4; c++) {
          car.setState(c, car.getState(c) + 0.01 * random.nextDouble(-1, 1));
        }
      }
      Plan plan = stream.plan(update);

      assertThat(plan.getStatus()).isEqualTo(CONVERGED);
      assertThat(plan.getPlayersList())
          .allSatisfy(car -> assertThat(car.getControl(0)).isCloseTo(0, within(0.002)));
    }
  }

  @Test
  void aStatedDelayTracksBetterThanAnIgnoredOne() throws Exception {
    assertThat(trackingError(true)).isLessThan(0.5 * trackingError(false));
  }

  /** A lane change, in which each control takes effect 150 ms after its measurement. */
  private double trackingError(boolean compensated) throws Exception {
    int lag = 15;
    Game game = road(car("late", 0, 3, 30));
    Loopback.Stream stream = loopback.open(game);
    SimulatedCars traffic = new SimulatedCars(game);
    List<PlayerPlan> sent = new ArrayList<>();
    List<Double> path = new ArrayList<>();
    double error = 0;
    for (int tick = 0; tick < 300; tick++) {
      path.add(traffic.cars[0][1]);
      error += tick < 100 ? 0 : Math.abs(traffic.cars[0][1]);
      sent.add(
          stream
              .plan(traffic.measure().setDelaySeconds(compensated ? lag * SimulatedCars.TICK : 0))
              .getPlayers(0));
      List<Double> control = tick < lag ? numbers(0, 0) : sent.get(tick - lag).getControlList();
      traffic.move(0, control.get(0), control.get(1));
      traffic.time += SimulatedCars.TICK;
    }
    for (int tick = 0; compensated && tick + lag < path.size(); tick++) {
      assertThat(sent.get(tick).getStates(1))
          .as("where plan %d begins", tick)
          .isCloseTo(path.get(tick + lag), within(1e-4));
    }
    return error;
  }
}
