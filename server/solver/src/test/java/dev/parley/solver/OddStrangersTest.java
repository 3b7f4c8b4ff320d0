package dev.parley.solver;

import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Assumptions;
import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Intent;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.SafetyMargin;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.game.Stranger;
import dev.parley.solver.testing.Plans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded sessions of odd games, odd sightings and odd orders of calls. */
class OddStrangersTest {
  private static final int SESSIONS = 60;
  private static final int TICKS = 6;

  private Random random = new Random(0);
  private double east;

  static IntStream seeds() {
    // In session 204, a stranger follows a player whose trajectory has overflowed.
    return IntStream.concat(IntStream.range(0, SESSIONS), IntStream.of(204));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPlanIsFiniteAndClaimsNoMoreThanItsEscape(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    east = pick(0.0, 0.0, 5e6);
    int steps = pick(1, 2, 8, 8);
    double dt = pick(1e-4, 0.2, 0.2, 0.3, 50.0);
    Game game = game(steps, dt);
    Planner planner = new Planner(game);
    double time = pick(0.0, 1.7e9, -50.0);
    for (int tick = 0; tick < TICKS; tick++) {
      if (random.nextInt(4) == 0) {
        game = game(steps, dt);
        planner.edit(game);
      }
      if (tick == 0 || random.nextInt(4) > 0) {
        planner.sight(sightings(game));
      }
      if (random.nextInt(5) == 0) {
        game = game(steps, dt);
        planner.edit(game);
      }
      time += pick(0.0, 0.1, 0.1, dt, 3 * dt, 1e4);
      if (random.nextInt(8) == 0) {
        assertHonest(planner.solve());
        continue;
      }
      planner.begin(time, pick(0.0, 0.0, 0.3 * dt, steps * dt));
      for (int round = 0; round < 2; round++) {
        for (int work = pick(0, 1, 5, 5000); work > 0 && planner.hasWork(); work--) {
          planner.step();
          assertThat(work).as("steps left of more than any solve needs").isNotEqualTo(1000);
        }
        assertHonest(planner.finish());
      }
    }
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Game game(int steps, double dt) {
    List<Player> players = new ArrayList<>();
    for (int i = pick(1, 1, 2, 3); i > 0; i--) {
      players.add(player("own" + i, pick(planar(), planar(), exotic()), 0, 6 * (i - 1)).build());
    }
    List<Constraint> constraints = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      if (random.nextInt(3) == 0) {
        Player.Builder other =
            player("s" + i, planar(), random.nextDouble(-15, 30), random.nextDouble(-8, 8));
        players.add(
            random.nextInt(players.size() + 1),
            other.stranger(random.nextInt(5) == 0 ? null : new Stranger(intents())).build());
        if (random.nextInt(3) == 0) {
          constraints.add(Constraint.of("own1.x <= s" + i + ".x + 100"));
        }
      }
    }
    Assumptions.Builder assumptions = Assumptions.builder();
    if (random.nextInt(4) == 0) {
      assumptions.acceleration(pick(0.0, 2.0)).speedGain(pick(0.0, 4.0)).reactionSeconds(0);
      assumptions.walkingSpeed(0).clearance(0).memorySeconds(pick(0.0, 60.0));
    }
    return Game.builder()
        .steps(steps)
        .dt(dt)
        .players(players)
        .constraints(constraints)
        .assumptions(assumptions.build())
        .clearanceBetweenSteps(random.nextBoolean())
        .safetyMargin(new SafetyMargin(pick(0.0, 0.3), 0))
        .solver(SolverSettings.builder().maxNewtonSteps(40).build())
        .build();
  }

  private Model planar() {
    List<String> states = List.of("speed", "heading", "y", "x");
    List<String> controls = List.of("push", "turn");
    List<String> position = List.of("x", "y");
    return pick(
        Model.unicycle(),
        Model.bicycle(1.2, 1.4),
        Model.doubleIntegrator(2),
        Model.custom(
            states,
            List.of(
                "self.push",
                "self.turn",
                "self.speed * sin(self.heading)",
                "self.speed * cos(self.heading)"),
            controls,
            position),
        Model.discrete(
            states,
            List.of(
                "self.speed + 0.2 * self.push",
                "self.heading + 0.2 * self.turn",
                "self.y + 0.2 * self.speed * sin(self.heading)",
                "self.x + 0.2 * self.speed * cos(self.heading)"),
            controls,
            position));
  }

  private Model exotic() {
    return pick(
        Model.doubleIntegrator(3),
        Model.quadrotor(0.5, 0.2, new double[] {0.002, 0.002, 0.004}, 0.02),
        Model.custom(List.of("x"), List.of("self.u"), List.of("u"), List.of()),
        Model.custom(List.of("x"), List.of("self.u"), List.of("u"), List.of("x")),
        Model.custom(
            List.of("x", "y"), List.of("self.u", "self.v"), List.of("u", "v"), List.of("x", "y")),
        Model.custom(List.of("x", "y"), List.of("1", "0"), List.of(), List.of("x", "y")));
  }

  private Player.Builder player(String id, Model model, double x, double y) {
    double speed = pick(0.0, 6.0, 6.0, -2.0);
    Map<String, Double> known = Map.of("x", east + x, "y", y, "speed", speed, "vx", speed);
    List<String> names = model.stateNames();
    double[] state = vector(names.size(), i -> known.getOrDefault(names.get(i), 0.0));
    int controls = model.controlNames().size();
    Player.Builder player =
        Player.builder()
            .id(id)
            .model(model)
            .state(state)
            .cost(
                Cost.builder()
                    .goal(state)
                    .stateWeights(vector(names.size(), i -> names.get(i).equals("x") ? 0 : 1))
                    .controlWeights(vector(controls, i -> 1))
                    .build());
    if (random.nextBoolean()) {
      player.limits(
          Limits.builder()
              .controlMin(vector(controls, i -> i == 0 ? -0.6 : -5))
              .controlMax(vector(controls, i -> i == 0 ? 1.4 : 3))
              .build());
    }
    if (names.contains("heading") && random.nextBoolean()) {
      return player.size(4.5, 1.8);
    }
    return player.radius(model.positionNames().isEmpty() ? 0 : pick(0.0, 1.0, 1.0));
  }

  private List<Sighting> sightings(Game game) {
    List<Sighting> seen = new ArrayList<>();
    for (String id : List.of("s0", "s1", "s2", "own1/left", "x", "/", "`a b.")) {
      if (game.indexOf(id) < 0 && random.nextInt(3) > 0) {
        double length = pick(0.0, 4.5, 4.5, 4.5, 18.0, pick(1e-9, 1e12));
        seen.add(
            new Sighting(
                id,
                pick(east, east + 12, east + random.nextDouble(-20, 40), east - 9, 1e12),
                pick(0.0, 3.0, random.nextDouble(-20, 20)),
                pick(0.0, 0.0, Math.PI, 1.5, 1e12),
                pick(0.0, 5.0, 8.0, -3.0, pick(1e12, 1e-300)),
                length == 0 ? pick(0.3, 2.0) : 0,
                length,
                Math.min(length, 1.8),
                intents()));
      }
    }
    return seen;
  }

  private List<Intent> intents() {
    List<Intent> intents = new ArrayList<>();
    for (String name : List.of("left", "right", "").subList(0, pick(0, 0, 1, 2, 3))) {
      double y = pick(0.0, 3.0);
      Point from = new Point(east - 20, y, 0);
      List<Point> points =
          pick(
              List.of(from, new Point(east + 20, y, 0), new Point(east + 40, 30, 0)),
              List.of(from, new Point(east + 15, y, 0), new Point(east + 40, -30, 0)),
              List.of(from, from, new Point(east + 20, y, 0), from),
              List.of(new Point(east, 0, 0), new Point(east, pick(1e-200, 1e-9, 1e200), 0)));
      try {
        Route route = Route.builder().points(points).speed(pick(0.0, 6.0, -6.0, 1e200)).build();
        intents.add(new Intent(name, route, pick(0.0, 0.0, 1.0, 1e-300)));
      } catch (InvalidInputException refused) {
        assertThat(refused).hasMessageContaining("points");
      }
    }
    return intents;
  }

  private static void assertHonest(Plan plan) {
    Escape escape = plan.escape().orElseThrow();
    if (!escape.feasible()) {
      assertThat(plan.status()).isNotEqualTo(SolveStatus.CONVERGED);
    }
    assertFinite("the figures", plan.maxViolation(), plan.residual());
    plan.violations().forEach(violation -> assertFinite("a violation", violation.amount()));
    plan.activeConstraints().forEach(active -> assertThat(active.toString()).doesNotContain("NaN"));
    plan.players().forEach(player -> assertFinite(player, plan.steps()));
    for (Branch branch : plan.branches()) {
      assertThat(branch.probability()).isBetween(0.0, 1 + 1e-12);
      branch.players().forEach(player -> assertFinite(player, plan.steps()));
    }
    for (PlayerPlan way : escape.players()) {
      assertFinite(way, plan.steps());
      PlayerPlan own =
          plan.players().stream().filter(one -> one.id().equals(way.id())).findAny().orElseThrow();
      for (int c = 0; c < way.controlSize(); c++) {
        assertThat(way.control(0, c))
            .as("the escape's first control of %s", way.id())
            .isCloseTo(own.control(0, c), within(1e-9));
      }
    }
  }

  private static void assertFinite(PlayerPlan player, int steps) {
    assertFinite("a cost", player.cost());
    for (int k = 0; k <= steps; k++) {
      int step = Math.min(k, steps - 1);
      assertFinite("the states of " + player.id(), Plans.state(player, k));
      assertFinite(
          "the controls of " + player.id(),
          vector(player.controlSize(), c -> player.control(step, c)));
    }
    player
        .stranger()
        .ifPresent(
            stranger -> {
              assertFinite(
                  "deviations", stranger.alongDeviation(steps), stranger.acrossDeviation(steps));
              assertThat(stranger.belief().toString()).doesNotContain("NaN", "Infinity");
            });
  }

  private static void assertFinite(String what, double... numbers) {
    assertThat(Arrays.stream(numbers).allMatch(Double::isFinite)).as("%s: finite", what).isTrue();
  }
}
