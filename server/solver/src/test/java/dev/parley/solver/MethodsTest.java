package dev.parley.solver;

import static dev.parley.solver.ScalarGames.controls;
import static dev.parley.solver.ScalarGames.game;
import static dev.parley.solver.ScalarGames.last;
import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Choice;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Method;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.testing.Alone;
import dev.parley.solver.testing.Calculus;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The planners to compare with ALGAMES. */
class MethodsTest {
  private static final int STEPS = 6;
  private static final double H = 0.5;

  private static SolverSettings.Builder strict(Method method) {
    return SolverSettings.builder().method(method).violationTolerance(1e-8).residualTolerance(1e-8);
  }

  private static Game by(Method method, String example) {
    return Games.example(example).toBuilder()
        .solver(SolverSettings.builder().method(method).build())
        .build();
  }

  /** Each pays u² as it goes, and at the end a weight times the squared distance to the other. */
  private static Plan chase(Method method) {
    Plan plan =
        new Planner(
                game(
                        STEPS,
                        H,
                        scalar("a", "self.u", 1, running("self.u^2"), last("3 * (self.x - b.x)^2")),
                        scalar("b", "self.u", 0, running("self.u^2"), last("(self.x - a.x)^2")))
                    .solver(strict(method).build())
                    .build())
            .solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    return plan;
  }

  @Test
  void ilqGamesFindsTheFeedbackEquilibriumOfALinearQuadraticGame() {
    // With d = a.x − b.x and the value p d², each control is ∓p d′, where d′ = d / (1 + h (p_a +
    // p_b)).
    double[][] values = new double[STEPS + 1][];
    values[STEPS] = new double[] {3, 1};
    for (int k = STEPS - 1; k >= 0; k--) {
      double[] p = values[k + 1];
      double shrink = 1 / (1 + H * (p[0] + p[1]));
      values[k] = Arrays.stream(p).map(own -> (H * own * own + own) * shrink * shrink).toArray();
    }
    Plan plan = chase(Method.ILQGAMES);

    double d = 1;
    for (int k = 0; k < STEPS; k++) {
      double[] p = values[k + 1];
      d /= 1 + H * (p[0] + p[1]);
      assertThat(controls(plan, 0)[k]).isCloseTo(-p[0] * d, within(1e-7));
      assertThat(controls(plan, 1)[k]).isCloseTo(p[1] * d, within(1e-7));
    }
    assertThat(plan.players().get(0).cost()).isCloseTo(values[0][0], within(1e-7));
  }

  @Test
  void bestResponseFindsItsOpenLoopEquilibrium() {
    // u = ∓weight · d at the end, throughout.
    Plan plan = chase(Method.BEST_RESPONSE);

    double d = 1 / (1 + STEPS * H * (3 + 1));
    assertThat(controls(plan, 0)).containsOnly(new double[] {-3 * d}, within(1e-6));
    assertThat(controls(plan, 1)).containsOnly(new double[] {d}, within(1e-6));
  }

