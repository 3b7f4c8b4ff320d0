package dev.parley.solver.internal.newton;

import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.slope;
import static dev.parley.solver.testing.Calculus.slopes;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.SafetyMargin;
import dev.parley.solver.game.SpeedLimit;
import dev.parley.solver.game.StopLine;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.Terms;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Roads;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/**
 * Routes, discs, rates and clearance between steps, against Newton's method in the controls alone,
 * with every derivative a finite difference of the objectives along a rollout.
 */
@ParameterizedClass
@MethodSource("games")
class DrivingStepTest {
  private static final double H = 2e-5;

  private final Problem problem;
  private final Layout layout;
  private final Iterate point;
  private final Multipliers multipliers;
  private final Policy policy;
  private final int width;
  private final double[] controls;

  DrivingStepTest(Game game) {
    Random random = new Random(3);
    BuildCache cache = new BuildCache();
    problem = Terms.of(game, cache);
    layout = problem.layout;
    width = layout.controlSize;
    point = new Iterate(problem);
    policy = Policy.joint(problem);
    multipliers = new Multipliers(problem);
    multipliers.reset(1);
    Arrays.setAll(multipliers.unitPenalty, i -> random.nextDouble(0.5, 1.5));
    for (Agent agent : layout.agents) {
      agent.arrange(agent.player.state(), 0, point.z, agent.stateAt);
    }
    if (game.players().get(0).limits().friction() < Double.POSITIVE_INFINITY) {
      cache.routes.follow(layout, point.z, 0); // This settles the route's rules.
    }
    controls = random.doubles((long) layout.steps * width, -0.3, 0.3).toArray();
    rollOut(controls);
    multipliers.ascend(point);
  }

  static Stream<Named<Game>> games() {
    Route.Builder bend =
        Roads.route(0, -3, 0.4, 1, 0, 2.5, 0.8, 3, 1.3, 5, 6).speeds(3, 5, 2, 4, 6).rounding(3);
    Player.Builder ball =
        Player.builder()
            .id("ball")
            .model(Model.doubleIntegrator(3))
            .radius(0.8)
            .state(3, 1, 0.4, -4, -0.5, 0)
            .cost(
                Cost.builder()
                    .route(bend.weights(1, 0, 2).build())
                    .controlWeights(1, 1, 1)
                    .build());
    // Steering is dear, so that no step reaches its limit of ±π/2, which the dense step lacks.
    Player.Builder driver =
        car("driver", 0, 0, 0.1, 4)
            .cost(
                Roads.following(bend.weights(1, 5, 2))
                    .controlWeights(100, 0.5)
                    .controlRateWeights(2, 0.5)
                    .build())
            .limits(
                Limits.builder()
                    .controlRateMin(-0.2, -0.5)
                    .controlRateMax(0.2, Double.POSITIVE_INFINITY)
                    .build());
    List<Obstacle> obstacles =
        List.of(
            Obstacle.moving(
                "van",
                0,
                5,
                2,
                List.of(Roads.at(0, 4, -4), Roads.at(0.5, 3, -1), Roads.at(1, 1, 0))),
            Obstacle.sphere(new Point(2, 1.5, 0.3), 0.6),
            Obstacle.cylinder(new Point(1, -1.2, 0), new Point(0.3, 0.2, 1), 0.5),
            Obstacle.wall(new Point(4, 0, 0), new Point(-1, 0.3, 0.1)));
    Model towed =
        Model.custom(
            List.of("heading", "x", "y"),
            List.of(
                "self.turn",
                "driver.speed * cos(self.heading)",
                "sin(self.heading) + driver.steering"),
            List.of("turn"),
            List.of("x", "y"));
    Player.Builder trailer =
        Player.builder()
            .id("trailer")
            .model(towed)
            .size(3, 1.6)
            .state(0.3, -2.6, 0.5)
            .cost(
                Cost.builder()
                    .route(bend.weights(1, 1, 0).build())
                    .controlWeights(3)
                    .controlRateWeights(1)
                    .build());
    Route.Builder cusp =
        Roads.route(0, -3, 0.4, -1, 0, 0.2, 0.3, -1, 1, -5, 3).speeds(3, 5, 0, -4, -2).rounding(1);
    Player.Builder reversing =
        car("reversing", 0, 0, 0.1, 1).cost(Roads.following(cusp.weights(1, 5, 2)).build());
    Route.Builder ruled =
        Roads.route(0, -3, 0.4, 1, 0, 6, 1.3, 9, 6)
            .speed(5)
            .weights(1, 5, 2)
            .stopLines(List.of(StopLine.closed(7)))
            .speedLimits(List.of(new SpeedLimit(0, 3.5)));
    Player.Builder speeding =
        car("speeding", 0, 0, 0.1, 4)
            .cost(Roads.following(ruled).controlWeights(100, 0.5).build())
            .limits(Limits.builder().friction(0.2).power(0.1).build());
    // Corners that are passed, that are nearest to an end of a chord, and that are cut off.
    List<Boundary> spurs =
        List.of(
            Games.boundary(-9, -3, 0.5, -0.9, 1, -0.8, 1.7, -0.85, 9, -3),
            Games.boundary(9, 5, 5.6, 1, 5, 6),
            Games.boundary(2, -5, 2.05, 0.6, 2.1, -5));
    Boundary wall = Games.boundary(2, -9, 2.2, 9, 2.3, 9, 2.1, -9, 2, -9);
    return Stream.of(false, true)
        .flatMap(
            swept ->
                Stream.of(
                    named("route and rates, " + swept, game(swept, driver).build()),
                    named(
                        "cusp, " + swept,
                        game(swept, reversing).boundaries(spurs).steps(5).build()),
                    named("rules, " + swept, game(swept, speeding).build()),
                    named("spurs, " + swept, game(swept, driver).boundaries(spurs).build()),
                    named("wall, " + swept, game(swept, driver).boundaries(List.of(wall)).build()),
                    named(
                        "surroundings, " + swept,
                        game(swept, driver, ball)
                            .obstacles(obstacles)
                            .boundaries(List.of(Games.boundary(-9, -2, 2, -0.4, 9, -3)))
                            .build()),
                    named(
                        "three, " + swept,
                        game(swept, driver, ball, car("oncoming", 7, 1.4, 3, 6))
                            .safetyMargin(new SafetyMargin(0.2, 0.5))
                            .build()),
                    named(
                        "side by side, " + swept,
                        game(swept, car("one", 0, 0, 0, 3), car("other", 0.4, 2.1, 0, 3).share(2))
                            .build()),
                    named("coupled, " + swept, game(swept, driver, trailer, ball).build())));
  }

