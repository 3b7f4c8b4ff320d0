package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import com.sun.management.ThreadMXBean;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.testing.Calculus;
import dev.parley.solver.testing.Plans;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The plan of a solve that has had no time at all. */
class BrakingTest {
  private static final double DT = 0.1;
  private static final int STEPS = 80;
  private static final double FREE = Double.POSITIVE_INFINITY;
  private static final List<String> PLANE = List.of("x", "y");
  private static final String CAR =
      "x: v * cos(heading); y: v * sin(heading); heading: v * tan(steer) / 2.8; ";

  /** From "state: formula; …", in which the model's own names need no {@code self}. */
  private static Model model(
      boolean discrete, String states, String controls, List<String> position) {
    List<String> names =
        Stream.of(states.split("; ")).map(state -> state.split(": ", 2)[0]).toList();
    String own = "\\b(" + String.join("|", names) + "|" + controls.replace(' ', '|') + ")\\b";
    List<String> formulas =
        Stream.of(states.split("; "))
            .map(state -> state.split(": ", 2)[1].replaceAll(own, "self.$1"))
            .toList();
    return discrete
        ? Model.discrete(names, formulas, List.of(controls.split(" ")), position)
        : Model.custom(names, formulas, List.of(controls.split(" ")), position);
  }

  private static Model custom(String states, String controls) {
    return model(false, states, controls, PLANE);
  }

  /** Each has x, y, heading and speed first, and steering and acceleration for its controls. */
  static Stream<Named<Model>> cars() {
    String slip = "atan(tan(steer) / 2)";
    return Stream.of(
        named("unicycle", Model.unicycle()),
        named("bicycle", Model.bicycle(1.3, 1.5)),
        named("custom", custom(CAR + "v: a", "steer a")),
        named("with drag", custom(CAR + "v: a - 0.004 * v * abs(v)", "steer a")),
        named(
            "with a trailer",
            custom(CAR + "v: a; hitch: v * (tan(steer) / 2.8 - sin(hitch) / 4)", "steer a")),
        named(
            "with slip",
            custom(
                "x: v * cos(heading + #); y: v * sin(heading + #); heading: v * sin(#) / 1.4; v: a"
                    .replace("#", slip),
                "steer a")),
        named("with a steering rate", custom(CAR + "v: a; steer: turn", "turn a")),
        named(
            "discrete",
            model(
                true,
                "x: x + dt * v * cos(heading); y: y + dt * v * sin(heading); heading: heading + dt * v * tan(steer) / 2.8; v: v + dt * a",
                "steer a",
                PLANE)));
  }

  private static Cost.Builder effort(Model model) {
    double[] weights = new double[model.controlNames().size()];
    Arrays.fill(weights, 1);
    return Cost.builder().controlWeights(weights).terms(List.of(CostTerm.of("0")));
  }

  private static Player.Builder player(Model model, double... state) {
    return Player.builder()
        .id("p")
        .model(model)
        .state(Arrays.copyOf(state, model.stateNames().size()))
        .cost(effort(model).build());
  }

  private static Limits.Builder carLimits() {
    return Limits.builder().controlMin(-0.5, -8).controlMax(0.5, 3);
  }

  private static Game.Builder game(Player.Builder player) {
    return Game.builder().steps(STEPS).dt(DT).players(List.of(player.build()));
  }

  private static Plan brake(Game.Builder game) {
    Planner planner = new Planner(game.build());
    planner.begin(0, 0);
    Plan plan = planner.finish();
    assertThat(plan.source()).isEqualTo(PlanSource.BRAKING);
    return plan;
  }

  private static double[] path(Plan plan, int state) {
    return Calculus.vector(STEPS + 1, k -> plan.players().get(0).state(k, state));
  }

