package dev.parley.solver;

import static dev.parley.solver.testing.Calculus.gradient;
import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.times;
import static dev.parley.solver.testing.Calculus.unit;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import com.sun.management.ThreadMXBean;
import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.newton.Probe;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Roads;
import dev.parley.solver.testing.Rules;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

class PlannerTest {
  private static final SolverSettings STRICT =
      SolverSettings.builder().violationTolerance(1e-7).residualTolerance(1e-7).build();

  @Test
  void aLinearQuadraticGameTakesOneNewtonStep() {
    Random random = new Random(1);
    Game game =
        Game.builder()
            .steps(6)
            .dt(0.3)
            .players(
                List.of(
                    Games.randomPlayer("flat", Model.doubleIntegrator(2), 0, random),
                    Games.randomPlayer("free", Model.doubleIntegrator(3), 0, random)))
            .build();

    Plan plan = Plans.solveSoundly(game);

    assertThat(plan.newtonSteps()).isEqualTo(1);
    for (int i = 0; i < 2; i++) {
      PlayerPlan planned = plan.players().get(i);
      for (int axis = 0; axis < planned.controlSize(); axis++) {
        int c = axis;
        assertThat(vector(game.steps(), k -> planned.control(k, c)))
            .containsExactly(leastSquares(game, game.players().get(i), axis), within(1e-10));
      }
    }
  }

  /**
   * One axis of a double integrator, from the normal equations of
   *
   * <pre>p_k = p₀ + k h v₀ + h² Σ(j &lt; k) (k − j − ½) a_j,   v_k = v₀ + h Σ(j &lt; k) a_j</pre>
   */
  private static double[] leastSquares(Game game, Player player, int p) {
    int steps = game.steps();
    double h = game.dt();
    Cost cost = player.cost();
    double[] start = player.state();
    int v = p + start.length / 2;
    double effort = h * cost.controlWeights()[p];
    double[][] normal = new double[steps][];
    Arrays.setAll(normal, j -> times(effort, unit(steps, j)));
    double[] right = vector(steps, j -> effort * cost.controlGoal()[p]);
    for (int step = 1; step <= steps; step++) {
      int k = step;
      double[] weights = k < steps ? times(h, cost.stateWeights()) : cost.terminalWeights();
      for (int i : new int[] {p, v}) {
        double[] row = vector(steps, j -> j >= k ? 0 : i == p ? h * h * (k - j - 0.5) : h);
        double coasting = start[i] + (i == p ? k * h * start[v] : 0);
        Arrays.setAll(normal, j -> plus(normal[j], weights[i] * row[j], row));
        right = plus(right, weights[i] * (cost.goal()[i] - coasting), row);
      }
    }
    LU<Double> lu = LU.R064.make(steps, steps);
    lu.decompose(RawStore.wrap(normal));
    return lu.getSolution(RawStore.wrap(right).transpose()).toRawCopy1D();
  }

  @Test
  void theSymmetricAndUnsymmetricPathsAgreeOnAPotentialGame() {
    Game symmetric = merge(0);
    Game unsymmetric = merge(1e-12);
    assertThat(new Probe(symmetric, new Random(0)).hasPotential()).isTrue();
    assertThat(new Probe(unsymmetric, new Random(0)).hasPotential()).isFalse();
    Planner first = new Planner(symmetric);
    Planner second = new Planner(unsymmetric);

    // A cold solve begins on the symmetric path in either game, but a replan does not. The ticks
    // are
    // short, since after a long one the two line searches may reach neighbouring equilibria.
    for (int tick = 0; tick < 30; tick++) {
      Plan expected = first.replan(0.01 * tick);
      Plan actual = second.replan(0.01 * tick);

      assertThat(List.of(expected.status(), actual.status())).containsOnly(SolveStatus.CONVERGED);
      assertThat(Plans.flatControls(actual))
          .containsExactly(Plans.flatControls(expected), within(1e-3));
    }
  }