  private static Player.Builder car(String id, double x, double y, double heading, double speed) {
    return Roads.car(id, x, y, heading, speed).limits(Limits.builder().build());
  }

  private static Game.Builder game(boolean swept, Player.Builder... players) {
    return Roads.game(players).steps(3).dt(0.3).clearanceBetweenSteps(swept);
  }

  @Test
  void theStepIsTheDenseOne() {
    double[][] columns =
        IntStream.range(0, controls.length)
            .mapToObj(i -> slopes(this::conditions, controls, i, H))
            .toArray(double[][]::new);
    LU<Double> lu = LU.R064.make(controls.length, controls.length);
    lu.decompose(RawStore.wrap(columns).transpose());
    double[] dense = lu.getSolution(RawStore.wrap(conditions(controls)).transpose()).toRawCopy1D();

    rollOut(controls);
    assertThat(point.violation).isPositive();
    setCostates();
    double size = 1 + Arrays.stream(dense).map(Math::abs).max().orElseThrow();
    assertThat(step(new double[point.z.length]))
        .containsExactly(vector(dense.length, i -> -dense[i]), within(1e-3 * size));
  }

  /**
   * To first order, a step from states that are off the rollout is the step from the rollout, if
   * that is zero.
   */
  @Test
  void gapsBetweenStatesDoNotMoveTheSolution() {
    Random random = new Random(4);
    rollOut(controls);
    double[] gradient = point.gradient.clone();
    double[][] gradients =
        Arrays.stream(point.gradientOf).map(double[]::clone).toArray(double[][]::new);
    double gap = 1e-6;
    for (int k = 1; k <= layout.steps; k++) {
      for (int i = 0; i < layout.stateSize; i++) {
        point.z[k * layout.stride + i] += gap * random.nextDouble(-1, 1);
      }
    }
    double[] defects = new double[point.z.length];
    for (int k = 0; k < layout.steps; k++) {
      for (Subsystem subsystem : layout.subsystems) {
        point.step(subsystem, k, defects, (k + 1) * layout.stride + subsystem.stateAt);
      }
    }
    point.linearise();
    problem.evaluate(point, multipliers, problem.exact);
    // A linear cost that makes the rollout stationary.
    Arrays.setAll(point.gradient, i -> point.gradient[i] - gradient[i]);
    Arrays.setAll(
        point.gradientOf, player -> plus(point.gradientOf[player], -1, gradients[player]));
    assertThat(step(plus(defects, -1, point.z)))
        .containsExactly(new double[controls.length], within(1e-3 * gap));
  }

  private void rollOut(double[] u) {
    for (int k = 0; k < layout.steps; k++) {
      System.arraycopy(u, k * width, point.z, k * layout.stride + layout.stateSize, width);
    }
    for (Agent agent : layout.rated) {
      agent.rates.firstInterval = 0.1;
    }
    point.rollOut();
    point.linearise();
    problem.evaluate(point, multipliers, problem.exact);
  }

  /** The derivative of each control's owner's objective. */
  private double[] conditions(double[] u) {
    return vector(
        u.length,
        i -> {
          int owner = layout.owner[layout.stateSize + i % width];
          return slope(
              at -> {
                rollOut(at);
                return point.cost[owner] + point.penalty[owner];
              },
              u,
              i,
              H);
        });
  }

  private void setCostates() {
    policy.clear();
    if (layout.coupled) {
      new CostateSweep(layout).runForEach(point.layout.agents, point, policy);
    } else {
      new CostateSweep(layout).run(point, policy);
    }
  }

  /** The structured step's controls, through the linearised dynamics. */
  private double[] step(double[] defects) {
    policy.regroup(problem, point);
    Riccati riccati = new Riccati(problem);
    riccati.configureIndefinite(problem.exact, 0);
    for (int group = 0; group < policy.groups.count(); group++) {
      assertThat(riccati.solve(point, multipliers, defects, policy, group)).isTrue();
    }
    double[] change = new double[point.z.length];
    for (int k = 0, at = 0; k < layout.steps; k++, at += layout.stride) {
      Probe.steer(policy, layout, k, change);
      for (Subsystem subsystem : layout.subsystems) {
        subsystem.jacobian.pushForward(
            point.memo,
            point.memoAt(subsystem, k),
            change,
            at + subsystem.stateAt,
            at + subsystem.controlAt,
            at + layout.stride + subsystem.stateAt);
      }
      for (int i = at + layout.stride; i < at + layout.stride + layout.stateSize; i++) {
        change[i] += defects[i];
      }
    }
    return vector(
        controls.length, i -> change[i / width * layout.stride + layout.stateSize + i % width]);
  }
}
