package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.RELAXED;
import static dev.parley.server.PlanAssertions.assertDrivable;
import static dev.parley.server.PlanAssertions.last;
import static dev.parley.server.WireGames.car;
import static dev.parley.server.WireGames.road;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanSource;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Situations that no plan can mend at once. */
class RelaxedTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  @ParameterizedTest
  @CsvSource({
    "36, 30, -4.5, player.limits.state_max[3]",
    "36, 50, -4.5, player.limits.state_max[3]",
    "-1, 0, 3, player.limits.state_min[3]"
  })
  void aSpeedPastItsLimitReturnsAsFastAsItCan(
      double speed, double wanted, double hardest, String constraint) throws Exception {
    Player.Builder car = car("car", 0, 1, speed);
    car.getCostBuilder().setGoal(3, wanted);
    Game game = road(car);
    Plan unlimited =
        loopback.solve(
            road(
                car.clone()
                    .setLimits(car.getLimits().toBuilder().clearStateMin().clearStateMax())));
    Loopback.Stream stream = loopback.open(game);
    SimulatedCars traffic = new SimulatedCars(game);

    for (int tick = 0; tick < 60; tick++) {
      double now = traffic.cars[0][3];
      double excess = Math.max(now - 35, -now) - Math.abs(hardest) * game.getDt();
      Plan plan = traffic.drive(stream);

      assertDrivable(game, plan);
      if (tick == 0) {
        assertThat(plan.getPlayers(0).getControl(0))
            .isCloseTo(unlimited.getPlayers(0).getControl(0), within(0.004));
      }
      if (excess > 2e-3) {
        assertThat(plan.getStatus()).isEqualTo(RELAXED);
        assertThat(plan.getSource()).isEqualTo(PlanSource.PLAN_SOURCE_SOLUTION);
        assertThat(plan.getPlayers(0).getControl(1)).isCloseTo(hardest, within(1e-6));
        assertThat(plan.getViolationsList())
            .singleElement()
            .satisfies(
                violation -> {
                  assertThat(violation.getConstraint()).isEqualTo(constraint);
                  assertThat(violation.getPlayersList()).containsExactly("car");
                  assertThat(violation.getStep()).isEqualTo(1);
                  assertThat(violation.getAmount()).isCloseTo(excess, within(1e-6));
                });
      } else if (excess < 0) {
        assertThat(plan.getStatus()).isEqualTo(CONVERGED);
      }
    }
  }

  @Test
  void aLimitThatCanBeMetInOneStepIsNotRelaxed() throws Exception {
    Player.Builder car = car("car", 0, 0, -0.02);
    car.getCostBuilder().setGoal(3, 0);

    Plan plan = loopback.solve(road(car));

    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getPlayers(0).getControl(1)).isCloseTo(0.2, within(0.011));
  }

  static List<Arguments> intrusions() {
    return List.of(
        arguments("separation", road(car("a", 0, 0, 5), car("b", -1.8, 0, 5)), 0.2),
        arguments("separation", road(car("a", 0, 0, 1), car("b", 0, 1.8, 1)), 0.2),
        arguments("separation", road(car("a", 0, 0, 0), car("b", -1.8, 0, 0)), 0.2),
        arguments("boundaries[0]", road(car("a", 0, 5.8, 5), car("b", -20, 0, 5)), 0.8),
        arguments("boundaries[1]", road(car("a", 0, -7.5, 10), car("b", -20, 0, 10)), 2.5));
  }

  @ParameterizedTest
  @MethodSource("intrusions")
  void anIntrusionIsNamedUntilThePlanGetsClear(String constraint, Game game, double depth)
      throws Exception {
    Loopback.Stream stream = loopback.open(game);
    SimulatedCars traffic = new SimulatedCars(game);
    Plan plan = traffic.drive(stream);
    assertThat(plan.getStatus()).isEqualTo(RELAXED);

    for (int tick = 0; plan.getStatus() != CONVERGED; tick++) {
      assertThat(tick).isLessThan(100);
      assertThat(plan.getStatus()).isEqualTo(RELAXED);
      assertDrivable(game, plan);
      assertThat(plan.getViolations(0).getConstraint()).isEqualTo(constraint);
      assertThat(plan.getViolations(0).getPlayersList()).contains("a");
      assertThat(plan.getViolations(0).getAmount())
          .isEqualTo(plan.getStats().getMaxViolation())
          .isLessThan(depth);
      assertThat(Math.abs(last(plan, 0, 1))).isLessThan(5.001);
      assertThat(
              Math.hypot(last(plan, 0, 0) - last(plan, 1, 0), last(plan, 0, 1) - last(plan, 1, 1)))
          .isGreaterThan(1.999);
      plan = traffic.drive(stream);
    }
    for (int tick = 0; tick < 100; tick++) {
      plan = traffic.drive(stream);
    }
    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getViolationsList()).isEmpty();
  }

  @Test
  void aWallThatCannotBeAvoidedIsHitAsLittleAsPossible() throws Exception {
    Player.Builder car = car("car", 0, 0, 20);
    car.getLimitsBuilder().setControlMin(0, 0).setControlMax(0, 0);
    Game.Builder game = road(car).toBuilder();
    game.addObstaclesBuilder()
        .getWallBuilder()
        .setPoint(Point.newBuilder().setX(35))
        .setNormal(Point.newBuilder().setX(-1));

    Plan plan = loopback.solve(game.build());

    assertThat(plan.getStatus()).isEqualTo(RELAXED);
    assertThat(plan.getViolations(0).getConstraint()).isEqualTo("obstacles[0]");
    assertThat(plan.getViolations(0).getStep()).isEqualTo(30);
    assertThat(plan.getViolations(0).getAmount())
        .isCloseTo(20 * 3 - 4.5 * 9 / 2 - 34, within(0.01));
  }
}