  private static Game merge(double difference) {
    Game game = Games.example("ramp-merge-3").toBuilder().solver(STRICT).build();
    return Games.withPlayers(
        game,
        player -> Games.withProximity(player, 0.3, 2 + difference * game.indexOf(player.id())));
  }

  @Test
  void playersWhoDifferInProximityEachMinimiseTheirOwnCost() {
    Game game =
        Game.builder()
            .steps(15)
            .dt(0.2)
            .solver(STRICT)
            .players(
                List.of(
                    Games.withProximity(car("shy", 0, -2, 0.2, 0), 1.5, 8),
                    Games.withProximity(car("bold", 0, 2, -0.2, Math.PI), 1, 1),
                    car("blind", 0, 0.3, -2, Math.PI / 2)))
            .build();

    double[][][] controls = Plans.controls(Plans.solveSoundly(game));

    for (int i = 0; i < 3; i++) {
      assertThat(steepestSlope(game, i, controls)).as("player %d", i).isLessThan(1e-6);
    }
    Game heedless = Games.withPlayers(game, player -> Games.withProximity(player, 0, 0));
    assertThat(steepestSlope(heedless, 0, controls)).as("without proximity").isGreaterThan(1e-2);
    assertThat(steepestSlope(heedless, 1, controls)).as("without proximity").isGreaterThan(1e-3);
  }

