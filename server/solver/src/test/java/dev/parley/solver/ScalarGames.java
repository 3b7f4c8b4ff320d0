package dev.parley.solver;

import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.game.Steps;
import java.util.Arrays;
import java.util.List;

/** Small games from expressions, solved tightly enough to compare with closed forms. */
final class ScalarGames {
  static final SolverSettings STRICT =
      SolverSettings.builder().violationTolerance(1e-8).residualTolerance(1e-8).build();

  /** A player with the state x and the control u. */
  static Player.Builder scalar(String id, String rate, double start, CostTerm... terms) {
    return Player.builder()
        .id(id)
        .model(Model.custom(List.of("x"), List.of(rate), List.of("u"), List.of()))
        .state(start)
        .cost(Cost.builder().terms(List.of(terms)).build());
  }

  static Game.Builder game(int steps, double dt, Player.Builder... players) {
    return Game.builder()
        .steps(steps)
        .dt(dt)
        .solver(STRICT)
        .players(Arrays.stream(players).map(Player.Builder::build).toList());
  }

  static CostTerm running(String text) {
    return CostTerm.of(text);
  }

  static CostTerm last(String text) {
    return CostTerm.of(text).at(Steps.FINAL);
  }

  static Plan solve(Game.Builder game, NewtonStep expected) {
    Plan plan = new Planner(game.build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.newtonStep()).isEqualTo(expected);
    return plan;
  }

  static double[] controls(Plan plan, int player) {
    return vector(plan.steps(), k -> plan.players().get(player).control(k, 0));
  }

  private ScalarGames() {}
}
