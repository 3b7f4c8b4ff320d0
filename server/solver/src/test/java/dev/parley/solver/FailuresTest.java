package dev.parley.solver;

import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.testing.Games;
import org.junit.jupiter.api.Test;

/** A plan that is no solution says why, and what to try. */
class FailuresTest {
  private static final Limits BOX = Limits.builder().controlMin(-1).controlMax(1).build();

  private static Plan solve(int mostSteps, Game game) {
    return new Planner(
            game.toBuilder()
                .solver(SolverSettings.builder().maxNewtonSteps(mostSteps).build())
                .build())
        .solve();
  }

  @Test
  void aSolutionHasNoFailure() {
    assertThat(solve(2000, Games.example("swap-4")).failure()).isEmpty();
  }

  @Test
  void tooFewSteps() {
    Plan plan = solve(3, Games.example("swap-8"));
    assertThat(plan.status()).isEqualTo(SolveStatus.ITERATION_LIMIT);
    assertThat(plan.failure()).contains("All 3 Newton steps", "max_newton_steps");
    assertThat(plan.residual()).isPositive();
  }

  @Test
  void tooLittleTime() {
    Planner planner = new Planner(Games.example("swap-8"));
    planner.begin(0, 0);
    planner.step();
    Plan plan = planner.finish();
    assertThat(plan.status()).isEqualTo(SolveStatus.TIME_LIMIT);
    assertThat(plan.failure()).contains("time ran out");
  }

  @Test
  void aCostWithNoBottom() {
    Plan plan =
        solve(2000, ScalarGames.game(1, 1, scalar("p", "self.u", 0, running("-self.u^2"))).build());
    assertThat(plan.status()).isNotIn(SolveStatus.CONVERGED, SolveStatus.RELAXED);
    assertThat(plan.failure()).contains("without bound");
  }

  @Test
  void aGameWithNoEquilibrium() {
    // One chases, and the other flees to whichever limit is further, with no rest at either.
    Plan plan =
        solve(
            2000,
            ScalarGames.game(
                    1,
                    1,
                    scalar("cat", "self.u", 0, running("(cat.u - mouse.u)^2")).limits(BOX),
                    scalar("mouse", "self.u", 0, running("-(cat.u - mouse.u)^2")).limits(BOX))
                .build());
    assertThat(plan.failure()).contains("may have no equilibrium");
    assertThat(plan.status()).isIn(SolveStatus.ITERATION_LIMIT, SolveStatus.NUMERICAL_FAILURE);
  }
}
