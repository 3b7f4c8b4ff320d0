package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SafetyMargin;
import dev.parley.solver.internal.manoeuvre.ManoeuvreSearch;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.Terms;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Roads;
import dev.parley.solver.testing.Rules;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a planner does between solves, and when it has none to offer. */
class SessionTest {
  static List<Model> models() {
    return Games.models();
  }

  private static Game alone(Model model, int steps, double dt) {
    return Game.builder()
        .steps(steps)
        .dt(dt)
        .players(List.of(Games.randomPlayer("p", model, 0, new Random(3))))
        .build();
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyModelBrakesToAStop(Model model) {
    Planner planner = new Planner(alone(model, 200, 0.05));
    planner.begin(0, 0);

    Plan plan = planner.finish();

    assertThat(plan.source()).isEqualTo(PlanSource.BRAKING);
    double[] end = Plans.state(plan.players().get(0), 200);
    for (int i = 0; i < end.length; i++) {
      if (model.stateNames().get(i).matches("speed|v.|w[xy]")) {
        assertThat(end[i]).as(model.stateNames().get(i)).isCloseTo(0, within(0.02));
      }
    }
  }

  /**
   * The plans overlap, so a delay spans many of them; the longest more than the planner keeps
   * apart.
   */
  @ParameterizedTest
  @MethodSource("models")
  void aDelayAdvancesTheStateThroughTheControlsAlreadySent(Model model) {
    Game game = alone(model, 10, 0.1);
    double tick = 0.002;
    for (int lag : new int[] {25, 300}) {
      Planner planner = new Planner(game);
      List<double[]> controls = new ArrayList<>();
      double[] state = game.players().get(0).state();
      for (int i = 0; i < lag + 20; i++) {
        planner.measure("p", state);
        planner.begin(i * tick, lag * tick);
        planner.step();
        planner.step();
        Plan plan = planner.finish();
        if (i >= lag) {
          double[] expected = state;
          for (double[] control : controls.subList(i - lag, i)) {
            expected = Rules.step(model, expected, control, tick);
          }
          assertThat(Plans.state(plan.players().get(0), 0))
              .containsExactly(expected, within(lag < 256 ? 1e-9 : 1e-2));
          state = Rules.step(model, state, controls.get(i - lag), tick);
        }
        controls.add(Plans.controls(plan)[0][0]);
      }
    }
  }

  @Test
  void anEarlierMeasurementIsAdvancedFromItsOwnTime() {
    Game game = alone(Model.unicycle(), 10, 0.1);
    Planner planner = new Planner(game);
    double[][] controls = Plans.controls(planner.replan(100))[0];
    double[] measured = {1, 2, 3, 4};

    planner.measureAt(100.25, "p", measured);

    double[] expected =
        Rules.step(
            Model.unicycle(),
            Rules.step(Model.unicycle(), measured, controls[2], 0.05),
            controls[3],
            0.03);
    assertThat(Plans.state(planner.replan(100.33).players().get(0), 0))
        .containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ramp-merge-3", "swap-8", "gap-quadrotor-4"})
  void aSolveOfOneStepAtATimeLosesNothing(String name) {
    Game game = Games.example(name);
    int coldSteps = new Planner(game).solve().newtonSteps();
    Planner planner = new Planner(game);
    int solves = 0;

    do {
      assertThat(solves++).isLessThan(coldSteps + 2);
      planner.begin(0, 0);
      planner.step();
    } while (planner.finish().status() != SolveStatus.CONVERGED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, -3})
  void workOnAJumpGoesOnWhileTheSameStatesAreSentAgain(double jump) {
    Game game = Games.example("ramp-merge-mpc");
    Planner planner = new Planner(game);
    planner.replan(0);
    double[] moved = game.players().get(2).state();
    moved[1] += jump;
    int tick = 0;

    do {
      assertThat(++tick).isLessThan(150);
      game.players().forEach(player -> planner.measure(player.id(), player.state()));
      planner.measure("merger", moved);
      planner.begin(0.01 * tick, 0);
      planner.step();
      planner.step();
    } while (planner.finish().status() != SolveStatus.CONVERGED);
  }

  @Test
  void theSafetyMarginGrowsAlongTheHorizon() {
    Game game =
        Games.example("ramp-merge-mpc").toBuilder().safetyMargin(new SafetyMargin(0.06, 3)).build();

    Plan plan = new Planner(game).solve();

    double tightest = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= plan.steps(); k++) {
      double[] follower = Plans.state(plan.players().get(1), k);
      double[] merger = Plans.state(plan.players().get(2), k);
      tightest =
          Math.min(
              tightest,
              Math.hypot(follower[0] - merger[0], follower[1] - merger[1]) - 0.16 - 0.06 * k / 40);
    }
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(tightest).isCloseTo(0, within(1e-3));
  }

  private static Game manyKinks() {
    String formula = "p.ax";
    for (int i = 0; i < 12; i++) {
      formula = "max(abs(p.x - %d), hypot(p.y, p.vx, p.ay) + %s / 2, p.vy)".formatted(i, formula);
    }
    return alone(Model.doubleIntegrator(2), 40, 0.1).toBuilder()
        .constraints(List.of(Constraint.of(formula + " <= 99")))
        .build();
  }

  static Stream<Named<Game>> measuredGames() {
    Player.Builder[] cars =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    Roads.car("car" + i, 9 * i, 0, 0, 10)
                        .limits(Roads.carLimits().controlRateMax(1, 9).build()))
            .toArray(Player.Builder[]::new);
    List<Obstacle> vans =
        IntStream.range(0, 8)
            .mapToObj(i -> Obstacle.moving("", 0, 5, 2, List.of(Roads.at(0, 9 * i, 4))))
            .toList();
    return Stream.concat(
        Games.exampleNames().stream().map(name -> Named.of(name, Games.example(name))),
        Stream.of(
            Named.of("kinks", manyKinks()),
            Named.of("a cusp beside an island", Roads.cuspBesideAnIsland()),
            Named.of(
                "long cars",
                Roads.game(cars).obstacles(vans).clearanceBetweenSteps(true).build())));
  }

  @ParameterizedTest
  @MethodSource("measuredGames")
  void theMemoryEstimateBoundsAllThatIsAllocated(Game game) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    assertThat(new Planner(game).solve().steps()).isEqualTo(game.steps());

    long before = threads.getCurrentThreadAllocatedBytes();
    new Planner(game).solve();
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;

    assertThat(Planner.memoryFor(game))
        .isBetween(allocated, 2 * (allocated + memoryOfManoeuvres(game, threads)));
  }

  /** A planner takes this only once it needs it, but the estimate must allow for it. */
  private static long memoryOfManoeuvres(Game game, ThreadMXBean threads) {
    Variables variables = new Variables(Terms.of(game, new BuildCache()));
    Tolerances tolerances = new Tolerances(variables.layout, game.solver());
    long before = threads.getCurrentThreadAllocatedBytes();
    if (ManoeuvreSearch.appliesTo(variables.layout)) {
      new ManoeuvreSearch(variables, tolerances).begin();
    }
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
