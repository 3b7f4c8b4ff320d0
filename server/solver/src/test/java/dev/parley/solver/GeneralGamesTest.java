package dev.parley.solver;

import static dev.parley.solver.ScalarGames.controls;
import static dev.parley.solver.ScalarGames.game;
import static dev.parley.solver.ScalarGames.last;
import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static dev.parley.solver.ScalarGames.solve;
import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.times;
import static dev.parley.solver.testing.Calculus.unit;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.Steps;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/** Equilibria of games from expressions, against their closed forms. */
class GeneralGamesTest {
  /**
   * With the second coupling the players push against each other so hard that a pivot is negative.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 9})
  void aCoupledLinearQuadraticGameTakesOneStepToItsOpenLoopEquilibrium(double coupling) {
    int steps = 8;
    double h = 0.25;
    Plan plan =
        solve(
            game(
                steps,
                h,
                scalar(
                    "a",
                    "self.u + " + coupling + " * b.u",
                    1,
                    running("self.u^2"),
                    running("2 * self.x^2"),
                    last("(self.x - b.x)^2")),
                scalar(
                    "b",
                    "self.u + a.u - a.x",
                    -2,
                    running("3 * self.u^2 + a.u * self.u"),
                    running("self.x^2"))),
            NewtonStep.GENERAL);

    // Each state is affine in (u_a, u_b, 1). Runge-Kutta is exact here, and each player's gradient
    // is zero.
    int size = 2 * steps + 1;
    double[] a = unit(size, size - 1);
    double[] b = times(-2, a);
    double[][] rows = new double[2 * steps][size];
    for (int k = 0; k < steps; k++) {
      double[] ua = unit(size, k);
      double[] ub = unit(size, steps + k);
      double[] rateOfA = plus(ua, coupling, ub);
      b = plus(plus(b, h, plus(plus(ub, 1, ua), -1, a)), -h * h / 2, rateOfA);
      a = plus(a, h, rateOfA);
      rows[k] = plus(rows[k], 2 * h, ua);
      rows[steps + k] = plus(plus(rows[steps + k], 6 * h, ub), h, ua);
      for (int j = 0; j < steps; j++) {
        rows[j] =
            plus(
                plus(rows[j], 4 * h * a[j], a),
                k == steps - 1 ? 2 * (a[j] - b[j]) : 0,
                plus(a, -1, b));
        rows[steps + j] = plus(rows[steps + j], 2 * h * b[steps + j], b);
      }
    }
    LU<Double> lu = LU.R064.make(size - 1, size - 1);
    lu.decompose(
        RawStore.wrap(
            Arrays.stream(rows).map(row -> Arrays.copyOf(row, size - 1)).toArray(double[][]::new)));
    double[] expected =
        lu.getSolution(RawStore.wrap(vector(size - 1, i -> -rows[i][size - 1])).transpose())
            .toRawCopy1D();
    assertThat(Plans.flatControls(plan)).containsExactly(expected, within(1e-9));
    assertThat(plan.newtonSteps()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"self.u", "self.u + 0.1 * b.u"})
  void ofAContinuumOfEquilibriaTheOneNearestTheGuessIsFound(String rate) {
    CostTerm cost = running("(a.u + b.u - 1)^2");
    Game game = game(2, 0.5, scalar("a", rate, 0, cost), scalar("b", "self.u", 0, cost)).build();
    Guess guess =
        new Guess(
            List.of(
                new Guess.Part("a", new double[] {3, 0}, new double[0]),
                new Guess.Part("b", new double[] {0, -4}, new double[0])));

    Plan plan = new Planner(game, guess).replan(0);

    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(Plans.flatControls(plan))
        .containsExactly(new double[] {2, 2.5, -1, -1.5}, within(1e-6));
    assertThat(controls(new Planner(game).solve(), 0))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-6));
  }

  @Test
  void aPursuitHasNoPotential() {
    Plan plan =
        solve(
            game(
                10,
                0.2,
                scalar(
                    "hunter",
                    "self.u",
                    0,
                    running("self.u^2 / 2"),
                    last("3 * (self.x - prey.x)^2 / 2")),
                scalar(
                    "prey", "self.u", 5, running("self.u^2"), last("-(self.x - hunter.x)^2 / 4"))),
            NewtonStep.UNSYMMETRIC);

    // With the last gap d, the speeds are 3 d and d / 4, for two seconds.
    double gap = 5 / (1 + 2 * (3 - 0.25));
    assertThat(controls(plan, 0)).containsExactly(vector(10, k -> 3 * gap), within(1e-9));
    assertThat(controls(plan, 1)).containsExactly(vector(10, k -> gap / 4), within(1e-9));
    assertThat(plan.players().get(1).cost())
        .isCloseTo(2 * gap * gap / 16 - gap * gap / 4, within(1e-9));
  }

  @Test
  void costsThatPlayersHaveInCommonKeepThePotential() {
    solve(
        game(
            5,
            0.2,
            scalar("a", "self.u", 0, running("self.u^2 + 2 * (self.x - b.x + 1)^2")),
            scalar("b", "self.u", 5, running("self.u^4 + self.u^2 + (self.x - a.x - 1)^2 * 2"))),
        NewtonStep.POTENTIAL);
  }

  /** Two players must meet at the end. Each one's speed is its share of the multiplier. */
  @ParameterizedTest
  @CsvSource({"1, 1, POTENTIAL", "3, 1, UNSYMMETRIC", "7, 0.25, UNSYMMETRIC"})
  void aTerminalEqualityIsSharedAsAsked(double own, double inConstraint, NewtonStep expected) {
    Constraint meet =
        Constraint.of("a.x == b.x")
            .at(Steps.FINAL)
            .named("meet")
            .sharedAs(inConstraint == 1 ? Map.of() : Map.of("a", inConstraint));
    double share = inConstraint == 1 ? own : inConstraint;

    Plan plan =
        solve(
            game(
                    10,
                    0.2,
                    scalar("a", "self.u", 0, running("self.u^2 / 2")).share(own),
                    scalar("b", "self.u", 6, running("self.u^2 / 2")))
                .constraints(List.of(meet)),
            expected);

    double multiplier = -3 / (1 + share);
    assertThat(controls(plan, 0))
        .containsExactly(vector(10, k -> -share * multiplier), within(1e-6));
    assertThat(controls(plan, 1)).containsExactly(vector(10, k -> multiplier), within(1e-6));
    ActiveConstraint active = plan.activeConstraints().get(0);
    assertThat(active.name()).isEqualTo("meet");
    assertThat(active.multipliers()).containsOnlyKeys(10);
    assertThat(active.multipliers().get(10)).isCloseTo(multiplier, within(1e-6));
  }

  @Test
  void aLargerShareYieldsMoreOfAMerge() {
    Game merge = Games.example("ramp-merge-2");
    double[] equal =
        new Planner(merge).solve().players().stream().mapToDouble(PlayerPlan::cost).toArray();

    Plan plan =
        Plans.solveSoundly(
            Games.withPlayers(
                merge,
                player ->
                    player.toBuilder().share(merge.indexOf(player.id()) == 0 ? 5 : 1).build()));

    assertThat(plan.players().get(0).cost()).isGreaterThan(1.2 * equal[0]);
    assertThat(plan.players().get(1).cost()).isLessThan(equal[1]);
  }

  @Test
  void anOwnConstraintBindsItsOwnerAlone() {
    Plan plan =
        solve(
            game(
                4,
                0.5,
                scalar("a", "self.u", 0, running("self.u^2"))
                    .constraints(List.of(Constraint.of("self.x >= b.x + 2").at(Steps.FINAL))),
                scalar("b", "self.u", 0, running("self.u^2"))),
            NewtonStep.UNSYMMETRIC);

    assertThat(Plans.flatControls(plan))
        .containsExactly(new double[] {1, 1, 1, 1, 0, 0, 0, 0}, within(1e-6));
  }
}
