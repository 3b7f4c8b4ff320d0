package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.SpeedLimit;
import dev.parley.solver.game.StopLine;
import dev.parley.solver.testing.Lap;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stop lines and speed limits. Each route begins at the car's middle. */
class RouteRulesTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private static Route.Builder straight(double speed, StopLine... lines) {
    return Lap.road(0, 0, 400, speed).stopLines(List.of(lines));
  }

  @ParameterizedTest
  @CsvSource({"0,14,false", "0,14,true", "0.02,10,true", "0.06,6,false"})
  void stopsGentlyHalfItsWidthShortOfAClosedLine(double bend, double speed, boolean strangers) {
    // On the tightest bend, the line is three quarters of the way round.
    Route.Builder route = Lap.road(bend, 0, 100, speed).stopLines(List.of(StopLine.closed(80)));
    Lap lap = new Lap(route, bend, speed, strangers);
    lap.driveUntil(() -> lap.time > 25);
    assertThat(lap.front()).isCloseTo(80 - Lap.WIDTH / 2, within(0.4));
    assertThat(lap.state[3]).isLessThan(0.02);
    assertThat(lap.hardestBraking).isLessThan(3.2);
    assertThat(lap.unconverged).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void crossesSoonAfterALineOpensAndNeverBefore(boolean strangers) {
    Lap lap = new Lap(straight(12, StopLine.light(60, -NEVER, 12)), 0, 12, strangers);
    lap.driveUntil(() -> lap.front() > 60);
    assertThat(lap.time).isBetween(12.0, 13.5);
    assertThat(lap.unconverged).isZero();
  }

  @Test
  void doesNotSlowForALineThatOpensWellBeforeItComes() {
    Lap lap = new Lap(straight(12, StopLine.light(60, -NEVER, 3)), 0, 12, false);
    lap.driveUntil(() -> lap.front() > 60);
    assertThat(lap.hardestBraking).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 15, 25, 35, 39, 41, 45, 60})
  void isOverALineBeforeItClosesOrElseStaysShortOfIt(double distance) {
    Lap lap = new Lap(straight(14, StopLine.light(distance, 3, NEVER)), 0, 14, true);
    lap.driveUntil(() -> lap.front() > distance || lap.time > 15);
    boolean inTime = (distance - Lap.LENGTH / 2) / 14 < 2.7;
    assertThat(lap.time < 3).isEqualTo(inTime);
    assertThat(lap.front() > distance).isEqualTo(inTime);
    assertThat(lap.unconverged).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void standsAtAStopSignForItsTimeThroughEditsThatMoveTheRoute(boolean strangers) {
    Lap lap = new Lap(straight(10, StopLine.sign(50, 2)), 0, 10, strangers);
    double stood = 0;
    for (int tick = 0; lap.front() < 70; tick++) {
      assertThat(lap.time).isLessThan(20);
      double from = Math.floor(lap.state[0]) - 5 - tick % 3;
      Route.Builder window =
          Lap.road(0, from, from + 100, 10).stopLines(List.of(StopLine.sign(50 - from, 2)));
      lap.planner.edit(Lap.game(window, Lap.limits(), 10));
      lap.step();
      stood += lap.state[3] < 0.1 && lap.front() < 50 && lap.front() > 46 ? Lap.TICK : 0;
    }
    assertThat(stood).isBetween(2.0, 3.0);
  }

  @Test
  void aLineThatItCannotStopForIsNamedAndNotConverged() {
    StopLine red = new StopLine(12, "red", -NEVER, NEVER, NEVER);
    Plan plan = new Planner(Lap.game(straight(14, red), Lap.limits(), 14)).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.RELAXED);
    assertThat(plan.violations().get(0).constraint()).isEqualTo("player.cost.route.stop_lines[0]");
    assertThat(plan.violations().get(0).name()).isEqualTo("red");
    assertThat(plan.players().get(0).control(0, 1)).isCloseTo(-6, within(1e-6));
  }

  @Test
  void aLineThatIsBehindItsFrontCountsNoMore() {
    Plan plan = new Planner(Lap.game(straight(5, StopLine.closed(1)), Lap.limits(), 5)).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.players().get(0).state(Lap.STEPS, 3)).isCloseTo(5, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void entersASlowZoneAtItsLimitAndSpeedsUpAfterIt(boolean strangers) {
    List<SpeedLimit> limits =
        List.of(new SpeedLimit(0, 20), new SpeedLimit(120, 8), new SpeedLimit(160, NEVER));
    Lap lap = new Lap(straight(25).speedLimits(limits), 0, 19, strangers);
    while (lap.front() < 300) {
      lap.step();
      double limit = lap.state[0] > 160 ? NEVER : lap.front() < 120 ? 20 : 8;
      assertThat(lap.state[3]).as("at %s m", lap.front()).isBetween(7.0, limit + 1e-3);
    }
    assertThat(lap.state[3]).isGreaterThan(22);
    assertThat(lap.hardestBraking).isLessThan(3.2);
    assertThat(lap.unconverged).isZero();
  }

  /** With no weight on speed, and a cost that urges it on, only the constraints hold it back. */
  @Test
  void everyConvergedPlanKeepsToTheRulesAtItsOwnPlaces() {
    SplittableRandom random = new SplittableRandom(1);
    int converged = 0;
    for (int trial = 0; trial < 150; trial++) {
      double speed = random.nextDouble(2, 15);
      List<SpeedLimit> limits = new ArrayList<>(List.of(new SpeedLimit(0, speed + 3)));
      for (double at = random.nextDouble(25, 40); at < 120; at += random.nextDouble(1, 30)) {
        limits.add(new SpeedLimit(at, random.nextDouble(3, 20)));
      }
      StopLine light = StopLine.light(random.nextDouble(30, 60), -NEVER, random.nextDouble(6));
      Route.Builder route = straight(20, light).speedLimits(limits).weights(2, 5, 0);
      var game = Lap.game(route, Lap.limits(), speed);
      var car = game.players().get(0);
      var urged =
          Cost.builder()
              .controlWeights(5, 1)
              .route(route.build())
              .goal(0, 0, 0, 30)
              .stateWeights(0, 0, 0, 1);
      game = game.toBuilder().players(List.of(car.toBuilder().cost(urged.build()).build())).build();
      Plan plan = new Planner(game).solve();
      converged += plan.status() == SolveStatus.CONVERGED ? 1 : 0;
      for (int k = 1; k <= Lap.STEPS && plan.status() == SolveStatus.CONVERGED; k++) {
        double x = plan.players().get(0).state(k, 0);
        if (k * Lap.DT < light.opensAt()) {
          assertThat(x + Lap.LENGTH / 2).isLessThan(light.distance() + 1e-3);
        }
        for (int i = 0; i < limits.size(); i++) {
          double end = i + 1 < limits.size() ? limits.get(i + 1).distance() : NEVER;
          if (x + Lap.LENGTH / 2 >= limits.get(i).distance() && x < end) {
            assertThat(plan.players().get(0).state(k, 3))
                .as("trial %s, step %s", trial, k)
                .isLessThan(limits.get(i).speed() + 1e-3);
          }
        }
      }
    }
    assertThat(converged).isEqualTo(150);
  }

  @Test
  void aCarThatIsFarOverTheLimitIsToldSo() {
    Route.Builder route = straight(10).speedLimits(List.of(new SpeedLimit(0, 10)));
    Plan plan = new Planner(Lap.game(route, Lap.limits(), 20)).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.RELAXED);
    assertThat(plan.violations().get(0).constraint()).isEqualTo("player.cost.route.speed_limits");
  }

  @Test
  void badRulesAreRefusedByName() {
    List<SpeedLimit> falling = List.of(new SpeedLimit(9, 1), new SpeedLimit(8, 1));
    assertThatThrownBy(() -> straight(5).speedLimits(falling).build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("speed_limits[1].distance");
    assertThatThrownBy(() -> straight(-5, StopLine.closed(3)).build())
        .hasMessageStartingWith("stop_lines");
    assertThatThrownBy(() -> new SpeedLimit(0, 0)).hasMessageStartingWith("speed");
    assertThatThrownBy(() -> StopLine.light(0, 2, 1)).hasMessageStartingWith("opens_at");
    assertThatThrownBy(() -> new StopLine(0, "", 1, 2, 3)).hasMessageStartingWith("wait_seconds");
    assertThatThrownBy(() -> StopLine.closed(Double.NaN)).hasMessageStartingWith("distance");
  }
}
