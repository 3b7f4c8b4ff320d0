package dev.parley.solver;

import static dev.parley.solver.testing.Roads.car;
import static dev.parley.solver.testing.Roads.following;
import static dev.parley.solver.testing.Roads.game;
import static dev.parley.solver.testing.Roads.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Roads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTest {
  private static Plan converged(Game game) {
    Plan plan = new Planner(game).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    return plan;
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "2.5, 0, 0", "-7, 691200, 5334700"})
  void aStraightRouteIsTheQuadraticCostTurned(double turn, double east, double north) {
    Cost quadratic =
        Cost.builder()
            .goal(0, 0, 0, 12)
            .stateWeights(0, 1, 5, 1)
            .terminalWeights(0, 0.2, 1, 0.2)
            .controlWeights(10, 0.5)
            .build();
    Plan expected = converged(game(car("a", 0, 1, 0.1, 8).cost(quadratic)).build());
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    // The car starts before the route, and ends past it.
    Route.Builder line =
        route(12, east + 5 * cos, north + 5 * sin, east + 25 * cos, north + 25 * sin);
    Plan plan =
        converged(
            game(car("a", east - sin, north + cos, turn + 0.1, 8).cost(following(line).build()))
                .build());
    assertThat(Plans.flatControls(plan))
        .containsExactly(Plans.flatControls(expected), within(1e-6));
    assertThat(plan.players().get(0).cost())
        .isCloseTo(expected.players().get(0).cost(), within(1e-6));
  }

  /** Points from millimetres to metres apart. */
  @ParameterizedTest
  @ValueSource(ints = {60, 600, 60_000})
  void aCarGoesRoundACircleMoreThanOnce(int points) {
    double radius = 12;
    List<Point> circle =
        IntStream.rangeClosed(0, 2 * points)
            .mapToObj(
                i ->
                    new Point(
                        radius * Math.sin(2 * Math.PI * i / points),
                        -radius * Math.cos(2 * Math.PI * i / points),
                        0))
            .toList();
    Route.Builder twice = Route.builder().points(circle).speed(10).weights(50, 0, 1).rounding(2);
    PlayerPlan car =
        converged(
                game(car("a", 0, -radius, 0, 10).cost(following(twice).build())).steps(50).build())
            .players()
            .get(0);
    for (int k = 5; k < 45; k++) {
      // Rounding by h shrinks a circle by h² / 12 radius.
      assertThat(Math.hypot(car.state(k, 0), car.state(k, 1)))
          .isCloseTo(radius - 4 / (12 * radius), within(0.04));
      // On a circle, sin(slip) = rear / radius.
      assertThat(car.control(k, 0))
          .isCloseTo(Math.atan(2.6 / 1.4 * Math.tan(Math.asin(1.4 / radius))), within(0.01));
    }
    assertThat(car.state(50, 2)).isGreaterThan(2 * Math.PI);
  }

  @Test
  void whereARouteCrossesItselfTheCarKeepsToItsBranch() {
    Cost loop = following(route(8, -50, 0, 60, 0, 60, 60, 0, 60, 0, -50)).build();
    PlayerPlan south =
        converged(game(car("a", 0.3, 0.1, -Math.PI / 2, 8).cost(loop)).build()).players().get(0);
    PlayerPlan east = converged(game(car("a", 0.1, 0.3, 0, 8).cost(loop)).build()).players().get(0);
    assertThat(Plans.state(south, 20))
        .containsExactly(new double[] {0, -32, -Math.PI / 2, 8}, within(0.2));
    assertThat(Plans.state(east, 20)).containsExactly(new double[] {32, 0, 0, 8}, within(0.2));
  }

  @Test
  void speedsSlowACarWhereTheyFall() {
    Route.Builder slowing =
        route(0, 0, 0, 20, 0, 40, 0, 200, 0).speeds(12, 12, 4, 4).weights(1, 5, 20);
    PlayerPlan car =
        converged(game(car("a", 0, 0, 0, 12).cost(following(slowing).build())).steps(40).build())
            .players()
            .get(0);
    assertThat(car.state(3, 3)).isCloseTo(12, within(0.1));
    assertThat(car.state(40, 3)).isCloseTo(4, within(0.1));
  }

  /** It brakes at 2 from 6 at x = 0 to rest at x = 9; in reverse, all of that is mirrored. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void theCostOfAStopIsTheManuals(int gear) {
    Route.Builder stopping = route(0, -7 * gear, 0, 9 * gear, 0).speeds(8 * gear, 0);
    PlayerPlan car =
        converged(game(car("a", 0, 0.5, 0.1, 5 * gear).cost(following(stopping).build())).build())
            .players()
            .get(0);
    double expected = 0;
    for (int k = 1; k <= 20; k++) {
      double speed = Math.max(0, 6 - 2 * 0.2 * k);
      double emphasis = Math.max(1, Math.min(100, 2 * Roads.LENGTH / (speed * speed / 4)));
      expected +=
          0.1
              * (Math.pow(car.state(k, 1), 2)
                  + 5 * Math.pow(car.state(k, 2), 2)
                  + emphasis * Math.pow(car.state(k, 3) - gear * speed, 2)
                  + 10 * Math.pow(car.control(k - 1, 0), 2)
                  + 0.5 * Math.pow(car.control(k - 1, 1), 2));
    }
    assertThat(car.cost()).isCloseTo(expected, within(1e-9));
  }

  @Test
  void aColdSolveForgetsProgress() {
    Cost lap = following(route(8, 0, 0, 40, 0, 40, 40, -40, 40, -40, 0, 20, 0, 20, -90)).build();
    Game game = game(car("a", 5, 0, 0, 8).cost(lap)).build();
    Planner planner = new Planner(game);
    double[] first = Plans.flatControls(planner.solve());
    planner.measure("a", -20, 0, 0, 8);
    planner.replan(0);
    planner.measure("a", 5, 0, 0, 8);
    assertThat(planner.replan(3).players().get(0).routeProgress().orElseThrow())
        .isCloseTo(245, within(1e-6));

    Plan again = planner.solve();

    assertThat(again.players().get(0).routeProgress().orElseThrow()).isCloseTo(5, within(1e-6));
    assertThat(Plans.flatControls(again)).containsExactly(first);
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "-2, -2", "-20, 220"})
  void justShortOfTheLineAClosedLapHasYetToBegin(double x, double progress) {
    Cost lap = following(route(8, 0, 0, 40, 0, 40, 40, -40, 40, -40, 0, 0, 0)).build();
    PlayerPlan car = converged(game(car("a", x, 0.3, 0, 8).cost(lap)).build()).players().get(0);
    assertThat(car.routeProgress().orElseThrow()).isCloseTo(progress, within(1e-6));
  }

  @Test
  void anyPointsAndSpeedsGiveAFinitePlan() {
    Random random = new Random(2);
    double[] choices = {0, 0, 1e-300, 0.5, 4, -4, -0.5, 30};
    for (int trial = 0; trial < 300; trial++) {
      double[] speeds =
          random.ints(random.nextInt(2, 9), 0, 8).mapToDouble(i -> choices[i]).toArray();
      List<Point> points = new ArrayList<>(List.of(new Point(0, 0, 0), new Point(1e-3, 0, 0)));
      while (points.size() < speeds.length) {
        Point last = points.get(points.size() - 1);
        double dx = choices[random.nextInt(8)];
        points.add(new Point(last.x() + dx, last.y() + choices[random.nextInt(4)], 0));
      }
      Cost cost = following(Route.builder().points(points).speeds(speeds).weights(1, 1, 1)).build();
      SolverSettings brief = SolverSettings.builder().maxNewtonSteps(5).build();
      Planner planner = new Planner(game(car("a", 0, 0, 0, 1).cost(cost)).solver(brief).build());
      for (int tick = 0; tick < 3; tick++) {
        Plan plan = planner.replan(tick);
        assertThat(plan.status()).as("trial %d", trial).isNotEqualTo(SolveStatus.NUMERICAL_FAILURE);
        assertThat(plan.players().get(0).routeProgress()).as("trial %d", trial).isPresent();
      }
    }
  }

  @Test
  void aPointFollowsWithItsVelocityAlongTheRoute() {
    Cost cost =
        Cost.builder()
            .route(route(2, 0, 0, 3, 0, 3, 30).weights(20, 0, 5).rounding(1.5).build())
            .controlWeights(0.1, 0.1)
            .build();
    Player.Builder point =
        Player.builder().id("p").model(Model.doubleIntegrator(2)).state(0, 0, 0, 0).cost(cost);
    double[] end = Plans.state(converged(game(point).build()).players().get(0), 20);
    assertThat(new double[] {end[0], end[2], end[3]})
        .containsExactly(new double[] {3, 0, 2}, within(0.05));
  }

  @Test
  void convergesOnRandomRoadsAndStaysFiniteOnARouteThatDoublesBack() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double[] xy = new double[40];
      double course = 0;
      for (int i = 2; i < xy.length; i += 2) {
        double length = Math.pow(10, random.nextDouble(-3, 2));
        xy[i] = xy[i - 2] + length * Math.cos(course);
        xy[i + 1] = xy[i - 1] + length * Math.sin(course);
        course += random.nextDouble(-0.3, 0.3);
      }
      converged(
          game(car("a", 0, random.nextDouble(-1, 1), 0, random.nextDouble(15))
                  .cost(following(route(10, xy)).build()))
              .build());
    }
    Plan plan =
        new Planner(
                game(car("a", 0, 0, 0, 5).cost(following(route(5, 0, 0, 10, 0, 0, 0)).build()))
                    .build())
            .solve();
    assertThat(Arrays.stream(Plans.flatControls(plan))).allMatch(u -> Math.abs(u) <= 8);
  }
}
