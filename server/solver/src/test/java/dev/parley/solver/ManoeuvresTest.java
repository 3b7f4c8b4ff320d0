package dev.parley.solver;

import static dev.parley.solver.testing.Roads.at;
import static dev.parley.solver.testing.Roads.car;
import static dev.parley.solver.testing.Roads.following;
import static dev.parley.solver.testing.Roads.route;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Roads;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who goes first and on which side, and how many steps that and its aftermath take. */
class ManoeuvresTest {
  private static Game.Builder twoLanes(Player.Builder... cars) {
    return Roads.game(cars)
        .steps(25)
        .boundaries(List.of(Games.boundary(-50, -4, 900, -4), Games.boundary(900, 4, -50, 4)));
  }

  private static Obstacle slower(double x, double y, double speed) {
    return new Obstacle.Moving(
        "slower", 0, Roads.LENGTH, Roads.WIDTH, List.of(at(0, x, y), at(1, x + speed, y)));
  }

  private static Plan solveBriefly(Game.Builder game) {
    Plan plan = new Planner(game.build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.newtonSteps()).isLessThanOrEqualTo(100);
    return plan;
  }

  @Test
  void carsAbreastSwapLanes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 15; trial++) {
      double speed = random.nextDouble(8, 30);
      Plan plan =
          solveBriefly(
              twoLanes(
                  car("a", 0, -2, 0, speed).cost(following(route(speed, 0, 2, 1, 2)).build()),
                  car("b", random.nextDouble(-2, 2), 2, 0, speed)
                      .cost(following(route(speed, 0, -2, 1, -2)).build())));
      for (int k = 1; k <= 25; k++) {
        assertThat(
                Roads.gap(
                    Roads.pose(plan.players().get(0), k), Roads.pose(plan.players().get(1), k)))
            .isGreaterThan(-1.001e-3);
      }
    }
  }

  @Test
  void aSlowerCarIsPassedWhereThereIsRoom() {
    Random random = new Random(2);
    for (int trial = 0; trial < 15; trial++) {
      double speed = random.nextDouble(15, 30);
      int side = trial % 2 == 0 ? 1 : -1;
      double y = -2 * side;
      Plan plan =
          solveBriefly(
              twoLanes(car("a", 0, y, 0, speed))
                  .obstacles(
                      List.of(slower(1.5 * speed, y + random.nextDouble(-0.4, 0.4), speed / 2))));
      assertThat(plan.players().get(0).state(25, 0)).isGreaterThan(1.5 * speed + 5 * speed / 2);
      assertThat(side * plan.players().get(0).state(15, 1)).isGreaterThan(-1);
    }
  }

  @Test
  void aCustomCarPassesToo() {
    Model custom =
        Model.custom(
            List.of("x", "y", "heading", "speed"),
            List.of(
                "self.speed * cos(self.heading)",
                "self.speed * sin(self.heading)",
                "self.speed * tan(self.steer) / 2.7",
                "self.drive"),
            List.of("steer", "drive"),
            List.of("x", "y"));
    Plan plan =
        solveBriefly(
            twoLanes(car("a", 0, -2, 0, 25).model(custom))
                .obstacles(List.of(slower(40, -1.8, 12))));
    assertThat(plan.players().get(0).state(25, 0)).isGreaterThan(100);
  }

  @Test
  void aBlockedRoadIsNeverRelaxedIfBrakingIsFeasible() {
    Random random = new Random(3);
    for (int trial = 0; trial < 15; trial++) {
      double speed = random.nextDouble(8, 28);
      // It brakes at 8, and the discs reach 5.4 between the middles.
      double x = speed * speed / 16 + 0.1 * speed + 5.5 + random.nextDouble(0, 3);
      Plan plan =
          solveBriefly(
              twoLanes(car("a", 0, -2, 0, speed))
                  .clearanceBetweenSteps(true)
                  .obstacles(List.of(slower(x, -2, 0), slower(x, 2, 0))));
      assertThat(plan.players().get(0).state(25, 0)).isLessThan(x);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.8})
  void ticksWithNoFeasiblePlanTakeFewSteps(double room) {
    double x = 5.4 + room * 20 * 20 / 16;
    Planner planner =
        new Planner(
            twoLanes(
                    car("a", 0, -2, 0, 20)
                        .limits(
                            Roads.carLimits().controlMin(-0.001, -8).controlMax(0.001, 3).build()))
                .obstacles(
                    List.of(new Obstacle.Wall(new Point(x - 2.7, 0, 0), new Point(-1, 0, 0))))
                .build());
    assertThat(planner.replan(0).status()).isEqualTo(SolveStatus.RELAXED);
    for (int tick = 1; tick <= 8; tick++) {
      Plan plan = planner.replan(0.05 * tick);
      assertThat(plan.status()).isEqualTo(SolveStatus.RELAXED);
      assertThat(plan.newtonSteps()).isLessThanOrEqualTo(30);
      assertThat(plan.players().get(0).control(0, 1)).isLessThan(-7.9);
    }
  }

  @Test
  void slidingContactsTakeFewStepsToReplan() {
    Planner planner = new Planner(Games.example("swap-8"));
    planner.replan(0);
    int steps = 0;
    for (int tick = 1; tick <= 60; tick++) {
      Plan plan = planner.replan(0.05 * tick);
      assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
      steps += plan.newtonSteps();
    }
    assertThat(steps).isLessThanOrEqualTo(4 * 60);
  }
}