  @Test
  void aFixedPenaltyLeavesItsViolationAndIsNotCalledConverged() {
    Game.Builder game =
        game(
            1,
            1,
            scalar("a", "self.u", 0, running("self.u^2"))
                .limits(Limits.builder().stateMin(1).build()));
    Plan plan =
        new Planner(game.solver(strict(Method.ILQGAMES).penalty(18).build()).build()).solve();

    // The least of u² + ½ ρ (1 − u)².
    assertThat(controls(plan, 0)[0]).isCloseTo(0.9, within(1e-7));
    assertThat(plan.status()).isEqualTo(SolveStatus.RELAXED);
    assertThat(plan.violations())
        .singleElement()
        .satisfies(violation -> assertThat(violation.amount()).isCloseTo(0.1, within(1e-7)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ramp-merge-2", "ramp-merge-3", "intersection-3", "three-abreast"})
  void bothGameMethodsSolveTheDrivingGames(String name) {
    Plans.solveSoundly(by(Method.ILQGAMES, name));
    Game game = by(Method.BEST_RESPONSE, name);
    Plan plan = Plans.solveSoundly(game);
    if (game.players().stream().allMatch(player -> player.cost().proximityWeight() == 0)) {
      Alone.assertEquilibrium(game, plan);
    }
  }

  @Test
  void predictThenPlanAnswersConstantVelocities() {
    Game game = by(Method.PREDICT_THEN_PLAN, "ramp-merge-3");
    Plan plan = new Planner(game).solve();

    for (int i = 0; i < 3; i++) {
      double least =
          Alone.leastCost(
              game,
              plan,
              i,
              (other, k) -> {
                double[] start = game.players().get(other).state();
                double way = start[3] * k * game.dt();
                return new double[] {
                  start[0] + way * Math.cos(start[2]), start[1] + way * Math.sin(start[2])
                };
              });
      assertThat(plan.players().get(i).cost()).isCloseTo(least, within(0.03 * least + 1e-5));
    }
    // Each has planned well, but the plans do not fit together.
    assertThat(plan.status()).isEqualTo(SolveStatus.RELAXED);
    assertThat(plan.violations()).extracting(Violation::constraint).contains("separation");
  }

  @Test
  void withAnOwnPlayerTheOthersAreOnlyPredicted() {
    Game game =
        Games.example("ramp-merge-2").toBuilder()
            .solver(
                SolverSettings.builder().method(Method.PREDICT_THEN_PLAN).player("merger").build())
            .build();
    Plan plan = Plans.solveSoundly(game);

    assertThat(Calculus.join(Plans.controls(plan)[0])).containsOnly(0.0);
    assertThat(plan.players().get(1).cost()).isPositive();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aReplanGoesOnFromTheLastThroughAnEditAndAnInterruption(Method method) {
    Game game = by(method, "ramp-merge-2");
    Planner planner = new Planner(game);
    double[] first = Plans.flatControls(planner.replan(0));
    planner.edit(game);
    planner.begin(0, 0);
    planner.step();
    assertThat(Plans.flatControls(planner.finish())).hasSameSizeAs(first);
    Plan plan = planner.replan(0);

    Plans.assertSound(game, plan);
    assertThat(plan.warmStarted()).isTrue();
    assertThat(Plans.flatControls(plan)).containsExactly(first, within(0.03));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aPlayerWithARouteMayJoin(Method method) {
    Route route =
        Route.builder()
            .points(List.of(new Point(-5, 9, 0), new Point(50, 9, 0)))
            .speed(1)
            .weights(1, 1, 1)
            .build();
    Player joiner =
        Player.builder()
            .id("joiner")
            .model(Model.unicycle())
            .radius(0.1)
            .state(0, 9.1, 0, 1)
            .cost(Cost.builder().route(route).controlWeights(1, 1).build())
            .build();
    Game game = by(method, "ramp-merge-2").toBuilder().boundaries(List.of()).build();
    Planner planner = new Planner(game);
    planner.replan(0);
    planner.edit(game.toBuilder().players(List.of(game.players().get(0), joiner)).build());
    assertThat(planner.replan(0).status()).isEqualTo(SolveStatus.CONVERGED);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theTopOfACostIsNoSolution(Method method) {
    Game game =
        game(1, 1, scalar("a", "self.u", 0, running("self.u^4 - 2 * self.u^2")))
            .solver(strict(method).build())
            .build();
    Plan plan = new Planner(game).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(Math.abs(controls(plan, 0)[0])).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void solvesTooShortForOneResponseAddUp(Method method) {
    Planner planner = new Planner(by(method, "ramp-merge-2"));
    SolveStatus status = SolveStatus.TIME_LIMIT;
    for (int tick = 0; tick < 40 && status == SolveStatus.TIME_LIMIT; tick++) {
      planner.begin(0, 0);
      for (int step = 0; step < 4; step++) {
        planner.step();
      }
      status = planner.finish().status();
    }
    assertThat(status).isEqualTo(SolveStatus.CONVERGED);
  }

  @Test
  void predictThenPlanAnswersWithTheBrakingGuessIfThatNeedsNoStep() {
    Planner planner =
        new Planner(
            game(
                    1,
                    1,
                    scalar(
                        "a",
                        "self.u",
                        0,
                        running("(self.u - goal)^2 + 1e-9 * sqrt(goal + 1 - self.u)")))
                .parameters(Map.of("goal", 2.0))
                .solver(strict(Method.PREDICT_THEN_PLAN).build())
                .build());
    assertThat(controls(planner.replan(0), 0)[0]).isCloseTo(2, within(1e-6));

    // The last plan is now outside the root's domain.
    planner.setParameter("goal", 0);
    Plan plan = planner.replan(0);
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(controls(plan, 0)[0]).isCloseTo(0, within(1e-6));
  }

  @Test
  void settingsThatDoNotFitAreRefusedByName() {
    assertThatThrownBy(() -> SolverSettings.builder().penalty(10).build())
        .hasMessageStartingWith("penalty");
    assertThatThrownBy(() -> strict(Method.ILQGAMES).choice(Choice.TOTAL_COST).build())
        .hasMessageStartingWith("choice");
    assertThatThrownBy(() -> SolverSettings.builder().followOthers(true).build())
        .hasMessageStartingWith("player");
    assertThatThrownBy(
            () ->
                Games.example("swap-2").toBuilder()
                    .solver(SolverSettings.builder().player("nobody").build())
                    .build())
        .hasMessageStartingWith("solver.player");
  }
}