  /** The largest derivative of a player's cost in any of its own controls. */
  private static double steepestSlope(Game game, int player, double[][][] controls) {
    double steepest = 0;
    for (int step = 0; step < game.steps(); step++) {
      int k = step;
      ToDoubleFunction<double[]> cost =
          control -> {
            double[][][] changed = controls.clone();
            changed[player] = controls[player].clone();
            changed[player][k] = control;
            return Rules.cost(game, player, changed);
          };
      for (double slope : gradient(cost, controls[player][k], 1e-6)) {
        steepest = Math.max(steepest, Math.abs(slope));
      }
    }
    return steepest;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.5})
  void equalLimitsHoldAStateFromEitherSide(double speed) {
    double none = Double.POSITIVE_INFINITY;
    Limits fixed =
        Limits.builder()
            .stateMin(-none, -none, -none, speed)
            .stateMax(none, none, none, speed)
            .build();
    Player car = car("car", 0.2, 0, 0, 0).toBuilder().limits(fixed).build();
    Game game = Game.builder().steps(10).dt(0.2).solver(STRICT).players(List.of(car)).build();

    PlayerPlan planned = Plans.solveSoundly(game).players().get(0);

    assertThat(vector(10, k -> planned.control(k, 1)))
        .containsExactly(times((speed - 1) / 0.2, unit(10, 0)), within(1e-5));
  }

  @Test
  void twoCarsNoseToNosePassEachOther() {
    Game game =
        Game.builder()
            .steps(25)
            .dt(0.2)
            .players(List.of(car("east", 0.3, -2, 0, 0), car("west", 0.3, 2, 0, Math.PI)))
            .build();

    Plan plan = Plans.solveSoundly(game);

    // At the saddle they stay on the x axis, and stop short of each other.
    assertThat(plan.players().get(0).state(25, 0)).isGreaterThan(2);
    assertThat(plan.players().get(1).state(25, 0)).isLessThan(-2);
  }

  /** A unicycle at speed 1 that wants to keep its speed and its line, which is along x or y. */
  private static Player car(String id, double radius, double x, double y, double heading) {
    double alongX = Math.abs(Math.rint(Math.cos(heading)));
    Cost cost =
        Cost.builder()
            .goal(x, y, heading, 1)
            .stateWeights(1 - alongX, alongX, 1, 1)
            .controlWeights(0.5, 0.5)
            .build();
    return Player.builder()
        .id(id)
        .model(Model.unicycle())
        .radius(radius)
        .state(x, y, heading, 1)
        .cost(cost)
        .build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ramp-merge-3", "swap-4", "motorway-utm", "gap-point-3d-4"})
  void theSameInputGivesTheSamePlan(String name) {
    Game game = Games.example(name);
    double[] expected = Plans.flatControls(new Planner(game).solve());
    Planner planner = new Planner(game);

    assertThat(Plans.flatControls(planner.solve())).as("another planner").containsExactly(expected);
    assertThat(Plans.flatControls(planner.solve())).as("a second solve").containsExactly(expected);

    planner.replan(0);
    planner.replan(0.25);
    game.players().forEach(player -> planner.measure(player.id(), player.state()));
    assertThat(Plans.flatControls(planner.solve())).as("after replans").containsExactly(expected);
  }

  @Test
  void aReplanIsSoundFromTheMeasuredStates() {
    Game game = Games.example("ramp-merge-mpc");
    Planner planner = new Planner(game);
    Plan plan = planner.replan(0);
    assertThat(plan.warmStarted()).isFalse();

    for (int tick = 1; tick <= 50; tick++) {
      double[][][] controls = Plans.controls(plan);
      Game before = game;
      game =
          Games.withPlayers(
              before,
              player ->
                  player.toBuilder()
                      .state(
                          Rules.step(
                              player.model(),
                              player.state(),
                              controls[before.indexOf(player.id())][0],
                              0.01))
                      .build());
      game.players().forEach(player -> planner.measure(player.id(), player.state()));
      plan = planner.replan(0.01 * tick);

      assertThat(plan.warmStarted()).isTrue();
      Plans.assertSound(game, plan);
    }
  }

  private static Game withKinks(Game game) {
    String grip = "abs(`#`.acceleration) + max(`#`.yaw_rate, -`#`.yaw_rate) <= 0.01";
    return game.toBuilder()
        .constraints(List.of(Constraint.of(grip.replace("#", game.players().get(0).id()))))
        .build();
  }

  static Stream<Named<Game>> sessions() {
    return Stream.of(
        named("unicycles", Games.example("ramp-merge-mpc")),
        named("bicycles", Games.example("motorway-utm")),
        named("quadrotors", Games.example("gap-quadrotor-4")),
        named("kinks", withKinks(Games.example("ramp-merge-mpc"))),
        named("a cusp beside an island", Roads.cuspBesideAnIsland()),
        named(
            "no potential",
            merge(0.5).toBuilder().solver(SolverSettings.builder().build()).build()));
  }

  @ParameterizedTest
  @MethodSource("sessions")
  void aWarmReplanAllocatesNothing(Game game) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Planner planner = new Planner(game);
    String id = game.players().get(0).id();
    double[] state = game.players().get(0).state();
    double[] allocated = new double[40];
    Plan plan = planner.replan(0);

    for (int tick = 0; tick < allocated.length; tick++) {
      for (int i = 0; i < state.length; i++) {
        double now = plan.players().get(0).state(0, i);
        state[i] = now + 0.01 / game.dt() * (plan.players().get(0).state(1, i) - now);
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      planner.measure(id, state);
      plan = planner.replan(0.01 * (tick + 1));
      allocated[tick] = (double) (threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(plan.warmStarted()).isTrue();
    }

    // The JVM itself allocates on a thread now and then, as it links and compiles code.
    assertThat(Arrays.stream(allocated).filter(bytes -> bytes > 0).count())
        .as("replans that allocated, of %s", Arrays.toString(allocated))
        .isLessThanOrEqualTo(4);
  }

  @Test
  void badMeasurementsAndTimesNameTheirField() {
    Planner planner = new Planner(Games.example("ramp-merge-monte-carlo"));
    planner.replan(5);

    assertThatThrownBy(() -> planner.measure("nobody", 0, 0, 0, 0)).hasMessageStartingWith("id: ");
    assertThatThrownBy(() -> planner.measure("lead", 0, 0, 0)).hasMessageStartingWith("state: ");
    assertThatThrownBy(() -> planner.measure("lead", 0, 0, Double.NaN, 0))
        .hasMessageStartingWith("state[2]: ");
    assertThatThrownBy(() -> planner.replan(4)).hasMessageStartingWith("time: ");
    assertThatThrownBy(() -> planner.replan(Double.NaN)).hasMessageStartingWith("time: ");
    assertThat(planner.replan(5).warmStarted()).isTrue();
  }
}
