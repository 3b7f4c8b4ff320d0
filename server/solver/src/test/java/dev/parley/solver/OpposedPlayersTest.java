package dev.parley.solver;

import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Games with no potential, whose equilibria are known. */
class OpposedPlayersTest {
  private static Plan solve(int steps, Player.Builder... players) {
    Game game =
        ScalarGames.game(steps, 1, players).solver(SolverSettings.builder().build()).build();
    Plan plan = new Planner(game).solve();
    assertThat(plan.status()).as(plan.failure()).isEqualTo(SolveStatus.CONVERGED);
    return plan;
  }

  private static Limits between(double min, double max) {
    return Limits.builder().controlMin(min).controlMax(max).build();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aZeroSumGameOnABoxHasNoDualityGap(int steps) {
    Random random = new Random(steps);
    for (int trial = 0; trial < 20; trial++) {
      double a = random.nextDouble(-0.3, 1.3);
      double b = random.nextDouble(-0.3, 1.3);
      double scale = Math.pow(10, random.nextDouble(-1, 2));
      String payoff = "%s * (p.u - %s) * (q.u - %s)".formatted(scale, a, b);
      Plan plan =
          solve(
              steps,
              scalar("p", "self.u", 0, running(payoff)).limits(between(0, 1)),
              scalar("q", "self.u", 0, running("-" + payoff)).limits(between(0, 1)));
      for (int k = 0; k < steps; k++) {
        double p = plan.players().get(0).control(k, 0) - a;
        double q = plan.players().get(1).control(k, 0) - b;
        assertThat(Math.max(p * -b, p * (1 - b)))
            .as(payoff)
            .isCloseTo(Math.min(-a * q, (1 - a) * q), within(1e-3));
      }
    }
  }

  @Test
  void ownConstraintsThatCoincideMayHaveUnequalMultipliers() {
    // Both want more of a budget than there is, and a third holds the first to its own part.
    for (double wish : new double[] {0.45, 0.5, 0.6}) {
      List<Constraint> budget =
          List.of(Constraint.of("a.u + b.u <= 1"), Constraint.of("c.u <= a.u + b.u"));
      Limits positive = between(0, Double.POSITIVE_INFINITY);
      Plan plan =
          solve(
              1,
              scalar("a", "self.u", 0, running("-a.u")).limits(positive).constraints(budget),
              scalar("b", "self.u", 0, running("(b.u - " + wish + ")^2"))
                  .limits(positive)
                  .constraints(budget),
              scalar("c", "self.u", 0, running("(c.u - 1.5 * a.u)^2")).limits(between(0, 2)));
      double first = plan.players().get(0).control(0, 0);
      assertThat(first).isBetween(1 - wish - 2e-3, 2.0 / 3 + 2e-3);
      assertThat(plan.players().get(1).control(0, 0)).isCloseTo(1 - first, within(2e-3));
      assertThat(plan.players().get(2).control(0, 0)).isCloseTo(1.5 * first, within(1e-2));
    }
  }
}
