package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Assumptions;
import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.game.Stranger;
import dev.parley.solver.testing.Alone;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Roads;
import dev.parley.solver.testing.Street;
import dev.parley.solver.testing.Streets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a plan among strangers says of itself is true. */
class StrangerClaimsTest {
  private static final Assumptions NO_SPEEDING_UP = Assumptions.builder().acceleration(0).build();

  private static Sighting car(String id, double x, double y, double heading, double speed) {
    return new Sighting(id, x, y, heading, speed, 0, Roads.LENGTH, Roads.WIDTH, List.of());
  }

  private static Game.Builder lane(double speed) {
    return Roads.game(Roads.car("ego", 0, 0, 0, speed))
        .boundaries(
            List.of(
                Games.boundary(-500, -1.75, 900, -1.75), Games.boundary(900, 1.75, -500, 1.75)));
  }

  private static Game withStranger(Game game, Player.Builder other) {
    Player stranger = other.stranger(new Stranger(List.of())).build();
    return game.toBuilder().players(List.of(game.players().get(0), stranger)).build();
  }

  /**
   * A disc that wants to go along the x axis. Its cost has no memory, and minds its heading enough
   * to be left as it is among strangers.
   */
  private static Player.Builder disc(double... state) {
    return Player.builder()
        .id("ego")
        .model(Model.unicycle())
        .radius(0.9)
        .state(state)
        .limits(Roads.carLimits().build())
        .cost(
            Cost.builder()
                .goal(0, 0, 0, 10)
                .stateWeights(0, 1, 40, 1)
                .controlWeights(10, 1)
                .build());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e3, 1.7e9})
  void aReplanAfterASolveFindsTheStrangersWhereTheyWere(double epoch) {
    Planner planner = new Planner(withStranger(lane(10).build(), Roads.car("slow", 25, 0, 0, 3)));
    planner.solve();

    Plan plan = planner.replan(epoch);

    assertThat(plan.players().get(0).state(0, 0)).isZero();
    assertThat(plan.players().get(1).state(0, 0)).isCloseTo(25, within(1e-6));
  }

  @Test
  void aSightingThatWasBrieflyAPlayerIsForgotten() {
    Game game = lane(10).build();
    Planner planner = new Planner(game);
    planner.sight(List.of(car("parked", 25, 0, 0, 0)));
    planner.replan(0);
    planner.edit(withStranger(game, Roads.car("parked", 25, 0, 0, 0)));
    planner.edit(game);
    planner.sight(List.of());
    planner.measure("ego", 0, 0, 0, 10);

    Plan plan = planner.replan(5);

    assertThat(plan.players().get(0).state(20, 0)).isCloseTo(40, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, -1, -0.01, 0, 1})
  void thereIsNoEscapeFromOneWhoAlreadyTouches(double x) {
    Planner planner = new Planner(lane(10).build());
    planner.sight(List.of(car("on top", x, 0, 0, 10)));

    Plan plan = planner.replan(0);

    assertThat(plan.escape().orElseThrow().feasible()).isFalse();
    assertThat(plan.escape().orElseThrow().against()).containsExactly("on top");
    assertThat(plan.status()).isNotEqualTo(SolveStatus.CONVERGED);
  }

  @Test
  void anEscapeDoesNotLeapOverAStrangerInALongStep() {
    Player.Builder ego =
        Roads.car("ego", 0, 0, 0, 30).size(0, 0).radius(0.9).model(Model.unicycle());
    Game game = Roads.game(ego).steps(3).dt(4).assumptions(NO_SPEEDING_UP).build();
    for (double x = 60; x < 70; x++) {
      Planner planner = new Planner(game);
      planner.sight(List.of(new Sighting("crate", x, 0, 0, 0, 0, 1.3, 1.3, List.of())));
      Escape escape = planner.replan(0).escape().orElseThrow();

      PlayerPlan way = escape.players().get(0);
      boolean goesThrough = way.state(1, 0) > x && Math.abs(way.state(1, 1)) < 1;
      assertThat(escape.feasible() && goesThrough).as("through a crate at %s", x).isFalse();
    }
  }

  @Test
  void anEscapeThatSpeedsUpCanStopForWhatThePlanWouldNeverReach() {
    Player ego = Roads.car("ego", 0, 0, 0, 25).state(0, 0, 0, 40).build();
    Game slowing = lane(40).players(List.of(ego)).build();
    int feasible = 0;
    for (double y = -22; y > -34; y -= 0.5) {
      Planner planner = new Planner(slowing);
      planner.sight(List.of(car("across", 80, y, Math.PI / 2, 10), car("parked", 215, 0, 0, 0)));
      Escape escape = planner.replan(0).escape().orElseThrow();

      PlayerPlan way = escape.players().get(0);
      if (escape.feasible()) {
        feasible++;
        assertThat(way.state(20, 0) + Math.pow(way.state(20, 3), 2) / 16)
            .as("where it stops, with the other from %s", y)
            .isLessThan(215 - Roads.LENGTH);
      }
    }
    assertThat(feasible).isPositive();
  }

  /** It heads away from the player's path for now, but the road will bring it there. */
  @Test
  void anEscapeReckonsWithOneWhoComesRoundABend() {
    Game game =
        Roads.game(Roads.car("ego", -15, 0, 0, 3))
            .boundaries(List.of(bend(2, -1), bend(-2, 1)))
            .build();
    Planner planner = new Planner(game);
    planner.sight(List.of(car("oncoming", 40, 20, -Math.PI / 2, 18)));

    Plan plan = planner.replan(0);

    assertThat(plan.players().get(1).state(20, 0)).isLessThan(10);
    assertThat(plan.escape().orElseThrow().feasible()).isFalse();
  }

  /** An edge of a single lane that turns left about (20, 20). */
  private static Boundary bend(double left, int direction) {
    List<Point> points = new ArrayList<>(List.of(new Point(-50, left, 0)));
    for (int i = 0; i <= 12; i++) {
      double angle = i * Math.PI / 24;
      points.add(
          new Point(20 + (20 - left) * Math.sin(angle), 20 - (20 - left) * Math.cos(angle), 0));
    }
    points.add(new Point(40 - left, 90, 0));
    if (direction < 0) {
      Collections.reverse(points);
    }
    return Boundary.of(points);
  }

  @Test
  void anEscapeThatOverflowsIsNotFeasible() {
    List<String> xy = List.of("x", "y");
    Model runaway = Model.discrete(xy, List.of("1e40 * self.x", "self.u"), List.of("u"), xy);
    Cost effort = Cost.builder().goal(0, 0).stateWeights(0, 1).controlWeights(1).build();
    Player.Builder ego = Player.builder().id("ego").model(runaway).radius(1).state(1, 0);
    Planner planner = new Planner(Roads.game(ego.cost(effort)).build());
    planner.sight(List.of(car("parked", 20, 0, 0, 0)));

    assertThat(planner.replan(0).escape().orElseThrow().feasible()).isFalse();
  }

  @Test
  void oneWhoFollowsOnePlayerIsStillInTheWayOfAnother() {
    Game fleet =
        Roads.game(Roads.car("front", 12, 0, 0, 8), Roads.car("rear", -25, 0, 0, 16)).build();
    Planner planner = new Planner(fleet);
    planner.sight(List.of(car("between", 0, 0, 0, 8)));

    Plan plan = planner.replan(0);

    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(leastGap(plan.players().get(1), plan.players().get(2), false))
        .isGreaterThan(-1.001e-3);
  }

  @Test
  void aFollowerDoesNotPushOneOfSeveralPlayers() {
    Game fleet =
        Roads.game(Roads.car("aside", 0, 50, 0, 8), Roads.car("front", 12, 0, 0, 8)).build();
    Planner planner = new Planner(fleet);
    planner.sight(List.of(car("faster", 0, 0, 0, 12)));

    Plan plan = planner.replan(0);

    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(Plans.state(plan.players().get(1), 20))
        .containsExactly(new double[] {44, 0, 0, 8}, within(0.01));
  }

  private static Planner besideAWalker(double x) {
    Planner planner = new Planner(Roads.game(disc(0, 0, 0, 10)).build());
    planner.sight(List.of(new Sighting("walker", x, 0.4, Math.PI, 0, 0.3, 0, 0, List.of())));
    return planner;
  }

  @Test
  void aSolveThatIsFinishedEarlyStillConvergesWithMoreSteps() {
    for (int cut = 0; ; cut++) {
      Planner planner = besideAWalker(12);
      planner.begin(0, 0);
      for (int i = 0; i < cut; i++) {
        planner.step();
      }
      if (!planner.hasWork()) {
        break;
      }
      planner.finish();
      while (planner.hasWork()) {
        planner.step();
      }

      Plan plan = planner.finish();

      assertThat(plan.escape().orElseThrow().binding()).isTrue();
      assertThat(plan.status()).as("cut after %d", cut).isEqualTo(SolveStatus.CONVERGED);
    }
  }

  /** The rest of the plan is judged as a game of its own, with the walker as a plain obstacle. */
  @ParameterizedTest
  @ValueSource(doubles = {11.5, 12, 12.5})
  void aBindingPlanIsTheBestThatBeginsWithItsFirstControls(double x) {
    Plan plan = besideAWalker(x).replan(0);
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.escape().orElseThrow().binding()).isTrue();
    Game rest =
        Roads.game(disc(Plans.state(plan.players().get(0), 1)))
            .steps(19)
            .obstacles(List.of(Obstacle.sphere(new Point(x, 0.4, 0), 0.3)))
            .build();
    double[][] controls = Arrays.copyOfRange(Plans.controls(plan)[0], 1, 20);
    double[] flat = Arrays.stream(controls).flatMapToDouble(Arrays::stream).toArray();

    Plan best =
        new Planner(rest, new Guess(List.of(new Guess.Part("ego", flat, new double[0])))).replan(0);

    Plans.assertSound(rest, best);
    Alone.assertEquilibrium(rest, best);
    assertThat(Plans.flatControls(best)).containsExactly(flat, within(1e-2));
  }

  @ParameterizedTest
  @EnumSource(Streets.class)
  void aConvergedPlanKeepsClearOfEveryStatedFutureButThoseOfFollowers(Streets scene) {
    for (int seed = 0; seed < 2; seed++) {
      Street street = scene.build(Street.Ego.BICYCLE, 1, seed);
      while (street.time < 8) {
        Plan plan = street.step();
        for (int i = 0; plan.status() == SolveStatus.CONVERGED && i < street.others.size(); i++) {
          PlayerPlan ego = plan.players().get(0);
          PlayerPlan other = plan.players().get(i + 1);
          boolean follows =
              other.state(0, 0) < ego.state(0, 0)
                  && Math.abs(other.state(0, 1) - ego.state(0, 1)) < 0.75 * Street.WIDTH
                  && Math.cos(other.state(0, 2)) > 0.7;
          assertThat(follows ? 0 : leastGap(ego, other, street.others.get(i).length == 0))
              .as("to %s with seed %d at %.1f s", other.id(), seed, street.time)
              .isGreaterThan(-1.001e-3);
        }
      }
      assertThat(street.converged).isGreaterThan(street.replans / 2);
    }
  }

  private static double leastGap(PlayerPlan ego, PlayerPlan other, boolean walks) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= 20; k++) {
      double[] theirs = Roads.pose(other, k);
      double gap =
          walks
              ? Roads.gap(Roads.pose(ego, k), new double[] {theirs[0], theirs[1], 0, 0})
                  + Roads.RADIUS
                  - 0.3
              : Roads.gap(Roads.pose(ego, k), theirs);
      least = Math.min(least, gap);
    }
    return least;
  }
}
