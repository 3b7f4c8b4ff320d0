package dev.parley.solver;

import static dev.parley.solver.testing.Roads.RADIUS;
import static dev.parley.solver.testing.Roads.at;
import static dev.parley.solver.testing.Roads.car;
import static dev.parley.solver.testing.Roads.following;
import static dev.parley.solver.testing.Roads.game;
import static dev.parley.solver.testing.Roads.gap;
import static dev.parley.solver.testing.Roads.pose;
import static dev.parley.solver.testing.Roads.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.DiscCover;
import dev.parley.solver.testing.Games;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long players, moving obstacles, and clearance between steps. */
class ClearanceTest {
  private static Plan converged(Game.Builder game) {
    Plan plan = new Planner(game.build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    return plan;
  }

  /** At this many instants of each interval. */
  private static double leastGap(Plan plan, int instants, DoubleFunction<double[]> other) {
    return IntStream.rangeClosed(1, plan.steps() * instants)
        .mapToDouble(i -> (double) i / instants)
        .map(step -> gap(pose(plan.players().get(0), step), other.apply(step)))
        .min()
        .orElseThrow();
  }

  private static double leastGap(Plan plan, int instants) {
    return leastGap(plan, instants, step -> pose(plan.players().get(1), step));
  }

  @Test
  void discsCoverTheRectangle() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double length = Math.exp(random.nextDouble(-2, 4));
      double width = Math.exp(random.nextDouble(-2, 1));
      DiscCover outline = DiscCover.of(0, length, width);
      double x = length * random.nextDouble(-0.5, 0.5);
      assertThat(
              IntStream.range(0, outline.discs())
                  .mapToDouble(i -> Math.hypot(x - outline.offset(i), width / 2))
                  .min()
                  .orElseThrow())
          .isLessThanOrEqualTo(outline.radius() + 1e-12);
    }
  }

  @Test
  void aLongCarFitsALaneThatOneDiscRoundItDoesNot() {
    List<Boundary> lane =
        List.of(Games.boundary(200, 1.5, -20, 1.5), Games.boundary(-20, -1.5, 200, -1.5));
    Cost beyond = following(route(10, 0, 3, 1, 3)).build();
    Plan plan = converged(game(car("a", 0, 0, 0, 10).cost(beyond)).boundaries(lane));
    PlayerPlan car = plan.players().get(0);
    assertThat(
            IntStream.rangeClosed(1, 20)
                .mapToDouble(k -> car.state(k, 1) + 1.5 * Math.abs(Math.sin(car.state(k, 2))))
                .max()
                .orElseThrow())
        .isCloseTo(1.5 - RADIUS, within(1e-3));
    assertThat(plan.activeConstraints())
        .extracting(ActiveConstraint::constraint)
        .containsExactly("boundaries[0]");

    Plan round =
        new Planner(game(car("a", 0, 0, 0, 10).size(0, 0).radius(2.4)).boundaries(lane).build())
            .solve();
    assertThat(round.status()).isEqualTo(SolveStatus.RELAXED);
  }

  @Test
  void fastCarsPassThroughEachOtherUnlessClearanceHoldsBetweenSteps() {
    Game.Builder headOn = game(car("a", 0, 0, 0, 40), car("b", 168, 0, Math.PI, 40));
    Plan sampled = converged(headOn);
    assertThat(leastGap(sampled, 1)).isPositive();
    assertThat(leastGap(sampled, 50)).isLessThan(-2);
    assertThat(leastGap(converged(headOn.clearanceBetweenSteps(true)), 200)).isBetween(-1e-3, 0.06);
  }

  @Test
  void aFastBallGoesRoundAThinColumn() {
    Player.Builder ball = car("a", 0, 0, 0, 30).size(0, 0).radius(0.5);
    Obstacle column = Obstacle.cylinder(new Point(63, 0, 5), new Point(0, 0, 1), 0.1);
    PlayerPlan plan =
        converged(game(ball).obstacles(List.of(column)).clearanceBetweenSteps(true))
            .players()
            .get(0);
    assertThat(
            IntStream.rangeClosed(0, 4000)
                .mapToObj(i -> pose(plan, i / 200.0))
                .mapToDouble(p -> Math.hypot(p[0] - 63, p[1]))
                .min()
                .orElseThrow())
        .isBetween(0.599, 0.62);
  }

  @Test
  void randomCrossingsAndMergesKeepClear() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      double angle = random.nextDouble(0.3, 3) * (random.nextBoolean() ? 1 : -1);
      double speed = random.nextDouble(8, 30);
      double other = random.nextDouble(8, 30);
      double away = 2.5 * other + random.nextDouble(-3, 3);
      Plan plan =
          converged(
              game(
                      car("a", -2.5 * speed, 0, 0, speed),
                      car("b", -away * Math.cos(angle), -away * Math.sin(angle), angle, other))
                  .clearanceBetweenSteps(true));
      assertThat(leastGap(plan, 1)).isGreaterThan(-1.001e-3);
      assertThat(leastGap(plan, 40)).as("trial %d", trial).isGreaterThan(-1.001e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1.8e9, 691200"})
  void aCarGivesWayToAMovingObstacleOnTheClientsClock(double epoch, double east) {
    Obstacle van =
        Obstacle.moving(
            "van",
            0,
            4.5,
            1.8,
            List.of(at(epoch + 0.5, east + 20, -12), at(epoch + 1.5, east + 20, -4)));
    Plan plan =
        new Planner(
                game(car("a", east, 0, 0, 10))
                    .obstacles(List.of(van))
                    .clearanceBetweenSteps(true)
                    .build())
            .replan(epoch);
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(leastGap(plan, 50, step -> new double[] {east + 20, -16 + 1.6 * step, 0, 1}))
        .isBetween(-1e-3, 0.06);
    assertThat(plan.activeConstraints()).extracting(ActiveConstraint::name).containsExactly("van");
  }

  @Test
  void aPlayersOwnObstacleBindsNoOther() {
    List<Obstacle> parked = List.of(Obstacle.moving("", 0, 4.5, 1.8, List.of(at(0, 20, 0.5))));
    Plan plan = converged(game(car("a", 0, 0, 0, 10).obstacles(parked), car("b", 18, 0, 0, 10)));
    assertThat(leastGap(plan, 1, step -> new double[] {20, 0.5, 1, 0})).isCloseTo(0, within(1e-3));
    assertThat(plan.players().get(1).cost()).isCloseTo(0, within(1e-9));
    assertThat(plan.activeConstraints())
        .extracting(ActiveConstraint::constraint, ActiveConstraint::players)
        .containsExactly(tuple("player.obstacles[0]", List.of("a")));
  }

  @Test
  void aNamedObstacleKeepsItsWarmStartWhenTheListChanges() {
    Obstacle van = Obstacle.moving("van", 0, 4.5, 1.8, List.of(at(0, 20, -16), at(1, 20, -8)));
    Obstacle far = Obstacle.moving("far", 1, 0, 0, List.of(at(0, 500, 0)));
    Game.Builder game = game(car("a", 0, 0, 0, 10)).obstacles(List.of(van));
    Planner planner = new Planner(game.build());
    assertThat(planner.replan(0).newtonSteps()).isGreaterThan(4);
    planner.edit(game.obstacles(List.of(far, van)).build());
    assertThat(planner.replan(0).newtonSteps()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void carsThatStartInContactAreToldOnceAndPart(boolean swept) {
    Plan plan =
        new Planner(
                game(car("a", 0, 0, 0, 2), car("b", 0, 1.7, 0, 2))
                    .clearanceBetweenSteps(swept)
                    .build())
            .solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.RELAXED);
    assertThat(plan.violations()).extracting(Violation::constraint).containsExactly("separation");
    assertThat(gap(pose(plan.players().get(0), 20), pose(plan.players().get(1), 20)))
        .isGreaterThan(-1e-3);
  }

  @Test
  void aStartJustInsideContactIsForgivenIfTheNextStepIsClear() {
    converged(
        game(car("a", 0, 0, -0.02, 10), car("b", 0, 2 * RADIUS - 0.01, 0.02, 10))
            .clearanceBetweenSteps(true));
  }
}