  @ParameterizedTest
  @MethodSource("cars")
  void aCarStopsInAQuarterOfTheHorizonAndGoesStraight(Model model) {
    for (double speed : new double[] {10, -4, 0}) {
      Plan plan =
          brake(game(player(model, 691_200, 5_334_700, 0.7, speed).limits(carLimits().build())));

      assertThat(path(plan, 3))
          .containsExactly(
              Calculus.vector(STEPS + 1, k -> speed * Math.max(0, 1 - k / 20.0)), within(1e-3));
      assertThat(path(plan, 2)).containsOnly(new double[] {0.7}, within(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("cars")
  void underRateLimitsItLetsOffInTimeAndNeverReverses(Model model) {
    Limits limits = carLimits().controlRateMin(-1, -6).controlRateMax(1, 2.5).build();
    Plan plan = brake(game(player(model, 0, 0, 0, 15).limits(limits).lastControl(0, 2)));

    assertThat(plan.maxViolation()).isLessThanOrEqualTo(1e-3);
    assertThat(Arrays.stream(path(plan, 3)).min().orElseThrow()).isGreaterThan(-1e-2);
    assertThat(path(plan, 3)[60]).isCloseTo(0, within(1e-3));
    assertThat(plan.players().get(0).control(0, 1)).isCloseTo(1.4, within(1e-9));
  }

  /** A gentle stop takes 10 m, and the hardest v² / 2a = 6.25 m. */
  @ParameterizedTest
  @MethodSource("cars")
  void itStopsAsHardAsItCanIfAGentleStopWouldHitAWall(Model model) {
    Plan plan =
        brake(
            game(player(model, 0, 0, 0, 10).limits(carLimits().build()))
                .obstacles(List.of(Obstacle.wall(new Point(7, 0, 0), new Point(-1, 0, 0)))));

    assertThat(plan.maxViolation()).isZero();
    assertThat(plan.players().get(0).control(0, 1)).isCloseTo(-8, within(1e-9));
    assertThat(path(plan, 3)[13]).isCloseTo(0, within(1e-3));
  }

  /** Going straight on, it would end 4 m outside the bend. */
  @ParameterizedTest
  @MethodSource("cars")
  void itKeepsParallelToItsRouteRoundABend(Model model) {
    List<Point> bend =
        IntStream.range(-20, 60)
            .mapToObj(i -> new Point(900 + 60 * Math.sin(i / 40.0), -60 * Math.cos(i / 40.0), 0))
            .toList();
    Route route = Route.builder().points(bend).speed(18).weights(1, 1, 0).build();
    Plan plan =
        brake(
            game(
                player(model, 900, -61, 0, 18)
                    .radius(1)
                    .limits(carLimits().build())
                    .cost(effort(model).route(route).build())));

    for (int k = 0; k <= STEPS; k++) {
      assertThat(Math.hypot(path(plan, 0)[k] - 900, path(plan, 1)[k])).isCloseTo(61, within(0.5));
    }
    assertThat(path(plan, 0)[STEPS]).isGreaterThan(918);
  }

  static Stream<Named<Player.Builder>> others() {
    Limits box = Limits.builder().controlMin(-2, -2).controlMax(2, 2).build();
    Model wheels =
        custom(
            "x: (l + r) / 2 * cos(heading); y: (l + r) / 2 * sin(heading); heading: (r - l) / 0.4; l: a; r: b",
            "a b");
    Model direct = custom("x: v * cos(heading); y: v * sin(heading); heading: w", "v w");
    return Stream.of(
        named(
            "double integrator",
            player(custom("x: v; y: w; v: a; w: b", "a b"), 0, 0, 6, -3).limits(box)),
        named(
            "under gravity",
            player(custom("x: v; y: w; v: a / 900; w: b / 900 - 9.81", "a b"), 0, 0, 6, -3)),
        named("no position", player(model(false, "s: v; v: a", "a", List.of()), 0, 5)),
        named(
            "a car with no position",
            player(model(false, CAR + "v: a", "steer a", List.of()), 0, 0, 1, 9)
                .limits(carLimits().build())),
        named(
            "discrete, with no position",
            player(model(true, "s: s + v; v: 0.9 * v + a", "a", List.of()), 0, 5)),
        named(
            "a pendulum",
            player(model(false, "angle: w; w: a - 9.81 * sin(angle)", "a", List.of()), 1, 2)),
        named(
            "with tyres",
            player(
                    custom(
                        "x: v * cos(heading) - w * sin(heading); y: v * sin(heading) + w * cos(heading); heading: r; v: a + w * r; w: 30 * (v * steer - 2 * w) / hypot(v, 3) - v * r; r: 20 * (v * steer - 2.8 * r) / hypot(v, 3)",
                        "steer a"),
                    0,
                    0,
                    0,
                    15,
                    0.2,
                    0.1)
                .limits(carLimits().controlRateMax(1, 5).build())),
        named("two wheels", player(wheels, 0, 0, 0, 1, 3).limits(box)),
        named(
            "a throttle and a brake",
            player(model(false, "x: v; v: 3 * go - 8 * stop", "go stop", List.of("x")), 0, 20)
                .limits(Limits.builder().controlMin(0, 0).controlMax(1, 1).build())),
        named(
            "a lagging engine",
            player(custom(CAR + "v: a; a: (wish - a) / 0.5", "steer wish"), 0, 0, 0, 12, 1)
                .limits(carLimits().build())),
        named(
            "a planar drone",
            player(
                custom(
                    "x: v; y: w; v: -(l + r) * sin(tilt); w: (l + r) * cos(tilt) - 9.81; tilt: spin; spin: 20 * (r - l)",
                    "l r"),
                0,
                0,
                2,
                1)),
        named(
            "a speed for a control",
            player(direct, 0, 0, 0)
                .cost(effort(direct).controlGoal(3, 0.2).build())
                .lastControl(3, 0.2)
                .limits(Limits.builder().controlRateMin(-2, -2).build())));
  }

  @ParameterizedTest
  @MethodSource("others")
  void anyModelComesToRest(Player.Builder player) {
    Plan plan = brake(game(player));

    assertThat(plan.maxViolation()).isLessThanOrEqualTo(1e-3);
    assertThat(Plans.state(plan.players().get(0), STEPS))
        .containsExactly(Plans.state(plan.players().get(0), STEPS - 10), within(5e-3));
  }

  @Test
  void aJerkStopsACarWithinItsLimitsOnAcceleration() {
    Limits limits =
        Limits.builder()
            .controlMin(-0.5, -5)
            .controlMax(0.5, 5)
            .stateMin(-FREE, -FREE, -FREE, -FREE, -4)
            .build();
    Plan plan =
        brake(
            game(
                player(custom(CAR + "v: a; a: jerk", "steer jerk"), 0, 0, 0, 15, 1)
                    .limits(limits)));

    assertThat(plan.maxViolation()).isLessThan(1e-6);
    assertThat(Arrays.stream(path(plan, 4)).min().orElseThrow()).isCloseTo(-4, within(1e-6));
    assertThat(Arrays.stream(path(plan, 3)).min().orElseThrow()).isGreaterThan(-0.02);
    assertThat(path(plan, 3)[70]).isCloseTo(0, within(0.01));
  }

  @Test
  void aPointAtItsLimitsStopsAlongItsLine() {
    Limits box = Limits.builder().controlMin(-2, -2).controlMax(2, 2).build();
    Plan plan = brake(game(player(Model.doubleIntegrator(2), 0, 0, 4.4, 3.3).limits(box)));

    assertThat(path(plan, 1)[STEPS]).isCloseTo(0.75 * path(plan, 0)[STEPS], within(0.02));
    assertThat(path(plan, 2)[30]).isCloseTo(0, within(1e-9));
  }

  /** Holding s still would let w grow without bound. */
  @Test
  void aModelThatBrakingWouldStirUpCoasts() {
    Model contrary = model(false, "s: v - w; v: w; w: a - v - w", "a", List.of("s"));

    assertThat(Plans.flatControls(brake(game(player(contrary, 0, 1, 0))))).containsOnly(0);
  }

  @Test
  void aModelThatIsUndefinedCoasts() {
    Plan plan = brake(game(player(model(false, "s: sqrt(v); v: a", "a", List.of()), 0, -1)));

    assertThat(Plans.flatControls(plan)).containsOnly(0);
  }

  @ParameterizedTest
  @MethodSource("cars")
  void brakingAllocatesNothing(Model model) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Route route =
        Route.builder()
            .points(List.of(new Point(0, 0, 0), new Point(99, 9, 0)))
            .speed(9)
            .weights(1, 1, 0)
            .build();
    Planner planner =
        new Planner(
            game(player(model, 0, 0, 0, 10).cost(effort(model).route(route).build())).build());
    int allocating = 0;
    for (int tick = 0; tick < 30; tick++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      planner.begin(0.03 * tick, 0.02);
      PlanSource source = planner.finish().source();
      allocating += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
      assertThat(source).isEqualTo(PlanSource.BRAKING);
    }

    // The JVM itself allocates on a thread now and then, as it links and compiles code.
    assertThat(allocating).isLessThanOrEqualTo(4);
  }
}
